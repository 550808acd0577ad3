package org.pcst.runtime.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.IntList;

/**
 * Turns a reach into a graph: each node has a copy for every depth that it can have (Gouveia,
 * Simonetti and Uchoa, 2011). What a node with several copies is worth moves to a
 * <em>collector</em> that each of them leads to. A tree with two copies of a node can do without
 * the deeper.
 */
public final class Layers {
  private record Copy(int node, long depth) {}

  private final Network network;
  private final Graph graph;
  private final List<Copy> copies = new ArrayList<>();
  private final Map<Copy, Integer> indexOf = new HashMap<>();
  private final IntList from = new IntList();
  private final IntList to = new IntList();

  /** By edge: the network's arc, or -1 for one to a collector. */
  private final IntList arcs = new IntList();

  private Layers(Network network) {
    this.network = network;
    graph = network.graph;
  }

  /** Returns whether one reach is all that keeps a network from being a directed graph. */
  public static boolean suit(Network network) {
    return network.ways.limits.length == 1
        && !network.ways.limitChildren()
        && network.sideRows.isEmpty();
  }

  /** Returns the layered network, or null if it would have more than about this many edges. */
  public static @Nullable Network of(Network network, int mostEdges) {
    Layers layers = new Layers(network);
    return layers.unfold(mostEdges) && layers.canBeAddedUp()
        ? layers.build(layers.collect())
        : null;
  }

  private boolean unfold(int mostEdges) {
    Ways ways = network.ways;
    long[] toValue = lengthsToValue();
    copy(network.root, 0);
    for (int i = 0; i < copies.size() && arcs.size() <= mostEdges; i++) {
      Copy tail = copies.get(i);
      for (int arc = graph.first[tail.node]; arc < graph.first[tail.node + 1]; arc++) {
        long depth = tail.depth + ways.lengths[0][arc];
        if (ways.isOpen(arc) && depth + toValue[graph.head[arc]] <= ways.limits[0]) {
          join(i, copy(graph.head[arc], depth), arc);
        }
      }
    }
    return arcs.size() <= mostEdges;
  }

  private boolean canBeAddedUp() {
    double total = (double) network.magnitude;
    for (int e = 0; e < arcs.size(); e++) {
      int arc = arcs.get(e);
      total += (double) (network.arcCost(arc) + Math.max(0, -network.prize[graph.head[arc]]));
    }
    return total < 0.5 * (double) Precision.MAX_TOTAL;
  }

  /** Returns each node's least length to one that a tree could end at. */
  private long[] lengthsToValue() {
    long[] distance = new long[graph.nodeCount];
    Heap heap = new Heap(graph.nodeCount);
    for (int v = 0; v < distance.length; v++) {
      distance[v] = network.isValuable(v) ? 0 : Search.INFINITY;
      heap.offer(v, distance[v]);
    }
    while (!heap.isEmpty()) {
      int v = heap.poll();
      for (int out = graph.first[v]; out < graph.first[v + 1]; out++) {
        long through = distance[v] + network.ways.lengths[0][graph.reverse[out]];
        if (network.ways.isOpen(graph.reverse[out]) && through < distance[graph.head[out]]) {
          distance[graph.head[out]] = through;
          heap.offer(graph.head[out], through);
        }
      }
    }
    return distance;
  }

  private int copy(int node, long depth) {
    return indexOf.computeIfAbsent(
        new Copy(node, depth),
        fresh -> {
          copies.add(fresh);
          return copies.size() - 1;
        });
  }

  private void join(int tail, int head, int arc) {
    from.add(tail);
    to.add(head);
    arcs.add(arc);
  }

  /** Returns for each valuable node its only copy or its collector. */
  private int[] collect() {
    int[] count = new int[graph.nodeCount];
    int[] holder = new int[graph.nodeCount];
    int size = copies.size();
    for (int i = 0; i < size; i++) {
      count[copies.get(i).node]++;
      holder[copies.get(i).node] = i;
    }
    for (int v = 0; v < count.length; v++) {
      holder[v] = count[v] != 1 && network.isValuable(v) ? copy(v, -1) : holder[v];
    }
    for (int i = 0; i < size; i++) {
      int v = copies.get(i).node;
      if (count[v] != 1 && network.isValuable(v)) {
        join(i, holder[v], -1);
      }
    }
    return holder;
  }

  private Network build(int[] holder) {
    int n = copies.size();
    long[] prize = new long[n];
    boolean[] required = new boolean[n];
    Origins.Bundle[] ofNode = new Origins.Bundle[n];
    for (int i = 0; i < n; i++) {
      int v = copies.get(i).node;
      boolean holds = network.isValuable(v) && holder[v] == i;
      prize[i] = (network.prize[v] > 0 ? holds : copies.get(i).depth >= 0) ? network.prize[v] : 0;
      required[i] = holds && network.required[v];
      ofNode[i] = network.origins.ofNode[v];
    }
    Graph layered = new Graph(n, from.toArray(), to.toArray());
    long[] cost = new long[layered.edgeCount];
    long[] ofArc = new long[layered.arcCount];
    Arrays.fill(ofArc, Ways.CLOSED);
    Origins.Bundle[] ofEdge = new Origins.Bundle[cost.length];
    for (int e = 0; e < cost.length; e++) {
      int arc = arcs.get(e);
      cost[e] = arc < 0 ? 0 : network.arcCost(arc);
      ofArc[layered.arcOf[e]] = cost[e];
      ofEdge[e] = arc < 0 ? ofNode[to.get(e)] : network.origins.ofEdge[graph.edgeOf[arc]];
    }
    return new Network(
        layered,
        cost,
        prize,
        required,
        network.constant,
        Arrays.stream(network.quotas.rows)
            .map(
                row ->
                    row.on(Arrays.stream(row.members).map(v -> holder[v]).toArray(), row.weights))
            .toList(),
        SideRows.NONE,
        new Ways(ofArc, new int[0], 0, new long[0][], new long[0]),
        new Origins(ofNode, ofEdge),
        0);
  }
}
