package org.pcst.runtime.internal.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.UnionFind;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Origins;
import org.pcst.runtime.internal.network.Quotas;
import org.pcst.runtime.internal.network.Restriction;
import org.pcst.runtime.internal.network.Search;

/** A network being reduced: edges and nodes can be deleted, merged and bypassed. */
public final class Workspace {
  public final Network source;
  final int nodeCount;
  final long[] cost;
  final long[] prize;
  final boolean[] required;
  final boolean[] carrier;
  final boolean[] alive;
  final int[] degree;

  /** Each node's edges are the first {@code degree} of its array. */
  final int[][] incident;

  final Origins.Bundle[] nodeOrigin;

  /** Each node's weight in the first quota: a quick test of whether it can be a tree alone. */
  final long[] firstWeight;

  /** Nodes whose edges or numbers have changed, possibly more than once. */
  final IntList changed = new IntList();

  int requiredCount;

  /** Edge {@code e} has the ends {@code 2e} and {@code 2e + 1}; -1 once it is deleted. */
  private final int[] ends;

  private final int[] slotOfEnd;
  private final Origins.Bundle[] edgeOrigin;
  private final UnionFind merged;
  private final BitSet closed = new BitSet();
  private boolean infeasible;
  private int edits;

  public Workspace(Network network) {
    source = network;
    Graph graph = network.graph;
    nodeCount = graph.nodeCount;
    cost = network.cost.clone();
    prize = network.prize.clone();
    required = network.required.clone();
    nodeOrigin = network.origins.ofNode.clone();
    edgeOrigin = network.origins.ofEdge.clone();
    merged = new UnionFind(nodeCount);
    carrier = new boolean[nodeCount];
    alive = new boolean[nodeCount];
    degree = new int[nodeCount];
    incident = new int[nodeCount][];
    firstWeight = new long[nodeCount];
    for (int v = 0; v < nodeCount; v++) {
      alive[v] = true;
      carrier[v] = network.isNeeded(v);
      firstWeight[v] = network.quotas.weight(v, 0);
      incident[v] = new int[graph.degree(v)];
      requiredCount += required[v] ? 1 : 0;
      changed.add(v);
    }
    ends = new int[graph.arcCount];
    slotOfEnd = new int[graph.arcCount];
    for (int e = 0; e < graph.edgeCount; e++) {
      attach(2 * e, graph.tail(graph.arcOf[e]));
      attach(2 * e + 1, graph.head[graph.arcOf[e]]);
    }
  }

  /** Returns a count that grows with each change. */
  public int edits() {
    return edits;
  }

  public void require(int node) {
    infeasible |= !alive[node];
    if (!required[node]) {
      required[node] = true;
      requiredCount++;
      changed.add(node);
      edits++;
    }
  }

  public void deleteNode(int node) {
    if (alive[node]) {
      infeasible |= required[node];
      while (degree[node] > 0) {
        deleteEdge(incident[node][degree[node] - 1]);
      }
      alive[node] = false;
      edits++;
    }
  }

  public void deleteEdge(int edge) {
    if (hasEdge(edge)) {
      detach(2 * edge);
      detach(2 * edge + 1);
      edits++;
    }
  }

  /** Closes one direction of an edge, in a network with ways. */
  public void closeArc(int arc) {
    Graph graph = source.graph;
    if (isOpen(arc)) {
      closed.set(arc);
      edits++;
      if (!isOpen(graph.reverse[arc])) {
        deleteEdge(graph.edgeOf[arc]);
      }
    }
  }

  private boolean isOpen(int arc) {
    return hasEdge(source.graph.edgeOf[arc]) && source.ways.isOpen(arc) && !closed.get(arc);
  }

  /** Puts an edge into every tree, unless earlier ones have already joined its ends. */
  public void keepEdge(int edge) {
    if (hasEdge(edge)) {
      require(ends[2 * edge]);
      contract(edge);
    }
  }

  /** Puts an arc into every tree, as far as the restrictions let that be said. */
  public void keepArc(int arc) {
    Graph graph = source.graph;
    if (source.isPlain()) {
      keepEdge(graph.edgeOf[arc]);
      return;
    }
    int head = graph.head[arc];
    require(head);
    for (int out = graph.first[head];
        out < graph.first[head + 1] && !source.ways.areFree();
        out++) {
      if (graph.reverse[out] != arc) {
        closeArc(graph.reverse[out]);
      }
    }
  }

  boolean hasEdge(int edge) {
    return ends[2 * edge] >= 0;
  }

  /** Returns the first or the second end of an edge. */
  int end(int edge, int side) {
    return ends[2 * edge + side];
  }

  int other(int edge, int node) {
    return ends[2 * edge] ^ ends[2 * edge + 1] ^ node;
  }

  /** Returns whether a tree could have a reason to end at this node. */
  boolean isValuable(int node) {
    return required[node] || carrier[node] || prize[node] > 0;
  }

  /** Returns the most that it is worth paying to add a node to a tree. */
  long worth(int node) {
    return required[node] ? Search.INFINITY : prize[node];
  }

