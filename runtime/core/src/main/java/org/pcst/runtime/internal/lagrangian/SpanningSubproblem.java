package org.pcst.runtime.internal.lagrangian;

import java.util.Arrays;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;

/** A minimum spanning tree (Prim) over a model's edges and skip edges, in O(m log n). */
final class SpanningSubproblem {
  final double[] edgeCost;
  final double[] skipCost;
  final boolean[] usesEdge;
  final boolean[] skips;

  private final SpanningModel model;
  private final Graph graph;
  private final Heap heap;
  private final double[] key;

  /** By node: the arc that attaches it, or -1 for its skip edge. */
  private final int[] arcInto;

  private final int[] depth;

  SpanningSubproblem(SpanningModel model) {
    this.model = model;
    graph = model.graph;
    edgeCost = new double[graph.edgeCount];
    usesEdge = new boolean[graph.edgeCount];
    skipCost = new double[graph.nodeCount];
    skips = new boolean[graph.nodeCount];
    key = new double[graph.nodeCount];
    arcInto = new int[graph.nodeCount];
    depth = new int[graph.nodeCount];
    heap = new Heap(graph.nodeCount);
  }

  /** Solves at the current costs, and returns the tree's. */
  double solve() {
    Arrays.fill(usesEdge, false);
    Arrays.fill(arcInto, -1);
    Arrays.fill(depth, -1);
    for (int v = 0; v < graph.nodeCount; v++) {
      key[v] = model.skippable[v] ? skipCost[v] : Double.POSITIVE_INFINITY;
      if (model.skippable[v]) {
        heap.offer(v, ordered(key[v]));
      }
    }
    depth[model.root] = 0;
    scan(model.root);
    double total = 0;
    while (!heap.isEmpty()) {
      int v = heap.poll();
      total += key[v];
      depth[v] = depth[parent(v)] + 1;
      skips[v] = arcInto[v] < 0;
      if (!skips[v]) {
        usesEdge[graph.edgeOf[arcInto[v]]] = true;
      }
      scan(v);
    }
    return total;
  }

  /** Returns how much dearer the cheapest tree with this edge is. */
  double priceOfForcing(int edge) {
    int first = graph.head[graph.arcOf[edge]];
    int second = graph.tail(graph.arcOf[edge]);
    double dearest = Double.NEGATIVE_INFINITY;
    while (first != second) {
      int deeper = depth[first] >= depth[second] ? first : second;
      dearest = Math.max(dearest, key[deeper]);
      second = first ^ second ^ deeper;
      first = parent(deeper);
    }
    return edgeCost[edge] - dearest;
  }

  private int parent(int node) {
    return arcInto[node] < 0 ? model.root : graph.tail(arcInto[node]);
  }

  private void scan(int node) {
    for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
      int w = graph.head[arc];
      double cost = edgeCost[graph.edgeOf[arc]];
      if (depth[w] < 0 && cost < key[w]) {
        key[w] = cost;
        arcInto[w] = arc;
        heap.offer(w, ordered(cost));
      }
    }
  }

  /** Returns a long that sorts as the double does. */
  static long ordered(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return bits ^ ((bits >> 63) & Long.MAX_VALUE);
  }
}
