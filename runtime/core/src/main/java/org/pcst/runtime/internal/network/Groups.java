package org.pcst.runtime.internal.network;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.graph.Graph;

/**
 * Rewrites quotas that any one member meets as required nodes, each with a dear edge to every
 * member (Duin, Volgenant and Voss, 2004). What is left has no quotas.
 */
public final class Groups {
  private Groups() {}

  /**
   * Returns a network whose trees below a cost are those of this one, or null if it has no root,
   * has rules or other quotas, or the numbers would grow too large.
   */
  public static @Nullable Network asTerminals(Network network, long best) {
    Quotas.Row[] rows = network.quotas.rows;
    if (network.root < 0
        || !network.isPlain()
        || rows.length == 0
        || !Arrays.stream(rows)
            .allMatch(row -> Arrays.stream(row.weights).allMatch(weight -> weight >= row.demand))) {
      return null;
    }
    // No better tree can afford a second such edge at a group.
    long toll = Math.max(1, network.nearest(best) - network.trivialBound());
    Graph graph = network.graph;
    int n = graph.nodeCount + rows.length;
    int m = graph.edgeCount + network.quotas.rowOf.length;
    if ((double) network.magnitude
            + Math.abs((double) network.constant)
            + 2.0 * toll * network.quotas.rowOf.length
        > (double) (Precision.MAX_TOTAL / 1024)) {
      return null;
    }
    int[] from = new int[m];
    int[] to = new int[m];
    long[] cost = Arrays.copyOf(network.cost, m);
    boolean[] required = Arrays.copyOf(network.required, n);
    Origins.Bundle[] ofNode = Arrays.copyOf(network.origins.ofNode, n);
    Origins.Bundle[] ofEdge = Arrays.copyOf(network.origins.ofEdge, m);
    int e = 0;
    for (; e < graph.edgeCount; e++) {
      from[e] = graph.tail(graph.arcOf[e]);
      to[e] = graph.head[graph.arcOf[e]];
    }
    for (int q = 0; q < rows.length; q++) {
      int group = graph.nodeCount + q;
      required[group] = true;
      ofNode[group] = ofNode[network.root];
      for (int member : rows[q].members) {
        from[e] = member;
        to[e] = group;
        cost[e] = toll;
        ofEdge[e++] = ofNode[member];
      }
    }
    return new Network(
        new Graph(n, from, to),
        cost,
        Arrays.copyOf(network.prize, n),
        required,
        network.constant - toll * rows.length,
        List.of(),
        network.sideRows,
        network.ways,
        new Origins(ofNode, ofEdge),
        network.root);
  }
}
