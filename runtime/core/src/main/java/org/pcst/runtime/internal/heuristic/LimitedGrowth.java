package org.pcst.runtime.internal.heuristic;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.RoughRows;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;

/**
 * Grows a tree along the most appealing arcs that break no upper limit among the side rows, prunes
 * it, and grows again with what that has freed. It sees no other side row.
 */
public final class LimitedGrowth {
  private static final int ROUNDS = 3;

  private final Network network;
  private final Graph graph;
  private final Search search;
  private final RoughRows rows;

  public LimitedGrowth(Network network, Search search) {
    this.network = network;
    this.search = search;
    graph = network.graph;
    rows = new RoughRows(network);
  }

  /** Builds and offers trees. An arc's appeal is from 0 to 1. */
  public void build(int root, IntToDoubleFunction appeal) {
    Tree tree = new Tree(network, root, Tree.noArcs(network));
    for (int round = 0; round < ROUNDS && !search.shouldStop(); round++) {
      Tree grown = grow(tree, appeal);
      if (!grown.isFeasible()) {
        return;
      }
      Tree pruned =
          new Pruner(grown, grown.contains, Pruner.beamFor(network), search::shouldStop).prune();
      search.offer(pruned);
      if (round > 0 && pruned.cost >= tree.cost) {
        return;
      }
      tree = pruned;
    }
  }

  private Tree grow(Tree core, IntToDoubleFunction appeal) {
    double[] left =
        Arrays.stream(rows.lower).map(lower -> -lower * (1 + Precision.SHORT_SUM)).toArray();
    Admission tree = new Admission(core);
    Heap arcs = new Heap(graph.arcCount);
    int[] rank = new int[graph.arcCount];
    int[] order =
        Sorting.by(
            Sorting.range(
                rank.length,
                arc -> (double) (network.arcCost(arc) - network.prize[graph.head[arc]])),
            arc -> -Math.rint(1e3 * appeal.applyAsDouble(arc)));
    IntStream.range(0, order.length).forEach(i -> rank[order[i]] = i);
    for (int i = 0; i < core.order.length || !arcs.isEmpty(); i++) {
      boolean known = i < core.order.length;
      int arc = known ? core.arcInto[core.order[i]] : arcs.poll();
      int v = known ? core.order[i] : graph.head[arc];
      if (!known && !tree.admits(arc)) {
        continue;
      }
      if (!spend(v, arc, 1, left) && !known) {
        spend(v, arc, -1, left);
        continue;
      }
      if (!known) {
        tree.take(arc);
      }
      for (int next = graph.first[v]; next < graph.first[v + 1]; next++) {
        if (tree.admits(next)) {
          arcs.offer(next, rank[next]);
        }
      }
    }
    return tree.toTree();
  }

  /**
   * Counts a node and the arc into it, or takes them back. Returns whether their rows still hold.
   */
  private boolean spend(int node, int arc, int sign, double[] left) {
    boolean holds = true;
    for (int column : arc < 0 ? new int[] {node} : new int[] {node, graph.nodeCount + arc}) {
      for (int entry = rows.first[column]; entry < rows.first[column + 1]; entry++) {
        int row = rows.rowOf[entry];
        left[row] += sign * rows.valueOf[entry];
        holds &= !rows.isCap[row] || left[row] >= 0;
      }
    }
    return holds;
  }
}
