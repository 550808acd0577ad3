package org.pcst.runtime.internal.ascent;

import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.ReducedCosts;

/** Reads from reduced costs the tree that they point to, whatever the quotas say. */
public final class Saturation {
  private Saturation() {}

  /** Returns the branches of saturated arcs that are required, or pay at these prices. */
  public static Tree tree(ReducedCosts costs, double[] prices) {
    Network network = costs.network;
    Graph graph = network.graph;
    int root = rootOf(costs);
    int[] arcInto = Tree.noArcs(network);
    IntList reached = new IntList();
    reached.add(root);
    for (int i = 0; i < reached.size(); i++) {
      int v = reached.get(i);
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        int w = graph.head[arc];
        if (costs.ofArc[arc] == 0 && arcInto[w] < 0 && w != root) {
          arcInto[w] = arc;
          reached.add(w);
        }
      }
    }
    double[] gain = new double[graph.nodeCount];
    boolean[] needed = new boolean[graph.nodeCount];
    for (int i = reached.size() - 1; i > 0; i--) {
      int v = reached.get(i);
      gain[v] += network.prize[v] + network.quotas.worth(v, prices) - network.arcCost(arcInto[v]);
      needed[v] |= network.required[v] || costs.leftover[v] > 0;
      needed[graph.tail(arcInto[v])] |= needed[v];
      gain[graph.tail(arcInto[v])] += Math.max(0, gain[v]);
    }
    for (int i = 1; i < reached.size(); i++) {
      int v = reached.get(i);
      int parent = graph.tail(arcInto[v]);
      if (!needed[v] && (gain[v] <= 0 || (parent != root && arcInto[parent] < 0))) {
        arcInto[v] = -1;
      }
    }
    return new Tree(network, root, arcInto);
  }

  /** Returns the root, or the node that is cheapest as one. */
  public static int rootOf(ReducedCosts costs) {
    if (costs.root >= 0) {
      return costs.root;
    }
    int root = 0;
    for (int v = 1; v < costs.asRoot.length; v++) {
      long difference = costs.asRoot[v] - costs.asRoot[root];
      if (difference < 0
          || (difference == 0 && costs.network.prize[v] > costs.network.prize[root])) {
        root = v;
      }
    }
    return root;
  }
}
