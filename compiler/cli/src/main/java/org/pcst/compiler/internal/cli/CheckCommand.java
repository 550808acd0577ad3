package org.pcst.compiler.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.pcst.compiler.internal.Compilation;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.source.Code;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.report.Console;
import org.pcst.runtime.internal.report.ExitCode;
import org.pcst.runtime.internal.report.RuleList;
import picocli.CommandLine.Command;

@Command(
    description = "Report the errors and warnings of models, without solving them.",
    sortOptions = false)
final class CheckCommand extends BatchCommand {
  CheckCommand(Console console) {
    super(console);
  }

  @Override
  int reject(Path file, Compilation compilation) {
    if (!compilation.diagnostics().stream().allMatch(one -> one.code() == Code.ONLY_FORMULATIONS)) {
      return super.reject(file, compilation);
    }
    console.out().println(file + ": ok: formulations");
    return ExitCode.ANSWER;
  }

  @Override
  int run(Path file, Model model) {
    List<String> rules = RuleList.of(model.problem());
    String summary = model.problem() + (rules.isEmpty() ? "" : "; " + String.join(", ", rules));
    console.out().println(file + ": ok: " + Names.printable(summary));
    return ExitCode.ANSWER;
  }
}
