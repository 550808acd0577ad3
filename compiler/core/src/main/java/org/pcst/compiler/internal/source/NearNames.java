package org.pcst.compiler.internal.source;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the names that a misspelt one probably means. */
public final class NearNames {
  private static final int MAX_LENGTH = 100;

  private NearNames() {}

  public static Optional<String> nearest(String name, Collection<String> known) {
    return near(name, known, 1).stream().findFirst();
  }

  /** Returns up to this many names within a few typing slips, nearest first. */
  public static List<String> near(String name, Collection<String> known, int most) {
    String typed = name.toLowerCase(Locale.ROOT);
    int allowed = Math.min(3, (typed.length() + 1) / 3);
    List<List<String>> byDistance =
        Stream.<List<String>>generate(ArrayList::new).limit(allowed + 1).toList();
    for (String candidate : known) {
      if (Math.abs(candidate.length() - typed.length()) <= allowed
          && typed.length() <= MAX_LENGTH
          && !candidate.equals(name)) {
        int distance = distance(typed, candidate.toLowerCase(Locale.ROOT));
        if (distance <= allowed) {
          byDistance.get(distance).add(candidate);
        }
      }
    }
    return byDistance.stream().flatMap(List::stream).limit(most).toList();
  }

  /** Counts insertions, deletions, substitutions and swaps of neighbours. */
  private static int distance(String first, String second) {
    int[] twoBack = new int[second.length() + 1];
    int[] previous = IntStream.rangeClosed(0, second.length()).toArray();
    for (int i = 1; i <= first.length(); i++) {
      int[] row = new int[previous.length];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int substitution = previous[j - 1] + (first.charAt(i - 1) == second.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(substitution, 1 + Math.min(previous[j], row[j - 1]));
        if (i > 1
            && j > 1
            && first.charAt(i - 1) == second.charAt(j - 2)
            && first.charAt(i - 2) == second.charAt(j - 1)) {
          row[j] = Math.min(row[j], twoBack[j - 2] + 1);
        }
      }
      twoBack = previous;
      previous = row;
    }
    return previous[second.length()];
  }
}
