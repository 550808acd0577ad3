package org.pcst.runtime.internal.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Quotas;

/** Picks the node of an unrooted network that it is hardest to do without. */
final class RootChoice {
  /** A quota that fails after losing this many members is a short cut through the roots. */
  private static final int FEW = 8;

  private RootChoice() {}

  static int of(Network network, double[] prices) {
    int[] candidates = null;
    int fewest = FEW + 1;
    for (Quotas.Row row : network.quotas.rows) {
      int[] heaviestFirst = Sorting.range(row.members.length, i -> (double) -row.weights[i]);
      int lost = 0;
      for (long left = row.total; left >= row.demand; lost++) {
        left -= row.weights[heaviestFirst[lost]];
      }
      if (lost > 0 && lost < fewest) {
        fewest = lost;
        candidates = Arrays.stream(heaviestFirst, 0, lost).map(i -> row.members[i]).toArray();
      }
    }
    int best = 0;
    double bestWorth = Double.NEGATIVE_INFINITY;
    for (int v :
        candidates == null ? IntStream.range(0, network.nodeCount()).toArray() : candidates) {
      double worth = network.prize[v] + network.quotas.worth(v, prices);
      if (worth > bestWorth) {
        best = v;
        bestWorth = worth;
      }
    }
    return best;
  }
}
