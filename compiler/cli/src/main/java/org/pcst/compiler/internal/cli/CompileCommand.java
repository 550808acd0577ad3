package org.pcst.compiler.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.pcst.compiler.internal.Compilation;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.ModelCompiler;
import org.pcst.compiler.internal.emit.CplexApi;
import org.pcst.compiler.internal.emit.GeneratedFile;
import org.pcst.compiler.internal.emit.JavaEmitter;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.runtime.internal.report.Console;
import org.pcst.runtime.internal.report.ExitCode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Write a Java class and its data for each model.", sortOptions = false)
final class CompileCommand extends BatchCommand {
  @Option(
      names = "--output-dir",
      paramLabel = "DIR",
      required = true,
      description = "Where to write. The data must be on the class path, beside the class.")
  Path folder = Path.of("");

  @Option(names = "--package", paramLabel = "NAME", description = "The package of the classes.")
  String packageName = "";

  @Option(
      names = "--callable-library",
      description =
          "For `on cplex`, write a class that needs no cplex.jar, instead of Concert code.")
  boolean callableLibrary;

  private JavaEmitter emitter = new JavaEmitter();

  CompileCommand(Console console) {
    super(console);
  }

  @Override
  int execute() {
    emitter = new JavaEmitter(callableLibrary ? CplexApi.CALLABLE_LIBRARY : CplexApi.CONCERT);
    return super.execute();
  }

  @Override
  int run(Path file, Model model) {
    Diagnostics diagnostics = new Diagnostics();
    List<GeneratedFile> generated = emitter.emit(model, packageName, diagnostics);
    print(diagnostics.sorted());
    for (GeneratedFile output : generated) {
      Path target = folder.resolve(output.path());
      if (write(target, unused -> output.writeBelow(folder)) != ExitCode.ANSWER) {
        return ExitCode.BAD_INPUT;
      }
      console.out().println(target);
    }
    if (!callableLibrary && !generated.isEmpty() && JavaEmitter.dependsOnCplexApi(model)) {
      console
          .err()
          .println(
              file
                  + ": note: its class is Concert code, which needs IBM's cplex.jar; --callable-library writes one that does not");
    }
    return diagnostics.hasErrors() ? ExitCode.BAD_INPUT : ExitCode.ANSWER;
  }

  @Override
  Compilation compile(Path file, Overrides overrides, SourceFiles.Store store) {
    return ModelCompiler.loadForJava(file, overrides, store);
  }
}
