package org.pcst.compiler.internal.syntax;

import java.nio.CharBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.antlr.v4.runtime.CodePointBuffer;
import org.antlr.v4.runtime.CodePointCharStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.compiler.internal.source.Source;
import org.pcst.grammar.PcstLexer;

/**
 * Cuts the tokens into statements. A line continues inside brackets and after an operator, a comma
 * or a colon, and beside {@code then}, {@code else}, {@code and} and {@code or}. Mistakes in the
 * tokens themselves are reported here.
 */
final class Lines {
  /** The tokens of a statement; faulty if a mistake in them has been reported. */
  record Line(List<Token> tokens, boolean faulty) {}

  private final Source source;
  private final Diagnostics diagnostics;
  private final PcstLexer lexer;
  private final Connectives connectives;
  private final List<Token> ahead = new ArrayList<>();
  private final Deque<Token> brackets = new ArrayDeque<>();
  private boolean faulty;
  private int operators;
  private int choices;

  Lines(Source source, Diagnostics diagnostics) {
    this.source = source;
    this.diagnostics = diagnostics;
    connectives = new Connectives(source);
    lexer =
        new PcstLexer(
            CodePointCharStream.fromBuffer(
                CodePointBuffer.withChars(CharBuffer.wrap(source.text().toCharArray()))));
    lexer.removeErrorListeners();
  }

  /** Returns the next statement, or null at the end. */
  @Nullable Line next() {
    skipLineBreaks();
    return peek(0).getType() == Token.EOF ? null : read(false);
  }

  /**
   * Lets a faster reader have the text from here, if an edge is next. It returns where it stopped.
   */
  void lendEdgesTo(IntUnaryOperator reader) {
    skipLineBreaks();
    Token first = peek(0);
    int end = first.getType() == PcstLexer.EDGE ? reader.applyAsInt(first.getStartIndex()) : 0;
    if (end > first.getStartIndex()) {
      ahead.clear();
      lexer.reset();
      lexer.getInputStream().seek(end);
    }
  }

  /** Returns the next line of a formulation, or null at its end, which is reported if missing. */
  @Nullable Line nextMember(Token opening) {
    skipLineBreaks();
    int type = peek(0).getType();
    if (type == PcstLexer.CLOSE_BRACE) {
      take();
      return null;
    }
    if (type == Token.EOF
        || (Tokens.STATEMENT_STARTS.contains(type) && !Tokens.MEMBER_STARTS.contains(type))) {
      diagnostics.report(
          Code.UNCLOSED,
          Tokens.span(source, opening),
          "this `{` is never closed",
          "end the formulation with `}` before the model's next statement");
      return null;
    }
    return read(true);
  }

  /** Returns all the text as one line. */
  Line whole() {
    Line line = read(false);
    skipLineBreaks();
    if (peek(0).getType() != Token.EOF) {
      line.tokens().add(take());
    }
    return line;
  }

  private Line read(boolean inFormulation) {
    List<Token> tokens = new ArrayList<>();
    brackets.clear();
    faulty = false;
    operators = 0;
    choices = 0;
    while (peek(0).getType() != Token.EOF) {
      if (inFormulation && brackets.isEmpty() && peek(0).getType() == PcstLexer.CLOSE_BRACE) {
        break;
      }
      Token token = take();
      if (token.getType() == PcstLexer.OPEN_BRACE && Tokens.opensFormulation(tokens)) {
        tokens.add(token);
        break;
      } else if (token.getType() != PcstLexer.NEWLINE) {
        admit(token, tokens);
      } else if (tokens.isEmpty() || !continues(token, tokens)) {
        break;
      }
    }
    if (!brackets.isEmpty()) {
      Token open = brackets.element();
      fault(
          Code.UNCLOSED,
          open,
          "this `" + open.getText() + "` is never closed",
          "add the closing bracket");
    }
    Bindings.settle(tokens);
    connectives.settle(tokens);
    return new Line(tokens, faulty);
  }

