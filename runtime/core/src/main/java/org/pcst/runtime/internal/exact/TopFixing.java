package org.pcst.runtime.internal.exact;

import java.util.stream.IntStream;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.reduce.ReducedCosts;

/**
 * Fixes columns for the whole search tree: by the first LP's reduced costs, then by propagation.
 */
final class TopFixing {
  private TopFixing() {}

  /** Adds to the top branch what holds for every tree cheaper than the best. */
  static void apply(ReducedCosts costs, long best, Columns columns, Branch top, boolean costTest) {
    Graph graph = columns.graph;
    byte[] lower = new byte[columns.count];
    byte[] upper = new byte[columns.count];
    top.applyTo(lower, upper);
    boolean[] usable = costs.usableArcs(best);
    boolean[] reached = new boolean[graph.nodeCount];
    graph.spread(
        new int[] {columns.root},
        arc ->
            usable[arc]
                && columns.ofArc[arc] >= 0
                && upper[columns.ofArc[arc]] == 1
                && upper[graph.head[arc]] == 1,
        reached);
    boolean[] needed = new boolean[graph.nodeCount];
    int[] fixedIn =
        IntStream.range(0, graph.nodeCount)
            .filter(v -> lower[v] == 1 || costs.leftover[v] > costs.slack(best))
            .toArray();
    graph.spread(fixedIn, arc -> costTest && FirstRows.paysForItself(columns.network, arc), needed);
    for (int v = 0; v < graph.nodeCount; v++) {
      if (!reached[v] && upper[v] == 1) {
        top.fix(v, 0);
      }
      if (needed[v] && lower[v] == 0) {
        top.fix(v, 1);
      }
    }
    for (int arc = 0; arc < graph.arcCount; arc++) {
      int column = columns.ofArc[arc];
      if (column >= 0
          && upper[column] == 1
          && !(usable[arc] && reached[graph.head[arc]] && reached[graph.tail(arc)])) {
        top.fix(column, 0);
      }
    }
  }
}
