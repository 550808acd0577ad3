package org.pcst.runtime.internal.heuristic;

import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Quotas;
import org.pcst.runtime.internal.network.Tree;

/**
 * Finds a cheap feasible part of a tree that holds its root. With at most one quota and a wide
 * enough beam it is the cheapest. With several, each is settled in turn while the others stay met.
 */
public final class Pruner {
  /**
   * With more nodes times quotas than this, a quota's turn changes only the paths to its members.
   */
  private static final long WHOLE_PASSES = 100_000;

  /** About how many states one pruning may visit. */
  private static final int EFFORT = 100_000;

  private final Tree tree;
  private final Quotas quotas;
  private final int beam;
  private final BooleanSupplier stop;

  /** All arrays are by position in the tree's order, so that each pass reads them in sequence. */
  private final int[] parent;

  private final long[] netCost;
  private final boolean[] required;
  private final boolean[] chosen;
  private final boolean[] forced;
  private final long[] weight;
  private final long[] folded;
  private final int[] items;
  private final int[] chosenChildren;

  /** By node. */
  private final int[] position;

  private boolean exact = true;

  /** Prepares with a first choice of nodes, which holds the parent of each. */
  public Pruner(Tree tree, boolean[] start, int beam, BooleanSupplier stop) {
    this.stop = stop;
    this.tree = tree;
    this.beam = beam;
    Network network = tree.network;
    quotas = network.quotas;
    int size = tree.order.length;
    parent = new int[size];
    netCost = new long[size];
    required = new boolean[size];
    chosen = new boolean[size];
    forced = new boolean[size];
    weight = new long[size];
    folded = new long[size];
    items = new int[size];
    chosenChildren = new int[size];
    position = new int[network.nodeCount()];
    for (int i = 0; i < size; i++) {
      int v = tree.order[i];
      position[v] = i;
      parent[i] = i == 0 ? 0 : position[tree.parent(v)];
      netCost[i] = i == 0 ? 0 : tree.netCost(v);
      required[i] = i == 0 || network.required[v];
      chosen[i] = start[v];
      chosenChildren[parent[i]] += i > 0 && chosen[i] ? 1 : 0;
    }
  }

  /** Returns a beam with which a pruning is quick. */
  static int beamFor(Network network) {
    return Math.max(8, EFFORT / network.nodeCount());
  }

  /** Returns the pruned tree, which is feasible if the whole tree is. */
  public Tree prune() {
    return pruneUnless(() -> false);
  }

  /** Does the same, but returns the whole tree once it is told to give up. */
  Tree pruneUnless(BooleanSupplier giveUp) {
    int[] all = IntStream.range(0, parent.length).toArray();
    if (quotas.count() == 0) {
      settle(-1, all, new long[0]);
    }
    long[] surplus = quotas.surplus(byNode());
    boolean local = (long) quotas.count() * parent.length > WHOLE_PASSES;
    for (int q = 0; q < quotas.count(); q++) {
      if (q > 0 && giveUp.getAsBoolean()) {
        return tree;
      }
      int[] members = weigh(q, 1);
      settle(q, local && q > 0 ? withAncestors(members) : all, surplus);
      weigh(q, 0);
    }
    return tree.restrictedTo(byNode());
  }

  /** Returns whether no part of the tree is cheaper than the one returned. */
  public boolean isExact() {
    return exact && quotas.count() <= 1;
  }

  private boolean[] byNode() {
    boolean[] nodes = new boolean[position.length];
    for (int i = 0; i < chosen.length; i++) {
      nodes[tree.order[i]] = chosen[i];
    }
    return nodes;
  }

  /** Sets or clears a quota's weights, and returns the positions of its members. */
  private int[] weigh(int quota, int factor) {
    Quotas.Row row = quotas.rows[quota];
    IntList members = new IntList();
    for (int i = 0; i < row.members.length; i++) {
      if (tree.contains[row.members[i]]) {
        members.add(position[row.members[i]]);
        weight[members.last()] = factor * row.weights[i];
      }
    }
    return members.toArray();
  }

  private int[] withAncestors(int[] positions) {
    BitSet marked = new BitSet();
    marked.set(0);
    for (int start : positions) {
      for (int i = start; !marked.get(i); i = parent[i]) {
        marked.set(i);
      }
    }
    return marked.stream().toArray();
  }

  /** Chooses anew among some positions, which ascend and hold the parent of each. */
  private void settle(int quota, int[] scope, long[] surplus) {
    for (int i : scope) {
      chosenChildren[parent[i]] -= i > 0 && chosen[i] ? 1 : 0;
    }
    for (int i : scope) {
      forced[i] = required[i] || chosenChildren[i] > 0;
      folded[i] = netCost[i];
      items[i] = 0;
    }
    long demand = quota < 0 ? 0 : quotas.rows[quota].demand;
    demand -= force(quota, scope, surplus.clone());

    // Subtrees without weight are decided at once, and count as part of their parent's cost.
    IntList open = new IntList();
    for (int k = scope.length - 1; k > 0; k--) {
      int i = scope[k];
      if (!forced[i]) {
        if (demand > 0 && (items[i] > 0 || weight[i] > 0)) {
          open.add(i);
          items[parent[i]] += ++items[i];
        } else if (folded[i] < 0) {
          folded[parent[i]] += folded[i];
        }
      }
    }
    boolean[] taken = open.isEmpty() ? new boolean[0] : knapsack(demand, open);
    int item = 0;
    for (int i : scope) {
      boolean keep =
          forced[i] || (items[i] > 0 ? taken[item++] : folded[i] < 0 && chosen[parent[i]]);
      if (keep != chosen[i]) {
        chosen[i] = keep;
        quotas.count(tree.order[i], keep ? 1 : -1, surplus);
      }
      chosenChildren[parent[i]] += i > 0 && keep ? 1 : 0;
    }
  }

  /**
   * Extends the forced nodes by the chosen ones that other quotas need, and by the paths to them.
   * Returns their weight.
   */
  private long force(int quota, int[] scope, long[] spare) {
    long total = weight[0];
    for (int k = scope.length - 1; k > 0; k--) {
      int i = scope[k];
      if (!forced[i] && chosen[i]) {
        int v = tree.order[i];
        for (int entry = quotas.first[v]; entry < quotas.first[v + 1]; entry++) {
          forced[i] |=
              quotas.rowOf[entry] != quota && spare[quotas.rowOf[entry]] < quotas.weightOf[entry];
        }
        if (!forced[i]) {
          quotas.count(v, -1, spare);
        }
      }
      if (forced[i]) {
        forced[parent[i]] = true;
        total += weight[i];
      }
    }
    return total;
  }

  private boolean[] knapsack(long demand, IntList lastFirst) {
    int count = lastFirst.size();
    long[] cost = new long[count];
    long[] weights = new long[count];
    int[] after = new int[count];
    for (int item = 0; item < count; item++) {
      int i = lastFirst.get(count - 1 - item);
      cost[item] = folded[i];
      weights[item] = weight[i];
      after[item] = item + items[i];
    }
    TreeKnapsack knapsack = new TreeKnapsack(cost, weights, after, demand);
    boolean[] taken = knapsack.solve(beam, stop);
    exact &= knapsack.isExact();
    return taken;
  }
}
