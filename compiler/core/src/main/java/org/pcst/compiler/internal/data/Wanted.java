package org.pcst.compiler.internal.data;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a model looks for in a table, by which its header, delimiter and sheet are found.
 *
 * @param names the columns that it may read; an empty one stands for a column without a name
 * @param width the highest column that it reads by number, or 0
 */
public record Wanted(Set<String> names, int width) {
  /** What one name adds to a score. One that comes with a unit adds 1, and only breaks ties. */
  static final int MATCH = 100;

  public Wanted {
    names = names.stream().map(Headers::key).collect(Collectors.toUnmodifiableSet());
  }

  /** Returns how well some cells would do as the header. */
  int score(String[] cells) {
    return Arrays.stream(cells)
        .filter(cell -> !cell.isEmpty())
        .map(cell -> names.contains(Headers.key(cell)) ? Headers.key(cell) : cell)
        .distinct()
        .mapToInt(cell -> names.contains(cell) ? MATCH : isWanted(Headers.stem(cell)) ? 1 : 0)
        .sum();
  }

  /** A matrix has no columns to ask for, but that of its rows' names. */
  boolean isMatrix() {
    return names.equals(Set.of(""));
  }

  boolean includesUnnamed() {
    return names.contains("");
  }

  private boolean isWanted(String stem) {
    return !stem.isEmpty() && names.contains(stem);
  }
}
