package org.pcst.runtime.internal.anneal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Tree;

/** A tree that is being edited, and may be in pieces meanwhile. Edits can be undone. */
final class Forest {
  static final int OUT = -2;
  static final int TOP = -1;

  final Network network;
  final Graph graph;

  /** By node: the arc from its parent, {@link #TOP} or {@link #OUT}. */
  final int[] arcInto;

  /** By node: its parent, or -1. */
  final int[] parent;

  final int[] children;
  final long[] arcCost;

  /** By quota: what is collected beyond the demand. */
  final long[] surplus;

  long cost;

  /** The nodes at the last commit, and each one's place among them. */
  private final IntList nodes = new IntList();

  private final int[] position;

  private final int hubDegree;

  /** Pairs of a node and what its arc was. */
  private final IntList edits = new IntList();

  /** Starts as a tree that hangs from its network's root. */
  Forest(Tree tree) {
    network = tree.network;
    graph = network.graph;
    arcInto = new int[graph.nodeCount];
    parent = new int[graph.nodeCount];
    children = new int[graph.nodeCount];
    Arrays.fill(arcInto, OUT);
    Arrays.fill(parent, -1);
    arcCost = new long[graph.arcCount];
    Arrays.setAll(arcCost, network::arcCost);
    surplus = network.quotas.surplus(new boolean[graph.nodeCount]);
    cost = network.constant;
    position = parent.clone();
    hubDegree = 100 + 10 * (graph.arcCount / graph.nodeCount);
    for (int v : tree.order) {
      set(v, tree.arcInto[v]);
    }
    commit();
  }

  Tree toTree() {
    return new Tree(
        network, network.root, Arrays.stream(arcInto).map(a -> Math.max(TOP, a)).toArray());
  }

  boolean contains(int node) {
    return arcInto[node] != OUT;
  }

  /** Returns whether the ways let a node of the forest have one more child. */
  boolean hasRoom(int node) {
    return (arcInto[node] == TOP && node != network.root)
        || children[node] < network.ways.room(arcInto[node]);
  }

  /** Returns whether a node has so many edges that a move should not look along them all. */
  boolean isHub(int node) {
    return graph.degree(node) > hubDegree;
  }

  int anyNode(SplittableRandom random) {
    return nodes.get(random.nextInt(nodes.size()));
  }

  /** Lists a piece from its top down, until past a size. Returns whether that is all of it. */
  boolean listPiece(int top, int most, IntList piece) {
    piece.clear();
    piece.add(top);
    for (int i = 0; i < piece.size(); i++) {
      if (piece.size() > most) {
        return false;
      }
      int v = piece.get(i);
      for (int arc = graph.first[v]; arc < graph.first[v + 1] && children[v] > 0; arc++) {
        if (arcInto[graph.head[arc]] == arc) {
          piece.add(graph.head[arc]);
        }
      }
    }
    return true;
  }

  int editCount() {
    return edits.size() / 2;
  }

  /** Returns the node of an edit since the last commit. */
  int edited(int index) {
    return edits.get(2 * index);
  }

  /** Returns what that node's arc was before the edit. */
  int before(int index) {
    return edits.get(2 * index + 1);
  }

  void set(int node, int arc) {
    edits.add(node);
    edits.add(arcInto[node]);
    apply(node, arc);
  }

  /** Hangs a node's whole piece from an arc into that node. */
  void hang(int node, int arc) {
    for (int v = node, into = arc; v >= 0; ) {
      int above = parent[v];
      int back = above < 0 ? TOP : graph.reverse[arcInto[v]];
      set(v, into);
      v = above;
      into = back;
    }
  }

  void commit() {
    for (int i = 0; i < editCount(); i++) {
      int v = edited(i);
      if (contains(v) && position[v] < 0) {
        position[v] = nodes.size();
        nodes.add(v);
      } else if (!contains(v) && position[v] >= 0) {
        position[nodes.last()] = position[v];
        nodes.set(position[v], nodes.last());
        nodes.pop();
        position[v] = -1;
      }
    }
    edits.clear();
  }

  void undo() {
    while (!edits.isEmpty()) {
      int arc = edits.pop();
      apply(edits.pop(), arc);
    }
  }

  private void apply(int node, int arc) {
    int old = arcInto[node];
    if (old >= 0) {
      cost -= arcCost[old];
      children[parent[node]]--;
    }
    if ((old == OUT) != (arc == OUT)) {
      int sign = old == OUT ? 1 : -1;
      cost -= sign * network.prize[node];
      network.quotas.count(node, sign, surplus);
    }
    arcInto[node] = arc;
    parent[node] = arc < 0 ? -1 : graph.tail(arc);
    if (arc >= 0) {
      cost += arcCost[arc];
      children[parent[node]]++;
    }
  }
}
