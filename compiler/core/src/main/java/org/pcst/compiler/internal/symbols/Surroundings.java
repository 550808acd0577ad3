package org.pcst.compiler.internal.symbols;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pcst.compiler.internal.method.MethodOption;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.names.Resolutions;
import org.pcst.compiler.internal.names.Symbol.Kind;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.ModelParser;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.compiler.internal.typing.Formulations;
import org.pcst.compiler.internal.typing.Library;
import org.pcst.compiler.internal.typing.Vocabulary;

/**
 * A model around a line that is being typed. It is parsed again without that line, whose open
 * bracket or last operator would swallow the next ones. The data files are not read again.
 */
public final class Surroundings {
  private final ModelSyntax syntax;
  private final Parameters parameters;
  private final Formulations formulations;

  Surroundings(Span line, Vocabulary model) {
    Source source = line.source();
    String rest =
        source.text().substring(0, line.start())
            + " ".repeat(line.end() - line.start())
            + source.text().substring(line.end());
    syntax =
        new ModelParser(new Source(source.name(), source.path(), rest), new Diagnostics()).model();
    parameters = model.parameters();
    Vocabulary unrecorded = new Vocabulary(parameters, model.graph(), Resolutions.IGNORED, false);
    formulations = new Formulations(syntax, unrecorded, new Diagnostics());
  }

  /** Returns what a line may use in the formulation that starts at an offset. */
  public List<Declaration> inFormulationAt(int start) {
    return inForce(
        syntax.all(Statement.FormulationBlock.class).stream()
            .filter(block -> block.span().start() == start)
            .flatMap(block -> formulations.linesSeenIn(block).stream()));
  }

  /** Returns what a line outside the formulations may use, under the chosen method. */
  public List<Declaration> besideTheNodes() {
    String method =
        syntax.all(Statement.Solve.class).stream()
            .map(line -> line.method().text())
            .findFirst()
            .orElse("auto");
    return inForce(formulations.linesSeenBeside(method).stream());
  }

  /** Returns the options of a method; none if it is unknown. */
  public List<MethodOption> optionsOf(Statement.Solve line) {
    return MethodOption.of(line, syntax, parameters, formulations);
  }

  /** A later line hides an earlier one, a user's hides the library's, and all hide a constant. */
  private List<Declaration> inForce(Stream<Statement> algebra) {
    List<Declaration> all =
        Stream.of(
                syntax.all(Statement.DataLine.class).stream(),
                syntax.all(Statement.Parameter.class).stream(),
                algebra.sorted(Comparator.comparing(line -> !Library.holds(line.span()))))
            .<Statement>flatMap(lines -> lines)
            .flatMap(Surroundings::declaration)
            .toList();
    Set<String> sets = new HashSet<>();
    Set<String> numbers = new HashSet<>();
    List<Declaration> visible = new ArrayList<>();
    for (int i = all.size() - 1; i >= 0; i--) {
      Declaration one = all.get(i);
      if ((one.kind() == Kind.SET ? sets : numbers).add(one.name())) {
        visible.add(one);
      }
    }
    return visible;
  }

  private static Stream<Declaration> declaration(Statement statement) {
    Span span = statement.span();
    if (statement instanceof Statement.VariableLine line) {
      return Stream.of(new Declaration(Kind.VARIABLE, line.name().text(), line.domain(), span));
    } else if (statement instanceof Statement.Definition line) {
      Kind kind = line.isSet() ? Kind.SET : Kind.PARAM;
      return Stream.of(new Declaration(kind, line.name().text(), line.domain(), span));
    } else if (statement instanceof Statement.Parameter line) {
      return Stream.of(new Declaration(Kind.PARAM, line.name().text(), List.of(), span));
    }
    return statement instanceof Statement.DataLine line
        ? Stream.of(new Declaration(Kind.DATA, line.name().text(), List.of(), span))
        : Stream.empty();
  }
}
