package org.pcst.compiler.internal.lsp;

import java.util.Optional;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.symbols.Mention;
import org.pcst.compiler.internal.symbols.SymbolTable;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.compiler.internal.typing.Library;

/** What a name of algebra stands for. */
final class AlgebraHovers {
  private AlgebraHovers() {}

  /** Returns nothing for a name that the rest of a model has too, such as a node's. */
  static Optional<String> describe(SymbolTable symbols, Mention mention) {
    Symbol symbol = mention.symbol();
    Optional<Span> place = Optional.ofNullable(symbol.place());
    return switch (symbol.kind()) {
      case INDEX -> place.flatMap(symbols::bindingAt).map(Domains::spell);
      case SET, PARAM -> place.map(name -> declaration(symbols, name));
      case VARIABLE ->
          place.map(
              name ->
                  declaration(symbols, name)
                      + AlgebraHelp.onTreeVariable(symbol.name())
                          .map(text -> "\n" + text)
                          .orElse(""));
      case BUILT_IN ->
          AlgebraHelp.onBuiltIn(symbol.name())
              .filter(unused -> symbols.isInAlgebra(mention.span().start()));
      default -> Optional.empty();
    };
  }

  /** Returns the statement that declares a name, with its continuations and its comment. */
  private static String declaration(SymbolTable symbols, Span name) {
    Source source = name.source();
    Span line =
        Library.holds(name)
            ? source.span(source.startOfLine(name.line()), name.end())
            : symbols.lineAt(name.start()).map(Statement::span).orElse(name);
    String after = source.text().substring(line.end(), source.endOfLineAt(line.end()));
    boolean keepsRest = Library.holds(name) || after.stripLeading().startsWith("//");
    return (line.text() + (keepsRest ? after.replaceFirst("\\s+//", " //") : "")).strip();
  }
}
