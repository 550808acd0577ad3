package org.pcst.runtime.internal.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.ascent.Moat;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Restriction;
import org.pcst.runtime.internal.network.Tree;

/**
 * The variables of the directed-cut formulation: column {@code v} says that node {@code v} is in
 * the tree, and each usable arc has a column after those.
 */
final class Columns {
  static final double INTEGRAL = 1e-6;

  final Network network;
  final Graph graph;
  final int root;
  final int count;
  final boolean strengthened;

  /** The first so many columns decide a tree: the nodes, and the arcs too if rows count edges. */
  final int deciding;

  /** By arc: its column, or -1. */
  final int[] ofArc;

  private final Marks inside;
  private final Row.Builder row = new Row.Builder();

  /** Subtour rows stand in for cuts only where every node has its in-degree equation. */
  Columns(Network network, int root, boolean[] usableArcs, boolean strengthened) {
    this.strengthened = strengthened;
    this.network = network;
    this.root = root;
    graph = network.graph;
    ofArc = new int[graph.arcCount];
    int next = graph.nodeCount;
    for (int arc = 0; arc < ofArc.length; arc++) {
      ofArc[arc] = usableArcs[arc] ? next++ : -1;
    }
    count = next;
    deciding = network.has(Restriction.EDGE_ROWS) ? count : graph.nodeCount;
    inside = new Marks(graph.nodeCount);
  }

  /** Copies the columns for another thread. */
  Columns(Columns other) {
    this(other.network, other.root, other.usableArcs(), other.strengthened);
  }

  private boolean[] usableArcs() {
    boolean[] usable = new boolean[ofArc.length];
    for (int arc = 0; arc < usable.length; arc++) {
      usable[arc] = ofArc[arc] >= 0;
    }
    return usable;
  }

  static boolean isFractional(double value) {
    return value > INTEGRAL && value < 1 - INTEGRAL;
  }

  boolean isIntegral(double[] point) {
    for (int j = 0; j < deciding; j++) {
      if (isFractional(point[j])) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns false if it is plain, without an LP, that no tree has the columns within these bounds.
   */
  boolean mayHoldTree(byte[] lower, byte[] upper) {
    boolean[] possible = new boolean[graph.nodeCount];
    if (deciding == graph.nodeCount) {
      for (int v = 0; v < possible.length; v++) {
        possible[v] = upper[v] == 1;
      }
      return network.quotas.areMetBy(possible);
    }
    int[] arcInto = Tree.noArcs(network);
    int[] taken =
        IntStream.range(0, ofArc.length)
            .filter(arc -> ofArc[arc] >= 0 && lower[ofArc[arc]] == 1)
            .toArray();
    Arrays.stream(taken).forEach(arc -> arcInto[graph.head[arc]] = arc);
    graph.spread(
        new int[] {root},
        arc ->
            ofArc[arc] >= 0
                && upper[ofArc[arc]] == 1
                && upper[graph.head[arc]] == 1
                && (arcInto[graph.head[arc]] < 0 || arcInto[graph.head[arc]] == arc),
        possible);
    return Arrays.stream(taken)
            .allMatch(arc -> arcInto[graph.head[arc]] == arc && possible[graph.head[arc]])
        && IntStream.range(0, possible.length).allMatch(v -> possible[v] || lower[v] == 0)
        && network.quotas.areMetBy(possible);
  }

  long[] costs() {
    long[] costs = new long[count];
    for (int v = 0; v < graph.nodeCount; v++) {
      costs[v] = -network.prize[v];
    }
    for (int arc = 0; arc < ofArc.length; arc++) {
      if (ofArc[arc] >= 0) {
        costs[ofArc[arc]] = network.arcCost(arc);
      }
    }
    return costs;
  }

  double onArc(double[] point, int arc) {
    return ofArc[arc] < 0 ? 0 : point[ofArc[arc]];
  }

  /** A node in the tree, other than the root, has one arc entering it. */
  Row inDegree(int node) {
    for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
      addArc(row, graph.reverse[arc], 1);
    }
    return row.add(node, -1).exactly(0);
  }

  /** A node that no tree should end at has an arc leaving it. */
  Row passThrough(int node) {
    for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
      addArc(row, arc, 1);
    }
    return row.add(node, -1).atLeast(0);
  }

