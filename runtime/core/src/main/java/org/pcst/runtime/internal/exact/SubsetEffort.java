package org.pcst.runtime.internal.exact;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.potential.Potentials;
import org.pcst.runtime.internal.subsets.SubsetSearch;

/**
 * Runs a {@link SubsetSearch} up to ever higher ceilings. Each that finds no tree is a bound, and
 * the next is set to take a few times the work, until it is the best tree's cost.
 */
final class SubsetEffort implements Effort {
  /** The first ceiling closes this share of the gap. */
  private static final double FIRST_SHARE = 0.125;

  /**
   * Below this many terminals it gets more work, and up to half as many it goes for the whole gap.
   */
  private static final double FEW = 36;

  private static final double GROWTH = 6;

  /** Potentials that leave less than this share of an attempt's slack make it start again. */
  private static final double OUTDATED = 0.6;

  /** Within this share of the gap, it goes for the whole. */
  private static final double NEARLY = 0.8;

  /** Until it can tell, an attempt is taken to need this many times its work so far. */
  private static final double UNKNOWN = 30;

  private static final double LEAST_HOPE = 0.2;
  private static final double MOST_HOPE = 4;

  private static final long SLICE = 300_000;

  private final Standing standing;
  private final Search search;
  private final FlowEffort flows;
  private final long bytes;
  private volatile @Nullable Attempt current;
  private volatile long reached = -Search.INFINITY;

  /** All the work so far, over what the attempt still seems to need. */
  private volatile double hope = 1;

  /** The slack and the work of the last complete attempt, and the slack of the next. */
  private double lastSlack;

  private double lastWork;
  private double nextSlack;

  /** The work of the attempts since then that better potentials have outdated. */
  private double abandonedWork;

  /** The least slack at which memory has run out. */
  private volatile double tooWide = Double.POSITIVE_INFINITY;

  private record Attempt(SubsetSearch subsets, double floor, long ceiling, AtomicLong work) {
    double slack() {
      return (double) ceiling - floor;
    }
  }

  /** Takes its potentials from the flows, and keeps within so many bytes. */
  SubsetEffort(Standing standing, FlowEffort flows, long bytes) {
    this.standing = standing;
    this.flows = flows;
    this.bytes = bytes;
    search = standing.search;
  }

  @Override
  public double weight() {
    Potentials potentials = flows.potentials();
    if (potentials == null || (current == null && slackToBest(potentials) > OUTDATED * tooWide)) {
      return 0;
    }
    boolean leads = standing.isLedBy(this) || standing.isLedBy(flows);
    double few = Math.max(1, Math.pow(FEW / potentials.territories.terminals.length, 2));
    return hope * few * (standing.isDense() ? 0.4 : flows.hasStalled() && leads ? 2 : 0.7);
  }

  @Override
  public Hand join(Worker worker) {
    return new Hand() {
      private @Nullable Attempt joined;
      private SubsetSearch.@Nullable Builder hand;

      @Override
      @SuppressWarnings("ReferenceEquality")
      public long step() {
        Attempt attempt = attempt();
        long setUp = attempt == joined ? 0 : 40L * standing.network.size();
        hand = attempt == null ? null : attempt == joined ? hand : attempt.subsets.new Builder();
        joined = attempt;
        if (attempt == null || hand == null) {
          return 0;
        }
        long work = 0;
        for (long done = 1; done > 0 && work < SLICE; work += done) {
          done = hand.step();
        }
        attempt.work.addAndGet(work);
        conclude(attempt);
        return setUp + 2 * work;
      }
    };
  }

  private double slackToBest(Potentials potentials) {
    return (double) standing.network.nearest(search.best()) - potentials.costs.roughBound();
  }

  private synchronized @Nullable Attempt attempt() {
    Potentials potentials = flows.potentials();
    Attempt running = current;
    if (potentials == null) {
      return null;
    }
    double floor = potentials.costs.roughBound();
    long best = standing.network.nearest(search.best());
    if (running != null) {
      double ceiling = (double) Math.min(running.ceiling, best);
      if (ceiling - floor >= OUTDATED * (ceiling - running.floor)) {
        return running;
      }
      abandonedWork += (double) running.work.get();
    }
    double gap = slackToBest(potentials);
    if (gap > OUTDATED * tooWide) {
      current = null;
      return null;
    }
    double slack =
        nextSlack > 0
            ? nextSlack
            : potentials.territories.terminals.length <= FEW / 2 ? gap : FIRST_SHARE * gap;
    long ceiling =
        slack > NEARLY * gap
            ? best
            : Math.min(
                best,
                Math.max(reached + 1, potentials.costs.wholeBound() + Math.max(1, (long) slack)));
    current =
        new Attempt(
            new SubsetSearch(potentials, ceiling, bytes, search), floor, ceiling, new AtomicLong());
    return current;
  }

  @SuppressWarnings("ReferenceEquality")
  private synchronized void conclude(Attempt attempt) {
    if (attempt != current) {
      return;
    }
    hope = hopeFor(attempt);
    if (attempt.subsets.isFull()) {
      search.count("subsetOverflows", 1);
      tooWide = attempt.slack();
      current = null;
    } else if (attempt.subsets.isComplete()) {
      search.count("subsetSearches", 1);
      reached = attempt.ceiling;
      abandonedWork = 0;
      standing.raise(attempt.ceiling, this);
      plan(attempt.slack(), (double) attempt.work.get());
      current = null;
    }
  }

  private double hopeFor(Attempt attempt) {
    double spent = 1 + (double) attempt.work.get();
    double forecast = attempt.subsets.forecast();
    double ahead =
        Double.isNaN(forecast)
            ? UNKNOWN * (spent + abandonedWork)
            : spent * forecast / (1 + (double) attempt.subsets.trees());
    double most = attempt.ceiling >= search.best() && !Double.isNaN(forecast) ? MOST_HOPE : 1;
    return Math.max(LEAST_HOPE, Math.min(most, (double) standing.work() / (1 + ahead)));
  }

  /** The work grows about exponentially with the slack. */
  private void plan(double slack, double work) {
    double rate =
        lastSlack > 0 && slack > lastSlack ? Math.log(work / lastWork) / (slack - lastSlack) : 0;
    double room = work < SLICE ? 3 : lastSlack > 0 ? 2 : 1;
    nextSlack = slack + (rate > 0 ? Math.min(room * slack, Math.log(GROWTH) / rate) : room * slack);
    lastSlack = slack;
    lastWork = Math.max(1, work);
  }
}
