package org.pcst.runtime.internal.exact;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.separators.Decomposition;
import org.pcst.runtime.internal.separators.SeparatorSearch;

/**
 * Runs a {@link SeparatorSearch} on what is left of a network, if that is narrow enough, and the
 * more eagerly the narrower it is.
 */
final class SeparatorEffort implements Effort {
  private static final int WIDTH = 14;

  /**
   * A network with more independent cycles is hardly ever narrow, and finding that out takes long.
   */
  private static final int MOST_CYCLES = 20_000;

  private static final int ORDERS = 6;
  private static final long SLICE = 500_000;

  /** At this effort for each node and edge, the other methods are about as likely to be faster. */
  private static final double EVEN = 20_000;

  private static final double LEAST_WEIGHT = 0.15;
  private static final double MOST_WEIGHT = 100;

  /** It looks at a rest of this share of the last, and moves there for this share of the effort. */
  private static final double SMALLER = 0.9;

  private static final double EASIER = 0.3;

  private final Standing standing;
  private final long bytes;
  private final AtomicBoolean busy = new AtomicBoolean();
  private volatile @Nullable SeparatorSearch separators;
  private volatile double effort = Double.POSITIVE_INFINITY;
  private volatile int plannedSize = Integer.MAX_VALUE;

  SeparatorEffort(Standing standing, long bytes) {
    this.standing = standing;
    this.bytes = bytes;
  }

  @Override
  public double weight() {
    double eagerness =
        separators == null
            ? 0
            : Math.max(LEAST_WEIGHT, 3 * EVEN * standing.network.size() / effort);
    return Math.min(MOST_WEIGHT, isOutdated() ? Math.max(1, eagerness) : eagerness);
  }

  @Override
  public Hand join(Worker worker) {
    Hand planner =
        Effort.alone(busy, () -> isOutdated() ? plan(standing.rest(), worker.random) : 0);
    return new Hand() {
      private @Nullable SeparatorSearch joined;
      private SeparatorSearch.@Nullable Sweeper hand;

      @Override
      @SuppressWarnings("ReferenceEquality")
      public long step() {
        long work = planner.step();
        SeparatorSearch running = separators;
        hand = running == null ? null : running == joined ? hand : running.new Sweeper();
        joined = running;
        if (running != null && hand != null) {
          work += hand.advance(SLICE);
          conclude(running);
        }
        return work;
      }
    };
  }

  private boolean isOutdated() {
    Graph graph = standing.rest().graph;
    return graph.edgeCount - graph.nodeCount <= MOST_CYCLES
        && standing.rest().size() < SMALLER * plannedSize;
  }

  private long plan(Network network, SplittableRandom random) {
    plannedSize = network.size();
    Decomposition best = Decomposition.of(network, WIDTH, random);
    int orders = 1;
    for (;
        best != null && orders < ORDERS && best.effort() > EVEN / 10 * network.size();
        orders++) {
      Decomposition other = Decomposition.of(network, WIDTH, random);
      best = other != null && other.effort() < best.effort() ? other : best;
    }
    if (best != null && best.effort() < EASIER * effort) {
      effort = best.effort();
      separators = new SeparatorSearch(network, best, bytes, standing.search);
    }
    return 300L * orders * network.size();
  }

  @SuppressWarnings("ReferenceEquality")
  private synchronized void conclude(SeparatorSearch running) {
    if (running == separators && (running.isComplete() || running.isFull())) {
      separators = null;
      standing.search.count(running.isComplete() ? "separatorSearches" : "separatorOverflows", 1);
      if (running.isComplete()) {
        standing.raise(Search.INFINITY, this);
      }
    }
  }
}
