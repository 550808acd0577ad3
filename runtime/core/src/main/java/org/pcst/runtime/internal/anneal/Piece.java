package org.pcst.runtime.internal.anneal;

import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.network.Ways;

/** A loose piece: the nodes that it could hang from under the ways, and how far it would reach. */
final class Piece {
  /** The nodes near its top to which open arcs lead back. */
  final IntList starts = new IntList();

  /** By start: what turning the piece round adds to its cost. */
  final double[] turning;

  private final Site site;
  private final Forest forest;
  private final Graph graph;
  private final Ways ways;
  private final IntList nodes = new IntList();
  private final Marks isStart;

  /** By reach, then by node: the longest path downwards, and the longest by its parent. */
  private final long[][] down;

  private final long[][] up;

  Piece(Site site) {
    this.site = site;
    forest = site.forest;
    graph = forest.graph;
    ways = forest.network.ways;
    turning = new double[graph.nodeCount];
    isStart = new Marks(graph.nodeCount);
    down = new long[ways.limits.length][graph.nodeCount];
    up = new long[down.length][graph.nodeCount];
  }

  /** Looks at the piece with this top, and at about this many of its nodes as starts. */
  void survey(int top, int most) {
    forest.listPiece(top, ways.limitPaths() ? Integer.MAX_VALUE : most, nodes);
    site.work += Math.min(most, nodes.size()) + nodes.size() / 4;
    for (int r = 0; r < down.length; r++) {
      measure(down[r], ways.lengths[r]);
      up[r][top] = 0;
    }
    starts.clear();
    isStart.clear();
    starts.add(top);
    isStart.add(top);
    turning[top] = 0;
    for (int i = 1; i < Math.min(most, nodes.size()); i++) {
      int v = nodes.get(i);
      int back = graph.reverse[forest.arcInto[v]];
      if (isStart.contains(forest.parent[v]) && ways.isOpen(back)) {
        starts.add(v);
        isStart.add(v);
        turning[v] =
            turning[forest.parent[v]]
                + (double) (forest.arcCost[back] - forest.arcCost[forest.arcInto[v]]);
        for (int r = 0; r < up.length; r++) {
          up[r][v] = ways.lengths[r][back] + farthestBesides(r, v);
        }
      }
    }
  }

  /** Returns the longest path from a start to any node of the piece. */
  long height(int reach, int start) {
    return Math.max(down[reach][start], up[reach][start]);
  }

  private void measure(long[] height, long[] length) {
    for (int i = 0; i < nodes.size(); i++) {
      height[nodes.get(i)] = 0;
    }
    for (int i = nodes.size() - 1; i > 0; i--) {
      int v = nodes.get(i);
      int parent = forest.parent[v];
      height[parent] = Math.max(height[parent], height[v] + length[forest.arcInto[v]]);
    }
  }

  /** Returns the longest path from a node's parent that does not lead to the node. */
  private long farthestBesides(int reach, int node) {
    int parent = forest.parent[node];
    long farthest = up[reach][parent];
    for (int arc = graph.first[parent];
        arc < graph.first[parent + 1] && forest.children[parent] > 1;
        arc++) {
      int sibling = graph.head[arc];
      if (sibling != node && forest.arcInto[sibling] == arc) {
        farthest = Math.max(farthest, ways.lengths[reach][arc] + down[reach][sibling]);
      }
    }
    return farthest;
  }
}
