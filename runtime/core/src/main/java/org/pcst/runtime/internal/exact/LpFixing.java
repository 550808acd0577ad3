package org.pcst.runtime.internal.exact;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.reduce.ReducedCosts;
import org.pcst.runtime.internal.reduce.Reducer;
import org.pcst.runtime.internal.reduce.Workspace;

/**
 * Fixes the columns whose reduced costs no better tree can pay: for a branch, or for the whole
 * search.
 */
final class LpFixing {
  /** Starting again on a reduced network pays once fixing leaves at most this share of it. */
  private static final double RESTART_SHARE = 0.7;

  private final Columns columns;
  private final Network network;
  private final NodeLp lp;
  private final Search search;
  private final boolean restarts;
  private @Nullable ReducedCosts topCosts;
  private long bestAtLastFixing = Search.INFINITY;

  /** Prepares to restart on what is left, or else to apply the thesis's cost test. */
  LpFixing(Columns columns, NodeLp lp, Search search, boolean restarts) {
    this.columns = columns;
    this.lp = lp;
    this.search = search;
    this.restarts = restarts;
    network = columns.network;
  }

  /** Fixes below a branch whose LP has just been solved. */
  void fix(Branch branch) {
    if (branch.depth == 0 && lp.bound().whole() >= network.nearest(-Search.INFINITY) - 1) {
      topCosts = reducedCosts();
    }
    double room = lp.bound().below(search.best() - 1);
    for (int j = 0; j < columns.count; j++) {
      if (lp.lower[j] < lp.upper[j]
          && Math.abs(lp.reducedCost[j]) * (1 - Precision.SHORT_SUM) > room) {
        byte value = (byte) (lp.reducedCost[j] < 0 ? 1 : 0);
        branch.fix(j, value);
        lp.lower[j] = value;
        lp.upper[j] = value;
      }
    }
  }

  /** Returns the network less what the first LP rules out, if that is enough to start again. */
  @Nullable Workspace fixAtTop(Branch top) {
    if (topCosts == null || search.best() == bestAtLastFixing) {
      return null;
    }
    bestAtLastFixing = search.best();
    TopFixing.apply(topCosts, search.best(), columns, top, !restarts);
    if (!restarts) {
      return null;
    }
    Workspace work = new Workspace(network);
    topCosts.fix(work, search.best());
    Network rest = Reducer.reduce(work, search);
    if (rest == null) {
      Workspace nothing = new Workspace(network);
      nothing.deleteNode(columns.root);
      return nothing;
    }
    return rest.size() <= RESTART_SHARE * network.size() ? new Workspace(rest) : null;
  }

  /** The bound already holds the reduced costs of the nodes that are fixed in the tree. */
  private ReducedCosts reducedCosts() {
    Graph graph = network.graph;
    long resolution = ReducedCosts.resolutionFor(network);
    double shrink = resolution * (1 - Precision.SHORT_SUM);
    long[] ofArc = new long[graph.arcCount];
    for (int arc = 0; arc < ofArc.length; arc++) {
      int head = graph.head[arc];
      double reduced =
          Math.max(0, columns.onArc(lp.reducedCost, arc))
              + (lp.lower[head] == 1 ? 0 : Math.max(0, lp.reducedCost[head]));
      ofArc[arc] =
          columns.ofArc[arc] < 0
              ? Search.INFINITY
              : Math.min(Search.INFINITY, (long) (reduced * shrink));
    }
    long[] leftover = new long[graph.nodeCount];
    Arrays.setAll(leftover, v -> (long) (Math.max(0, -lp.reducedCost[v]) * shrink));
    return new ReducedCosts(
        network,
        columns.root,
        resolution,
        lp.bound().whole() * resolution + (long) (lp.bound().fraction() * shrink),
        ofArc,
        new long[0],
        leftover);
  }
}
