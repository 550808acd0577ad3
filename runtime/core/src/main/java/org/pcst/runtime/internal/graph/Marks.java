package org.pcst.runtime.internal.graph;

import java.util.Arrays;

/** A set of small ints that is emptied in constant time. */
public final class Marks {
  private final int[] stamps;
  private int current = 1;

  public Marks(int capacity) {
    stamps = new int[capacity];
  }

  /** Adds an item and returns whether it was new. */
  public boolean add(int item) {
    boolean fresh = stamps[item] != current;
    stamps[item] = current;
    return fresh;
  }

  public boolean contains(int item) {
    return stamps[item] == current;
  }

  public void clear() {
    if (++current == Integer.MAX_VALUE) {
      Arrays.fill(stamps, 0);
      current = 1;
    }
  }
}
