package org.pcst.runtime.mip;

import java.util.Arrays;
import java.util.List;
import org.pcst.runtime.internal.graph.Graph;

/** The graph under a tree's variables. A node is its position among them. */
final class Support {
  final Graph graph;
  final int root;
  final boolean directed;

  /** By arc: the position of its variable, or -1. Without direction both arcs share one. */
  final int[] position;

  Support(Instance data, boolean directed) {
    this.directed = directed;
    int[] nodes = data.nodes();
    List<Arc> edges = data.edges();
    root = Arrays.binarySearch(nodes, data.root());
    graph =
        new Graph(
            nodes.length,
            edges.stream().mapToInt(edge -> Arrays.binarySearch(nodes, edge.from())).toArray(),
            edges.stream().mapToInt(edge -> Arrays.binarySearch(nodes, edge.to())).toArray());
    position = new int[graph.arcCount];
    // The edges are sorted, so the graph lists its arcs in the instance's order.
    int next = nodes.length;
    for (int arc = 0; arc < position.length; arc++) {
      position[arc] =
          !directed ? nodes.length + graph.edgeOf[arc] : graph.head[arc] == root ? -1 : next++;
    }
  }

  double value(double[] values, int arc) {
    return position[arc] < 0 ? 0 : Math.max(0, values[position[arc]]);
  }
}
