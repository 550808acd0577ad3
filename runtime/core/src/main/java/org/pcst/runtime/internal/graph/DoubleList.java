package org.pcst.runtime.internal.graph;

import java.util.Arrays;

/** A growable list of doubles. */
public final class DoubleList {
  private double[] items = new double[8];
  private int size;

  public void add(double item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, size + (size >> 1));
    }
    items[size++] = item;
  }

  public double get(int index) {
    return items[index];
  }

  public void set(int index, double item) {
    items[index] = item;
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  public double[] toArray() {
    return slice(0, size);
  }

  public double[] slice(int from, int to) {
    return Arrays.copyOfRange(items, from, to);
  }
}
