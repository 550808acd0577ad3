package org.pcst.runtime.internal.anneal;

import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.Marks;

/**
 * A search outwards from some nodes, on lengths with noise. A path is forgiven a random part of
 * what its nodes are worth, so that it bends towards them.
 */
final class Paths {
  private static final double NOISE = 0.2;
  private static final double FORGIVEN = 0.55;

  /** By node: the arc on which it was reached, or -1 for a start. */
  final int[] via;

  private final Site site;
  private final Forest forest;
  private final @Nullable Depths depths;
  private final Heap heap;
  private final Marks seen;
  private final Marks settled;
  private final double[] distance;
  private double noise;
  private double forgiven;

  /** With depths, it keeps to the ways. */
  Paths(Site site, @Nullable Depths depths) {
    this.depths = depths;
    this.site = site;
    forest = site.forest;
    int n = forest.graph.nodeCount;
    via = new int[n];
    heap = new Heap(n);
    seen = new Marks(n);
    settled = new Marks(n);
    distance = new double[n];
  }

  void clear() {
    heap.clear();
    seen.clear();
    settled.clear();
    noise = NOISE * site.random.nextDouble();
    forgiven = FORGIVEN * site.random.nextDouble();
  }

  /** Makes a node of the forest a start. Its arcs are followed by {@link #leave}. */
  void start(int node) {
    settled.add(node);
    via[node] = -1;
    distance[node] = 0;
  }

  /** Returns the nearest node that is not yet settled, or -1. */
  int next() {
    if (heap.isEmpty()) {
      return -1;
    }
    site.work++;
    int node = heap.poll();
    settled.add(node);
    return node;
  }

  boolean isSettled(int node) {
    return settled.contains(node);
  }

  /** Follows the arcs of a settled node; those into the forest only if told to. */
  void leave(int node, boolean intoForest) {
    Graph graph = forest.graph;
    double carried = distance[node];
    if (via[node] >= 0) {
      if (depths != null) {
        depths.follow(via[node]);
        if (forest.network.ways.room(via[node]) == 0) {
          return;
        }
      }
      double prize = (double) forest.network.prize[node];
      carried -= prize < 0 ? prize : forgiven * prize;
      carried = Math.max(0, carried - forgiven * site.fines.saving(node));
    }
    for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
      int w = graph.head[arc];
      if (!settled.contains(w)
          && (intoForest || !forest.contains(w))
          && (depths == null || depths.admits(arc))) {
        double next =
            carried + (double) forest.arcCost[arc] * (1 + noise * site.random.nextDouble());
        if (seen.add(w) || next < distance[w]) {
          distance[w] = next;
          via[w] = arc;
          // The bits of doubles that are not negative sort as their values do.
          heap.offer(w, Double.doubleToRawLongBits(next));
        }
      }
    }
  }
}
