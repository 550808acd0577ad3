package org.pcst.runtime.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.MaxFlow;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.network.Search;

/** Finds the rows of the strengthened directed-cut formulation that a point violates. */
final class CutSeparator {
  static final double MIN_VIOLATION = 1e-4;

  /** Added to every capacity, so that of two nearly minimal cuts the one with fewer arcs wins. */
  private static final double PADDING = 1e-3;

  /** A flow takes one search for each sink, which is too slow beyond this many. */
  private static final int MAX_SINKS = 2000;

  /** Padded flows are slow on dense graphs; a round may scan each arc about this often. */
  private static final long PADDED_EFFORT = 100;

  private final Columns columns;
  private final Graph graph;
  private final List<Knapsack> knapsacks;
  private final Search search;
  private final List<JumpCuts> jumps;

  CutSeparator(Columns columns, List<Knapsack> knapsacks, Search search) {
    this.columns = columns;
    this.knapsacks = knapsacks;
    this.search = search;
    graph = columns.graph;
    jumps =
        IntStream.range(0, columns.network.ways.limits.length)
            .mapToObj(reach -> new JumpCuts(columns, reach))
            .toList();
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
    if (rows.size() < graph.nodeCount / 20 + 10) {
      jumps.forEach(reach -> rows.addAll(reach.separate(point, search::shouldStop)));
    }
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
      if (leaving > MIN_VIOLATION && columns.network.ways.limitChildren()) {
        keepIfViolated(columns.room(v), point, rows);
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
    double[] padded = new double[capacity.length];
    Arrays.setAll(padded, arc -> columns.ofArc[arc] < 0 ? 0 : capacity[arc] + PADDING);
    MaxFlow sparse = new MaxFlow(graph, padded);
    sparse.addSource(columns.root);
    int turns = 0;
    for (int target : Sorting.by(supportOrder(point, capacity), v -> -Math.rint(point[v] * 1e6))) {
      if ((++turns & 63) == 0 && search.shouldStop()) {
        return;
      }
      double wanted = point[target];
      if (flow.push(target, wanted) < wanted - MIN_VIOLATION) {
        int[] set = flow.sinkSide();
        if (sparse.scans() < PADDED_EFFORT * graph.arcCount
            && sparse.push(target, wanted) < wanted - MIN_VIOLATION) {
          set = sparse.sinkSide();
        }
        sparse.reset();
        // The cuts around two nodes are among the local rows.
        if (set.length > 2 || !columns.strengthened) {
          keepIfViolated(columns.cut(set, target), point, rows);
        }
      }
      sparse.addSource(target);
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

  /**
   * Looks for sets that a quota needs and that too little enters. Granting the quota its most
   * chosen members leaves a smaller one, in which each other member counts for more.
   */
  private void quotaCuts(double[] point, MaxFlow flow, Knapsack knapsack, List<Row> rows) {
    int[] order = Sorting.range(knapsack.members.length, i -> -point[knapsack.members[i]]);
    int certain = 0;
    long granted = 0;
    int count = 0;
    for (;
        count < order.length && granted + knapsack.weights[order[count]] < knapsack.demand;
        count++) {
      granted += knapsack.weights[order[count]];
      certain += point[knapsack.members[order[count]]] > 1 - MIN_VIOLATION ? 1 : 0;
    }
    if (count == order.length || point[knapsack.members[order[count]]] > 1 - MIN_VIOLATION) {
      return;
    }
    for (int first : IntStream.of(certain, (certain + count) / 2, count).distinct().toArray()) {
      shareCut(point, flow, knapsack.granting(Arrays.copyOf(order, first)), rows);
    }
    IntList needed = new IntList();
    for (int k = count; k < order.length; k++) {
      if (granted + knapsack.weights[order[k]] < knapsack.demand) {
        granted += knapsack.weights[order[k]];
      } else {
        needed.add(knapsack.members[order[k]]);
      }
    }
    double[] room = new double[needed.size()];
    Arrays.fill(room, 2);
    if (flow.push(needed.toArray(), room, 1) < 1 - MIN_VIOLATION) {
      keepIfViolated(columns.cut(flow.sinkSide(), -1), point, rows);
    }
    flow.reset();
  }

  /** One unit of flow must reach the members, each of which takes its share of the demand. */
  private void shareCut(double[] point, MaxFlow flow, Knapsack knapsack, List<Row> rows) {
    int[] chosen =
        IntStream.range(0, knapsack.members.length)
            .filter(i -> point[knapsack.members[i]] > MIN_VIOLATION)
            .toArray();
    double[] shares =
        Arrays.stream(chosen)
            .mapToDouble(i -> knapsack.share(i) * point[knapsack.members[i]])
            .toArray();
    if (chosen.length <= MAX_SINKS
        && flow.push(Arrays.stream(chosen).map(i -> knapsack.members[i]).toArray(), shares, 1)
            < 1 - 10 * MIN_VIOLATION) {
      keepIfViolated(columns.cut(flow.sinkSide(), knapsack), point, rows);
    }
    flow.reset();
  }

  private static void keepIfViolated(@Nullable Row row, double[] point, List<Row> rows) {
    if (row != null && row.slack(point) < -MIN_VIOLATION) {
      rows.add(row);
    }
  }
}
