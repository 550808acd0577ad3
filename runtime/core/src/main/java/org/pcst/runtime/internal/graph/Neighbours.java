package org.pcst.runtime.internal.graph;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The arcs of a graph with their costs, the cheapest first at each node, so a scan can end early.
 */
public final class Neighbours {
  public final int[] first;
  public final int[] head;
  public final long[] cost;

  /** Takes the cost of each edge, and says which edges to keep. */
  public Neighbours(Graph graph, long[] edgeCost, IntPredicate kept) {
    int[] edges = IntStream.range(0, graph.edgeCount).filter(kept).toArray();
    first = new int[graph.nodeCount + 1];
    for (int edge : edges) {
      first[graph.tail(graph.arcOf[edge]) + 1]++;
      first[graph.head[graph.arcOf[edge]] + 1]++;
    }
    for (int v = 0; v < graph.nodeCount; v++) {
      first[v + 1] += first[v];
    }
    head = new int[2 * edges.length];
    cost = new long[head.length];
    int[] next = first.clone();
    for (int edge : Sorting.by(edges, e -> (double) edgeCost[e])) {
      int from = graph.tail(graph.arcOf[edge]);
      int to = graph.head[graph.arcOf[edge]];
      insert(first[from], next[from]++, to, edgeCost[edge]);
      insert(first[to], next[to]++, from, edgeCost[edge]);
    }
  }

  /** Costs beyond 2^53 may have been sorted as equal. */
  private void insert(int start, int end, int to, long length) {
    int slot = end;
    for (; slot > start && cost[slot - 1] > length; slot--) {
      head[slot] = head[slot - 1];
      cost[slot] = cost[slot - 1];
    }
    head[slot] = to;
    cost[slot] = length;
  }
}
