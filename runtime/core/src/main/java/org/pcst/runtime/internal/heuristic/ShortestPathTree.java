package org.pcst.runtime.internal.heuristic;

import java.util.Arrays;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;

/** Grows a tree by the shortest path to the nearest wanted node (Takahashi and Matsuyama, 1980). */
public final class ShortestPathTree {
  private ShortestPathTree() {}

  /** Returns the cheapest part of a rooted network's tree of shortest paths, by cost or by hops. */
  public static Tree pruned(Network network, boolean byHops) {
    Graph graph = network.graph;
    long[] distance = new long[graph.nodeCount];
    Arrays.fill(distance, Search.INFINITY);
    int[] arcInto = Tree.noArcs(network);
    Heap heap = new Heap(graph.nodeCount);
    distance[network.root] = 0;
    heap.offer(network.root, 0);
    while (!heap.isEmpty()) {
      int v = heap.poll();
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        long through = distance[v] + (byHops ? 1 : network.arcCost(arc));
        if (network.ways.isOpen(arc) && through < distance[graph.head[arc]]) {
          distance[graph.head[arc]] = through;
          arcInto[graph.head[arc]] = arc;
          heap.offer(graph.head[arc], through);
        }
      }
    }
    Tree whole = new Tree(network, network.root, arcInto);
    return new Pruner(whole, whole.contains, Pruner.beamFor(network), () -> false).prune();
  }

  /** Returns the nodes of a tree that holds every wanted node within reach. Lengths are by arc. */
  public static boolean[] connect(Graph graph, int root, long[] length, boolean[] wanted) {
    int n = graph.nodeCount;
    boolean[] inTree = new boolean[n];
    long[] distance = new long[n];
    int[] parent = new int[n];
    Arrays.fill(distance, Search.INFINITY);
    int missing = 0;
    for (int v = 0; v < n; v++) {
      missing += wanted[v] && v != root ? 1 : 0;
    }
    Heap heap = new Heap(n);
    inTree[root] = true;
    distance[root] = 0;
    heap.offer(root, 0);
    while (missing > 0 && !heap.isEmpty()) {
      int v = heap.poll();
      if (wanted[v] && !inTree[v]) {
        for (int at = v; !inTree[at]; at = parent[at]) {
          missing -= wanted[at] ? 1 : 0;
          inTree[at] = true;
          distance[at] = 0;
          heap.offer(at, 0);
        }
        continue;
      }
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        int w = graph.head[arc];
        if (distance[v] + length[arc] < distance[w]) {
          distance[w] = distance[v] + length[arc];
          parent[w] = v;
          heap.offer(w, distance[w]);
        }
      }
    }
    return inTree;
  }
}
