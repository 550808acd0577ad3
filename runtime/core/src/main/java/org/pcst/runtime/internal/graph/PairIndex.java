package org.pcst.runtime.internal.graph;

/** Maps unordered pairs of node indices to ints, by open addressing. */
public final class PairIndex {
  private long[] keys = new long[16];
  private int[] values = new int[16];
  private int size;

  /** Stores the value unless the pair has one. Returns the earlier value, or -1. */
  public int putIfAbsent(int first, int second, int value) {
    long key = keyOf(first, second);
    int slot = slotOf(key);
    if (keys[slot] == key) {
      return values[slot];
    }
    keys[slot] = key;
    values[slot] = value;
    if (2 * ++size > keys.length) {
      grow();
    }
    return -1;
  }

  private int slotOf(long key) {
    int mask = keys.length - 1;
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
    while (keys[slot] != 0 && keys[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldValues = values;
    keys = new long[2 * oldKeys.length];
    values = new int[keys.length];
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldKeys[i] != 0) {
        int slot = slotOf(oldKeys[i]);
        keys[slot] = oldKeys[i];
        values[slot] = oldValues[i];
      }
    }
  }

  /** Returns a pair's value, or -1. */
  public int get(int first, int second) {
    int slot = slotOf(keyOf(first, second));
    return keys[slot] == 0 ? -1 : values[slot];
  }

  private static long keyOf(int first, int second) {
    return (((long) Math.min(first, second) << 32) | Math.max(first, second)) + 1;
  }
}
