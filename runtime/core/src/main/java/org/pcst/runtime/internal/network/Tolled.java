package org.pcst.runtime.internal.network;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.graph.Graph;

/**
 * A network whose side rows are paid for and not kept: on the same graph, with a toll for using a
 * row up. No tree that keeps the rows costs more in it than {@link #SCALE} times its true cost.
 */
public final class Tolled {
  /** Tolls are rounded down, so the costs are made finer first. */
  public static final long SCALE = 256;

  private Tolled() {}

  /** Returns null if the numbers grow too large. A row with a toll must gain from no arc. */
  public static @Nullable Network of(Network network, RoughRows rows, double[] tolls) {
    Graph graph = network.graph;
    int n = graph.nodeCount;
    double total = (double) network.magnitude + Math.abs((double) network.constant);
    double[] extra = new double[n + graph.arcCount];
    for (int j = 0; j < extra.length; j++) {
      for (int entry = rows.first[j]; entry < rows.first[j + 1]; entry++) {
        double term = -tolls[rows.rowOf[entry]] * rows.valueOf[entry];
        extra[j] += down(term);
        total += Math.abs(term);
      }
    }
    double constant = 0;
    for (int r = 0; r < tolls.length; r++) {
      constant += down(tolls[r] * rows.lower[r]);
      total += Math.abs(tolls[r] * rows.lower[r]);
    }
    // Below this, the sums above are exact.
    if (!(total * SCALE < 0x1p50)) {
      return null;
    }
    long[] prize = new long[n];
    Arrays.setAll(prize, v -> SCALE * network.prize[v] - (long) extra[v]);
    long[] ofArc = new long[graph.arcCount];
    Arrays.setAll(ofArc, arc -> SCALE * network.arcCost(arc) + (long) Math.max(0, extra[n + arc]));
    long[] cost = new long[graph.edgeCount];
    Arrays.setAll(cost, e -> Math.min(ofArc[graph.arcOf[e]], ofArc[graph.reverse[graph.arcOf[e]]]));
    return new Network(
        graph,
        cost,
        prize,
        network.required,
        SCALE * network.constant + (long) constant,
        Arrays.asList(network.quotas.rows),
        SideRows.NONE,
        network.ways.costing(ofArc),
        Origins.identity(graph),
        network.root);
  }

  private static double down(double value) {
    return Math.floor(SCALE * (value - Math.abs(value) * Precision.SHORT_SUM));
  }
}
