package org.pcst.runtime.internal.ascent;

import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.ReducedCosts;

/** Reads from reduced costs the tree that they point to, whatever the quotas say. */
public final class Saturation {
  private Saturation() {}

  /** Returns the saturated paths from the root to the nodes that have not spent their prize. */
  public static Tree tree(ReducedCosts costs) {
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
    boolean[] needed = new boolean[graph.nodeCount];
    while (reached.size() > 1) {
      int v = reached.pop();
      if (needed[v] || network.required[v] || costs.leftover[v] > 0) {
        needed[graph.tail(arcInto[v])] = true;
      } else {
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
