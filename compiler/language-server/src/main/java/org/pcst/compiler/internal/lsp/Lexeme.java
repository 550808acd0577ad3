package org.pcst.compiler.internal.lsp;

import java.util.List;
import java.util.regex.Pattern;

/** A word, a number, a string, a sign or a line break of text that need not parse. */
record Lexeme(String text, int start) {
  private static final Pattern ANY =
      Pattern.compile(
          "//.*|/\\*(?s:.*?)(?:\\*/|\\z)|\"(?:[^\"\\\\\\r\\n]++|\\\\.)*+\"?"
              + "|(?:\\d*+\\.)?\\d++(?:[eE][+-]?\\d++)?|[\\p{L}\\p{M}\\p{Nd}_]++|[<>=!]=|\\.\\.|\\R|[^\\h]");

  /** Cuts a part of a text. Comments are dropped, but for one that is still open at its end. */
  static List<Lexeme> between(String text, int start, int end) {
    return ANY.matcher(text)
        .region(start, end)
        .results()
        .map(found -> new Lexeme(found.group(), found.start()))
        .filter(one -> !one.text.startsWith("//") && !one.isClosedComment())
        .toList();
  }

  int end() {
    return start + text.length();
  }

  boolean is(String... spellings) {
    return List.of(spellings).contains(text);
  }

  boolean isWord() {
    return Character.isLetter(text.codePointAt(0)) || text.charAt(0) == '_';
  }

  boolean isLineBreak() {
    return is("\n", "\r", "\r\n");
  }

  boolean isOpenComment() {
    return text.startsWith("/*");
  }

  boolean isRelation() {
    return is("<=", ">=", "==", "!=", "<", ">");
  }

  /** Returns whether more must follow, so that a line break after it ends nothing. */
  boolean awaitsMore() {
    return isRelation() || is("+", "-", "*", "/", "=", ":", "..", ",", "and", "or", "then", "else");
  }

  /** Returns by how much it changes the number of open brackets. */
  int nesting() {
    return is("(", "[", "{") ? 1 : is(")", "]", "}") ? -1 : 0;
  }

  private boolean isClosedComment() {
    return text.startsWith("/*") && text.substring(2).endsWith("*/");
  }
}
