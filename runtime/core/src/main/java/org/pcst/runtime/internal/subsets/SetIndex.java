package org.pcst.runtime.internal.subsets;

import java.util.Arrays;

/** Numbers sets of terminals, each a few words of bits, in the order in which they come. */
final class SetIndex {
  private final int width;
  private long[] words;

  /** One more than the number of a set, or 0. */
  private int[] table = new int[16];

  private int size;

  SetIndex(int width) {
    this.width = width;
    words = new long[8 * width];
  }

  void clear() {
    if (table.length > 16 + 16 * size) {
      table = new int[Math.max(16, 4 * Integer.highestOneBit(size))];
    } else if (size > 0) {
      Arrays.fill(table, 0);
    }
    size = 0;
  }

  /** Returns a set's number, which is the former {@link #size} if it is new. */
  int add(long[] set) {
    int slot = slot(set, 0);
    if (table[slot] > 0) {
      return table[slot] - 1;
    }
    if ((size + 1) * width > words.length) {
      words = Arrays.copyOf(words, 2 * words.length);
    }
    for (int w = 0; w < width; w++) {
      words[size * width + w] = set[w];
    }
    table[slot] = ++size;
    if (2 * size > table.length) {
      table = new int[4 * table.length];
      for (int i = 0; i < size; i++) {
        table[slot(words, i * width)] = i + 1;
      }
    }
    return size - 1;
  }

  /** Returns a set's number, or -1. */
  int find(long[] set) {
    return table[slot(set, 0)] - 1;
  }

  void read(int number, long[] set) {
    for (int w = 0; w < width; w++) {
      set[w] = words[number * width + w];
    }
  }

  private int slot(long[] set, int offset) {
    long hash = 0;
    for (int w = 0; w < width; w++) {
      hash = (hash ^ set[offset + w]) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    int slot = (int) ((hash * 0x9E3779B97F4A7C15L) >>> 33) & (table.length - 1);
    while (table[slot] > 0 && !matches(table[slot] - 1, set, offset)) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private boolean matches(int number, long[] set, int offset) {
    for (int w = 0; w < width; w++) {
      if (words[number * width + w] != set[offset + w]) {
        return false;
      }
    }
    return true;
  }
}
