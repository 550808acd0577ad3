package org.pcst.runtime.internal.anneal;

import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;

/** Hangs a loose piece from the nearest other one. */
final class Reconnection implements Joining {
  /** The most nodes of the piece that a path may start from. */
  private static final double STARTS = 160;

  /** The most nodes that one search may settle. */
  private static final int REACH = 2000;

  /** How many nodes of a walk upwards remember where it led. */
  private static final int REMEMBERED = 20;

  private final Site site;
  private final Forest forest;
  private final Paths paths;
  private final IntList piece = new IntList();
  private final Marks known;
  private final int[] topOf;

  Reconnection(Site site, Paths paths) {
    this.site = site;
    this.paths = paths;
    forest = site.forest;
    known = new Marks(forest.graph.nodeCount);
    topOf = new int[forest.graph.nodeCount];
  }

  @Override
  public boolean join(int orphan) {
    paths.clear();
    known.clear();
    boolean whole = forest.listPiece(orphan, site.sizeUpTo(STARTS), piece);
    for (int i = 0; i < piece.size(); i++) {
      paths.start(piece.get(i));
    }
    for (int i = 0; i < piece.size(); i++) {
      paths.leave(piece.get(i), true);
    }
    site.work += piece.size();
    for (int i = 0, v = paths.next(); v >= 0 && i < REACH; i++, v = paths.next()) {
      if (!forest.contains(v)) {
        paths.leave(v, true);
      } else if (whole || top(v) != orphan) {
        build(v);
        site.add(orphan);
        return true;
      }
    }
    return false;
  }

  private void build(int end) {
    site.add(end);
    for (int v = end; ; ) {
      int arc = forest.graph.reverse[paths.via[v]];
      v = forest.graph.head[arc];
      site.add(v);
      if (forest.contains(v)) {
        forest.hang(v, arc);
        return;
      }
      forest.set(v, arc);
    }
  }

  private int top(int node) {
    int v = node;
    int steps = 0;
    for (; forest.parent[v] >= 0 && !known.contains(v); steps++) {
      v = forest.parent[v];
    }
    site.work += steps / 32;
    int top = known.contains(v) ? topOf[v] : v;
    for (int w = node, k = 0; w != v && k < REMEMBERED; w = forest.parent[w], k++) {
      known.add(w);
      topOf[w] = top;
    }
    return top;
  }
}
