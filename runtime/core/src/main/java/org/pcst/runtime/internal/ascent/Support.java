package org.pcst.runtime.internal.ascent;

import java.util.Arrays;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;

/** The tree that the saturated arcs of a {@link SubgraphAscent} suggest. */
public final class Support {
  /** By node: its children in the tree, and the saturated arcs that leave it. */
  public final int[] children;

  public final int[] exits;
  public final boolean[] contains;

  /** What the tree costs. */
  public long cost;

  private final Network network;
  private final int root;
  private final SubgraphAscent ascent;
  private final int[] firstExit;
  private final int[] parent;
  private final long[] distance;
  private final long[] step;
  private final Heap heap;
  private final IntList nextExit = new IntList();
  private final IntList heads = new IntList();
  private final IntList arcs = new IntList();

  public Support(Network network, int root, SubgraphAscent ascent) {
    this.network = network;
    this.root = root;
    this.ascent = ascent;
    int n = network.nodeCount();
    children = new int[n];
    exits = new int[n];
    contains = new boolean[n];
    firstExit = new int[n];
    parent = new int[n];
    distance = new long[n];
    step = new long[n];
    heap = new Heap(n);
  }

  /** Joins the nodes with some budget left, the nearest first, by shortest paths. */
  public void build() {
    listSaturated();
    Arrays.fill(children, 0);
    Arrays.fill(contains, false);
    Arrays.fill(distance, Search.INFINITY);
    cost = network.constant;
    contains[root] = true;
    distance[root] = 0;
    heap.offer(root, 0);
    while (!heap.isEmpty()) {
      int v = heap.poll();
      if (!contains[v] && ascent.budget[v] > 0) {
        for (int on = v; !contains[on]; on = parent[on]) {
          contains[on] = true;
          children[parent[on]]++;
          cost += step[on] - Math.max(0, network.prize[on]);
          distance[on] = 0;
          heap.offer(on, 0);
        }
        continue;
      }
      for (int exit = firstExit[v]; exit >= 0; exit = nextExit.get(exit)) {
        int w = heads.get(exit);
        long length = ascent.cost(arcs.get(exit));
        if (distance[v] + length < distance[w]) {
          distance[w] = distance[v] + length;
          step[w] = length;
          parent[w] = v;
          heap.offer(w, distance[w]);
        }
      }
    }
  }

  private void listSaturated() {
    Arrays.fill(firstExit, -1);
    Arrays.fill(exits, 0);
    nextExit.clear();
    heads.clear();
    arcs.clear();
    for (int v = 0; v < exits.length; v++) {
      for (int arc = ascent.first[v]; arc < ascent.first[v + 1]; arc++) {
        if (ascent.reduced[arc] == 0) {
          int from = ascent.tail[arc];
          exits[from]++;
          nextExit.add(firstExit[from]);
          firstExit[from] = heads.size();
          heads.add(v);
          arcs.add(arc);
        }
      }
    }
  }
}
