package org.pcst.runtime.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.network.Ways;

/**
 * Jump inequalities for one reach (Dahl, Foldnes and Gouveia, 2004). If some arcs hold no short
 * enough path to a node, a tree with that node has an arc where its path first leaves them, and one
 * where it last joins them, in time to arrive.
 */
final class JumpCuts {
  /** Each try takes the arcs with more than this value. */
  private static final double[] THRESHOLDS = {CutSeparator.MIN_VIOLATION, 0.1, 0.3, 0.55};

  private static final int TARGETS = 60;

  private final Columns columns;
  private final Graph graph;
  private final Ways ways;
  private final int reach;
  private final long[] length;
  private final long limit;
  private final long[] nearest;
  private final Heap heap;
  private final Marks seen;
  private final long[] toTarget;
  private final IntList reached = new IntList();

  JumpCuts(Columns columns, int reach) {
    this.columns = columns;
    this.reach = reach;
    graph = columns.graph;
    ways = columns.network.ways;
    length = ways.lengths[reach];
    limit = ways.limits[reach];
    nearest =
        ways.distances(
            graph, columns.root, reach, arc -> columns.ofArc[arc] >= 0, new int[graph.nodeCount]);
    heap = new Heap(graph.nodeCount);
    seen = new Marks(graph.nodeCount);
    toTarget = new long[graph.nodeCount];
  }

  List<Row> separate(double[] point, BooleanSupplier stop) {
    List<Row> rows = new ArrayList<>();
    boolean[] done = new boolean[graph.nodeCount];
    for (double threshold : THRESHOLDS) {
      long[] depth =
          ways.distances(
              graph,
              columns.root,
              reach,
              arc -> columns.onArc(point, arc) > threshold,
              Tree.noArcs(columns.network));
      for (int target : targets(point, depth, done)) {
        if (stop.getAsBoolean()) {
          return rows;
        }
        for (Row row :
            List.of(firstLeaving(target, depth, point), lastJoining(target, point, threshold))) {
          if (row.slack(point) < -CutSeparator.MIN_VIOLATION) {
            rows.add(row);
            done[target] = true;
          }
        }
      }
    }
    return rows;
  }

  /** Returns the most chosen nodes that are beyond the reach. */
  private int[] targets(double[] point, long[] depth, boolean[] done) {
    IntList found = new IntList();
    for (int v = 0; v < graph.nodeCount; v++) {
      if (!done[v] && depth[v] > limit && point[v] > CutSeparator.MIN_VIOLATION) {
        found.add(v);
      }
    }
    // Of equally chosen nodes, the remotest leave a path the least choice.
    int[] order =
        Sorting.by(
            Sorting.by(found.toArray(), v -> (double) -nearest[v]), v -> -Math.rint(10 * point[v]));
    return Arrays.copyOf(order, Math.min(TARGETS, order.length));
  }

  private Row firstLeaving(int target, long[] depth, double[] point) {
    searchBack(target, point, -1);
    Row.Builder row = new Row.Builder().add(target, -1);
    for (int i = 0; i < reached.size(); i++) {
      int v = reached.get(i);
      for (int out = graph.first[v]; out < graph.first[v + 1]; out++) {
        int arc = graph.reverse[out];
        long arrival = depth[graph.head[out]] + length[arc];
        if (columns.ofArc[arc] >= 0 && arrival < depth[v] && arrival + toTarget[v] <= limit) {
          row.add(columns.ofArc[arc], 1);
        }
      }
    }
    return row.atLeast(0);
  }

  private Row lastJoining(int target, double[] point, double threshold) {
    searchBack(target, point, threshold);
    Row.Builder row = new Row.Builder().add(target, -1);
    for (int i = 0; i < reached.size(); i++) {
      int v = reached.get(i);
      for (int out = graph.first[v]; out < graph.first[v + 1]; out++) {
        int u = graph.head[out];
        long through = toTarget[v] + length[graph.reverse[out]];
        if (columns.ofArc[graph.reverse[out]] >= 0
            && nearest[u] + through <= limit
            && (!seen.contains(u) || through < toTarget[u])) {
          row.add(columns.ofArc[graph.reverse[out]], 1);
        }
      }
    }
    return row.atLeast(0);
  }

  /** Finds the lengths to a target over the arcs above a value, where it can be reached in time. */
  private void searchBack(int target, double[] point, double threshold) {
    seen.clear();
    reached.clear();
    seen.add(target);
    toTarget[target] = 0;
    heap.offer(target, 0);
    while (!heap.isEmpty()) {
      int v = heap.poll();
      reached.add(v);
      for (int out = graph.first[v]; out < graph.first[v + 1]; out++) {
        int u = graph.head[out];
        int column = columns.ofArc[graph.reverse[out]];
        long through = toTarget[v] + length[graph.reverse[out]];
        if (column >= 0
            && point[column] > threshold
            && nearest[u] + through <= limit
            && (seen.add(u) || through < toTarget[u])) {
          toTarget[u] = through;
          heap.offer(u, through);
        }
      }
    }
  }
}
