package org.pcst.runtime.internal.separators;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cheapest forest for each of some {@link Patterns}. */
final class Table {
  /** The nodes of a forest that have left the bags: one or none, and those of two other trails. */
  static final class Trail {
    private final int node;
    private final @Nullable Trail first;
    private final @Nullable Trail second;

    Trail(int node, @Nullable Trail first, @Nullable Trail second) {
      this.node = node;
      this.first = first;
      this.second = second;
    }

    static @Nullable Trail of(@Nullable Trail first, @Nullable Trail second) {
      return first == null ? second : second == null ? first : new Trail(-1, first, second);
    }

    void mark(boolean[] nodes) {
      Deque<Trail> open = new ArrayDeque<>(List.of(this));
      while (!open.isEmpty()) {
        for (Trail at = open.pop(); at != null; at = at.first) {
          if (at.node >= 0) {
            nodes[at.node] = true;
          }
          if (at.second != null) {
            open.push(at.second);
          }
        }
      }
    }
  }

  long[] pattern = new long[4];
  long[] cost = new long[4];
  @Nullable Trail[] trail = new Trail[4];
  int size;

  /** One more than the row of a pattern, or 0. */
  private int[] index = new int[8];

  /** Returns a pattern's row, or -1. */
  int find(long key) {
    return index[slot(key)] - 1;
  }

  /** Returns the row whose trail must now be set, or -1 if the pattern has a forest as cheap. */
  int improve(long key, long newCost) {
    int slot = slot(key);
    int row = index[slot] - 1;
    if (row >= 0) {
      if (cost[row] <= newCost) {
        return -1;
      }
      cost[row] = newCost;
      return row;
    }
    if (size == pattern.length) {
      pattern = Arrays.copyOf(pattern, 2 * size);
      cost = Arrays.copyOf(cost, 2 * size);
      trail = Arrays.copyOf(trail, 2 * size);
      index = new int[4 * size];
      for (int i = 0; i < size; i++) {
        index[slot(pattern[i])] = i + 1;
      }
      slot = slot(key);
    }
    pattern[size] = key;
    cost[size] = newCost;
    index[slot] = ++size;
    return size - 1;
  }

  void offer(long key, long newCost, @Nullable Trail newTrail) {
    int row = improve(key, newCost);
    if (row >= 0) {
      trail[row] = newTrail;
    }
  }

  private int slot(long key) {
    int slot = (int) (((key ^ key >>> 29) * 0x9E3779B97F4A7C15L) >>> 33) & (index.length - 1);
    while (index[slot] > 0 && pattern[index[slot] - 1] != key) {
      slot = (slot + 1) & (index.length - 1);
    }
    return slot;
  }
}
