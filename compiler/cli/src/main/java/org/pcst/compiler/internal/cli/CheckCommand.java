package org.pcst.compiler.internal.cli;

import java.nio.file.Path;
import org.pcst.compiler.internal.check.Model;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.report.Console;
import org.pcst.runtime.internal.report.ExitCode;
import picocli.CommandLine.Command;

@Command(
    description = "Report the errors and warnings of models, without solving them.",
    sortOptions = false)
final class CheckCommand extends FileCommand {
  CheckCommand(Console console) {
    super(console);
  }

  @Override
  boolean acceptsLibrary() {
    return true;
  }

  @Override
  int run(Path file, Model model) {
    console.out().println(file + ": ok: " + Names.printable(model.problem().toString()));
    return ExitCode.ANSWER;
  }
}
