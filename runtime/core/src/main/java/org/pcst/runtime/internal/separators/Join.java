package org.pcst.runtime.internal.separators;

/**
 * Combines the rows of two tables that take the same ones of their shared places, a few at a time.
 */
final class Join {
  final Table result = new Table();

  private final Table own;
  private final Table other;
  private final int[] places;
  private final long shared;

  /**
   * For each choice of shared places its last row, as a negative cost; for each row the one before.
   */
  private final Table lastRows = new Table();

  private final int[] earlier;
  private int cursor;

  /** Takes the place that each of the other table's places has in the first. */
  Join(Table own, Table other, int[] places, long shared) {
    this.own = own;
    this.other = other;
    this.places = places;
    this.shared = shared;
    earlier = new int[own.size];
    for (int row = 0; row < own.size; row++) {
      earlier[row] = lastRow(own.pattern[row]);
      lastRows.improve(Patterns.taken(own.pattern[row]) & shared, -row);
    }
  }

  boolean isDone() {
    return cursor == other.size;
  }

  /** Goes on for about this many pairs, and returns how many it were. */
  long advance(long wanted) {
    long pairs = cursor == 0 ? own.size : 0;
    do {
      pairs += isDone() ? 0 : combine(cursor++);
    } while (!isDone() && pairs < wanted);
    return pairs;
  }

  private int combine(int j) {
    long pattern = Patterns.spread(other.pattern[j], places);
    long followers = Patterns.followers(pattern);
    int pairs = 1;
    for (int i = lastRow(pattern); i >= 0; i = earlier[i], pairs++) {
      int row =
          result.improve(
              Patterns.overlay(own.pattern[i], pattern, followers), own.cost[i] + other.cost[j]);
      if (row >= 0) {
        result.trail[row] = Table.Trail.of(own.trail[i], other.trail[j]);
      }
    }
    return pairs;
  }

  private int lastRow(long pattern) {
    int found = lastRows.find(Patterns.taken(pattern) & shared);
    return found < 0 ? -1 : (int) -lastRows.cost[found];
  }
}
