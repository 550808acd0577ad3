package org.pcst.runtime.internal.hull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Quotas;

/**
 * Cuts a point off from the ways in which one quota can be met in whole numbers.
 *
 * <p>The items of a knapsack are the partly chosen members and the {@link Nesting nested sets} that
 * must be entered to reach them. Whatever the items cost, every tree pays at least the cheapest way
 * to fill it. Floating point only suggests the costs; the right side, and the lifting of the other
 * members, are computed in whole numbers.
 */
public final class HullCuts {
  /** Beyond this many members, or items, whole numbers make too little difference for the time. */
  private static final int MAX_MEMBERS = 1500;

  private static final int MAX_ITEMS = 300;

  /** The right side before lifting, and the most that lifting may make of it. */
  private static final int SIDE = 800;

  private static final int MAX_SIDE = 3 * SIDE;

  private final Network network;
  private final List<HullCut> found = new ArrayList<>();
  private final Graph graph;
  private final double[] nodes;
  private final double[] arcs;
  private final double doubt;
  private final Nesting nesting;
  private final Marks seen;

  /** By node: the cost of entering its set. */
  private final int[] entryCost;

  private long work;

  /**
   * Prepares for a point: how far each node and arc is chosen, directed away from a root. A value
   * within the doubt of 1 counts as certain, and of 0 as absent.
   */
  public HullCuts(Network network, int root, double[] nodes, double[] arcs, double doubt) {
    this.doubt = doubt;
    this.network = network;
    this.nodes = nodes;
    this.arcs = arcs;
    graph = network.graph;
    nesting = new Nesting(network, root, nodes, arcs, doubt);
    seen = new Marks(graph.nodeCount);
    entryCost = new int[graph.nodeCount];
  }

  /**
   * Returns a row for each quota whose solutions the point is far from; thorough ones are deeper.
   */
  public List<HullCut> separate(boolean thorough, BooleanSupplier stop) {
    for (Quotas.Row row : network.quotas.rows) {
      if (row.members.length <= MAX_MEMBERS && !stop.getAsBoolean()) {
        separate(row, thorough);
      }
    }
    return found;
  }

  /** Returns about how many simple steps that took. */
  public long work() {
    return work;
  }

  /** A member by its position in the row, or else the set of a node. */
  private record Item(int node, int member) {
    boolean isSet() {
      return member < 0;
    }
  }

  private void separate(Quotas.Row row, boolean thorough) {
    long rest = row.demand;
    long within = 0;
    List<Item> items = new ArrayList<>();
    seen.clear();
    for (int i = 0; i < row.members.length; i++) {
      int member = row.members[i];
      if (nodes[member] > 1 - doubt) {
        rest -= row.weights[i];
      } else if (nodes[member] > doubt) {
        within += row.weights[i];
        items.add(new Item(member, i));
        for (int v = member; v >= 0 && seen.add(v); v = nesting.parent[v]) {
          if (nesting.inflow[v] < 1 - doubt && nesting.end[v] > nesting.start[v] + 1) {
            items.add(new Item(v, -1));
          }
        }
      }
    }
    if (rest <= 0 || within < rest || items.size() > MAX_ITEMS) {
      return;
    }
    items.sort(
        Comparator.<Item>comparingInt(item -> nesting.start[item.node])
            .thenComparingInt(Item::member));
    NestedKnapsack knapsack = knapsack(row, items, rest);
    double[] point =
        items.stream()
            .mapToDouble(item -> item.isSet() ? nesting.inflow[item.node] : nodes[item.node])
            .toArray();
    NearestMixture mixture = new NearestMixture(knapsack, point);
    int[] costs = mixture.cut(SIDE, thorough);
    work += mixture.steps() * knapsack.size();
    if (costs.length > 0) {
      add(row, items, costs, knapsack.table(costs, MAX_SIDE), rest);
      work += (long) MAX_SIDE * (row.members.length + costs.length);
    }
  }

