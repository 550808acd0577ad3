package org.pcst.compiler.internal.emit;

import java.text.Normalizer;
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
}
