package org.pcst.compiler.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;

/**
 * Reads runs of lines such as {@code edge a -- 7 cost 1.5} without ANTLR, since they are nearly all
 * of a large model. It takes only what the grammar would read alike, and leaves the rest to it.
 */
final class PlainEdges {
  private static final String KEYWORD = "edge ";
  private static final int MAX_NUMBER_LENGTH = 24;

  private final Source source;
  private final String text;

  /** One copy of each name and number, because the syntax tree keeps them all. */
  private final Map<String, String> names = new HashMap<>();

  private final Map<String, BigDecimal> numbers = new HashMap<>();
  private int at;

  PlainEdges(Source source) {
    this.source = source;
    text = source.text();
  }

  /** Adds the plain lines from this offset on, and returns the offset of the first other line. */
  int read(int start, List<Statement> statements) {
    int lineStart = start;
    for (Statement line = line(lineStart); line != null; line = line(lineStart)) {
      statements.add(line);
      lineStart = at;
    }
    return lineStart;
  }

  private @Nullable Statement line(int start) {
    at = start;
    Name from = skip(KEYWORD) ? name() : null;
    Name to = from != null && skip("-- ") ? name() : null;
    Expression cost = to != null && skip("cost ") ? number() : null;
    // Only a next line that starts the same way is sure not to continue this one.
    if (from == null
        || to == null
        || cost == null
        || !(skip("\n") || skip("\r\n"))
        || !text.startsWith(KEYWORD, at)) {
      return null;
    }
    return new Statement.EdgeLine(from, to, cost, source.span(start, cost.span().end()));
  }

  private @Nullable Name name() {
    int start = at;
    if (!skipDigits()) {
      while (at < text.length() && isWordPart(text.charAt(at))) {
        at++;
      }
    }
    Span span = source.span(start, at);
    return at > start && skip(" ")
        ? new Name(names.computeIfAbsent(span.text(), name -> name), span)
        : null;
  }

  private @Nullable Expression number() {
    int start = at;
    boolean valid = skipDigits();
    if (valid && text.startsWith(".", at)) {
      at++;
      valid = skipDigits();
    }
    Span span = source.span(start, at);
    return valid && at - start <= MAX_NUMBER_LENGTH
        ? new Expression.Literal(
            numbers.computeIfAbsent(span.text(), digits -> requireNonNull(Literals.number(digits))),
            span)
        : null;
  }

  /** Passes this text and any spaces after it. */
  private boolean skip(String expected) {
    if (!text.startsWith(expected, at)) {
      return false;
    }
    at += expected.length();
    while (at < text.length() && text.charAt(at) == ' ') {
      at++;
    }
    return true;
  }

  private boolean skipDigits() {
    int start = at;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at > start;
  }

  private static boolean isWordPart(char c) {
    return c < 128 && (c == '_' || Character.isLetterOrDigit(c));
  }
}
