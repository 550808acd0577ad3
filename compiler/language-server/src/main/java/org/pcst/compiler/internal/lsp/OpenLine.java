package org.pcst.compiler.internal.lsp;

import java.util.List;
import org.pcst.compiler.internal.source.Span;

/**
 * A statement that is being typed.
 *
 * @param lexemes from its keyword up to the word at the cursor
 * @param span what of it is surely its own, which may go on after the cursor
 */
record OpenLine(List<Lexeme> lexemes, Span span) {
  /** The words that start a line of algebra, which are those that a formulation allows. */
  static final List<String> ALGEBRA =
      List.of("constraint", "cuts", "lazy", "maximize", "minimize", "param", "set", "var");

  String keyword() {
    return lexemes.get(0).text();
  }
}
