package org.pcst.runtime.internal.model;

import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pcst.runtime.Cancellation;
import org.pcst.runtime.CompiledModel;
import org.pcst.runtime.Method;
import org.pcst.runtime.ModelParams;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.report.Console;
import org.pcst.runtime.internal.report.ExitCode;
import org.pcst.runtime.internal.report.Interrupts;

/** The {@code main} of a generated class. Its few flags are not worth a dependency. */
public final class ModelMain {
  private static final String USAGE =
      "options: [-D NAME=VALUE]... [--json] [--time-limit SECONDS] [--gap PERCENT] [--threads N] [--seed N]";

  private final Supplier<List<String>> warnings;
  private final CompiledModel model;
  private final Function<ModelParams, Method> method;
  private ModelParams params;
  private SolveOptions options;
  private boolean json;

  public ModelMain(
      Supplier<List<String>> warnings,
      CompiledModel model,
      Function<ModelParams, Method> method,
      SolveOptions options) {
    this.warnings = warnings;
    this.model = model;
    this.method = method;
    params = model.params();
    this.options = options;
  }

  /** Returns the exit code. */
  public int run(List<String> arguments) {
    Console console = Console.system();
    if (arguments.contains("--help")) {
      console.out().println(USAGE);
      return ExitCode.ANSWER;
    }
    try {
      parse(arguments.iterator());
    } catch (IllegalArgumentException e) {
      console.err().println("error: " + e.getMessage() + "\n" + USAGE);
      return ExitCode.USAGE;
    } catch (UncheckedIOException e) {
      console.err().println("error: " + e.getMessage());
      return ExitCode.NO_ANSWER;
    }
    return Interrupts.guard(cancellation -> solve(console, cancellation));
  }

  private int solve(Console console, Cancellation cancellation) {
    try {
      Solution solution =
          console.solve(
              model.problem(params), method.apply(params), options.withCancellation(cancellation));
      for (Obstacle obstacle : solution.obstacles()) {
        String place = obstacle.place().orElse(null);
        console.err().println((place == null ? "" : place + ": ") + "error: " + obstacle.message());
      }
      console.print(solution, warnings.get(), json);
      return ExitCode.of(solution);
    } catch (IllegalArgumentException e) {
      console.err().println("error: " + e.getMessage());
      return ExitCode.BAD_INPUT;
    } catch (SolverException | UncheckedIOException e) {
      console.err().println("error: " + e.getMessage());
      return ExitCode.NO_ANSWER;
    }
  }

  private void parse(Iterator<String> arguments) {
    while (arguments.hasNext()) {
      String argument = arguments.next();
      String[] flag = argument.replaceFirst("^--", "").split("=", 2);
      if (argument.startsWith("-D")) {
        set(
            argument.length() > 2 || !arguments.hasNext()
                ? argument.substring(2)
                : arguments.next());
      } else if (flag[0].equals("json")) {
        json = true;
      } else {
        options =
            Flags.apply(
                flag[0],
                flag.length == 2 ? flag[1] : arguments.hasNext() ? arguments.next() : "",
                options);
      }
    }
  }

  private void set(String setting) {
    String[] parts = setting.split("=", 2);
    if (parts.length < 2) {
      throw new IllegalArgumentException("-D takes NAME=VALUE");
    }
    params = params.with(parts[0].strip(), parts[1]);
  }
}
