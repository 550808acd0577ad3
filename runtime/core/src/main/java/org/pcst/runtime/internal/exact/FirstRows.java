package org.pcst.runtime.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.ascent.DualAscent;
import org.pcst.runtime.internal.ascent.JumpAscent;
import org.pcst.runtime.internal.flow.Handover;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.potential.Potentials;
import org.pcst.runtime.internal.reduce.ReducedCosts;

/** The rows that a branch-and-cut starts from. */
final class FirstRows {
  /** The seeds may have this many non-zeros for each column. */
  private static final int SEED_DENSITY = 3;

  /** The same for the cuts of potentials. */
  private static final int LEVEL_DENSITY = 12;

  /** A smaller step in a potential, as a share of a typical edge, is noise. */
  private static final double LEAST_STEP = 0.01;

  private FirstRows() {}

  /** Returns the rows that always stay: the quotas first. */
  static List<Row> permanent(Columns columns, List<Knapsack> knapsacks, Rules rules) {
    Network network = columns.network;
    Graph graph = columns.graph;
    List<Row> rows = new ArrayList<>();
    knapsacks.forEach(knapsack -> rows.add(knapsack.row()));
    for (int v = 0; v < graph.nodeCount; v++) {
      if (v != columns.root) {
        // Without its equation, a path could cross a node and not pay its cost.
        rows.add(
            rules.inequalities() || network.prize[v] < 0
                ? columns.inDegree(v)
                : columns.cut(new int[] {v}, v));
      }
    }
    for (int arc = 0; arc < graph.arcCount && rules.thesis() && rules.fixing(); arc++) {
      if (paysForItself(network, arc)) {
        rows.add(new Row.Builder().add(graph.head[arc], 1).add(graph.tail(arc), -1).atLeast(0));
      }
    }
    return rows;
  }

  /** The cost test of section 5.3.3: with the arc's tail, some best tree has its head too. */
  static boolean paysForItself(Network network, int arc) {
    long prize = network.prize[network.graph.head[arc]];
    return prize > 0 && network.arcCost(arc) <= prize;
  }

  /** Returns the cuts of a dual ascent, which start the LP close to its final value. */
  static List<Row> ascentCuts(Columns columns, Network network, double[] prices, Search search) {
    List<Row> cuts = new ArrayList<>();
    DualAscent ascent = new DualAscent(network, columns.root, search);
    // One allowance for the nodes' cuts, one for those around the root, and one for jumps.
    long[] room = {
      (long) SEED_DENSITY * columns.count, columns.count, (long) SEED_DENSITY * columns.count
    };
    ascent.listen(
        (inside, payer) -> {
          if (payer < 0 ? room[1] > 0 : inside.size() > 1 && room[0] > 0) {
            Row cut = columns.cut(inside.toArray(), payer);
            room[payer < 0 ? 1 : 0] -= cut.columns.length;
            cuts.add(cut);
          }
        });
    ReducedCosts costs = ascent.run(prices);
    JumpAscent.raise(
        costs,
        (arcs, target) -> {
          if (room[2] > 0) {
            room[2] -= arcs.size();
            cuts.add(columns.oneOf(arcs.toArray(), target));
          }
        },
        search);
    return cuts;
  }

  /** Returns the cuts at which some potentials rise most, given the cost of a typical edge. */
  static List<Row> potentialCuts(Columns columns, Potentials potentials, double unit) {
    List<Row> cuts = new ArrayList<>();
    long room = (long) LEVEL_DENSITY * columns.count;
    Iterator<int[]> sets =
        potentials
            .levelSets((long) (LEAST_STEP * unit * (double) potentials.costs.resolution))
            .iterator();
    while (room > 0 && sets.hasNext()) {
      cuts.add(columns.cut(sets.next(), -1));
      room -= cuts.get(cuts.size() - 1).columns.length;
    }
    return cuts;
  }

  /** Returns the rows that flows have left. */
  static List<Row> handedOver(Columns columns, Handover flows) {
    List<Row> rows = new ArrayList<>();
    flows.rows.forEach(moat -> rows.add(columns.row(moat)));
    Arrays.stream(flows.pairs).forEach(arc -> rows.add(columns.edgeNeedsTail(arc)));
    Arrays.stream(flows.exits).forEach(node -> rows.add(columns.passThrough(node)));
    return rows;
  }

  /** Returns the covering rows (82): each level of hops that the tree must reach is entered. */
  static List<Row> levelCuts(Columns columns) {
    Network network = columns.network;
    int[] hops = columns.graph.hopsFrom(columns.root);
    List<Row> cuts = new ArrayList<>();
    boolean[] near = new boolean[hops.length];
    for (int level = 1; ; level++) {
      int depth = level;
      IntStream.range(0, hops.length).forEach(v -> near[v] = hops[v] < depth);
      int[] far = IntStream.range(0, hops.length).filter(v -> !near[v]).toArray();
      if (network.quotas.areMetBy(near) && Arrays.stream(far).noneMatch(v -> network.required[v])) {
        return cuts;
      }
      cuts.add(columns.cut(far, -1));
    }
  }
}
