package org.pcst.runtime.internal.improve;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.ReducedCosts;
import org.pcst.runtime.internal.reduce.Workspace;

/** Much smaller networks that hold a tree, and probably a better one. */
public final class Parts {
  private Parts() {}

  /** Keeps the nodes of any of some trees, and settles the edges that all of them have. */
  static Workspace union(Tree tree, List<Tree> others) {
    Graph graph = tree.network.graph;
    return part(
        tree,
        v -> others.stream().anyMatch(other -> other.contains[v]),
        arc ->
            others.stream()
                .allMatch(
                    other ->
                        other.arcInto[graph.head[arc]] == arc
                            || other.arcInto[graph.tail(arc)] == graph.reverse[arc]));
  }

  /**
   * Leaves open only where a tree and the relaxation differ by more than this (Danna et al., 2005).
   */
  static Workspace core(Tree tree, Guide guide, double doubt) {
    return part(tree, v -> guide.nodes()[v] > doubt, arc -> guide.edge(arc) > 1 - doubt);
  }

  /** Does the same for a relaxation that says how far it uses the edge of each arc. */
  public static Workspace core(Tree tree, IntToDoubleFunction edgeUse, double doubt) {
    Graph graph = tree.network.graph;
    return part(
        tree,
        v ->
            IntStream.range(graph.first[v], graph.first[v + 1])
                .anyMatch(arc -> edgeUse.applyAsDouble(arc) > doubt),
        arc -> edgeUse.applyAsDouble(arc) > 1 - doubt);
  }

  /**
   * Leaves open this many nodes around a member of a quota, or for -1 of the tree; if possible, one
   * on which a tree and the relaxation differ. Only nodes count that can join or leave the tree for
   * a low reduced cost.
   */
  static Workspace window(Tree tree, Guide guide, int quota, int size, SplittableRandom random) {
    ReducedCosts costs = guide.costs();
    long low =
        (long)
            (tree.meanEdgeCost() * (double) costs.resolution * Math.pow(10, -random.nextDouble()));
    long[] fromRoot = costs.fromRoot(low);
    int[] members = quota < 0 ? tree.order : tree.network.quotas.rows[quota].members;
    int centre = members[random.nextInt(members.length)];
    for (int tries = 0;
        tries < 20 && Math.abs(guide.nodes()[centre] - (tree.contains[centre] ? 1 : 0)) < 0.1;
        tries++) {
      centre = members[random.nextInt(members.length)];
    }
    return window(
        tree,
        v ->
            tree.contains[v]
                ? costs.leftover[v] <= low && !tree.network.required[v]
                : fromRoot[v] <= low,
        centre,
        size);
  }

  private static Workspace window(Tree tree, IntPredicate inDoubt, int centre, int size) {
    Graph graph = tree.network.graph;
    boolean[] seen = new boolean[graph.nodeCount];
    boolean[] open = new boolean[graph.nodeCount];
    IntList ball = new IntList();
    ball.add(centre);
    seen[centre] = true;
    for (int i = 0, left = size; i < ball.size() && left > 0; i++) {
      int v = ball.get(i);
      open[v] = inDoubt.test(v);
      left -= open[v] ? 1 : 0;
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        if (!seen[graph.head[arc]]) {
          seen[graph.head[arc]] = true;
          ball.add(graph.head[arc]);
        }
      }
    }
    return part(tree, v -> open[v], arc -> !open[graph.head[arc]] && !open[graph.tail(arc)]);
  }

  private static Workspace part(Tree tree, IntPredicate alsoKept, IntPredicate settledArc) {
    Network network = tree.network;
    Workspace work = new Workspace(network);
    for (int v = 0; v < network.nodeCount(); v++) {
      if (!tree.contains[v] && !alsoKept.test(v)) {
        work.deleteNode(v);
      }
    }
    for (int v : tree.order) {
      if (tree.arcInto[v] >= 0 && settledArc.test(tree.arcInto[v])) {
        work.keepArc(tree.arcInto[v]);
      }
    }
    return work;
  }
}
