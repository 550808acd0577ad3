package org.pcst.compiler.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.report.SolutionReport;
import org.pcst.compiler.internal.solution.SolutionWriter;
import org.pcst.compiler.internal.source.Source;
import org.pcst.runtime.Cancellation;
import org.pcst.runtime.Progress;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.internal.report.Console;
import org.pcst.runtime.internal.report.ExitCode;
import org.pcst.runtime.internal.report.Interrupts;
import org.pcst.runtime.internal.report.SolutionJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Solve models. Ctrl-C prints the best tree and bound so far.",
    sortOptions = false)
final class SolveCommand extends BatchCommand {
  @Option(names = "--json", description = "Print one line of JSON for each file, and nothing else.")
  boolean json;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write a web page with the map, the costs and the quotas.")
  @Nullable Path report;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write the tree as .csv, .geojson, .gpkg, .dot or .sol. May be repeated.")
  List<Path> outputs = new ArrayList<>();

  private Cancellation cancellation = new Cancellation();

  SolveCommand(Console console) {
    super(console);
  }

  @Override
  int execute() {
    if (report != null || !outputs.isEmpty()) {
      requireOneFile(report != null ? "--report" : "--output");
    }
    outputs.forEach(this::formatOf);
    if (report != null && outputs.contains(report)) {
      throw misuse("--report and --output name the same file");
    }
    return Interrupts.guard(
        signal -> {
          cancellation = signal;
          int code = ExitCode.ANSWER;
          for (int i = 0; i < files.size(); i++) {
            code =
                Math.max(
                    code,
                    i > 0 && signal.isCancelled()
                        ? giveUp(files.get(i), "interrupted before its turn")
                        : attempt(files.get(i)));
          }
          return code;
        });
  }

  @Override
  int run(Path file, Model model) {
    Optional<String> obstacle =
        outputs.stream()
            .flatMap(output -> SolutionWriter.obstacle(model.problem(), formatOf(output)).stream())
            .findFirst();
    obstacle.ifPresent(reason -> console.err().println(file + ": error: " + reason));
    if (obstacle.isPresent()
        || !outputs.stream().allMatch(this::mayWrite)
        || (report != null && !mayWrite(report))) {
      failed(file, obstacle.orElse("an output cannot be written"));
      return ExitCode.BAD_INPUT;
    }
    for (Path output : outputs) {
      SolutionWriter.caveat(model, formatOf(output))
          .ifPresent(caveat -> console.err().println(output + ": warning: " + caveat));
    }
    List<Progress> history = new ArrayList<>();
    SolveOptions options = model.options().withCancellation(cancellation);
    Solution solution =
        console.solve(
            model.problem(),
            model.method().method(),
            report == null ? options : options.withListener(history::add));
    print(model.explain(solution));
    console.print(solution, model.warningLines(), json);
    int code = ExitCode.of(solution);
    for (Path output : outputs) {
      if (solution.objective().isEmpty()) {
        console.err().println("note: there is no tree, so " + output + " is not written");
      } else {
        code =
            Math.max(
                code,
                write(
                    output,
                    target -> SolutionWriter.write(model, solution, formatOf(output), target)));
      }
    }
    return report == null
        ? code
        : Math.max(
            code, write(report, target -> SolutionReport.write(model, solution, history, target)));
  }

  @Override
  void failed(Path file, String reason) {
    if (json) {
      console.out().println(SolutionJson.ofFailure(Source.baseName(file.toString()), reason));
    }
  }

  private SolutionWriter.Format formatOf(Path output) {
    return formatOf(output, SolutionWriter.Format.class);
  }
}