  /** Makes one node of an edge and its ends: a tree has all three or none. */
  void contract(int edge) {
    int first = ends[2 * edge];
    int second = ends[2 * edge + 1];
    int kept = degree[first] >= degree[second] ? first : second;
    int gone = first ^ second ^ kept;
    deleteEdge(edge);
    prize[kept] += prize[gone] - cost[edge];
    firstWeight[kept] += firstWeight[gone];
    carrier[kept] |= carrier[gone];
    requiredCount -= required[kept] && required[gone] ? 1 : 0;
    required[kept] |= required[gone];
    nodeOrigin[kept] = nodeOrigin[kept].join(nodeOrigin[gone]).join(edgeOrigin[edge]);
    merged.union(kept, gone);
    while (degree[gone] > 0) {
      moveEnd(incident[gone][degree[gone] - 1], gone, kept);
    }
    alive[gone] = false;
  }

  /** Replaces a node of degree two by one edge. */
  void bypass(int node) {
    int kept = incident[node][0];
    int gone = incident[node][1];
    int beyond = other(gone, node);
    cost[kept] += cost[gone] - prize[node];
    edgeOrigin[kept] = edgeOrigin[kept].join(edgeOrigin[gone]).join(nodeOrigin[node]);
    deleteEdge(gone);
    moveEnd(kept, node, beyond);
    alive[node] = false;
  }

  /** Returns what is left, or null if that holds no feasible tree. */
  public @Nullable Network toNetwork() {
    int[] index = new int[nodeCount];
    IntList nodes = new IntList();
    for (int v = 0; v < nodeCount; v++) {
      index[v] = alive[v] ? nodes.size() : -1;
      if (alive[v]) {
        nodes.add(v);
      }
    }
    if (infeasible || nodes.isEmpty()) {
      return null;
    }
    int n = nodes.size();
    long[] newPrize = new long[n];
    boolean[] newRequired = new boolean[n];
    Origins.Bundle[] ofNode = new Origins.Bundle[n];
    for (int v = 0; v < n; v++) {
      newPrize[v] = prize[nodes.get(v)];
      newRequired[v] = required[nodes.get(v)];
      ofNode[v] = nodeOrigin[nodes.get(v)];
    }
    IntList edges = new IntList();
    for (int e = 0; e < cost.length; e++) {
      if (hasEdge(e)) {
        edges.add(e);
      }
    }
    int m = edges.size();
    int[] from = new int[m];
    int[] to = new int[m];
    long[] newCost = new long[m];
    Origins.Bundle[] ofEdge = new Origins.Bundle[m];
    for (int i = 0; i < m; i++) {
      int e = edges.get(i);
      from[i] = index[ends[2 * e]];
      to[i] = index[ends[2 * e + 1]];
      newCost[i] = cost[e];
      ofEdge[i] = edgeOrigin[e];
    }
    List<Quotas.Row> rows = new ArrayList<>();
    long[] sums = new long[n];
    for (Quotas.Row row : source.quotas.rows) {
      Quotas.Row moved = renumber(row, index, sums);
      if (moved.total < moved.demand) {
        return null;
      }
      rows.add(moved);
    }
    Graph graph = new Graph(n, from, to);
    return new Network(
        graph,
        newCost,
        newPrize,
        newRequired,
        source.constant,
        rows,
        source.sideRows,
        source.ways.on(graph, source.graph, e -> source.graph.arcOf[edges.get(e)], closed::get),
        new Origins(ofNode, ofEdge),
        source.has(Restriction.DIRECTION) ? index[source.root] : -1);
  }

  private Quotas.Row renumber(Quotas.Row row, int[] index, long[] sums) {
    IntList members = new IntList();
    for (int i = 0; i < row.members.length; i++) {
      int v = index[merged.find(row.members[i])];
      if (v >= 0) {
        if (sums[v] == 0) {
          members.add(v);
        }
        sums[v] += row.weights[i];
      }
    }
    long[] weights = new long[members.size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = sums[members.get(i)];
      sums[members.get(i)] = 0;
    }
    return row.on(members.toArray(), weights);
  }

  /** Moves one end of an edge, and keeps the cheaper if that makes two edges parallel. */
  private void moveEnd(int edge, int from, int to) {
    int parallel = findEdge(other(edge, from), to);
    if (parallel >= 0 && cost[parallel] <= cost[edge]) {
      deleteEdge(edge);
      return;
    }
    if (parallel >= 0) {
      deleteEdge(parallel);
    }
    int end = ends[2 * edge] == from ? 2 * edge : 2 * edge + 1;
    detach(end);
    attach(end, to);
    changed.add(ends[end ^ 1]);
  }

  private int findEdge(int first, int second) {
    int scanned = degree[first] <= degree[second] ? first : second;
    for (int i = 0; i < degree[scanned]; i++) {
      if (other(incident[scanned][i], scanned) == (first ^ second ^ scanned)) {
        return incident[scanned][i];
      }
    }
    return -1;
  }

  private void attach(int end, int node) {
    if (degree[node] == incident[node].length) {
      incident[node] = Arrays.copyOf(incident[node], 2 * degree[node] + 2);
    }
    ends[end] = node;
    slotOfEnd[end] = degree[node];
    incident[node][degree[node]++] = end >> 1;
  }

  private void detach(int end) {
    int node = ends[end];
    int last = incident[node][--degree[node]];
    incident[node][slotOfEnd[end]] = last;
    slotOfEnd[ends[2 * last] == node ? 2 * last : 2 * last + 1] = slotOfEnd[end];
    ends[end] = -1;
    changed.add(node);
  }
}
