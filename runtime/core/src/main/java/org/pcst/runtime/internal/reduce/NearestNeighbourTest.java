package org.pcst.runtime.internal.reduce;

import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.network.Search;

/**
 * Contracts a node's cheapest edge where some optimal tree has the edge and both its ends, or none
 * of them. Generalizes the nearest-vertex test of Duin and Volgenant (1989).
 */
final class NearestNeighbourTest {
  private static final int MAX_SCANS = 100;

  private final Workspace work;
  private final Heap heap;
  private final Marks settled;

  private NearestNeighbourTest(Workspace work) {
    this.work = work;
    heap = new Heap(work.nodeCount);
    settled = new Marks(work.nodeCount);
  }

  static void apply(Workspace work) {
    NearestNeighbourTest test = new NearestNeighbourTest(work);
    for (int v = 0; v < work.nodeCount; v++) {
      if (work.alive[v] && work.worth(v) >= 0 && work.degree[v] > 0) {
        test.test(v);
      }
    }
  }

  private void test(int node) {
    long least = Search.INFINITY;
    long second = Search.INFINITY;
    int cheapest = -1;
    for (int i = 0; i < work.degree[node]; i++) {
      int edge = work.incident[node][i];
      long cost = work.cost[edge];
      if (cost < least || (cost == least && work.worth(work.other(edge, node)) >= cost)) {
        second = least;
        least = cost;
        cheapest = edge;
      } else {
        second = Math.min(second, cost);
      }
    }
    if (least > work.worth(node)) {
      return;
    }
    // Either end pays for the edge; a tree with both can swap it for another at this node.
    int neighbour = work.other(cheapest, node);
    if (least <= work.worth(neighbour)
        || leadsToRequired(node, neighbour, least, Math.min(second, work.worth(node)))) {
      work.contract(cheapest);
    }
  }

  /**
   * Returns whether a path over the cheapest edge reaches another required node within the budget.
   * That path pays for itself, and can replace any other edge at the node.
   */
  private boolean leadsToRequired(int node, int neighbour, long firstStep, long budget) {
    if (work.requiredCount == (work.required[node] ? 1 : 0)) {
      return false;
    }
    heap.clear();
    settled.clear();
    settled.add(node);
    heap.offer(neighbour, firstStep);
    for (int scans = 0; !heap.isEmpty() && scans < MAX_SCANS; ) {
      long distance = heap.minKey();
      int v = heap.poll();
      if (work.required[v]) {
        return true;
      }
      settled.add(v);
      distance += Math.max(0, -work.prize[v]);
      for (int i = 0; i < work.degree[v] && scans < MAX_SCANS; i++, scans++) {
        int edge = work.incident[v][i];
        if (distance + work.cost[edge] <= budget && !settled.contains(work.other(edge, v))) {
          heap.offer(work.other(edge, v), distance + work.cost[edge]);
        }
      }
    }
    return false;
  }
}
