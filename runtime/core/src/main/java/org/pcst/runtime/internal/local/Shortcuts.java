package org.pcst.runtime.internal.local;

import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.graph.Neighbours;
import org.pcst.runtime.internal.network.Network;

/** Lets the edges of a node replace dearer key paths on the cycles that they close. */
final class Shortcuts {
  /** Only this many of a node's edges into the tree are tried, the cheapest first. */
  private static final int EDGES = 10;

  private final LiveTree tree;
  private final Network network;
  private final Neighbours arcs;
  private final Marks above;

  /** For a node above the one at hand: the dearest key path up to it, and its lowest node. */
  private final long[] dearestBelow;

  private final int[] cutBelow;
  private long dearest;
  private int cut;
  long work;

  Shortcuts(LiveTree tree, Neighbours arcs) {
    this.tree = tree;
    this.arcs = arcs;
    network = tree.network;
    above = new Marks(network.nodeCount());
    dearestBelow = new long[network.nodeCount()];
    cutBelow = new int[network.nodeCount()];
  }

  /** Works on a node of a connected tree. The node may end as a leaf, or outside. */
  void at(int node) {
    boolean marked = false;
    int left = EDGES;
    for (int arc = arcs.first[node];
        arc < arcs.first[node + 1] && left > 0 && tree.has(node);
        arc++) {
      int other = arcs.head[arc];
      work++;
      if (!tree.has(other) || tree.parent[other] == node || tree.parent[node] == other) {
        continue;
      }
      left--;
      if (!marked) {
        markAbove(node);
      }
      marked = !exchange(node, other, arcs.cost[arc]);
    }
  }

  private void markAbove(int node) {
    above.clear();
    long best = -1;
    int bestCut = -1;
    long path = 0;
    int start = node;
    for (int v = node; v >= 0; v = tree.parent[v]) {
      work++;
      above.add(v);
      dearestBelow[v] = best;
      cutBelow[v] = bestCut;
      boolean inner = v != node && isInner(v);
      start = inner ? start : v;
      path = (inner ? path - network.prize[v] : 0) + tree.rise[v];
      if (path > best) {
        best = path;
        bestCut = start;
      }
    }
  }

  private boolean exchange(int node, int other, long cost) {
    int meeting = climb(other);
    boolean ownSide = dearestBelow[meeting] > dearest;
    if ((ownSide ? dearestBelow[meeting] : dearest) <= cost) {
      return false;
    }
    int lower = ownSide ? cutBelow[meeting] : cut;
    int upper = tree.parent[lower];
    tree.set(lower, LiveTree.TOP, 0);
    tree.hang(ownSide ? node : other, ownSide ? other : node, cost);
    if (upper != node) {
      tree.pruneUp(upper);
    }
    if (lower != node) {
      tree.pruneUp(lower);
    }
    return true;
  }

  /** Returns the first marked node from here upwards, and notes the dearest key path on the way. */
  private int climb(int from) {
    dearest = -1;
    long path = 0;
    int start = from;
    int v = from;
    for (; !above.contains(v); v = tree.parent[v]) {
      work++;
      boolean inner = v != from && isInner(v);
      start = inner ? start : v;
      path = (inner ? path - network.prize[v] : 0) + tree.rise[v];
      if (path > dearest) {
        dearest = path;
        cut = start;
      }
    }
    return v;
  }

  private boolean isInner(int node) {
    return tree.degree[node] == 2 && !network.required[node] && network.prize[node] <= 0;
  }
}
