package org.pcst.runtime.internal.reduce;

import java.util.Arrays;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;

/**
 * Finds the nodes and edges that every tree on some arcs has: those without which the root cannot
 * reach a required node. They follow from the dominators (Cooper, Harvey and Kennedy, 2001).
 */
final class ForcedParts {
  private final Graph graph;
  private final boolean[] usable;

  /** The nodes that the root reaches, each after all that it dominates, and their places there. */
  private final IntList order = new IntList();

  private final int[] place;
  private final int[] dominator;

  private ForcedParts(Graph graph, int root, boolean[] usable) {
    this.graph = graph;
    this.usable = usable;
    place = new int[graph.nodeCount];
    dominator = new int[graph.nodeCount];
    number(root);
    dominate(root);
  }

  /** Requires those nodes and merges those edges, in a workspace that has merged nothing yet. */
  static void apply(Workspace work, int root, boolean[] usable) {
    Graph graph = work.source.graph;
    ForcedParts forced = new ForcedParts(graph, root, usable);
    IntList edges = new IntList();
    for (int i = 0; i < forced.order.size() - 1; i++) {
      int v = forced.order.get(i);
      if (work.required[v]) {
        work.require(forced.dominator[v]);
        int arc = forced.onlyArcInto(v);
        if (arc >= 0) {
          edges.add(graph.edgeOf[arc]);
        }
      }
    }
    Arrays.stream(edges.toArray()).forEach(work::keepEdge);
  }

  private void number(int root) {
    int[] next = graph.first.clone();
    boolean[] seen = new boolean[graph.nodeCount];
    IntList path = new IntList();
    path.add(root);
    seen[root] = true;
    while (!path.isEmpty()) {
      int v = path.last();
      if (next[v] == graph.first[v + 1]) {
        place[v] = order.size();
        order.add(path.pop());
      } else {
        int arc = next[v]++;
        if (usable[arc] && !seen[graph.head[arc]]) {
          seen[graph.head[arc]] = true;
          path.add(graph.head[arc]);
        }
      }
    }
  }

  private void dominate(int root) {
    Arrays.fill(dominator, -1);
    dominator[root] = root;
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = order.size() - 2; i >= 0; i--) {
        int v = order.get(i);
        int common = -1;
        for (int out = graph.first[v]; out < graph.first[v + 1]; out++) {
          int u = graph.head[out];
          if (usable[graph.reverse[out]] && dominator[u] >= 0) {
            common = common < 0 ? u : meet(common, u);
          }
        }
        changed |= common != dominator[v];
        dominator[v] = common;
      }
    }
  }

  private int meet(int first, int second) {
    int a = first;
    int b = second;
    while (a != b) {
      if (place[a] < place[b]) {
        a = dominator[a];
      } else {
        b = dominator[b];
      }
    }
    return a;
  }

  /** Returns the one arc into a node from those that the root reaches without it, or -1. */
  private int onlyArcInto(int node) {
    int only = -1;
    for (int out = graph.first[node]; out < graph.first[node + 1]; out++) {
      int u = graph.head[out];
      if (usable[graph.reverse[out]] && dominator[u] >= 0 && meet(u, node) != node) {
        if (only >= 0) {
          return -1;
        }
        only = graph.reverse[out];
      }
    }
    return only;
  }
}
