package org.pcst.compiler.internal.cli;

import java.nio.file.Path;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.solution.Claim;
import org.pcst.compiler.internal.solution.SolutionReader;
import org.pcst.compiler.internal.solution.Verifier;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.report.Console;
import org.pcst.runtime.internal.report.ExitCode;
import picocli.CommandLine.Command;

@Command(
    description =
        "Check a solution, from us or from another solver, and name each rule that it breaks. Exits with 3 if there is one.",
    customSynopsis = "pcst verify [OPTIONS] FILE SOLUTION",
    sortOptions = false)
final class VerifyCommand extends BatchCommand {
  VerifyCommand(Console console) {
    super(console);
  }

  @Override
  int execute() {
    if (files.size() != 2) {
      throw misuse("verify takes a model and a solution");
    }
    return attempt(files.get(0));
  }

  @Override
  int run(Path file, Model model) {
    Diagnostics diagnostics = new Diagnostics();
    Source source = new SourceFiles(SourceFiles.Store.DISK, diagnostics).read(files.get(1));
    Claim claim = source == null ? null : SolutionReader.read(source, diagnostics);
    print(diagnostics.sorted());
    if (claim == null || diagnostics.hasErrors()) {
      return ExitCode.BAD_INPUT;
    }
    Verifier.Result result = Verifier.verify(model, claim);
    if (result.violations().isEmpty()) {
      console
          .out()
          .println(files.get(1) + ": valid, with the value " + Decimals.text(result.objective()));
      return ExitCode.ANSWER;
    }
    console.out().println(files.get(1) + ": not valid");
    result.violations().forEach(violation -> console.out().println("  " + violation));
    return ExitCode.INFEASIBLE;
  }
}
