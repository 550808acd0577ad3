package org.pcst.runtime.internal.graph;

import java.util.Arrays;

/** A growable list of ints, also used as a stack. */
public final class IntList {
  private int[] items = new int[8];
  private int size;

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  public int get(int index) {
    return items[index];
  }

  public void set(int index, int item) {
    items[index] = item;
  }

  public int last() {
    return items[size - 1];
  }

  public int pop() {
    return items[--size];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  public void clear() {
    size = 0;
  }

  public int[] slice(int from, int to) {
    return Arrays.copyOfRange(items, from, to);
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
