package org.pcst.runtime.internal.exact;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.improve.Guide;
import org.pcst.runtime.internal.improve.Improver;

/**
 * Shares out the work. Under quotas that bind, the leader raises the bound. Helpers look for better
 * trees, and take branches too once that pays less. Without helpers the leader does both in turn,
 * by counted work and not by the clock, so that one thread always takes the same course. Without
 * quotas, helpers are invited to a search that shares out its own work.
 */
final class Crew {
  /** The share of the bound's work that an improver gets while it finds nothing. */
  private static final double IDLE_SHARE = 0.2;

  private static final long PAUSE_NANOS = 200_000;

  private final Worker leader;
  private final @Nullable Runnable startHelpers;
  private final AtomicInteger helpers = new AtomicInteger();
  private @Nullable Improver ownImprover;
  private long leadersWork;
  private volatile boolean urgent;
  private volatile @Nullable Guide guide;
  private volatile @Nullable SharedSearch branching;
  private volatile @Nullable SharedSearch invitation;
  private volatile boolean invited;

  /** Takes what starts the helpers if they are not yet running, or null if there are none. */
  Crew(Worker leader, @Nullable Runnable startHelpers) {
    this.leader = leader;
    this.startHelpers = startHelpers;
  }

  static Crew alone(Worker worker) {
    return new Crew(worker, null);
  }

  /** Returns whether helpers see to the trees, or are about to without waiting. */
  boolean isHelped() {
    return guide != null && (urgent || helpers.get() > 0);
  }

  /** Has helpers start on a large network, if there are any. */
  void alert(Supplier<Guide> first) {
    if (startHelpers != null) {
      urgent = true;
      guide = first.get();
      startHelpers.run();
    }
  }

  /** Takes the leader's latest guide, which cost this much work. */
  void follow(Guide latest, long work) {
    guide = latest;
    if (startHelpers != null) {
      startHelpers.run();
    }
    leadersWork += work;
    Improver improver = ownImprover == null ? improverFor(leader) : ownImprover;
    ownImprover = improver;
    while (!isHelped()
        && !leader.search.shouldStop()
        && (double) improver.work()
            <= (improver.isTired() ? IDLE_SHARE : 1) * (double) leadersWork) {
      improver.step(latest);
    }
  }

  /** Offers the branches of a search to the helpers. */
  void share(@Nullable SharedSearch search) {
    branching = search;
  }

  /** Has the helpers work on nothing but this search, or for null wait for the next. */
  void invite(@Nullable SharedSearch search) {
    invitation = search;
    invited = true;
    guide = null;
    if (search != null && startHelpers != null) {
      startHelpers.run();
    }
  }

  boolean isInvited() {
    return invited;
  }

  /** Sends the helpers away. */
  void dismiss() {
    guide = null;
    invited = false;
    urgent = false;
  }

  /** Works until the search stops or the crew is dismissed. */
  void help(Worker worker) {
    Improver improver = improverFor(worker);
    helpers.incrementAndGet();
    for (Guide latest = guide; latest != null && !worker.search.shouldStop(); latest = guide) {
      SharedSearch open = branching;
      if (open != null && improver.isTired()) {
        takeBranches(open, worker, improver);
      } else {
        improver.step(latest);
      }
    }
    helpers.decrementAndGet();
    while (invited && !worker.search.shouldStop()) {
      attend(worker);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void attend(Worker worker) {
    SharedSearch open = invitation;
    if (open == null) {
      LockSupport.parkNanos(PAUSE_NANOS);
      return;
    }
    try (SharedSearch.Shift shift = open.join(worker)) {
      while (invitation == open && !worker.search.shouldStop()) {
        if (shift.dive() == 0) {
          LockSupport.parkNanos(PAUSE_NANOS);
        }
      }
    }
  }

  /** Works on a search while it is shared, and on trees in between. */
  @SuppressWarnings("ReferenceEquality")
  private void takeBranches(SharedSearch open, Worker worker, Improver improver) {
    try (SharedSearch.Shift shift = open.join(worker)) {
      double owedToTrees = 0;
      for (Guide latest = guide;
          latest != null && branching == open && !worker.search.shouldStop();
          latest = guide) {
        long onBranches = improver.isTired() && owedToTrees <= 0 ? shift.dive() : 0;
        owedToTrees += IDLE_SHARE * (double) onBranches;
        if (onBranches == 0) {
          long before = improver.work();
          improver.step(latest);
          owedToTrees -= owedToTrees > 0 ? (double) (improver.work() - before) : 0;
        } else {
          worker.search.count("sharedDives", 1);
        }
      }
    }
  }

  private static Improver improverFor(Worker worker) {
    return new Improver(
        worker.search,
        worker.random,
        (part, prices, iterations) -> Subproblem.explore(worker, part, prices, iterations));
  }
}
