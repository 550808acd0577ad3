package org.pcst.compiler.internal.source;

import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Names;

/**
 * A fault or a doubt, at a place.
 *
 * @param replacement text that would mend the span, if one is known
 */
public record Diagnostic(
    Code code, Span span, String message, String hint, @Nullable String replacement) {
  private static final int MAX_WIDTH = 120;

  public Diagnostic(Code code, Span span, String message, String hint) {
    this(code, span, message, hint, null);
  }

  /** Returns it where an editor can show it: one in a workbook or a map moves to the model. */
  public Diagnostic inEditor() {
    Span line = span.source().namedAt();
    if (line == null) {
      return this;
    }
    return new Diagnostic(code, line, span.seenFrom(line) + ": " + message, hint);
  }

  /** Returns the heading, the source line, a caret range and the hint, each ending its line. */
  public String render() {
    String heading =
        span + ": " + (code.isError() ? "error" : "warning") + "[" + code.id() + "]: " + message;
    return Names.printable(heading) + "\n" + excerpt() + "  hint: " + Names.printable(hint) + "\n";
  }

  private String excerpt() {
    Source source = span.source();
    int lineStart = source.startOfLine(span.line());
    int lineEnd = source.endOfLineAt(span.start());
    if (lineStart == lineEnd) {
      return "";
    }
    int from =
        lineEnd - lineStart <= MAX_WIDTH
            ? lineStart
            : Math.max(lineStart, span.start() - MAX_WIDTH / 2);
    int to = Math.min(lineEnd, from + MAX_WIDTH);
    String lead = from > lineStart ? "..." : "";
    String text = source.text();
    String shown = lead + text.substring(from, to) + (to < lineEnd ? "..." : "");
    String indent =
        (lead + text.substring(from, span.start()))
            .replaceAll("\\p{M}", "")
            .replaceAll("[^\t]", " ");
    int carets =
        Math.max(
            1, text.codePointCount(span.start(), Math.max(span.start(), Math.min(span.end(), to))));
    return "  " + Names.printable(shown) + "\n  " + indent + "^".repeat(carets) + "\n";
  }
}
