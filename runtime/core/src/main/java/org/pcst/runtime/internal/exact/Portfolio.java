package org.pcst.runtime.internal.exact;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.reduce.Workspace;

/**
 * Searches a rooted network without quotas or rules, on which dual ascent has stalled. No one
 * method is best there, so several take turns, and each gets more of the work while it does well.
 * All threads draw on the same {@link Rota}.
 */
final class Portfolio implements SharedSearch {
  /** Each method that fills memory may take this share of the heap, and at most so many bytes. */
  private static final double HEAP_SHARE = 0.3;

  private static final long MOST_BYTES = 2L << 30;

  private static final int LARGE = 40_000;

  private final Standing standing;
  private final CutEffort cuts;
  private final Rota rota;

  Portfolio(Standing standing) {
    this(
        standing,
        Math.min(MOST_BYTES, (long) (HEAP_SHARE * (double) Runtime.getRuntime().maxMemory())));
  }

  Portfolio(Standing standing, long bytes) {
    this.standing = standing;
    List<Effort> efforts = new ArrayList<>();
    efforts.add(new SeparatorEffort(standing, bytes));
    List<Effort> trees = standing.isPart ? List.of() : List.of(new TreeEffort(standing));
    boolean withFlows = FlowEffort.suits(standing.network, bytes);
    if (withFlows) {
      FlowEffort flows = new FlowEffort(standing, bytes);
      cuts = new CutEffort(standing, flows);
      efforts.add(new ShrinkEffort(standing, () -> !flows.hasStalled()));
      efforts.addAll(trees);
      efforts.add(flows);
      efforts.add(new SubsetEffort(standing, flows, bytes));
      efforts.add(cuts);
    } else {
      cuts = new CutEffort(standing, null);
      efforts.add(new ShrinkEffort(standing, () -> false));
      efforts.add(cuts);
      efforts.addAll(trees);
    }
    if (AscentSearch.suits(standing.network, bytes)) {
      efforts.add(new AscentSearch(standing, withFlows));
    }
    rota = new Rota(efforts, standing::spend);
  }

  static boolean suits(Network network) {
    return network.root >= 0 && network.isUnrestricted();
  }

  /**
   * Returns whether it suits a network on which ascents take too long to repeat for little gain.
   */
  static boolean isLarge(Network network) {
    return suits(network) && network.size() >= LARGE;
  }

  /** Returns what is left to search after fixing; null if nothing is, or the search stopped. */
  @Nullable Workspace run(Worker leader, Crew crew) {
    crew.invite(this);
    try (Rota.Hands shift = rota.new Hands(leader)) {
      while (!standing.isOver()) {
        if (shift.stepBefore(cuts) == 0 && cuts.isWanted()) {
          cuts.lead(leader, rota, shift);
        }
      }
    } finally {
      crew.invite(null);
    }
    return standing.close();
  }

  @Override
  public Shift join(Worker worker) {
    return rota.new Hands(worker);
  }
}
