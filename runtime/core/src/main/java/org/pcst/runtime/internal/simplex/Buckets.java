package org.pcst.runtime.internal.simplex;

import java.util.Arrays;

/** Items filed by a count. */
final class Buckets {
  private final int[] first;
  private final int[] next;

  /** By item: the one before it, or the complement of its count. */
  private final int[] previous;

  Buckets(int items, int mostCount) {
    first = new int[mostCount + 1];
    Arrays.fill(first, -1);
    next = new int[items];
    previous = new int[items];
  }

  /** Returns an item with this count, or -1. */
  int first(int count) {
    return count < first.length ? first[count] : -1;
  }

  int next(int item) {
    return next[item];
  }

  void add(int item, int count) {
    next[item] = first[count];
    previous[item] = ~count;
    if (first[count] >= 0) {
      previous[first[count]] = item;
    }
    first[count] = item;
  }

  void remove(int item) {
    if (previous[item] < 0) {
      first[~previous[item]] = next[item];
    } else {
      next[previous[item]] = next[item];
    }
    if (next[item] >= 0) {
      previous[next[item]] = previous[item];
    }
  }
}
