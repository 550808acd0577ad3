package org.pcst.compiler.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.Compilation;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.algebra.AlgebraException;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.report.Console;
import org.pcst.runtime.internal.report.ExitCode;
import picocli.CommandLine.Option;

/** A command that loads a file, and turns whatever goes wrong into an exit code. */
abstract class FileCommand extends ModelCommand {
  @Option(names = "--with", paramLabel = "METHOD", description = "What would follow `solve with`.")
  @Nullable String method;

  FileCommand(Console console) {
    super(console);
  }

  /** Handles a model without errors, and returns the exit code. */
  abstract int run(Path file, Model model);

  /** Handles a file with errors, and returns the exit code. */
  int reject(Path file, Compilation compilation) {
    print(compilation.diagnostics());
    failed(file, compilation.firstError());
    return ExitCode.BAD_INPUT;
  }

  /** Hears that a file gave no result, after the reason has been printed. */
  void failed(Path file, String reason) {}

  final int attempt(Path file) {
    try {
      Compilation compilation = load(file, method, flags.parameters, SourceFiles.Store.DISK);
      if (compilation.model().isEmpty()) {
        return reject(file, compilation);
      }
      print(compilation.diagnostics());
      return run(file, compilation.model().get());
    } catch (AlgebraException e) {
      return reject(file, new Compilation(Optional.empty(), List.of(e.diagnostic()), List.of()));
    } catch (SolverException e) {
      return giveUp(file, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return giveUp(file, "out of memory; allow more with, for example, PCST_JAVA_OPTS=-Xmx16g");
    }
  }

  final int giveUp(Path file, String reason) {
    console.err().println(file + ": error: " + reason);
    failed(file, reason);
    return ExitCode.NO_ANSWER;
  }
}
