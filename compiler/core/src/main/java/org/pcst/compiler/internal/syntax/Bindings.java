package org.pcst.compiler.internal.syntax;

import java.util.List;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.pcst.grammar.PcstLexer;
import org.pcst.grammar.PcstParser;

/**
 * Finds where a line of algebra binds indices, which the grammar cannot tell from a call or a list.
 */
final class Bindings {
  private static final IntervalSet ALGEBRA =
      new IntervalSet(
          PcstLexer.CONSTRAINT,
          PcstLexer.LAZY,
          PcstLexer.VAR,
          PcstLexer.PARAM,
          PcstLexer.SET,
          PcstLexer.MINIMIZE,
          PcstLexer.MAXIMIZE);

  private Bindings() {}

  static void settle(List<Token> tokens) {
    if (tokens.isEmpty() || !ALGEBRA.contains(tokens.get(0).getType())) {
      return;
    }
    for (int i = 1; i < tokens.size(); i++) {
      Token before = tokens.get(i - 1);
      int type = tokens.get(i).getType();
      if (type == PcstLexer.OPEN_PAREN && before.getType() == PcstLexer.IDENTIFIER) {
        int aggregate =
            switch (before.getText()) {
              case "min", "max" -> PcstLexer.SUM;
              case "count" -> PcstParser.COUNT;
              default -> PcstLexer.IDENTIFIER;
            };
        if (aggregate != PcstLexer.IDENTIFIER && holdsBindings(tokens, i)) {
          tokens.set(i - 1, Connectives.retyped(before, aggregate));
        }
      } else if (type == PcstLexer.OPEN_BRACE && startsBinding(tokens, i + 1)) {
        // Only the items of a list are separated by line breaks.
        tokens.subList(i, tokens.size()).removeIf(token -> token.getType() == PcstLexer.NEWLINE);
      }
    }
  }

  private static boolean holdsBindings(List<Token> tokens, int opening) {
    int depth = 0;
    for (int i = opening; i < tokens.size(); i++) {
      int type = tokens.get(i).getType();
      depth += Tokens.opens(type) ? 1 : Tokens.closes(type) ? -1 : 0;
      if (depth == 0) {
        break;
      }
      if (depth == 1
          && (i == opening || type == PcstLexer.COMMA)
          && !startsBinding(tokens, i + 1)) {
        return false;
      }
    }
    return true;
  }

  private static boolean startsBinding(List<Token> tokens, int at) {
    return typeAt(tokens, at + 1) == PcstLexer.IN
        || (typeAt(tokens, at) == PcstLexer.OPEN_PAREN
            && typeAt(tokens, at + 2) == PcstLexer.COMMA
            && typeAt(tokens, at + 5) == PcstLexer.IN);
  }

  private static int typeAt(List<Token> tokens, int at) {
    return at < tokens.size() ? tokens.get(at).getType() : Token.EOF;
  }
}
