package org.pcst.compiler.internal.cli;

import java.nio.file.Path;
import org.pcst.compiler.internal.check.Model;
import org.pcst.compiler.internal.check.ModelChecker;
import org.pcst.runtime.Cancellation;
import org.pcst.runtime.Solution;
import org.pcst.runtime.internal.report.Console;
import org.pcst.runtime.internal.report.ExitCode;
import org.pcst.runtime.internal.report.Interrupts;
import org.pcst.runtime.internal.report.SolutionJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Solve models. Ctrl-C prints the best tree and bound so far.",
    sortOptions = false)
final class SolveCommand extends FileCommand {
  @Option(names = "--json", description = "Print one line of JSON for each file, and nothing else.")
  boolean json;

  private Cancellation cancellation = new Cancellation();

  SolveCommand(Console console) {
    super(console);
  }

  @Override
  public Integer call() {
    return Interrupts.guard(
        signal -> {
          cancellation = signal;
          int code = ExitCode.ANSWER;
          for (Path file : files) {
            code =
                Math.max(
                    code,
                    signal.isCancelled()
                        ? giveUp(file, "interrupted before its turn")
                        : attempt(file));
          }
          return code;
        });
  }

  @Override
  int run(Path file, Model model) {
    Solution solution =
        console.solve(
            model.problem(),
            model.method().method(),
            model.options().withCancellation(cancellation));
    print(model.explain(solution));
    console.print(solution, json);
    return ExitCode.of(solution);
  }

  @Override
  void failed(Path file, String reason) {
    if (json) {
      console
          .out()
          .println(SolutionJson.ofFailure(ModelChecker.defaultName(file.toString()), reason));
    }
  }
}
