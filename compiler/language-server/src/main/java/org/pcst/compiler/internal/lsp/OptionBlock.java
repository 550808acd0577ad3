package org.pcst.compiler.internal.lsp;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcst.compiler.internal.method.MethodOption;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.syntax.ModelParser;
import org.pcst.compiler.internal.syntax.Statement;

/**
 * A {@code solve with} line up to a cursor between its braces.
 *
 * @param brace the position of the opening one among the line's lexemes
 */
record OptionBlock(OpenLine line, int brace) {
  static Optional<OptionBlock> of(OpenLine line) {
    List<Lexeme> lexemes = line.lexemes();
    int brace = lexemes.stream().map(Lexeme::text).toList().indexOf("{");
    return Optional.of(new OptionBlock(line, brace))
        .filter(block -> line.keyword().equals("solve") && brace > 2 && block.depth() > 0);
  }

  boolean isAtName() {
    List<Lexeme> lexemes = line.lexemes();
    Lexeme last =
        lexemes.stream().filter(one -> !one.isLineBreak()).reduce((a, b) -> b).orElseThrow();
    return depth() == 1
        && (last.is("{", ",")
            || (lexemes.get(lexemes.size() - 1).isLineBreak() && !last.awaitsMore()));
  }

  /** Returns the options of the line's method that are not set before the cursor. */
  List<MethodOption> remaining(Document document) {
    String text = line.span().source().text();
    String choice = text.substring(line.lexemes().get(1).end(), line.lexemes().get(brace).start());
    Statement.Solve method =
        new ModelParser(new Source("", null, choice.strip()), new Diagnostics()).method();
    return method == null
        ? List.of()
        : document.symbols().around(line.span()).stream()
            .flatMap(model -> model.optionsOf(method).stream())
            .filter(option -> !isSet(option.name()))
            .toList();
  }

  private boolean isSet(String option) {
    List<Lexeme> lexemes = line.lexemes();
    return IntStream.range(brace, lexemes.size() - 1)
        .anyMatch(
            i -> lexemes.get(i).text().equalsIgnoreCase(option) && lexemes.get(i + 1).is("="));
  }

  private int depth() {
    return line.lexemes().stream().skip(brace).mapToInt(Lexeme::nesting).sum();
  }
}
