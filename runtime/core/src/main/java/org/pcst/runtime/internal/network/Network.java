package org.pcst.runtime.internal.network;

import java.util.List;
import org.pcst.runtime.internal.graph.Graph;

/**
 * A problem, or what reductions left of one. A tree costs {@code constant} plus its edges minus the
 * prizes of its nodes; a negative prize is a node cost.
 *
 * <p>Required nodes have no prize and no quota weight: both are already counted.
 */
public final class Network {
  public final Graph graph;
  public final long[] cost;
  public final long[] prize;
  public final boolean[] required;
  public final long constant;
  public final Quotas quotas;
  public final Origins origins;

  /** A required node, or -1 if there is none. */
  public final int root;

  /** Takes over the arrays. The root is the preferred one if that is not -1. */
  public Network(
      Graph graph,
      long[] cost,
      long[] prize,
      boolean[] required,
      long constant,
      List<Quotas.Row> quotas,
      Origins origins,
      int preferredRoot) {
    this.graph = graph;
    this.cost = cost;
    this.prize = prize;
    this.required = required;
    this.quotas = new Quotas(quotas, required);
    this.origins = origins;
    long fixed = constant;
    int busiest = -1;
    for (int v = 0; v < graph.nodeCount; v++) {
      if (required[v]) {
        fixed -= prize[v];
        prize[v] = 0;
        if (busiest < 0 || graph.degree(v) > graph.degree(busiest)) {
          busiest = v;
        }
      }
    }
    this.constant = fixed;
    root = preferredRoot >= 0 ? preferredRoot : busiest;
  }

  public int nodeCount() {
    return graph.nodeCount;
  }

  public int size() {
    return graph.nodeCount + graph.edgeCount;
  }

  public long arcCost(int arc) {
    return cost[graph.edgeOf[arc]];
  }

  /** Returns whether a tree could have a reason to end at this node. */
  public boolean isValuable(int node) {
    return required[node] || prize[node] > 0 || quotas.carries(node);
  }

  /** Returns the cost of the best tree imaginable: every prize, and no edge. */
  public long trivialBound() {
    long bound = constant;
    for (long gain : prize) {
      bound -= Math.max(0, gain);
    }
    return bound;
  }

  /** Returns the sum of the magnitudes of all costs and prizes. */
  public long magnitude() {
    long total = 0;
    for (long edge : cost) {
      total += edge;
    }
    for (long gain : prize) {
      total += Math.abs(gain);
    }
    return total;
  }
}
