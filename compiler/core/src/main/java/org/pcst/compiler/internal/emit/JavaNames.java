package org.pcst.compiler.internal.emit;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;

/** Turns users' names into Java's. The results are ASCII, which every file system keeps. */
public final class JavaNames {
  private JavaNames() {}

  /**
   * Returns {@code UpperTown} for {@code upper-town}; the fallback if no letter or digit is left.
   */
  static String className(String name, String fallback) {
    StringBuilder joined = new StringBuilder();
    Matcher words =
        Pattern.compile("[A-Za-z0-9_]+")
            .matcher(Normalizer.normalize(name, Normalizer.Form.NFKD).replaceAll("\\p{M}", ""));
    while (words.find() && joined.length() < 100) {
      joined
          .append(Character.toUpperCase(words.group().charAt(0)))
          .append(words.group(), 1, Math.min(100, words.group().length()));
    }
    if (joined.isEmpty()) {
      return fallback;
    }
    // A class called String would hide the real one from its whole package.
    boolean usable =
        Character.isLetter(joined.charAt(0)) && Object.class.getResource(joined + ".class") == null;
    return usable ? joined.toString() : "Model" + joined;
  }

  public static boolean isPackage(String name) {
    return name.isEmpty() || (SourceVersion.isName(name) && !(name + ".").startsWith("java."));
  }

  /** Returns text that cannot end a comment, start a Unicode escape or become Javadoc markup. */
  static String comment(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c ->
                safe.append(
                    c < ' ' || c > '~' || "\\*<>&@{}".indexOf(c) >= 0
                        ? "&#" + c + ";"
                        : Character.toString(c)));
    return safe.toString();
  }

  /** Returns text for a {@code //} comment: one line, in which no Unicode escape can start. */
  static String lineComment(String text) {
    return text.replace('\t', ' ').replaceAll("[^ -~]|\\\\", "?").stripTrailing();
  }

  /** Returns a string literal in ASCII. */
  static String literal(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == '"' || c == '\\') {
        // Unicode escapes are read before the literal is, so these need octal ones.
        quoted.append(String.format(Locale.ROOT, "\\%03o", (int) c));
      } else {
        quoted.append(c > '~' ? String.format(Locale.ROOT, "\\u%04x", (int) c) : String.valueOf(c));
      }
    }
    return quoted.append('"').toString();
  }
}
