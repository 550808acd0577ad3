package org.pcst.compiler.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.Compilation;
import org.pcst.compiler.internal.ModelCompiler;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.compiler.internal.study.Task;
import org.pcst.runtime.internal.report.Console;
import org.pcst.runtime.internal.report.ExitCode;
import org.pcst.runtime.internal.report.Summary;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command that loads models and may write files, none of which replaces an input. */
abstract class ModelCommand implements Callable<Integer> {
  /** Writes a file. */
  @FunctionalInterface
  interface Output {
    void writeTo(Path file) throws IOException;
  }

  final Console console;

  /** Every file that has been read, or will be. */
  final Set<Path> inputs = new LinkedHashSet<>();

  @Mixin ModelFlags flags = new ModelFlags();

  @Spec CommandSpec spec;

  ModelCommand(Console console) {
    this.console = console;
  }

  /** Does the work, and returns the exit code. */
  abstract int execute();

  @Override
  public final Integer call() {
    flags.validate(spec.commandLine());
    return execute();
  }

  final Compilation load(
      Path file, @Nullable String method, Map<String, String> parameters, SourceFiles.Store store) {
    Compilation compilation =
        console.withSteps(
            steps ->
                compile(
                    file, Task.overrides(flags.byName(method), parameters), store.telling(steps)));
    inputs.addAll(compilation.inputs());
    return compilation;
  }

  Compilation compile(Path file, Overrides overrides, SourceFiles.Store store) {
    return ModelCompiler.load(file, overrides, store);
  }

  final void print(List<Diagnostic> diagnostics) {
    diagnostics.forEach(diagnostic -> console.err().print(diagnostic.render()));
    console.err().flush();
  }

  final ParameterException misuse(String message) {
    return new ParameterException(spec.commandLine(), message);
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
                misuse(
                    output
                        + " must end in "
                        + all.stream()
                            .map(format -> "." + Summary.spelling(format))
                            .collect(Collectors.joining(" or "))));
  }

  /**
   * Returns whether a file may be written, and says why not. Asked early, it saves a long solve.
   */
  final boolean mayWrite(Path target) {
    return write(
            target,
            file -> {
              Path folder = file.toAbsolutePath().getParent();
              while (folder != null && !Files.exists(folder)) {
                folder = folder.getParent();
              }
              if (Files.isDirectory(file)
                  || folder == null
                  || !Files.isDirectory(folder)
                  || !Files.isWritable(folder)) {
                throw new IOException(
                    Files.isDirectory(file)
                        ? "it is a folder"
                        : folder + " is not a folder that you can write to");
              }
            })
        == ExitCode.ANSWER;
  }

  /** Writes an output unless it is one of the inputs, and returns the exit code. */
  final int write(Path target, Output output) {
    try {
      for (Path input : inputs) {
        if ((Files.exists(target) && Files.exists(input))
            ? Files.isSameFile(target, input)
            : target.toAbsolutePath().normalize().equals(input.toAbsolutePath().normalize())) {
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
