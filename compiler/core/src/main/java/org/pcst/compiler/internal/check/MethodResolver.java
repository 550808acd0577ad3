package org.pcst.compiler.internal.check;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.ModelParser;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.runtime.Auto;
import org.pcst.runtime.SolveOptions;

/** Resolves the {@code solve with} line, or what overrides it. */
final class MethodResolver {
  private final ModelSyntax syntax;
  private final Overrides overrides;
  private final Evaluator evaluator;
  private final Diagnostics diagnostics;
  private SolveOptions options = SolveOptions.defaults();

  MethodResolver(
      ModelSyntax syntax, Overrides overrides, Evaluator evaluator, Diagnostics diagnostics) {
    this.syntax = syntax;
    this.overrides = overrides;
    this.evaluator = evaluator;
    this.diagnostics = diagnostics;
  }

  SolveOptions options() {
    return overrides.limits().apply(options);
  }

  /** Returns the method, or null after an error. */
  @Nullable MethodCall resolve() {
    Statement.Solve line =
        syntax.single(Statement.Solve.class, "the method", diagnostics).orElse(null);
    if (overrides.method() != null) {
      // The model's limits outlive its method.
      options =
          line == null
              ? options
              : new Settings(line.settings(), evaluator, diagnostics).limits(options);
      line = new ModelParser(new Source("--with", null, overrides.method()), diagnostics).method();
      if (line == null) {
        return null;
      }
    } else if (line == null) {
      Span nowhere = syntax.source().span(0, 0);
      line =
          new Statement.Solve(new Name("auto", nowhere), List.of(), null, null, List.of(), nowhere);
    }
    Settings settings = new Settings(line.settings(), evaluator, diagnostics);
    options = settings.limits(options);
    Name solver =
        overrides.solver() == null
            ? line.solver()
            : new Name(overrides.solver(), flag("--on", overrides.solver()));
    Span relaxed = overrides.relaxed() ? flag("--relaxed", "relaxed") : line.relaxed();
    if (!line.method().text().equalsIgnoreCase("auto")) {
      diagnostics.unknown(
          Code.UNKNOWN_METHOD,
          line.method().span(),
          "method",
          line.method().text(),
          Catalogue.methods().stream().map(Catalogue.Entry::name).toList(),
          "`pcst methods` lists them");
      return null;
    }
    if (relaxed != null) {
      diagnostics.report(
          Code.UNSUPPORTED_BY_METHOD, relaxed, "auto cannot be relaxed", "remove `relaxed`");
    }
    if (solver != null && !solver.text().equalsIgnoreCase("highs")) {
      diagnostics.unknown(
          Code.UNKNOWN_SOLVER,
          solver.span(),
          "solver",
          solver.text(),
          List.of("highs"),
          "auto runs on highs");
    }
    settings.rejectUnread("auto");
    return new MethodCall(new Auto(), Auto.class, "()");
  }

  private static Span flag(String name, String value) {
    return new Source(name, null, value).span(0, value.length());
  }
}
