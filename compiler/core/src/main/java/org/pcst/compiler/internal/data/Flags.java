package org.pcst.compiler.internal.data;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a cell that says yes or no, also as spreadsheets in other languages write it. */
public final class Flags {
  private static final Set<String> YES =
      Set.of(
          "1",
          "true",
          "yes",
          "y",
          "x",
          "t",
          "✓",
          "✔",
          "wahr",
          "ja",
          "vrai",
          "oui",
          "verdadero",
          "sí",
          "si",
          "sì",
          "vero",
          "verdadeiro",
          "sim",
          "waar",
          "истина",
          "да",
          "是");
  private static final Set<String> NO =
      Set.of(
          "", "0", "false", "no", "n", "f", "falsch", "nein", "faux", "non", "falso", "não",
          "onwaar", "nee", "ложь", "нет", "否");

  /** A column with a gap becomes one of floats. Three zeros could be a thousand. */
  private static final Pattern FLOAT = Pattern.compile("[01]\\.0+(?:e\\+00)?|[01],(?!000$)0+");

  private Flags() {}

  /** Returns nothing if the cell says neither. */
  public static Optional<Boolean> read(String cell) {
    String word = cell.toLowerCase(Locale.ROOT);
    if (YES.contains(word) || NO.contains(word)) {
      return Optional.of(YES.contains(word));
    }
    return FLOAT.matcher(word).matches() ? Optional.of(word.startsWith("1")) : Optional.empty();
  }
}
