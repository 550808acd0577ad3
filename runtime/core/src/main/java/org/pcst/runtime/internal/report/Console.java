package org.pcst.runtime.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pcst.runtime.Method;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.internal.Names;

/**
 * Where results and messages go.
 *
 * @param live whether {@code err} is a terminal, on which progress can be redrawn
 */
public record Console(PrintWriter out, PrintWriter err, boolean live) {
  /** Returns the process's streams, in UTF-8 whatever the locale. */
  @SuppressWarnings("SystemConsoleNull") // Before Java 22 there is no other test.
  public static Console system() {
    String terminal = System.getProperty("pcst.terminal");
    boolean live =
        terminal == null
            ? Runtime.version().feature() < 22 && System.console() != null
            : Boolean.parseBoolean(terminal);
    return new Console(
        new PrintWriter(System.out, true, UTF_8), new PrintWriter(System.err, true, UTF_8), live);
  }

  /**
   * Does some work. If that takes long, the step that it last named is on the terminal meanwhile.
   */
  public <T> T withSteps(Function<Consumer<String>, T> work) {
    if (!live) {
      return work.apply(step -> {});
    }
    try (LiveLine line = new LiveLine(err, Duration.ofSeconds(1))) {
      return work.apply(step -> line.show(Names.printable(step)));
    }
  }

  /** Solves, with the best value and the bound on one line of the terminal meanwhile. */
  public Solution solve(Problem problem, Method method, SolveOptions options) {
    if (!live) {
      return method.solve(problem, options);
    }
    try (LiveLine line = new LiveLine(err, LiveLine.PERIOD)) {
      return method.solve(
          problem,
          options.withListener(
              progress -> {
                options.listener().onProgress(progress);
                line.show(Summary.standing(progress));
              }));
    }
  }

  /** Prints a solution. Only its JSON repeats the warnings, which a reader has seen already. */
  public void print(Solution solution, List<String> warnings, boolean json) {

    out.print(json ? SolutionJson.of(solution, warnings) + "\n" : Summary.of(solution));
    out.flush();
  }
}
