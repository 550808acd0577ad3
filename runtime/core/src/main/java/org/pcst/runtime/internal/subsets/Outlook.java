package org.pcst.runtime.internal.subsets;

import java.util.Arrays;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.potential.Potentials;
import org.pcst.runtime.internal.potential.Territories;

/**
 * Bounds what the rest of a tree costs, given a partial one. The rest must lift each potential to
 * the highest terminal that it holds, from the root or from the node where the two meet.
 */
final class Outlook {
  private final Potentials potentials;
  private final Territories territories;
  private final long resolution;
  private final long[] fromRoot;

  /** By rank: the other terminals on which its potential is positive, the highest first. */
  private final int[][] uphill;

  private final long[][] uphillHeight;

  Outlook(Potentials potentials) {
    this.potentials = potentials;
    territories = potentials.territories;
    resolution = potentials.costs.resolution;
    fromRoot = potentials.costs.fromRoot(Search.INFINITY / 2);
    int count = territories.terminals.length;
    IntList[] slots = new IntList[count];
    Arrays.setAll(slots, rank -> new IntList());
    int[] terminalOf = new int[potentials.height.length];
    for (int rank = 1; rank < count; rank++) {
      int v = territories.terminals[rank];
      for (int slot = territories.first[v]; slot < territories.first[v + 1]; slot++) {
        terminalOf[slot] = rank;
        if (potentials.height[slot] > 0 && territories.rankOf[slot] != rank) {
          slots[territories.rankOf[slot]].add(slot);
        }
      }
    }
    uphill = new int[count][];
    uphillHeight = new long[count][];
    for (int rank = 0; rank < count; rank++) {
      int[] sorted = Sorting.by(slots[rank].toArray(), slot -> (double) -potentials.height[slot]);
      uphill[rank] = Arrays.stream(sorted).map(slot -> terminalOf[slot]).toArray();
      uphillHeight[rank] =
          Arrays.stream(sorted).mapToLong(slot -> potentials.height[slot]).toArray();
    }
  }

  static boolean has(long[] set, int rank) {
    return (set[rank >> 6] >>> rank & 1) != 0;
  }

  /** Returns the excess that the partial trees at a node may have together, to beat a cost. */
  long room(int node, long best) {
    return potentials.costs.slack(best) - fromRoot[node] + potentials.toll[node];
  }

  /** The outlook of one set of terminals at a time. */
  final class View {
    /** By rank: the highest potential among the terminals outside the set. */
    private final long[] ceiling = new long[uphill.length];

    private long[] set = new long[0];
    private long slack;
    private long peaks;
    private long spared;

    /** The excess of the last tree that was admitted. Those of two trees add up when they meet. */
    long excess;

    void focus(long[] terminals, long best) {
      set = terminals;
      slack = potentials.costs.slack(best);
      peaks = 0;
      spared = 0;
      for (int w = 0; w < set.length; w++) {
        for (long bits = set[w]; bits != 0; bits &= bits - 1) {
          int rank = 64 * w + Long.numberOfTrailingZeros(bits);
          int i = 0;
          while (i < uphill[rank].length && has(set, uphill[rank][i])) {
            i++;
          }
          ceiling[rank] = i < uphill[rank].length ? uphillHeight[rank][i] : 0;
          peaks += potentials.peak(rank);
          spared += potentials.peak(rank) - ceiling[rank];
        }
      }
    }

    /** Returns whether a partial tree may be part of a better one. */
    boolean admits(int node, long cost) {
      long[] height = potentials.height;
      long own = 0;
      long others = 0;
      long beyond = 0;
      for (int slot = territories.first[node]; slot < territories.first[node + 1]; slot++) {
        int rank = territories.rankOf[slot];
        long inside = -(set[rank >> 6] >>> rank & 1);
        own += height[slot] & inside;
        others += height[slot] & ~inside;
        beyond += Math.max(0, height[slot] - ceiling[rank]) & inside;
      }
      long spent = cost * resolution;
      if (has(set, 0)) {
        excess = spent - peaks - others - fromRoot[node] + potentials.toll[node];
        return fromRoot[node] <= slack && spent - spared + beyond - own - others <= slack;
      }
      excess = spent - peaks + own;
      return spent - spared + beyond + fromRoot[node] - potentials.toll[node] <= slack;
    }
  }
}
