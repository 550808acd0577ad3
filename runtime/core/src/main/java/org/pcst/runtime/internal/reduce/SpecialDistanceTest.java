package org.pcst.runtime.internal.reduce;

import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.network.Search;

/**
 * Deletes an edge when another path joins its ends on which no stretch, less the prizes inside it,
 * costs more than the edge (Uchoa, 2006). Some stretch mends any tree that loses the edge.
 *
 * <p>One bounded search from each node tests all its edges. Prizes must be the true ones.
 */
final class SpecialDistanceTest {
  private static final int SCANS_PER_EDGE = 24;
  private static final int BASE_SCANS = 64;

  /**
   * Nodes of this degree are passed over once a sample of their edges has lost only one in so many.
   */
  private static final int BUSY = 40;

  private static final int SAMPLE = 4000;
  private static final int RARE = 100;

  private final Workspace work;
  private final Heap heap;
  private final Marks seen;
  private final Marks settled;

  /** By node: the dearest stretch of its path, and the dearest that ends at it. */
  private final long[] dearest;

  private final long[] open;
  private final int[] via;

  private SpecialDistanceTest(Workspace work) {
    this.work = work;
    heap = new Heap(work.nodeCount);
    seen = new Marks(work.nodeCount);
    settled = new Marks(work.nodeCount);
    dearest = new long[work.nodeCount];
    open = new long[work.nodeCount];
    via = new int[work.nodeCount];
  }

  static void apply(Workspace work, Search search) {
    SpecialDistanceTest test = new SpecialDistanceTest(work);
    long tested = 0;
    long deleted = 0;
    for (int v = 0; v < work.nodeCount && ((v & 63) != 0 || !search.shouldStop()); v++) {
      int degree = work.degree[v];
      if (degree > 1 && (degree < BUSY || deleted * RARE >= tested - SAMPLE)) {
        test.test(v);
        tested += degree < BUSY ? 0 : degree;
        deleted += degree < BUSY ? 0 : degree - work.degree[v];
      }
    }
  }

  private void test(int start) {
    heap.clear();
    seen.clear();
    settled.clear();
    settled.add(start);
    long longest = 0;
    for (int i = 0; i < work.degree[start]; i++) {
      int edge = work.incident[start][i];
      longest = Math.max(longest, work.cost[edge]);
      reach(work.other(edge, start), edge, work.cost[edge], work.cost[edge]);
    }
    int scans = BASE_SCANS + SCANS_PER_EDGE * work.degree[start];
    while (!heap.isEmpty() && scans > 0) {
      int v = heap.poll();
      settled.add(v);
      long carried = Math.max(0, open[v] - work.worth(v));
      for (int i = 0; i < work.degree[v] && scans > 0; i++, scans--) {
        int edge = work.incident[v][i];
        long stretch = carried + work.cost[edge];
        if (stretch <= longest) {
          reach(work.other(edge, v), edge, Math.max(dearest[v], stretch), stretch);
        }
      }
    }
    // The paths form a tree whose edges all stay, so the deletions do not depend on each other.
    for (int i = work.degree[start] - 1; i >= 0; i--) {
      int edge = work.incident[start][i];
      if (via[work.other(edge, start)] != edge) {
        work.deleteEdge(edge);
      }
    }
  }

  private void reach(int node, int edge, long worst, long stretch) {
    if (!settled.contains(node)
        && (seen.add(node)
            || worst < dearest[node]
            || (worst == dearest[node] && stretch <= open[node]))) {
      dearest[node] = worst;
      open[node] = stretch;
      via[node] = edge;
      heap.offer(node, worst);
    }
  }
}
