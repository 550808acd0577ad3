package org.pcst.runtime.internal.simplex;

import java.util.Arrays;

/** Sparse vectors, one after another: run {@code k} is {@code start[k]} up to the next start. */
final class Runs {
  int[] start = new int[16];
  int[] index = new int[64];
  double[] value = new double[64];

  /** The number of closed runs, and of entries with those of the open one. */
  int count;

  int size;

  void clear() {
    count = 0;
    size = 0;
  }

  /** Adds to the open run. */
  void add(int at, double entry) {
    if (size == index.length) {
      reserve(size + 1);
    }
    index[size] = at;
    value[size++] = entry;
  }

  void close() {
    if (count + 2 > start.length) {
      start = Arrays.copyOf(start, 2 * start.length);
    }
    start[++count] = size;
  }

  void renumber(int[] newIndex) {
    for (int e = 0; e < size; e++) {
      index[e] = newIndex[index[e]];
    }
  }

  /** Becomes the transpose of runs whose indices are below a number. */
  void transpose(Runs other, int runs) {
    reserve(other.size);
    start = start.length < runs + 2 ? new int[2 * runs + 2] : start;
    Arrays.fill(start, 0, runs + 2, 0);
    for (int e = 0; e < other.size; e++) {
      start[other.index[e] + 2]++;
    }
    for (int k = 2; k <= runs; k++) {
      start[k] += start[k - 1];
    }
    for (int k = 0; k < other.count; k++) {
      for (int e = other.start[k]; e < other.start[k + 1]; e++) {
        int to = start[other.index[e] + 1]++;
        index[to] = k;
        value[to] = other.value[e];
      }
    }
    count = runs;
    size = other.size;
  }

  double dot(int run, double[] vector) {
    double sum = 0;
    for (int e = start[run], end = start[run + 1]; e < end; e++) {
      sum += value[e] * vector[index[e]];
    }
    return sum;
  }

  /** Takes a multiple of a run from a vector, and sets the bits of the entries that it changes. */
  void subtract(int run, double factor, double[] vector, long[] bits) {
    for (int e = start[run], end = start[run + 1]; e < end; e++) {
      int at = index[e];
      vector[at] -= factor * value[e];
      bits[at >> 6] |= 1L << at;
    }
  }

  /** Makes a run all zeros. */
  void erase(int run) {
    Arrays.fill(value, start[run], start[run + 1], 0);
  }

  private void reserve(int entries) {
    if (entries > index.length) {
      index = Arrays.copyOf(index, entries + entries / 2);
      value = Arrays.copyOf(value, index.length);
    }
  }
}
