package org.pcst.runtime.internal.subsets;

import java.util.Arrays;
import org.pcst.runtime.internal.graph.Sorting;

/**
 * The partial trees at one node that have the same number of terminals. Once closed, they stand by
 * rising excess, and their terminals can be tested 64 trees at a time.
 */
final class Shelf {
  Partial[] trees = new Partial[2];
  long[] cost = new long[0];
  long[] excess = new long[2];

  /** The sets of terminals, one after the other. */
  long[] sets;

  /** For each 64 trees and each terminal, which of them have it. */
  long[] holders = new long[0];

  int size;
  private final int width;

  Shelf(int width) {
    this.width = width;
    sets = new long[2 * width];
  }

  void add(Partial tree, long itsExcess, long[] set) {
    if (size == trees.length) {
      trees = Arrays.copyOf(trees, 2 * size);
      excess = Arrays.copyOf(excess, 2 * size);
      sets = Arrays.copyOf(sets, 2 * size * width);
    }
    trees[size] = tree;
    excess[size] = itsExcess;
    System.arraycopy(set, 0, sets, size++ * width, width);
  }

  /** A shelf of so few trees is scanned one by one. */
  boolean isSmall() {
    return size <= 8;
  }

  void close(int terminals) {
    long[] unsorted = excess;
    int[] order = Sorting.range(size, i -> (double) unsorted[i]);
    Partial[] oldTrees = trees;
    long[] oldSets = sets;
    trees = new Partial[size];
    cost = new long[size];
    excess = new long[size];
    sets = new long[size * width];
    holders = isSmall() ? holders : new long[(size + 63) / 64 * terminals];
    for (int i = 0; i < size; i++) {
      trees[i] = oldTrees[order[i]];
      cost[i] = trees[i].cost;
      excess[i] = unsorted[order[i]];
      for (int w = 0; w < width; w++) {
        sets[i * width + w] = oldSets[order[i] * width + w];
        for (long bits = isSmall() ? 0 : sets[i * width + w]; bits != 0; bits &= bits - 1) {
          holders[i / 64 * terminals + 64 * w + Long.numberOfTrailingZeros(bits)] |= 1L << i;
        }
      }
    }
    // Beyond 2^53 the order may be a little off, and a lower excess is always safe.
    for (int i = size - 2; i >= 0; i--) {
      excess[i] = Math.min(excess[i], excess[i + 1]);
    }
  }
}
