package org.pcst.runtime.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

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

  /** Returns the start of a link's line in a model, such as {@code arc A -> B}. */
  public static String ends(String from, String to, boolean oneWay) {
    return (oneWay ? "arc %s -> %s" : "edge %s -- %s").formatted(quote(from), quote(to));
  }

  /** Joins words as in {@code a, b and c}. Those beyond a number are only counted. */
  public static String listed(List<String> words, int most) {
    List<String> shown = new ArrayList<>(words.subList(0, Math.min(most, words.size())));
    if (words.size() > most) {
      shown.add(words.size() == most + 1 ? words.get(most) : words.size() - most + " more");
    }
    int last = shown.size() - 1;
    return (last > 0 ? String.join(", ", shown.subList(0, last)) + " and " : "") + shown.get(last);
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

  /** Returns a member of a family as a model spells it, such as {@code wide[Mill, 2]}. */
  public static String subscripted(String family, List<Object> index) {
    return index.isEmpty()
        ? family
        : index.stream()
            .map(part -> part instanceof String name ? quote(name) : part.toString())
            .collect(Collectors.joining(", ", family + "[", "]"));
  }
}
