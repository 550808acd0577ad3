package org.pcst.compiler.internal.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Source;
import org.pcst.grammar.PcstLexer;
import org.pcst.grammar.PcstParser;

/**
 * Tells the words that connect the parts of an expression, such as {@code and} and {@code else},
 * from names that are spelt like them, where the grammar alone cannot.
 */
final class Connectives {
  private static final Pattern DECLARATION =
      Pattern.compile("\\b(?:param|data|var)\\h+(and|else|if|in|not|or|then)\\b");
  private static final Pattern COMMENT_OR_STRING =
      Pattern.compile("//.*|/\\*(?s:.*?)\\*/|\"(?:[^\"\\\\\\r\\n]++|\\\\.)*+\"");

  private final Source source;
  private @Nullable Set<String> declared;

  Connectives(Source source) {
    this.source = source;
  }

  /**
   * Returns whether a line break lies inside an expression, beside a connective.
   *
   * @param brace the opening brace, if the innermost bracket is one
   */
  boolean bridge(List<Token> tokens, @Nullable Token brace, Token next, Token afterNext) {
    int end = tokens.size() - 1;
    boolean trails =
        isInfix(tokens.get(end).getType())
            && end > 0
            && !Tokens.joins(tokens.get(end - 1).getType())
            && !isDeclared(tokens.get(end));
    if (!(trails || isInfix(next.getType())) || afterNext.getType() == PcstLexer.ASSIGN) {
      return false;
    }
    // Between braces without a setting, the words are a list of nodes.
    return brace == null
        ? has(tokens, PcstLexer.IF) || has(tokens, PcstLexer.ASSIGN)
        : has(tokens.subList(tokens.lastIndexOf(brace), end + 1), PcstLexer.ASSIGN);
  }

  /** Gives each connective of a statement the type that its place calls for. */
  void settle(List<Token> tokens) {
    int first = tokens.isEmpty() ? Token.EOF : tokens.get(0).getType();
    boolean isAlgebra =
        first == PcstLexer.CONSTRAINT || first == PcstLexer.LAZY || first == PcstLexer.VAR;
    boolean amongSides = first == PcstLexer.VAR;
    Deque<Boolean> bracketsOfCalls = new ArrayDeque<>();
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      int type = token.getType();
      boolean outside = bracketsOfCalls.isEmpty();
      if (Tokens.opens(type)) {
        bracketsOfCalls.push(
            type == PcstLexer.OPEN_PAREN
                && i > 0
                && tokens.get(i - 1).getType() == PcstLexer.IDENTIFIER);
      } else if (Tokens.closes(type)) {
        bracketsOfCalls.poll();
      } else if (type == PcstLexer.COLON) {
        amongSides = isAlgebra;
      } else if (type == PcstLexer.ELSE && outside && amongSides) {
        tokens.set(i, retyped(token, PcstParser.ELSE_OF_A_SIDE));
      } else if ((outside && !isAlgebra && isDeclaredName(token))
          || (!outside && bracketsOfCalls.element() && isNotBeforeMinus(tokens, i))) {
        tokens.set(i, retyped(token, PcstLexer.IDENTIFIER));
      }
    }
  }

  /** Among attributes, as in {@code profit not required}, a declared name wins. */
  private boolean isDeclaredName(Token token) {
    return Tokens.isWordOperator(token.getType()) && isDeclared(token);
  }

  /** As an argument, {@code not - 1} is a difference. */
  private static boolean isNotBeforeMinus(List<Token> tokens, int position) {
    return tokens.get(position).getType() == PcstLexer.NOT
        && position + 1 < tokens.size()
        && tokens.get(position + 1).getType() == PcstLexer.MINUS;
  }

  /** A declaration may come after its uses, so the text is searched. */
  private boolean isDeclared(Token word) {
    if (declared == null) {
      declared =
          DECLARATION
              .matcher(COMMENT_OR_STRING.matcher(source.text()).replaceAll(" "))
              .results()
              .map(line -> line.group(1))
              .collect(Collectors.toSet());
    }
    return declared.contains(word.getText());
  }

  private static boolean isInfix(int type) {
    return type == PcstLexer.THEN
        || type == PcstLexer.ELSE
        || type == PcstLexer.AND
        || type == PcstLexer.OR;
  }

  private static boolean has(List<Token> tokens, int type) {
    return tokens.stream().anyMatch(token -> token.getType() == type);
  }

  static Token retyped(Token token, int type) {
    CommonToken copy = new CommonToken(token);
    copy.setType(type);
    return copy;
  }
}
