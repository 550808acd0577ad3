package org.pcst.runtime.internal.subsets;

/** Finds, at one node, the pairs of partial trees that have no terminal in common. */
final class Pairing {
  /** Hears of a pair, by places on the shelves, and of its terminals. */
  @FunctionalInterface
  interface Listener {
    void paired(int first, int second, long[] union);
  }

  long work;
  private final int terminals;
  private final int width;
  private final int[] ranks;
  private final long[] union;

  Pairing(int terminals) {
    this.terminals = terminals;
    width = (terminals + 63) / 64;
    ranks = new int[terminals];
    union = new long[width];
  }

  /** Reports each pair of one tree with those on a shelf, from a place on, within some excess. */
  void run(Shelf own, int place, Shelf other, int start, long room, Listener listener) {
    long left = room - own.excess[place];
    if (other.isSmall()) {
      for (int j = start; j < other.size && other.excess[j] <= left; j++) {
        work++;
        if (unite(own, place, other, j)) {
          listener.paired(place, j, union);
        }
      }
      return;
    }
    int count = 0;
    for (int w = 0; w < width; w++) {
      for (long bits = own.sets[place * width + w]; bits != 0; bits &= bits - 1) {
        ranks[count++] = 64 * w + Long.numberOfTrailingZeros(bits);
      }
    }
    work += count;
    for (int block = start / 64;
        64 * block < other.size && other.excess[64 * block] <= left;
        block++) {
      long free = block == start / 64 ? -1L << start : -1L;
      for (int i = 0; i < count && free != 0; i++) {
        free &= ~other.holders[block * terminals + ranks[i]];
      }
      work += 2 + count / 4;
      for (; free != 0; free &= free - 1) {
        int j = 64 * block + Long.numberOfTrailingZeros(free);
        if (j >= other.size || other.excess[j] > left) {
          return;
        }
        work += 5;
        unite(own, place, other, j);
        listener.paired(place, j, union);
      }
    }
  }

  private boolean unite(Shelf own, int place, Shelf other, int otherPlace) {
    long shared = 0;
    for (int w = 0; w < width; w++) {
      long mine = own.sets[place * width + w];
      long theirs = other.sets[otherPlace * width + w];
      shared |= mine & theirs;
      union[w] = mine | theirs;
    }
    return shared == 0;
  }
}
