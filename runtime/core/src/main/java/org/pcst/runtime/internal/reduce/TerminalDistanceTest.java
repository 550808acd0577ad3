package org.pcst.runtime.internal.reduce;

import org.pcst.runtime.internal.network.Search;

/**
 * Deletes an edge that costs as much as the {@link TerminalDistances} of its ends, unless their
 * walks need it. It sees further than the {@link SpecialDistanceTest}, but only required nodes.
 */
final class TerminalDistanceTest {
  /** With this many nodes, it pays only if each has this many edges. */
  private static final int LARGE = 20_000;

  private static final int DENSE = 3;

  private TerminalDistanceTest() {}

  static void apply(Workspace work, Search search) {
    boolean slow = work.nodeCount > LARGE && work.cost.length < DENSE * (long) work.nodeCount;
    if (work.requiredCount < 2 || slow || search.shouldStop()) {
      return;
    }
    TerminalDistances distances = new TerminalDistances(work);
    for (int e = 0; e < work.cost.length; e++) {
      long limit = work.cost[e] + (distances.walked[e] ? 0 : 1);
      if (work.hasEdge(e) && distances.between(work.end(e, 0), work.end(e, 1), limit) < limit) {
        work.deleteEdge(e);
      }
    }
  }
}
