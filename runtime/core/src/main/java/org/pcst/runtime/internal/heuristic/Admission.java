package org.pcst.runtime.internal.heuristic;

import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.network.Ways;

/** A tree that only grows, and says which arcs its network's ways let it grow by. */
final class Admission {
  final int[] arcInto;
  final boolean[] contains;

  /** By reach, then by node. */
  final long[][] depth;

  private final Network network;
  private final Graph graph;
  private final Ways ways;
  private final int root;
  private final int[] children;

  /** Starts from a tree that keeps to the ways. */
  Admission(Tree core) {
    network = core.network;
    graph = network.graph;
    ways = network.ways;
    root = core.root();
    arcInto = Tree.noArcs(network);
    contains = new boolean[graph.nodeCount];
    children = new int[graph.nodeCount];
    depth = new long[ways.limits.length][graph.nodeCount];
    contains[root] = true;
    for (int i = 1; i < core.order.length; i++) {
      take(core.arcInto[core.order[i]]);
    }
  }

  /** Judges an arc that leaves a node of the tree. */
  boolean admits(int arc) {
    int tail = graph.tail(arc);
    boolean fits =
        !contains[graph.head[arc]] && ways.isOpen(arc) && children[tail] < ways.room(arcInto[tail]);
    for (int r = 0; r < depth.length && fits; r++) {
      fits = depth[r][tail] + ways.lengths[r][arc] <= ways.limits[r];
    }
    return fits;
  }

  void take(int arc) {
    int tail = graph.tail(arc);
    int head = graph.head[arc];
    arcInto[head] = arc;
    contains[head] = true;
    children[tail]++;
    for (int r = 0; r < depth.length; r++) {
      depth[r][head] = depth[r][tail] + ways.lengths[r][arc];
    }
  }

  Tree toTree() {
    return new Tree(network, root, arcInto.clone());
  }
}