  private NestedKnapsack knapsack(Quotas.Row row, List<Item> items, long demand) {
    int[] after = new int[items.size()];
    for (int k = items.size() - 1; k >= 0; k--) {
      after[k] = k + 1;
      while (items.get(k).isSet()
          && after[k] < after.length
          && nesting.holds(items.get(k).node, items.get(after[k]).node)) {
        after[k] = after[after[k]];
      }
    }
    long[] weights =
        items.stream().mapToLong(item -> item.isSet() ? 0 : row.weights[item.member]).toArray();
    return new NestedKnapsack(weights, after, demand);
  }

  private void add(Quotas.Row row, List<Item> items, int[] costs, KnapsackTable table, long rest) {
    int[] ofMember = new int[row.members.length];
    int side = lift(row, table, rest, ofMember);
    IntList sets = new IntList();
    for (int k = 0; k < costs.length; k++) {
      Item item = items.get(k);
      if (!item.isSet()) {
        ofMember[item.member] = costs[k];
      } else if (costs[k] > 0) {
        entryCost[item.node] = costs[k];
        sets.add(item.node);
      }
    }
    IntList crossing = new IntList();
    IntList tolls = new IntList();
    for (int s = 0, i = 0; s < sets.size(); s++) {
      for (i = Math.max(i, nesting.start[sets.get(s)]); i < nesting.end[sets.get(s)]; i++) {
        int v = nesting.order[i];
        for (int out = graph.first[v]; out < graph.first[v + 1]; out++) {
          int toll = Math.min(side, toll(graph.head[out], v));
          if (toll > 0) {
            crossing.add(graph.reverse[out]);
            tolls.add(toll);
          }
        }
      }
    }
    for (int s = 0; s < sets.size(); s++) {
      entryCost[sets.get(s)] = 0;
    }
    keepIfViolated(crossing.toArray(), tolls.toArray(), row.members, ofMember, side);
  }

  private void keepIfViolated(int[] crossing, int[] tolls, int[] members, int[] fees, int side) {
    double squares = 0;
    double left = 0;
    for (int i = 0; i < crossing.length; i++) {
      double x = arcs[crossing[i]];
      left += x * tolls[i];
      squares += x > doubt ? (double) tolls[i] * tolls[i] : 0;
    }
    for (int i = 0; i < members.length; i++) {
      double y = nodes[members[i]];
      left += y * fees[i];
      squares += y > doubt && y < 1 - doubt ? (double) fees[i] * fees[i] : 0;
    }
    if (left < side - 0.1) {
      found.add(new HullCut(crossing, tolls, members, fees, side, Math.sqrt(squares)));
    }
  }

  /** Returns the cost of the sets that an arc enters. */
  private int toll(int tail, int head) {
    int toll = 0;
    for (int v = head; v >= 0 && !nesting.holds(v, tail); v = nesting.parent[v]) {
      toll += entryCost[v];
      work++;
    }
    return toll;
  }

  /** Gives the absent and then the certain members their coefficients. Returns the right side. */
  private int lift(Quotas.Row row, KnapsackTable table, long rest, int[] coefficients) {
    int[] order = Sorting.range(row.members.length, i -> Math.abs(nodes[row.members[i]] - 0.5));
    long demand = rest;
    int side = Math.min(MAX_SIDE, table.costOf(demand));
    for (int i : order) {
      if (nodes[row.members[i]] <= doubt) {
        coefficients[i] = Math.max(0, side - table.costOf(demand - row.weights[i]));
        table.add(coefficients[i], row.weights[i]);
      }
    }
    for (int i : order) {
      if (nodes[row.members[i]] > 1 - doubt) {
        demand += row.weights[i];
        coefficients[i] = Math.max(0, Math.min(MAX_SIDE, table.costOf(demand)) - side);
        side += coefficients[i];
        table.add(coefficients[i], row.weights[i]);
      }
    }
    return side;
  }
}
