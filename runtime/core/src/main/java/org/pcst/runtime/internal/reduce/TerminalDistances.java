package org.pcst.runtime.internal.reduce;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.graph.UnionFind;
import org.pcst.runtime.internal.network.Search;

/**
 * Bounds what it costs to join two trees that hold all required nodes between them, given a node of
 * each: the dearest stretch between required nodes on some walk from one to the other (Duin and
 * Volgenant, 1989). The walks lead to near terminals, and along a spanning tree of those.
 */
final class TerminalDistances {
  private static final int NEAREST = 3;

  /** By edge: whether a walk has it. */
  final boolean[] walked;

  private final Workspace work;

  /**
   * For each node its nearest terminals, or -1, with their distances and the last edges to them.
   */
  private final int[] terminal;

  private final long[] distance;
  private final int[] via;

  /** The terminals stand in a row, such that the dearest gap between two is their bottleneck. */
  private final int[] place;

  /** For each power of two and each place, the dearest of that many gaps from there on. */
  private final long[][] gaps;

  TerminalDistances(Workspace work) {
    this.work = work;
    walked = new boolean[work.cost.length];
    terminal = new int[NEAREST * work.nodeCount];
    distance = new long[terminal.length];
    via = new int[terminal.length];
    place = new int[work.nodeCount];
    label();
    gaps = new long[33 - Integer.numberOfLeadingZeros(work.requiredCount)][];
    gaps[0] = span();
    for (int level = 1; level < gaps.length; level++) {
      long[] halves = gaps[level - 1];
      int half = 1 << (level - 1);
      gaps[level] = new long[Math.max(0, halves.length - half)];
      Arrays.setAll(gaps[level], i -> Math.max(halves[i], halves[i + half]));
    }
  }

  /** Returns the bound for two nodes, or a limit if it is not below that. */
  long between(int first, int second, long limit) {
    long least = limit;
    for (int i = NEAREST * first; i < NEAREST * (first + 1) && distance[i] < least; i++) {
      for (int j = NEAREST * second; j < NEAREST * (second + 1) && distance[j] < least; j++) {
        least =
            Math.min(
                least,
                Math.max(Math.max(distance[i], distance[j]), bottleneck(terminal[i], terminal[j])));
      }
    }
    return least;
  }

  private long bottleneck(int first, int second) {
    int from = Math.min(place[first], place[second]);
    int to = Math.max(place[first], place[second]);
    if (from == to) {
      return 0;
    }
    int level = 31 - Integer.numberOfLeadingZeros(to - from);
    return Math.max(gaps[level][from], gaps[level][to - (1 << level)]);
  }

  private void label() {
    Arrays.fill(terminal, -1);
    Arrays.fill(distance, Search.INFINITY);
    int[] settled = new int[work.nodeCount];
    Heap heap = new Heap(work.nodeCount);
    for (int v = 0; v < work.nodeCount; v++) {
      if (work.alive[v] && work.required[v]) {
        terminal[NEAREST * v] = v;
        distance[NEAREST * v] = 0;
        heap.offer(v, 0);
      }
    }
    while (!heap.isEmpty()) {
      int v = heap.poll();
      int slot = NEAREST * v + settled[v]++;
      if (!work.required[v]) {
        walked[via[slot]] = true;
      }
      long leaving = distance[slot] + nodeCost(v);
      for (int i = 0; i < work.degree[v]; i++) {
        int edge = work.incident[v][i];
        int w = work.other(edge, v);
        if (!work.required[w] && offer(w, terminal[slot], leaving + work.cost[edge], edge)) {
          heap.offer(w, leaving + work.cost[edge]);
        }
      }
      if (settled[v] < NEAREST && terminal[slot + 1] >= 0) {
        heap.offer(v, distance[slot + 1]);
      }
    }
  }

  private long nodeCost(int node) {
    return work.required[node] ? 0 : Math.max(0, -work.prize[node]);
  }

  private boolean offer(int node, int source, long length, int edge) {
    int first = NEAREST * node;
    int slot = first;
    while (slot < first + NEAREST - 1 && terminal[slot] != source) {
      slot++;
    }
    if (distance[slot] <= length) {
      return false;
    }
    for (; slot > first && distance[slot - 1] > length; slot--) {
      terminal[slot] = terminal[slot - 1];
      distance[slot] = distance[slot - 1];
      via[slot] = via[slot - 1];
    }
    terminal[slot] = source;
    distance[slot] = length;
    via[slot] = edge;
    return true;
  }

  /** Joins the terminals as Mehlhorn (1988) does, and returns the gaps of their row. */
  private long[] span() {
    long[] length = new long[walked.length];
    IntList bridges = new IntList();
    for (int e = 0; e < length.length; e++) {
      int u = work.end(e, 0);
      int v = work.end(e, 1);
      if (work.hasEdge(e) && terminal[NEAREST * u] != terminal[NEAREST * v]) {
        length[e] =
            distance[NEAREST * u]
                + nodeCost(u)
                + work.cost[e]
                + nodeCost(v)
                + distance[NEAREST * v];
        bridges.add(e);
      }
    }
    UnionFind rows = new UnionFind(work.nodeCount);
    int[] last = IntStream.range(0, work.nodeCount).toArray();
    int[] next = new int[work.nodeCount];
    long[] gapAfter = new long[work.nodeCount];
    Arrays.fill(next, -1);
    Arrays.fill(gapAfter, Search.INFINITY);
    long dearest = 0;
    for (int e : Sorting.by(bridges.toArray(), bridge -> (double) length[bridge])) {
      int front = rows.find(terminal[NEAREST * work.end(e, 0)]);
      int back = rows.find(terminal[NEAREST * work.end(e, 1)]);
      if (rows.union(front, back)) {
        // Beyond 2^53 the order may be a little off.
        dearest = Math.max(dearest, length[e]);
        walked[e] = true;
        next[last[front]] = back;
        gapAfter[last[front]] = dearest;
        last[front] = last[back];
      }
    }
    long[] row = new long[work.requiredCount];
    for (int v = 0, count = 0; v < work.nodeCount; v++) {
      boolean heads = work.alive[v] && work.required[v] && rows.find(v) == v;
      for (int at = heads ? v : -1; at >= 0; at = next[at]) {
        place[at] = count;
        row[count++] = gapAfter[at];
      }
    }
    return row;
  }
}
