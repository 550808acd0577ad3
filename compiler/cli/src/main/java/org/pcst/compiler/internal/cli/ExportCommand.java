package org.pcst.compiler.internal.cli;

import java.nio.file.Path;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.emit.Exporter;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.runtime.internal.report.Console;
import org.pcst.runtime.internal.report.ExitCode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Write a model's formulation as an LP or MPS file.", sortOptions = false)
final class ExportCommand extends BatchCommand {
  @Option(
      names = "--output",
      paramLabel = "FILE",
      required = true,
      description = "Where to write: a .lp or .mps file.")
  Path output = Path.of("");

  ExportCommand(Console console) {
    super(console);
  }

  @Override
  int execute() {
    requireOneFile("--output");
    formatOf(output, Exporter.Format.class);
    return super.execute();
  }

  @Override
  int run(Path file, Model model) {
    Diagnostics diagnostics = new Diagnostics();
    int code =
        write(
            output,
            target ->
                Exporter.export(
                    model, formatOf(output, Exporter.Format.class), target, diagnostics));
    print(diagnostics.sorted());
    return diagnostics.hasErrors() ? ExitCode.BAD_INPUT : code;
  }
}