  /** A node has no more children than the arc into it leaves room for. */
  Row room(int node) {
    int exits = 0;
    for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
      addArc(row, arc, -1);
      exits += ofArc[arc] >= 0 ? 1 : 0;
    }
    for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
      int room = Math.min(network.ways.room(graph.reverse[arc]), exits - (ofArc[arc] >= 0 ? 1 : 0));
      if (room > 0) {
        addArc(row, graph.reverse[arc], room);
      }
    }
    return row.atLeast(node == root ? -Math.min(exits, network.ways.room(-1)) : 0);
  }

  /** An edge is used in one direction at most, and only if the arc's tail is in the tree. */
  Row edgeNeedsTail(int arc) {
    addArc(row, arc, -1);
    addArc(row, graph.reverse[arc], -1);
    return row.add(graph.tail(arc), 1).atLeast(0);
  }

  /**
   * An arc enters the set if the target, a member, is in the tree; or in any case if the target is
   * -1. Given the in-degrees that equals a subtour row, and the shorter of the two is returned.
   */
  Row cut(int[] set, int target) {
    mark(set);
    int entering = 0;
    int internal = set.length;
    for (int v : set) {
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        if (ofArc[graph.reverse[arc]] >= 0) {
          internal += inside.contains(graph.head[arc]) ? 1 : 0;
          entering += inside.contains(graph.head[arc]) ? 0 : 1;
        }
      }
    }
    boolean subtour = strengthened && internal <= entering;
    for (int v : set) {
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        if (inside.contains(graph.head[arc]) == subtour) {
          addArc(row, graph.reverse[arc], subtour ? -1 : 1);
        }
      }
      if (subtour != (v == target)) {
        row.add(v, subtour ? 1 : -1);
      }
    }
    return row.atLeast(target < 0 ? 1 : 0);
  }

  /** Either an arc enters the set, or the nodes outside it satisfy the knapsack by themselves. */
  Row cut(int[] set, Knapsack knapsack) {
    int[] entering = arcsInto(set);
    for (int arc : entering) {
      addArc(row, arc, 1);
    }
    for (int i = 0; i < knapsack.members.length; i++) {
      if (!inside.contains(knapsack.members[i])) {
        row.add(knapsack.members[i], knapsack.share(i));
      }
    }
    return row.atLeast(1);
  }

  /** A tree with the target has one of these arcs. */
  Row oneOf(int[] arcs, int target) {
    for (int arc : arcs) {
      addArc(row, arc, 1);
    }
    return row.add(target, -1).atLeast(0);
  }

  Row row(Moat moat) {
    for (int i = 0; i < moat.arcs.length; i++) {
      addArc(row, moat.arcs[i], moat.arcWeights[i]);
    }
    for (int i = 0; i < moat.payers.length; i++) {
      row.add(moat.payers[i], -moat.payerWeights[i]);
    }
    return row.atLeast(moat.demand);
  }

  /** Returns the usable arcs that enter a set. */
  int[] arcsInto(int[] set) {
    mark(set);
    IntList arcs = new IntList();
    for (int v : set) {
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        if (!inside.contains(graph.head[arc]) && ofArc[graph.reverse[arc]] >= 0) {
          arcs.add(graph.reverse[arc]);
        }
      }
    }
    return arcs.toArray();
  }

  private void mark(int[] set) {
    inside.clear();
    for (int v : set) {
      inside.add(v);
    }
  }

  private void addArc(Row.Builder to, int arc, double value) {
    if (ofArc[arc] >= 0) {
      to.add(ofArc[arc], value);
    }
  }
}
