package org.pcst.compiler.internal.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.Compilation;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.ModelCompiler;
import org.pcst.compiler.internal.algebra.AlgebraException;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Checker;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Solution;
import org.pcst.runtime.Status;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.model.Flags;

/** Turns a study's runs back into their models and networks, without solving. */
public final class Replay {
  /** A run's model, and the solution that it recorded. */
  public record Plan(Model model, Solution solution) {}

  private final Map<String, Inputs> planned = new HashMap<>();
  private final Set<Path> read = new LinkedHashSet<>();

  /** Takes the jobs that this command planned. Any other run's model is looked for on the disk. */
  public Replay(List<Runner.Job> jobs) {
    jobs.forEach(job -> planned.put(job.task().fingerprint(), job.inputs()));
  }

  /** Returns nothing if the run has no network, or its files are gone or have changed. */
  public Optional<Plan> of(RunRecord run) {
    try {
      return run.number("objective").isEmpty()
          ? Optional.empty()
          : modelOf(run.task()).flatMap(model -> plan(model, run));
    } catch (IllegalArgumentException | AlgebraException notAsItWasWritten) {
      return Optional.empty();
    }
  }

  /** Returns the files that have been read. */
  public Set<Path> inputs() {
    return read;
  }

  private Optional<Model> modelOf(Task task) {
    Inputs known = planned.get(task.fingerprint());
    Inputs fresh = new Inputs();
    Compilation compilation =
        ModelCompiler.load(
            Path.of(task.file()),
            Task.overrides(task.flags(), task.parameters()),
            known == null ? fresh.recording() : known);
    read.addAll(compilation.inputs());
    Task now = Task.of(task.file(), task.flags(), task.parameters(), task.sweep(), fresh);
    return compilation.model().filter(model -> known != null || now.equals(task));
  }

  private static Optional<Plan> plan(Model model, RunRecord run) {
    Map<String, Object> fields;
    try {
      fields = Json.read(run.line());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<String> nodes = items(fields.get("nodes")).map(String::valueOf).toList();
    List<Edge> edges =
        items(fields.get("edges"))
            .map(Json::strings)
            .map(
                edge ->
                    new Edge(
                        edge.getOrDefault("from", ""),
                        edge.getOrDefault("to", ""),
                        new BigDecimal(edge.getOrDefault("cost", ""))))
            .toList();
    // The run has passed the side constraints, and judging those again can take a search.
    Checker.Verdict verdict =
        Checker.check(Backend.withConstraints(model.problem(), List.of()), nodes, edges);
    if (!verdict.isFeasible()) {
      return Optional.empty();
    }
    Solution tree =
        Backend.solution(
            model.problem(),
            run.method(),
            run.text("status").equals("optimal") ? Status.OPTIMAL : Status.FEASIBLE,
            Stop.valueOf(run.text("stop").toUpperCase(Locale.ROOT).replace('-', '_')),
            Backend.progress(
                Flags.duration(run.seconds()),
                run.number("objective").orElse(null),
                run.number("bound").orElse(null)),
            nodes,
            edges,
            verdict,
            List.of(),
            null,
            Map.of(),
            List.of());
    Backend.Details details =
        new Backend.Details(run.hasOwnObjective(), run.maximizes(), Map.of(), Map.of());
    return Optional.of(new Plan(model, Backend.withDetails(tree, details)));
  }

  private static Stream<?> items(@Nullable Object list) {
    return list instanceof List<?> items ? items.stream() : Stream.empty();
  }
}
