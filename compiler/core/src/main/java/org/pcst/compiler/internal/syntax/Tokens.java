package org.pcst.compiler.internal.syntax;

import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.pcst.compiler.internal.source.NearNames;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.grammar.PcstLexer;
import org.pcst.grammar.PcstParser;

/** Classes of tokens, and their names in messages. */
final class Tokens {
  static final IntervalSet STATEMENT_STARTS = firstOf(PcstParser.RULE_statement);
  static final IntervalSet MEMBER_STARTS = firstOf(PcstParser.RULE_member);
  static final IntervalSet NAMES = firstOf(PcstParser.RULE_name);
  static final IntervalSet MEASURES = firstOf(PcstParser.RULE_measure);
  static final IntervalSet CONNECTIVES = firstOf(PcstParser.RULE_connective);
  static final IntervalSet ATTRIBUTES = firstOf(PcstParser.RULE_attributeKeyword);

  /** Older models may go on with one of these as a name, as in {@code budget penalty 3}. */
  private static final IntervalSet LATER_STARTS =
      new IntervalSet(
          PcstLexer.ARC,
          PcstLexer.BUDGET,
          PcstLexer.CLUSTERS,
          PcstLexer.DATA,
          PcstLexer.LAZY,
          PcstLexer.MEMBERS,
          PcstLexer.REACH,
          PcstLexer.SET);

  private Tokens() {}

  static Span span(Source source, Token token) {
    return source.span(token.getStartIndex(), token.getStopIndex() + 1);
  }

  static boolean isOperator(int type) {
    return switch (type) {
      case PcstLexer.PLUS,
          PcstLexer.MINUS,
          PcstLexer.TIMES,
          PcstLexer.DIVIDED,
          PcstLexer.LINK,
          PcstLexer.ARROW,
          PcstLexer.ASSIGN,
          PcstLexer.COLON,
          PcstLexer.UP_TO,
          PcstLexer.AT_MOST,
          PcstLexer.AT_LEAST,
          PcstLexer.EQUAL,
          PcstLexer.UNEQUAL,
          PcstLexer.LESS,
          PcstLexer.GREATER ->
          true;
      default -> false;
    };
  }

  static boolean opens(int type) {
    return type == PcstLexer.OPEN_PAREN
        || type == PcstLexer.OPEN_BRACKET
        || type == PcstLexer.OPEN_BRACE;
  }

  static boolean closes(int type) {
    return type == PcstLexer.CLOSE_PAREN
        || type == PcstLexer.CLOSE_BRACKET
        || type == PcstLexer.CLOSE_BRACE;
  }

  /** Returns whether a line break beside this token, between braces, separates nothing. */
  static boolean joins(int type) {
    return isOperator(type)
        || type == PcstLexer.COMMA
        || type == PcstLexer.OPEN_BRACE
        || type == PcstLexer.CLOSE_BRACE;
  }

  /** A keyword and a name continue nothing, so they end a line that was left open by mistake. */
  static boolean looksLikeStatement(Token first, Token second) {
    return (STATEMENT_STARTS.contains(first.getType()) || MEMBER_STARTS.contains(first.getType()))
        && !LATER_STARTS.contains(first.getType())
        && NAMES.contains(second.getType())
        && second.getType() != PcstLexer.COST
        && !isWordOperator(second.getType());
  }

  static boolean isWordOperator(int type) {
    return CONNECTIVES.contains(type);
  }

  /** Returns the spelling of a keyword or a sign. */
  static String spelling(int type) {
    String literal = PcstLexer.VOCABULARY.getLiteralName(type);
    return literal == null ? "" : literal.substring(1, literal.length() - 1);
  }

  static String describe(Token token) {
    if (token.getType() == Token.EOF || token.getType() == PcstLexer.NEWLINE) {
      return "the end of the line";
    }
    String text = token.getText();
    if (Character.isISOControl(text.charAt(0))
        || Character.getType(text.charAt(0)) == Character.FORMAT) {
      return String.format(Locale.ROOT, "U+%04X", (int) text.charAt(0));
    }
    return "`" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "`";
  }

  private static IntervalSet firstOf(int rule) {
    ATN atn = PcstParser._ATN;
    return atn.nextTokens(atn.ruleToStartState[rule]);
  }

  /** Returns whether a brace after these tokens starts a formulation, even a misspelt one. */
  static boolean opensFormulation(List<Token> tokens) {
    return !tokens.isEmpty()
        && (tokens.get(0).getType() == PcstLexer.FORMULATION
            || (tokens.get(0).getType() == PcstLexer.IDENTIFIER
                && NearNames.nearest(tokens.get(0).getText(), List.of("formulation")).isPresent()));
  }
}
