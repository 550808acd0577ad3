package org.pcst.compiler.internal.lsp;

import static java.util.Map.entry;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.SymbolKind;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;

/** A model's named statements. */
final class Outline {
  private Outline() {}

  static List<DocumentSymbol> of(List<Statement> statements) {
    return statements.stream().flatMap(Outline::entry).toList();
  }

  private static Stream<DocumentSymbol> entry(Statement statement) {
    if (statement instanceof Statement.ModelName line) {
      return entry(line, line.name(), SymbolKind.Module, List.of());
    } else if (statement instanceof Statement.Parameter line) {
      return entry(line, line.name(), SymbolKind.Constant, List.of());
    } else if (statement instanceof Statement.DataLine line) {
      return entry(line, line.name(), SymbolKind.Property, List.of());
    } else if (statement instanceof Statement.NodeLine line) {
      return entry(line, line.name(), SymbolKind.Object, List.of());
    } else if (statement instanceof Statement.ClusterLine line) {
      return entry(line, line.name(), SymbolKind.Struct, List.of());
    } else if (statement instanceof Statement.TableLine line) {
      return entry(line, line.path(), SymbolKind.File, List.of());
    } else if (statement instanceof Statement.VariableLine line) {
      return indexed(line, line.name(), SymbolKind.Variable, line.domain());
    } else if (statement instanceof Statement.Definition line) {
      return indexed(
          line, line.name(), line.isSet() ? SymbolKind.Enum : SymbolKind.Constant, line.domain());
    } else if (statement instanceof Statement.ConstraintLine line) {
      return indexed(line, line.name(), SymbolKind.Function, line.domain());
    } else if (statement instanceof Statement.FormulationBlock block) {
      return entry(block, block.name(), SymbolKind.Class, block.members());
    }
    return statement instanceof Statement.Solve line
        ? entry(line, line.method(), SymbolKind.Method, List.of())
        : Stream.empty();
  }

  private static Stream<DocumentSymbol> indexed(
      Statement line, Name name, SymbolKind kind, List<Expression.Binding> domain) {
    return entry(line, name, kind, Domains.shape(domain), List.of());
  }

  private static Stream<DocumentSymbol> entry(
      Statement line, Name name, SymbolKind kind, List<Statement> members) {
    return entry(line, name, kind, "", members);
  }

  private static Stream<DocumentSymbol> entry(
      Statement line, Name name, SymbolKind kind, String detail, List<Statement> members) {
    Span whole =
        members.isEmpty()
            ? line.span()
            : line.span().through(members.get(members.size() - 1).span());
    return Stream.of(
        new DocumentSymbol(
            name.text().isBlank() ? name.span().text() : name.text(),
            kind,
            Places.range(whole),
            Places.range(name.span()),
            detail,
            of(members)));
  }
}
