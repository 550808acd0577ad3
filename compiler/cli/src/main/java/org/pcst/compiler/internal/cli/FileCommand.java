package org.pcst.compiler.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.Compilation;
import org.pcst.compiler.internal.ModelCompiler;
import org.pcst.compiler.internal.algebra.AlgebraException;
import org.pcst.compiler.internal.check.Model;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.report.Console;
import org.pcst.runtime.internal.report.ExitCode;
import org.pcst.runtime.internal.report.Summary;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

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

  @Spec CommandSpec spec;

  private final List<Path> inputs = new ArrayList<>();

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
      inputs.addAll(compilation.inputs());
      if (acceptsLibrary()
          && compilation.diagnostics().stream()
              .map(Diagnostic::code)
              .toList()
              .equals(List.of(Code.ONLY_FORMULATIONS))) {
        console.out().println(file + ": ok: formulations");
        return ExitCode.ANSWER;
      }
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
    } catch (AlgebraException e) {
      print(List.of(e.diagnostic()));
      failed(file, e.diagnostic().span() + ": " + e.getMessage());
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

  /** Returns whether a file of formulations alone is fine. */
  boolean acceptsLibrary() {
    return false;
  }

  final void requireOneFile(String flag) {
    if (files.size() > 1) {
      throw new ParameterException(
          spec.commandLine(), flag + " takes the result of one FILE, not of " + files.size());
    }
  }

  /** Returns the format that a file's extension names. */
  final <F extends Enum<F>> F formatOf(Path output, Class<F> formats) {
    List<F> all = List.of(formats.getEnumConstants());
    return all.stream()
        .filter(
            format ->
                output.toString().toLowerCase(Locale.ROOT).endsWith("." + Summary.spelling(format)))
        .findFirst()
        .orElseThrow(
            () ->
                new ParameterException(
                    spec.commandLine(),
                    output
                        + " must end in "
                        + all.stream()
                            .map(format -> "." + Summary.spelling(format))
                            .collect(Collectors.joining(" or "))));
  }

  /** Writes a file. */
  @FunctionalInterface
  interface Output {
    void writeTo(Path file) throws IOException;
  }

  /** Writes an output unless it is one of the inputs, and returns the exit code. */
  final int write(Path target, Output output) {
    try {
      for (Path input : inputs) {
        if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
          throw new IOException("it is the input " + input);
        }
      }
      output.writeTo(target);
      return ExitCode.ANSWER;
    } catch (IOException e) {
      console.err().println("error: cannot write " + target + ": " + SourceFiles.reason(e));
      return ExitCode.BAD_INPUT;
    }
  }
}
