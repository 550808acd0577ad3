package org.pcst.runtime.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.MaxFlow;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.lp.Row;
import org.pcst.runtime.internal.network.Search;

/** Finds the rows of the strengthened directed-cut formulation that a point violates. */
final class CutSeparator {
  static final double MIN_VIOLATION = 1e-4;

  /** How many cuts, each around the last, to look for at one node. */
  private static final int NESTING = Integer.getInteger("nest", 2);

  private final Columns columns;
  private final Graph graph;
  private final List<Knapsack> knapsacks;
  private final Search search;

  CutSeparator(Columns columns, List<Knapsack> knapsacks, Search search) {
    this.columns = columns;
    this.knapsacks = knapsacks;
    this.search = search;
    graph = columns.graph;
  }

  List<Row> separate(double[] point) {
    List<Row> rows = new ArrayList<>();
    double[] capacity = new double[graph.arcCount];
    Arrays.setAll(capacity, arc -> Math.max(0, columns.onArc(point, arc)));
    connectivityCuts(point, capacity, rows);
    if (!columns.strengthened) {
      return rows;
    }
    localRows(point, capacity, rows);
    MaxFlow flow = new MaxFlow(graph, capacity);
    flow.addSource(columns.root);
    for (int v = 0; v < graph.nodeCount; v++) {
      if (columns.network.required[v]) {
        flow.addSource(v);
      }
    }
    for (Knapsack knapsack : knapsacks) {
      if (search.shouldStop()) {
        break;
      }
      quotaCuts(point, flow, knapsack, rows);
      keepIfViolated(LiftedCover.separate(knapsack, point), point, rows);
    }
    return rows;
  }

  private void localRows(double[] point, double[] capacity, List<Row> rows) {
    for (int v = 0; v < graph.nodeCount; v++) {
      double leaving = 0;
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        leaving += capacity[arc];
        if (capacity[arc] + capacity[graph.reverse[arc]] > point[v] + MIN_VIOLATION) {
          rows.add(columns.edgeNeedsTail(arc));
        }
      }
      if (leaving < point[v] - MIN_VIOLATION && !columns.network.isValuable(v)) {
        rows.add(columns.passThrough(v));
      }
    }
  }

  /**
   * Tests the nodes by falling value. Each then becomes a source: a violated set that holds it
   * would have been found at its own turn, so no violation is missed, and flows stay local.
   */
  private void connectivityCuts(double[] point, double[] capacity, List<Row> rows) {
    MaxFlow flow = new MaxFlow(graph, capacity);
    flow.addSource(columns.root);
    int turns = 0;
    for (int target : Sorting.by(supportOrder(point, capacity), v -> -Math.rint(point[v] * 1e6))) {
      if ((++turns & 63) == 0 && search.shouldStop()) {
        return;
      }
      double missing = point[target];
      for (int depth = 0; depth < NESTING; depth++) {
        missing -= flow.push(target, missing);
        if (missing <= MIN_VIOLATION) {
          break;
        }
        int[] set = flow.sinkSide();
        if (set.length > 2 || !columns.strengthened) {
          keepIfViolated(columns.cut(set, target), point, rows);
        }
        for (int arc : columns.arcsInto(set)) {
          flow.widen(arc, 1);
        }
      }
      flow.reset();
      flow.addSource(target);
    }
  }

  /** Returns the nodes with a value: those that the root reaches, nearest first, then the rest. */
  private int[] supportOrder(double[] point, double[] capacity) {
    boolean[] listed = new boolean[graph.nodeCount];
    IntList order = new IntList();
    order.add(columns.root);
    listed[columns.root] = true;
    for (int i = 0; i < order.size(); i++) {
      int v = order.get(i);
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        if (capacity[arc] > MIN_VIOLATION && !listed[graph.head[arc]]) {
          listed[graph.head[arc]] = true;
          order.add(graph.head[arc]);
        }
      }
    }
    for (int v = 0; v < graph.nodeCount; v++) {
      if (!listed[v] && point[v] > MIN_VIOLATION) {
        order.add(v);
      }
    }
    return order.toArray();
  }

  /** Looks for a set that the quota needs, wholly or in part, and that too little enters. */
  private void quotaCuts(double[] point, MaxFlow flow, Knapsack knapsack, List<Row> rows) {
    int[] members = knapsack.members;
    IntList needed = new IntList();
    long outside = 0;
    boolean certain = false;
    for (int i : Sorting.range(members.length, i -> -point[members[i]])) {
      if (outside + knapsack.weights[i] < knapsack.demand) {
        outside += knapsack.weights[i];
      } else {
        needed.add(members[i]);
        certain |= point[members[i]] > 1 - MIN_VIOLATION;
      }
    }
    if (certain) {
      return;
    }
    double[] room = new double[needed.size()];
    Arrays.fill(room, 2);
    if (flow.push(needed.toArray(), room, 1) < 1 - MIN_VIOLATION) {
      keepIfViolated(columns.cut(flow.sinkSide(), -1), point, rows);
    }
    flow.reset();

    // A member in the tree draws a whole unit to itself, so only a scattered quota can fall short.
    if (Arrays.stream(members).allMatch(v -> point[v] < 1 - MIN_VIOLATION)) {
      double[] shares = new double[members.length];
      Arrays.setAll(shares, i -> knapsack.share(i) * point[members[i]]);
      if (flow.push(members, shares, 1) < 1 - MIN_VIOLATION) {
        keepIfViolated(columns.cut(flow.sinkSide(), knapsack), point, rows);
      }
      flow.reset();
    }
  }

  private static void keepIfViolated(@Nullable Row row, double[] point, List<Row> rows) {
    if (row != null && row.slack(point) < -MIN_VIOLATION) {
      rows.add(row);
    }
  }
}
