package org.pcst.runtime.internal.reduce;

/**
 * Deletes an edge that costs as much as the {@link TerminalDistances} of its ends, unless their
 * walks need it. It sees further than the {@link SpecialDistanceTest}, but only required nodes.
 */
final class TerminalDistanceTest {
  private TerminalDistanceTest() {}

  static void apply(Workspace work) {
    if (work.requiredCount < 2) {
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
