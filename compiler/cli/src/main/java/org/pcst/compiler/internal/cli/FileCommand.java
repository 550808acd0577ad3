package org.pcst.compiler.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.Compilation;
import org.pcst.compiler.internal.ModelCompiler;
import org.pcst.compiler.internal.check.Model;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.report.Console;
import org.pcst.runtime.internal.report.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that tries each of its files, whatever became of the others. */
abstract class FileCommand implements Callable<Integer> {
  final Console console;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A .pcst model, or a bare .stp or .gr graph.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--with", paramLabel = "METHOD", description = "What would follow `solve with`.")
  @Nullable String method;

  @Mixin ModelFlags flags = new ModelFlags();

  FileCommand(Console console) {
    this.console = console;
  }

  /** Handles a model without errors, and returns the exit code. */
  abstract int run(Path file, Model model);

  /** Hears that a file gave no result, after the reason has been printed. */
  void failed(Path file, String reason) {}

  @Override
  public Integer call() {
    return files.stream().mapToInt(this::attempt).reduce(ExitCode.ANSWER, Math::max);
  }

  final int attempt(Path file) {
    try {
      Compilation compilation = ModelCompiler.load(file, flags.overrides(method));
      print(compilation.diagnostics());
      if (compilation.model().isPresent()) {
        return run(file, compilation.model().get());
      }
      Diagnostic first =
          compilation.diagnostics().stream()
              .filter(one -> one.code().isError())
              .findFirst()
              .orElseThrow();
      failed(file, first.span() + ": " + first.message());
      return ExitCode.BAD_INPUT;
    } catch (SolverException e) {
      return giveUp(file, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return giveUp(file, "out of memory; allow more with, for example, PCST_JAVA_OPTS=-Xmx16g");
    }
  }

  final void print(List<Diagnostic> diagnostics) {
    diagnostics.forEach(diagnostic -> console.err().print(diagnostic.render()));
    console.err().flush();
  }

  final int giveUp(Path file, String reason) {
    console.err().println(file + ": error: " + reason);
    failed(file, reason);
    return ExitCode.NO_ANSWER;
  }
}
