package org.pcst.runtime.internal.ascent;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Ways;
import org.pcst.runtime.internal.reduce.ReducedCosts;

/**
 * Ascends further under a reach. A node that saturated arcs do not reach in time spends what it has
 * left on the arcs by which a short enough path could join them.
 */
public final class JumpAscent {
  /** Hears of each cut that is raised: its arcs, and the node that needs one of them. */
  @FunctionalInterface
  public interface CutListener {
    void raised(IntList arcs, int target);
  }

  private final ReducedCosts costs;
  private final Network network;
  private final Graph graph;
  private final Ways ways;
  private final int reach;
  private final long[] length;
  private final long limit;
  private final long[] nearest;
  private final @Nullable CutListener listener;
  private final Heap heap;
  private final Marks labelled;
  private final long[] toTarget;
  private final IntList cut = new IntList();
  private final boolean[] inCut;
  private long work;

  private JumpAscent(ReducedCosts costs, int reach, @Nullable CutListener listener) {
    this.costs = costs;
    this.reach = reach;
    this.listener = listener;
    network = costs.network;
    graph = network.graph;
    ways = network.ways;
    length = ways.lengths[reach];
    limit = ways.limits[reach];
    nearest = ways.distances(graph, costs.root, reach, arc -> true, new int[graph.nodeCount]);
    heap = new Heap(graph.nodeCount);
    labelled = new Marks(graph.nodeCount);
    toTarget = new long[graph.nodeCount];
    inCut = new boolean[graph.arcCount];
  }

  /** Raises cuts in the arrays of a certificate. Stopping early leaves a valid bound. */
  public static ReducedCosts raise(
      ReducedCosts costs, @Nullable CutListener listener, Search search) {
    long bound = costs.bound;
    for (int reach = 0; reach < costs.network.ways.limits.length; reach++) {
      bound += new JumpAscent(costs, reach, listener).run(search);
    }
    return costs.withBound(bound);
  }

  private long run(Search search) {
    int[] payers =
        IntStream.range(0, graph.nodeCount)
            .filter(v -> network.required[v] || costs.leftover[v] > 0)
            .toArray();
    long gain = 0;
    long[] depth = new long[0];
    long refresh = 0;
    // The remotest leave a path the least choice, so their cuts are the smallest.
    for (int target : Sorting.by(payers, v -> (double) -nearest[v])) {
      if (work >= refresh) {
        if (search.shouldStop()) {
          break;
        }
        depth =
            ways.distances(
                graph, costs.root, reach, arc -> costs.ofArc[arc] == 0, new int[graph.nodeCount]);
        refresh = work + 4L * network.size();
      }
      gain += depth[target] > limit ? grow(target, search) : 0;
    }
    return gain;
  }

  private long grow(int target, Search search) {
    labelled.clear();
    while (!cut.isEmpty()) {
      inCut[cut.pop()] = false;
    }
    heap.clear();
    label(target, 0);
    long budget = network.required[target] ? Search.INFINITY : costs.leftover[target];
    long paid = 0;
    for (int steps = 1;
        paid < budget && spread() && (steps % 64 > 0 || !search.shouldStop());
        steps++) {
      long step = Math.min(budget - paid, least());
      if (step >= Search.INFINITY / 2) {
        break;
      }
      if (listener != null) {
        listener.raised(cut, target);
      }
      paid += step;
      for (int i = 0; i < cut.size(); i++) {
        int arc = cut.get(i);
        costs.ofArc[arc] -= step;
        if (costs.ofArc[arc] == 0) {
          label(graph.tail(arc), toTarget[graph.head[arc]] + length[arc]);
        }
      }
    }
    costs.leftover[target] -= network.required[target] ? 0 : paid;
    return paid;
  }

  /** Follows saturated arcs backwards. Returns false once they come from the root in time. */
  private boolean spread() {
    while (!heap.isEmpty()) {
      int v = heap.poll();
      if (v == costs.root) {
        return false;
      }
      work++;
      for (int out = graph.first[v]; out < graph.first[v + 1]; out++) {
        int arc = graph.reverse[out];
        long through = toTarget[v] + length[arc];
        if (ways.isOpen(arc) && nearest[graph.head[out]] + through <= limit) {
          if (costs.ofArc[arc] == 0) {
            label(graph.head[out], through);
          } else if (!inCut[arc] && isShorter(graph.head[out], through)) {
            inCut[arc] = true;
            cut.add(arc);
          }
        }
      }
    }
    return true;
  }

  /** Drops the arcs that no longer shorten a path, and returns the least cost of the rest. */
  private long least() {
    long least = Search.INFINITY;
    int kept = 0;
    for (int i = 0; i < cut.size(); i++) {
      int arc = cut.get(i);
      if (isShorter(graph.tail(arc), toTarget[graph.head[arc]] + length[arc])) {
        least = Math.min(least, costs.ofArc[arc]);
        cut.set(kept++, arc);
      } else {
        inCut[arc] = false;
      }
    }
    work += cut.size() / 4;
    cut.truncate(kept);
    return least;
  }

  private boolean isShorter(int node, long through) {
    return !labelled.contains(node) || through < toTarget[node];
  }

  private void label(int node, long through) {
    if (isShorter(node, through)) {
      labelled.add(node);
      toTarget[node] = through;
      // The ends of paths that could be the shortest come first, so that the root is met soon.
      heap.offer(node, through + nearest[node]);
    }
  }
}