  /** Decides at a line break whether the statement goes on, and keeps the break if it separates. */
  private boolean continues(Token lineBreak, List<Token> tokens) {
    int last = tokens.get(tokens.size() - 1).getType();
    skipLineBreaks();
    boolean inBraces = !brackets.isEmpty() && brackets.element().getType() == PcstLexer.OPEN_BRACE;
    boolean bridged =
        connectives.bridge(tokens, inBraces ? brackets.element() : null, peek(0), peek(1));
    if (brackets.isEmpty() && !bridged && !Tokens.isOperator(last) && last != PcstLexer.COMMA) {
      return peek(0).getType() == PcstLexer.OPEN_BRACE;
    }
    if (Tokens.looksLikeStatement(peek(0), peek(1))) {
      return false;
    }
    int next = peek(0).getType();
    if (inBraces && !bridged && !Tokens.joins(last) && !Tokens.joins(next)) {
      tokens.add(lineBreak);
    }
    return true;
  }

  private void admit(Token token, List<Token> tokens) {
    int type = token.getType();
    if (Tokens.opens(type)) {
      brackets.push(token);
      if (brackets.size() > InputLimits.BRACKET_DEPTH) {
        tooMany(token, "brackets inside each other", InputLimits.BRACKET_DEPTH);
      }
    } else if (Tokens.closes(type)) {
      brackets.poll();
      if (type == PcstLexer.CLOSE_BRACE
          && tokens.size() > 2
          && tokens.get(tokens.size() - 1).getType() == PcstLexer.COMMA) {
        tokens.remove(tokens.size() - 1);
      }
    } else if (type == PcstLexer.THEN && ++choices > InputLimits.BRACKET_DEPTH) {
      tooMany(token, "`if`s in one statement", InputLimits.BRACKET_DEPTH);
    } else if ((Tokens.isOperator(type) || Tokens.isWordOperator(type))
        && ++operators > InputLimits.OPERATORS_PER_STATEMENT) {
      tooMany(token, "operators in one statement", InputLimits.OPERATORS_PER_STATEMENT);
    } else if (type == PcstLexer.OPEN_STRING) {
      fault(
          Code.UNCLOSED, token, "this string is never closed", "end it with `\"` on the same line");
      brackets.clear();
    } else if (type == PcstLexer.OPEN_COMMENT) {
      fault(Code.UNCLOSED, token, "this comment is never closed", "end it with `*/`");
    } else if (type == PcstLexer.STRAY) {
      fault(
          Code.STRAY_CHARACTER,
          token,
          "unexpected character " + Tokens.describe(token),
          strayHint(token.getText().charAt(0)));
    }
    tokens.add(token);
  }

  private static String strayHint(char character) {
    return switch (character) {
      case '#' -> "a comment starts with `//`";
      case '?' -> "a choice is written: if size > 3 then 90 else 40";
      case '&', '|', '!' ->
          "conditions have `and`, `or` and `not`; a name with such characters goes in double quotes";
      case '^' -> "a power is written: pow(1.05, years)";
      case ';' -> "a statement ends with its line";
      case '\'', '\u2018', '\u2019', '\u201C', '\u201D' -> "put a name in plain double quotes";
      case '\u2013', '\u2014', '\u2212' -> "type plain hyphens: `--` for an edge, `-` for minus";
      default -> "put a name with such characters in double quotes";
    };
  }

  private void tooMany(Token token, String what, int limit) {
    if (!faulty) {
      InputLimits.report(
          diagnostics,
          Tokens.span(source, token),
          what,
          limit,
          "name parts of the expression with `param`");
    }
    faulty = true;
  }

  private void fault(Code code, Token token, String message, String hint) {
    if (!faulty) {
      diagnostics.report(code, Tokens.span(source, token), message, hint);
    }
    faulty = true;
  }

  private void skipLineBreaks() {
    while (peek(0).getType() == PcstLexer.NEWLINE) {
      take();
    }
  }

  private Token take() {
    peek(0);
    return ahead.remove(0);
  }

  private Token peek(int distance) {
    while (ahead.size() <= distance) {
      Token token = lexer.nextToken();
      if (token.getType() != PcstLexer.BLOCK_COMMENT) {
        ahead.add(token);
      } else if (source.endOfLineAt(token.getStartIndex()) < token.getStopIndex()) {
        // A comment of several lines ends the line that it starts on.
        CommonToken lineBreak = new CommonToken(token);
        lineBreak.setType(PcstLexer.NEWLINE);
        lineBreak.setChannel(Token.DEFAULT_CHANNEL);
        ahead.add(lineBreak);
      }
    }
    return ahead.get(distance);
  }
}
