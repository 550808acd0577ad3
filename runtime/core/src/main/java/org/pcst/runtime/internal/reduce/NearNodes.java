package org.pcst.runtime.internal.reduce;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.network.Search;

/** Distances to the few nearest nodes, in a workspace that has merged nothing. */
final class NearNodes {
  private static final int SCANS = 80;

  long work;
  private final Workspace space;
  private final Heap heap;
  private final Marks seen;
  private final IntList reached = new IntList();
  private final long[] distance;

  /** By node, once asked for: its near nodes in ascending order, and their distances. */
  private final int[] @Nullable [] nodes;

  private final long[][] lengths;

  NearNodes(Workspace space) {
    this.space = space;
    heap = new Heap(space.nodeCount);
    seen = new Marks(space.nodeCount);
    distance = new long[space.nodeCount];
    nodes = new int[space.nodeCount][];
    lengths = new long[space.nodeCount][];
  }

  /** Returns the length of a path that the workspace once had, or infinity. */
  long between(int first, int second) {
    if (nodes[first] == null) {
      search(first, -1);
      int[] sorted = reached.toArray();
      Arrays.sort(sorted);
      nodes[first] = sorted;
      lengths[first] = new long[sorted.length];
      Arrays.setAll(lengths[first], i -> distance[sorted[i]]);
    }
    int found = Arrays.binarySearch(nodes[first], second);
    return found < 0 ? Search.INFINITY : lengths[first][found];
  }

  /** Returns the length of a path from the start of the last search, or infinity. */
  long to(int node) {
    return seen.contains(node) ? distance[node] : Search.INFINITY;
  }

  /** Searches from a node without an edge. */
  void search(int start, int without) {
    heap.clear();
    seen.clear();
    reached.clear();
    reach(start, 0);
    for (int scans = SCANS; !heap.isEmpty() && scans > 0; ) {
      int v = heap.poll();
      long leaving = distance[v] + (v == start ? 0 : Math.max(0, -space.prize[v]));
      for (int i = 0; i < space.degree[v] && scans > 0; i++, scans--) {
        int edge = space.incident[v][i];
        if (edge != without) {
          reach(space.other(edge, v), leaving + space.cost[edge]);
        }
      }
    }
    work += 4 * SCANS;
  }

  private void reach(int node, long length) {
    boolean fresh = seen.add(node);
    if (fresh) {
      reached.add(node);
    }
    if (fresh || length < distance[node]) {
      distance[node] = length;
      heap.offer(node, length);
    }
  }
}
