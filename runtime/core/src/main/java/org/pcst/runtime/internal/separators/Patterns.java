package org.pcst.runtime.internal.separators;

/**
 * Says how a forest meets a bag of up to 15 nodes, in four bits for each place: 0 if the node is
 * left out, and else one more than the first place of its piece.
 */
final class Patterns {
  static final int MOST_PLACES = 15;

  /** The lowest bit of each place. */
  static final long ONES = 0x1111111111111111L;

  /** Every node alone in its piece. */
  private static final long APART = 0x0FEDCBA987654321L;

  private Patterns() {}

  static int at(long pattern, int place) {
    return (int) (pattern >>> (4 * place)) & 15;
  }

  static long bit(int place) {
    return 1L << (4 * place);
  }

  /** Returns a node alone in its piece. */
  static long single(int place) {
    return (place + 1L) * bit(place);
  }

  /** Returns the lowest bit of each place that is taken. */
  static long taken(long pattern) {
    long folded = pattern | pattern >>> 2;
    return (folded | folded >>> 1) & ONES;
  }

  /** Returns the same for the places of one piece. */
  static long piece(long pattern, int label) {
    return ~taken(pattern ^ label * ONES) & ONES;
  }

  /** Makes one piece of two, by their labels. */
  static long unite(long pattern, int first, int second) {
    return pattern - Math.abs(first - second) * piece(pattern, Math.max(first, second));
  }

  /** Returns the places that are not the first of their piece. */
  static long followers(long pattern) {
    return taken(pattern) & taken(pattern ^ APART);
  }

  /** Lays one forest over another. The second has these followers, and agrees on shared places. */
  static long overlay(long first, long second, long followers) {
    long missing = taken(second) & ~taken(first);
    long pattern = first | (APART & missing * 15);
    for (long left = followers; left != 0; left &= left - 1) {
      int place = Long.numberOfTrailingZeros(left) >> 2;
      pattern = unite(pattern, at(pattern, place), at(pattern, at(second, place) - 1));
    }
    return pattern;
  }

  /** Moves each place to another. Their order must stay. */
  static long spread(long pattern, int[] places) {
    long moved = 0;
    for (int place = 0; place < places.length; place++) {
      int label = at(pattern, place);
      moved |= label == 0 ? 0 : (places[label - 1] + 1L) * bit(places[place]);
    }
    return moved;
  }

  /** Returns the pattern without its first place, or -1 if that would cut off a piece. */
  static long withoutFirst(long pattern) {
    long rest = pattern >>> 4;
    if (at(pattern, 0) != 0) {
      long mates = piece(rest, 1);
      if (mates == 0) {
        return -1;
      }
      rest += mates * ((Long.numberOfTrailingZeros(mates) >> 2) + 1);
    }
    return rest - taken(rest);
  }
}
