package org.pcst.runtime.internal.model;

import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.pcst.runtime.Cancellation;
import org.pcst.runtime.Method;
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
      "options: [--json] [--time-limit SECONDS] [--gap PERCENT] [--threads N] [--seed N]";

  private final Supplier<ModelData> data;
  private final Method method;
  private SolveOptions options;
  private boolean json;

  public ModelMain(Supplier<ModelData> data, Method method, SolveOptions options) {
    this.data = data;
    this.method = method;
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
    }
    return Interrupts.guard(cancellation -> solve(console, cancellation));
  }

  private int solve(Console console, Cancellation cancellation) {
    try {
      ModelData model = data.get();
      Solution solution =
          console.solve(model.problem(), method, options.withCancellation(cancellation));
      for (Obstacle obstacle : solution.obstacles()) {
        String place = obstacle.place().orElse(null);
        console.err().println((place == null ? "" : place + ": ") + "error: " + obstacle.message());
      }
      console.print(solution, model.warnings(), json);
      return ExitCode.of(solution);
    } catch (SolverException | UncheckedIOException e) {
      console.err().println("error: " + e.getMessage());
      return ExitCode.NO_ANSWER;
    }
  }

  private void parse(Iterator<String> arguments) {
    while (arguments.hasNext()) {
      String[] flag = arguments.next().replaceFirst("^--", "").split("=", 2);
      if (flag[0].equals("json")) {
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
}
