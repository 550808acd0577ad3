package org.pcst.runtime.internal.reduce;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;

/** Runs the reductions that need no bound, for as long as they pay. */
public final class Reducer {
  /** A round that removes less than this share of the graph is the last. */
  private static final double WORTHWHILE = 0.02;

  /** The degree tests look only at nodes that have changed, so repeating them costs little. */
  private static final List<Reduction> ROUND =
      List.of(
          Reduction.DEGREES,
          Reduction.NEAREST_NEIGHBOUR,
          Reduction.DEGREES,
          Reduction.TERMINAL_DISTANCE,
          Reduction.SPECIAL_DISTANCE,
          Reduction.DEGREES,
          Reduction.DEAD_ENDS);

  private Reducer() {}

  /**
   * Returns the reduced network, or null if no tree better than the search's best is left. In the
   * result, every component taken whole meets the quotas.
   */
  public static @Nullable Network reduce(Workspace start, Search search) {
    Workspace work = start;
    while (true) {
      for (Reduction reduction : ROUND) {
        if (work.source.allows(reduction.validUnder)) {
          reduction.apply(work, search);
        }
      }
      int sizeBefore = work.source.size();
      Network network = propagate(work.toNetwork());
      if (network == null
          || network.size() > (1 - WORTHWHILE) * sizeBefore
          || search.shouldStop()) {
        return network;
      }
      work = new Workspace(network);
    }
  }

  /** Returns the part in which every component taken whole is feasible, or null if none is. */
  public static @Nullable Network propagate(@Nullable Network start) {
    Network network = start;
    while (network != null) {
      Workspace work = new Workspace(network);
      Propagation.apply(work);
      if (work.edits() == 0) {
        break;
      }
      network = work.toNetwork();
    }
    return network;
  }
}
