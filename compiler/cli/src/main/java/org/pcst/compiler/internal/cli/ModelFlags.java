package org.pcst.compiler.internal.cli;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.check.Overrides;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.internal.model.Flags;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that change a model's params and limits. */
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
      converter = Seconds.class,
      description = "Stop each solve after this long.")
  @Nullable Duration timeLimit;

  @Option(
      names = "--gap",
      paramLabel = "PERCENT",
      converter = Percent.class,
      description = "Stop once the gap is this small.")
  @Nullable Double gap;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Count.class,
      description = "Use at most N threads.")
  @Nullable Integer threads;

  @Option(
      names = "--seed",
      paramLabel = "N",
      converter = Seed.class,
      description = "Seed the method's random choices.")
  @Nullable Integer seed;

  Overrides overrides(@Nullable String method) {
    return new Overrides(parameters, method, solver, relaxed, this::limit);
  }

  private SolveOptions limit(SolveOptions given) {
    SolveOptions options = timeLimit == null ? given : given.withTimeLimit(timeLimit);
    options = gap == null ? options : options.withGap(gap);
    options = threads == null ? options : options.withThreads(threads);
    return seed == null ? options : options.withSeed(seed);
  }

  private abstract static class Converter<T> implements ITypeConverter<T> {
    private final Function<String, T> reader;

    Converter(Function<String, T> reader) {
      this.reader = reader;
    }

    @Override
    public T convert(String text) {
      try {
        return reader.apply(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  static final class Seconds extends Converter<Duration> {
    Seconds() {
      super(Flags::seconds);
    }
  }

  static final class Percent extends Converter<Double> {
    Percent() {
      super(Flags::percent);
    }
  }

  static final class Count extends Converter<Integer> {
    Count() {
      super(Flags::count);
    }
  }

  static final class Seed extends Converter<Integer> {
    Seed() {
      super(Flags::seed);
    }
  }
}
