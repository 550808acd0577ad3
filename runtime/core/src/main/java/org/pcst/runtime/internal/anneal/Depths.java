package org.pcst.runtime.internal.anneal;

import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.network.Ways;

/** The top of each node's piece and its depth below it, found on demand and kept until cleared. */
final class Depths {
  /** By reach, then by a node that has been looked up. */
  final long[][] of;

  private final Site site;
  private final Forest forest;
  private final Ways ways;
  private final Marks known;
  private final int[] topOf;
  private final IntList walk = new IntList();

  Depths(Site site) {
    this.site = site;
    forest = site.forest;
    ways = forest.network.ways;
    known = new Marks(forest.graph.nodeCount);
    topOf = new int[forest.graph.nodeCount];
    of = new long[ways.limits.length][forest.graph.nodeCount];
  }

  void clear() {
    known.clear();
  }

  /** Looks up a node of the forest, and returns the top of its piece. */
  int top(int node) {
    int v = node;
    for (; forest.parent[v] >= 0 && !known.contains(v); v = forest.parent[v]) {
      walk.add(v);
    }
    site.work += walk.size() / 12;
    if (known.add(v)) {
      topOf[v] = v;
      for (long[] depth : of) {
        depth[v] = 0;
      }
    }
    while (!walk.isEmpty()) {
      int below = walk.pop();
      follow(forest.parent[below], forest.arcInto[below], below);
    }
    return topOf[node];
  }

  /** Returns whether a path to an arc's tail, in the tree or followed before, may go on by it. */
  boolean admits(int arc) {
    int tail = forest.graph.tail(arc);
    if (!ways.isOpen(arc) || (forest.contains(tail) && !forest.hasRoom(tail))) {
      return false;
    }
    if (of.length > 0 && forest.contains(tail) && !known.contains(tail)) {
      top(tail);
    }
    for (int r = 0; r < of.length; r++) {
      if (of[r][tail] + ways.lengths[r][arc] > ways.limits[r]) {
        return false;
      }
    }
    return true;
  }

  /**
   * Gives an arc's head the depth that it would have by it. Returns whether that is within reach.
   */
  boolean follow(int arc) {
    return follow(forest.graph.tail(arc), arc, forest.graph.head[arc]);
  }

  private boolean follow(int tail, int arc, int head) {
    known.add(head);
    topOf[head] = topOf[tail];
    boolean fits = true;
    for (int r = 0; r < of.length; r++) {
      of[r][head] = of[r][tail] + ways.lengths[r][arc];
      fits &= of[r][head] <= ways.limits[r];
    }
    return fits;
  }
}
