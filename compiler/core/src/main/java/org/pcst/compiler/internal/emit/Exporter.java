package org.pcst.compiler.internal.emit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.algebra.Algebra;
import org.pcst.compiler.internal.algebra.Interpreter;
import org.pcst.compiler.internal.method.MethodCall;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.internal.AtomicFiles;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.program.LpFormat;
import org.pcst.runtime.internal.program.MpsFormat;
import org.pcst.runtime.internal.program.Program;
import org.pcst.runtime.internal.report.Summary;
import org.pcst.runtime.internal.run.Limits;
import org.pcst.runtime.mip.Instance;

/** Writes a model's formulation as an LP or MPS file. */
public final class Exporter {
  /** The formats, by file extension. */
  public enum Format {
    LP,
    MPS
  }

  private static final int MAX_NAME = 255;

  private Exporter() {}

  /** Writes the file, or reports why the model's method has no such form. */
  public static void export(Model model, Format format, Path file, Diagnostics diagnostics)
      throws IOException {
    String hint = "choose a compact formulation, such as --with F1-RLT or --with F3-MC";
    if (!(model.method() instanceof MethodCall.OfAlgebra call)
        || call.algebra().name().equals("auto")) {
      diagnostics.report(
          Code.NOT_EXPORTABLE,
          model.method().span(),
          model.method().method().name()
              + " is an algorithm, not a formulation that a file can hold",
          hint);
      return;
    }
    Algebra algebra = call.algebra();
    if (!algebra.cuts().isEmpty()) {
      diagnostics.report(
          Code.NOT_EXPORTABLE,
          call.span(),
          algebra.name()
              + " has exponentially many rows (cuts "
              + Summary.spelling(algebra.cuts().iterator().next())
              + "), which are separated on demand and cannot be written out",
          hint);
      return;
    }
    call.size().withRulesOf(model.problem()).requireRoom(algebra.name(), null);
    Program program =
        Program.of(
            Interpreter.naming(algebra),
            Instance.of(model.problem(), algebra.isUsers()),
            new Limits(SolveOptions.defaults()));
    String title =
        String.format(
            Locale.ROOT,
            "%.100s.%.100s",
            Names.ascii(model.problem().name()),
            Names.ascii(algebra.name()));
    List<String> columnNames =
        shortened(program.matrix().columnCount(), program::columnName, "column.");
    List<String> rowNames = shortened(program.matrix().rowCount(), program::rowName, "row.");
    AtomicFiles.writeText(
        file,
        out -> {
          if (format == Format.LP) {
            LpFormat.write(program, title, columnNames, rowNames, call.relaxed(), out);
          } else {
            MpsFormat.write(program, title, columnNames, rowNames, call.relaxed(), out);
          }
        });
  }

  private static List<String> shortened(int count, IntFunction<String> names, String prefix) {
    return IntStream.range(0, count)
        .mapToObj(i -> names.apply(i).length() <= MAX_NAME - 50 ? names.apply(i) : prefix + i)
        .toList();
  }
}
