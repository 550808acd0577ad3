package org.pcst.runtime.internal.heuristic;

import java.util.function.BooleanSupplier;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Quotas;
import org.pcst.runtime.internal.network.Tree;

/**
 * Finds a cheap feasible part of a tree that holds its root. With at most one quota and a wide
 * enough beam it is the cheapest. With several, each is settled in turn while the others stay met.
 */
public final class Pruner {
  private final Tree tree;
  private final Network network;
  private final Quotas quotas;
  private final int beam;
  private final BooleanSupplier stop;
  private final boolean[] chosen;
  private final boolean[] forced;
  private final long[] folded;
  private final int[] items;
  private boolean exact = true;

  /** Prepares with a first choice of nodes, which holds the parent of each. */
  public Pruner(Tree tree, boolean[] start, int beam, BooleanSupplier stop) {
    this.stop = stop;
    this.tree = tree;
    this.beam = beam;
    network = tree.network;
    quotas = network.quotas;
    chosen = start.clone();
    forced = new boolean[chosen.length];
    folded = new long[chosen.length];
    items = new int[chosen.length];
  }

  /** Returns the pruned tree, which is feasible if the whole tree is. */
  public Tree prune() {
    if (quotas.count() == 0) {
      settle(-1, new long[0]);
    }
    long[] surplus = quotas.surplus(chosen);
    for (int q = 0; q < quotas.count(); q++) {
      settle(q, surplus);
    }
    return tree.restrictedTo(chosen);
  }

  /** Returns whether no part of the tree is cheaper than the one returned. */
  public boolean isExact() {
    return exact && quotas.count() <= 1;
  }

  private void settle(int quota, long[] surplus) {
    int[] order = tree.order;
    long demand = quota < 0 ? 0 : quotas.rows[quota].demand;
    force(quota, surplus.clone());

    // Subtrees without weight are decided at once, and count as part of their parent's cost.
    for (int v : order) {
      folded[v] = 0;
      items[v] = 0;
      demand -= forced[v] ? quotas.weight(v, quota) : 0;
    }
    int count = 0;
    for (int i = order.length - 1; i > 0; i--) {
      int v = order[i];
      if (!forced[v]) {
        folded[v] += tree.netCost(v);
        if (demand > 0 && (items[v] > 0 || quotas.weight(v, quota) > 0)) {
          count++;
          items[tree.parent(v)] += ++items[v];
        } else {
          folded[tree.parent(v)] += Math.min(0, folded[v]);
        }
      }
    }
    boolean[] taken = count == 0 ? new boolean[0] : knapsack(quota, demand, count);
    int item = 0;
    for (int v : order) {
      boolean keep =
          forced[v] || (items[v] > 0 ? taken[item++] : folded[v] < 0 && chosen[tree.parent(v)]);
      if (keep != chosen[v]) {
        chosen[v] = keep;
        quotas.count(v, keep ? 1 : -1, surplus);
      }
    }
  }

  /** Marks the paths to the required nodes, and to the chosen nodes that other quotas need. */
  private void force(int quota, long[] spare) {
    int[] order = tree.order;
    for (int v : order) {
      forced[v] = network.required[v];
    }
    forced[tree.root()] = true;
    for (int i = order.length - 1; i > 0; i--) {
      int v = order[i];
      if (!forced[v] && chosen[v]) {
        for (int entry = quotas.first[v]; entry < quotas.first[v + 1]; entry++) {
          forced[v] |=
              quotas.rowOf[entry] != quota && spare[quotas.rowOf[entry]] < quotas.weightOf[entry];
        }
        if (!forced[v]) {
          quotas.count(v, -1, spare);
        }
      }
      forced[tree.parent(v)] |= forced[v];
    }
  }

  private boolean[] knapsack(int quota, long demand, int count) {
    long[] cost = new long[count];
    long[] weight = new long[count];
    int[] after = new int[count];
    int item = 0;
    for (int v : tree.order) {
      if (!forced[v] && items[v] > 0) {
        cost[item] = folded[v];
        weight[item] = quotas.weight(v, quota);
        after[item] = item + items[v];
        item++;
      }
    }
    TreeKnapsack knapsack = new TreeKnapsack(cost, weight, after, demand);
    boolean[] taken = knapsack.solve(beam, stop);
    exact &= knapsack.isExact();
    return taken;
  }
}
