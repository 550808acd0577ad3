package org.pcst.runtime.internal;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Shows users' names in messages. */
public final class Names {
  private static final Pattern BARE = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*|[0-9]+");

  private static final Pattern ACCENT = Pattern.compile("\\p{M}");
  private static final Pattern NOT_PLAIN = Pattern.compile("[^A-Za-z0-9_]");

  private Names() {}

  /** Returns a name as a model spells it. */
  public static String quote(String name) {
    if (BARE.matcher(name).matches()) {
      return name;
    }
    return '"' + printable(name.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  /** Replaces the control characters, which would steer a terminal, by U+FFFD. */
  public static String printable(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (Character.isISOControl(characters[i]) && characters[i] != '\t') {
        characters[i] = '\uFFFD';
      }
    }
    return new String(characters);
  }

  /**
   * Returns a name without accents, and with an underscore for anything else but ASCII letters and
   * digits.
   */
  public static String ascii(String name) {
    return NOT_PLAIN
        .matcher(ACCENT.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD)).replaceAll(""))
        .replaceAll("_");
  }
}
