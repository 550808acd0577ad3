package org.pcst.compiler.internal.data;

import java.util.Locale;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.internal.graph.IntList;

/** Walks a text line by line, split at white space. A {@code #} starts a comment. */
final class Fields {
  private final Source source;
  private final String text;
  private final IntList bounds = new IntList();
  private int position;

  Fields(Source source) {
    this.source = source;
    text = source.text();
  }

  /** Moves to the next line that has a field, and returns whether there is one. */
  boolean nextLine() {
    bounds.clear();
    while (position < text.length()) {
      char c = text.charAt(position);
      if (c == '\n' || c == '\r') {
        position++;
        if (!bounds.isEmpty()) {
          return true;
        }
      } else if (c == '#') {
        position = source.endOfLineAt(position);
      } else if (isSpace(c)) {
        position++;
      } else {
        bounds.add(position);
        while (position < text.length()
            && !isSpace(text.charAt(position))
            && text.charAt(position) != '#') {
          position++;
        }
        bounds.add(position);
      }
    }
    return !bounds.isEmpty();
  }

  int count() {
    return bounds.size() / 2;
  }

  String get(int field) {
    return text.substring(bounds.get(2 * field), bounds.get(2 * field + 1));
  }

  String keyword(int field) {
    return field < count() ? get(field).toLowerCase(Locale.ROOT) : "";
  }

  Span span(int field) {
    return source.span(bounds.get(2 * field), bounds.get(2 * field + 1));
  }

  Span line() {
    return source.span(bounds.get(0), bounds.last());
  }

  static boolean isSpace(char c) {
    return c <= ' ' || (c > 0x7F && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
  }
}
