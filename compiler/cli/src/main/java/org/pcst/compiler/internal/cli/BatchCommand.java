package org.pcst.compiler.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pcst.runtime.internal.report.Console;
import org.pcst.runtime.internal.report.ExitCode;
import picocli.CommandLine.Parameters;

/** A command that tries each of its files, whatever became of the others. */
abstract class BatchCommand extends FileCommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A .pcst model, or a bare .stp or .gr graph.")
  List<Path> files = new ArrayList<>();

  BatchCommand(Console console) {
    super(console);
  }

  @Override
  int execute() {
    inputs.addAll(files);
    return files.stream().mapToInt(this::attempt).reduce(ExitCode.ANSWER, Math::max);
  }

  final void requireOneFile(String flag) {
    if (files.size() > 1) {
      throw misuse(flag + " takes the result of one FILE, not of " + files.size());
    }
  }
}
