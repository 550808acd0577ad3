package org.pcst.runtime.internal.network;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.IntList;

/** A rooted tree in a network, in preorder: a subtree is a run of {@link #order}. */
public final class Tree {
  public final Network network;
  public final int[] order;

  /** By node: the arc from its parent; -1 for the root and outside the tree. */
  public final int[] arcInto;

  public final boolean[] contains;
  public final long cost;

  /** Takes over the arcs, which must all lead back to the root. */
  public Tree(Network network, int root, int[] arcInto) {
    this.network = network;
    this.arcInto = arcInto;
    int n = network.nodeCount();
    int[] firstChild = new int[n];
    int[] nextSibling = new int[n];
    Arrays.fill(firstChild, -1);
    int size = 1;
    for (int v = 0; v < n; v++) {
      if (arcInto[v] >= 0) {
        int parent = parent(v);
        nextSibling[v] = firstChild[parent];
        firstChild[parent] = v;
        size++;
      }
    }
    order = new int[size];
    contains = new boolean[n];
    IntList open = new IntList();
    open.add(root);
    long total = network.constant;
    for (int i = 0; i < size; i++) {
      int v = open.pop();
      order[i] = v;
      contains[v] = true;
      total += i == 0 ? -network.prize[v] : netCost(v);
      for (int child = firstChild[v]; child >= 0; child = nextSibling[child]) {
        open.add(child);
      }
    }
    cost = total;
  }

  /** Returns a minimum spanning tree (Prim) of the chosen nodes that the root can reach. */
  public static Tree spanning(Network network, int root, boolean[] chosen) {
    return spanning(network, root, chosen, network::arcCost);
  }

  static Tree spanning(Network network, int root, boolean[] chosen, IntToLongFunction cost) {
    Graph graph = network.graph;
    int[] arcInto = noArcs(network);
    boolean[] done = new boolean[graph.nodeCount];
    Heap heap = new Heap(graph.nodeCount);
    heap.offer(root, 0);
    while (!heap.isEmpty()) {
      int v = heap.poll();
      done[v] = true;
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        int w = graph.head[arc];
        if (chosen[w]
            && !done[w]
            && network.ways.isOpen(arc)
            && (arcInto[w] < 0 || cost.applyAsLong(arc) < cost.applyAsLong(arcInto[w]))) {
          arcInto[w] = arc;
          heap.offer(w, cost.applyAsLong(arc));
        }
      }
    }
    return new Tree(network, root, arcInto);
  }

  /** Returns a tree of the nodes that the root can reach over some arcs. */
  public static Tree along(Network network, int root, IntPredicate usable) {
    Graph graph = network.graph;
    int[] arcInto = noArcs(network);
    IntList open = new IntList();
    open.add(root);
    while (!open.isEmpty()) {
      int v = open.pop();
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        int w = graph.head[arc];
        if (w != root && arcInto[w] < 0 && usable.test(arc)) {
          arcInto[w] = arc;
          open.add(w);
        }
      }
    }
    return new Tree(network, root, arcInto);
  }

  /** Returns an {@link #arcInto} without arcs. */
  public static int[] noArcs(Network network) {
    int[] arcInto = new int[network.nodeCount()];
    Arrays.fill(arcInto, -1);
    return arcInto;
  }

  public int root() {
    return order[0];
  }

  public int parent(int node) {
    return network.graph.tail(arcInto[node]);
  }

  /** Returns what a node other than the root adds to the cost: its arc less its prize. */
  public long netCost(int node) {
    return network.arcCost(arcInto[node]) - network.prize[node];
  }

  /** Returns a measure of the costs that matter in this network: at least 1. */
  public double meanEdgeCost() {
    double sum = 0;
    for (int i = 1; i < order.length; i++) {
      sum += (double) network.arcCost(arcInto[order[i]]);
    }
    return Math.max(1, sum / Math.max(1, order.length - 1));
  }

  /** Returns the median instead, which a few very dear edges do not move. */
  public double typicalEdgeCost() {
    long[] costs =
        Arrays.stream(order).skip(1).mapToLong(v -> network.arcCost(arcInto[v])).sorted().toArray();
    return costs.length == 0 ? 1 : (double) Math.max(1, costs[costs.length / 2]);
  }

  /**
   * Returns whether the tree has every required node and meets every quota, whatever the ways and
   * side rows say.
   */
  public boolean isFeasible() {
    for (int v = 0; v < contains.length; v++) {
      if (network.required[v] && !contains[v]) {
        return false;
      }
    }
    return network.quotas.areMetBy(contains);
  }

  /** Returns the same tree in a network on the same graph. */
  public Tree in(Network other) {
    return new Tree(other, root(), arcInto);
  }

  /** Returns the part on these nodes, which must hold the parent of each. */
  public Tree restrictedTo(boolean[] kept) {
    int[] arcs = noArcs(network);
    for (int v : order) {
      arcs[v] = kept[v] ? arcInto[v] : -1;
    }
    return new Tree(network, root(), arcs);
  }
}
