package org.pcst.runtime.internal.reduce;

import org.pcst.runtime.internal.graph.UnionFind;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Quotas;

/**
 * Deletes what no feasible tree can reach, and requires what a quota cannot do without. Both hold
 * under every restriction.
 */
final class Propagation {
  private Propagation() {}

  /** Applies both rules to a workspace that has not been edited. */
  static void apply(Workspace work) {
    Network network = work.source;
    if (!network.ways.areFree()) {
      Reachability.apply(work);
    }
    UnionFind components = network.graph.components();
    int[] quotasMet = new int[work.nodeCount];
    long[] collected = new long[work.nodeCount];
    for (Quotas.Row row : network.quotas.rows) {
      for (int i = 0; i < row.members.length; i++) {
        collected[components.find(row.members[i])] += row.weights[i];
        if (row.total - row.weights[i] < row.demand) {
          work.require(row.members[i]);
        }
      }
      for (int member : row.members) {
        int component = components.find(member);
        quotasMet[component] += collected[component] >= row.demand ? 1 : 0;
        collected[component] = 0;
      }
    }
    int home = network.root < 0 ? -1 : components.find(network.root);
    for (int v = 0; v < work.nodeCount; v++) {
      int component = components.find(v);
      if ((home >= 0 && component != home) || quotasMet[component] < network.quotas.count()) {
        work.deleteNode(v);
      }
    }
  }
}
