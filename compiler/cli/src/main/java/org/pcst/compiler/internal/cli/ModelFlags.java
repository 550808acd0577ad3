package org.pcst.compiler.internal.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.study.Task;
import org.pcst.runtime.SolveOptions;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The flags that change a model's params, solver and limits. */
final class ModelFlags {
  @Option(names = "-D", paramLabel = "name=value", description = "Override a param.")
  Map<String, String> parameters = new LinkedHashMap<>();

  @Option(names = "--on", paramLabel = "SOLVER", description = "scip, highs or cplex.")
  @Nullable String solver;

  @Option(names = "--relaxed", description = "Compute a formulation's LP bound.")
  boolean relaxed;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop each solve after this long.")
  @Nullable String timeLimit;

  @Option(names = "--gap", paramLabel = "PERCENT", description = "Stop once the gap is this small.")
  @Nullable String gap;

  @Option(names = "--threads", paramLabel = "N", description = "Use at most N threads.")
  @Nullable String threads;

  @Option(names = "--seed", paramLabel = "N", description = "Seed the method's random choices.")
  @Nullable String seed;

  /** Returns the flags that are set, by name, with a method if one is given. */
  Map<String, String> byName(@Nullable String method) {
    Map<String, String> flags = new TreeMap<>();
    BiConsumer<String, @Nullable String> put =
        (name, value) -> flags.compute(name, (unused, none) -> value);
    put.accept("with", method);
    put.accept("on", solver);
    put.accept("relaxed", relaxed ? "true" : null);
    put.accept("time-limit", timeLimit);
    put.accept("gap", gap);
    put.accept("threads", threads);
    put.accept("seed", seed);
    return flags;
  }

  /** Throws if a limit's value is wrong. */
  void validate(CommandLine command) {
    try {
      SolveOptions unused =
          Task.overrides(byName(null), parameters).limits().apply(SolveOptions.defaults());
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command, e.getMessage());
    }
  }
}
