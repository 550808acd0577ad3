package org.pcst.runtime.internal.graph;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Sorts indices without boxing them. */
public final class Sorting {
  private Sorting() {}

  /** Returns the items by ascending key. Equal keys keep their order. */
  public static int[] by(int[] items, IntToDoubleFunction keyOfItem) {
    double[] keys = new double[items.length];
    int[] order = new int[items.length];
    for (int i = 0; i < items.length; i++) {
      keys[i] = keyOfItem.applyAsDouble(items[i]);
      order[i] = i;
    }
    int[] spare = new int[items.length];
    for (int width = 1; width < items.length; width *= 2) {
      for (int start = 0; start < items.length; start += 2 * width) {
        merge(
            keys,
            order,
            spare,
            start,
            Math.min(start + width, items.length),
            Math.min(start + 2 * width, items.length));
      }
      int[] merged = spare;
      spare = order;
      order = merged;
    }
    for (int i = 0; i < items.length; i++) {
      order[i] = items[order[i]];
    }
    return order;
  }

  /** Returns 0 to count - 1 by ascending key. */
  public static int[] range(int count, IntToDoubleFunction keyOfItem) {
    int[] items = new int[count];
    Arrays.setAll(items, i -> i);
    return by(items, keyOfItem);
  }

  private static void merge(double[] keys, int[] from, int[] to, int start, int middle, int end) {
    int left = start;
    int right = middle;
    for (int i = start; i < end; i++) {
      boolean takeLeft = right == end || (left < middle && keys[from[left]] <= keys[from[right]]);
      to[i] = takeLeft ? from[left++] : from[right++];
    }
  }
}
