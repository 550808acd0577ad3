package org.pcst.runtime.internal.exact;

import org.pcst.runtime.internal.flow.FlowRelaxation;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.network.Network;

/**
 * Picks the node to branch on by what hangs from it: the cost and the worth of the uncertain parts
 * that a relaxation reaches through it. That prefers the way into an area over one node within it.
 */
final class Stakes {
  private static final double DOUBT = 0.03;

  /** How many arcs downstream count. */
  private static final int DEPTH = 10;

  private Stakes() {}

  /** Returns a free node that is partly chosen, or -1 if there is none. */
  static int highest(FlowRelaxation relaxation, double[] prices) {
    double[] y = relaxation.nodes();
    double[] hanging = new double[y.length];
    for (int depth = 0; depth < DEPTH; depth++) {
      hanging = oneArcFurther(relaxation, prices, hanging);
    }
    int best = -1;
    double most = -1;
    for (int v = 0; v < y.length; v++) {
      // What hangs from a node already counts as far as that is chosen.
      double stake = hanging[v] * y[v] * (1 - y[v]) * (1 - y[v]);
      if (relaxation.isFree(v) && y[v] > DOUBT && y[v] < 1 - DOUBT && stake > most) {
        most = stake;
        best = v;
      }
    }
    return best;
  }

  private static double[] oneArcFurther(
      FlowRelaxation relaxation, double[] prices, double[] below) {
    Network network = relaxation.costs().network;
    Graph graph = network.graph;
    double[] x = relaxation.arcs();
    double[] y = relaxation.nodes();
    double[] hanging = new double[y.length];
    for (int v = 0; v < y.length; v++) {
      hanging[v] = y[v] * network.quotas.worth(v, prices);
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        int w = graph.head[arc];
        if (x[arc] > 0 && y[w] < 1 - DOUBT) {
          hanging[v] +=
              x[arc] * ((double) network.arcCost(arc) + below[w] / Math.max(x[arc], y[w]));
        }
      }
    }
    return hanging;
  }
}
