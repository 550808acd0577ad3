package org.pcst.runtime.internal.flow;

import java.util.Arrays;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Quotas;
import org.pcst.runtime.internal.reduce.ReducedCosts;
import org.pcst.runtime.internal.reduce.Workspace;

/** The nodes that the trees of a branch must hold, and the arcs that they may use. */
final class Fixed {
  final boolean[] required;
  final boolean[] usable;

  /** By node: whether usable arcs lead to it from the root. */
  final boolean[] possible;

  private final Network network;
  private final Graph graph;

  Fixed(Network network) {
    this.network = network;
    graph = network.graph;
    required = network.required.clone();
    usable = new boolean[graph.arcCount];
    possible = new boolean[graph.nodeCount];
    Arrays.fill(possible, true);
    for (int arc = 0; arc < usable.length; arc++) {
      usable[arc] = graph.head[arc] != network.root && network.ways.isOpen(arc);
    }
  }

  Fixed(Fixed other) {
    network = other.network;
    graph = other.graph;
    required = other.required.clone();
    usable = other.usable.clone();
    possible = other.possible.clone();
  }

  /** Returns whether an arc or its opposite is usable. */
  boolean isOpen(int arc) {
    return usable[arc] || usable[graph.reverse[arc]];
  }

  boolean isFree(int node) {
    return possible[node] && !required[node];
  }

  void exclude(int node) {
    for (int out = graph.first[node]; out < graph.first[node + 1]; out++) {
      usable[graph.reverse[out]] = false;
    }
  }

  /** Keeps what a tree cheaper than this cost may use. */
  void narrow(ReducedCosts costs, long best) {
    boolean[] affordable = costs.usableArcs(best);
    for (int arc = 0; arc < usable.length; arc++) {
      usable[arc] &= affordable[arc];
    }
    long slack = costs.slack(best);
    for (int v = 0; v < required.length; v++) {
      required[v] |= costs.leftover[v] > slack;
    }
  }

  /** Draws the consequences of the changes so far. Returns false if no tree is left. */
  boolean propagate() {
    Arrays.fill(possible, false);
    graph.spread(new int[] {network.root}, arc -> usable[arc], possible);
    long[] surplus = network.quotas.surplus(possible);
    for (int q = 0; q < surplus.length; q++) {
      Quotas.Row row = network.quotas.rows[q];
      if (surplus[q] < 0) {
        return false;
      }
      for (int i = 0; i < row.members.length; i++) {
        required[row.members[i]] |= possible[row.members[i]] && row.weights[i] > surplus[q];
      }
    }
    for (int v = 0; v < possible.length; v++) {
      if (!possible[v]) {
        if (required[v]) {
          return false;
        }
        Arrays.fill(usable, graph.first[v], graph.first[v + 1], false);
      }
    }
    return true;
  }

  /** Returns the number of free nodes and open edges. */
  int size() {
    int size = 0;
    for (int v = 0; v < possible.length; v++) {
      size += isFree(v) ? 1 : 0;
    }
    for (int arc : graph.arcOf) {
      size += isOpen(arc) ? 1 : 0;
    }
    return size;
  }

  Workspace toWorkspace() {
    Workspace work = new Workspace(network);
    for (int e = 0; e < graph.edgeCount; e++) {
      if (!isOpen(graph.arcOf[e])) {
        work.deleteEdge(e);
      }
    }
    for (int v = 0; v < possible.length; v++) {
      if (required[v]) {
        work.require(v);
      }
      if (!possible[v]) {
        work.deleteNode(v);
      }
    }
    return work;
  }
}
