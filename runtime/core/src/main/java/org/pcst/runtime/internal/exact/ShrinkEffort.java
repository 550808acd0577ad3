package org.pcst.runtime.internal.exact;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.reduce.Reducer;
import org.pcst.runtime.internal.reduce.Workspace;

/**
 * Looks at what the best certificate leaves of a network, and ends the work on it once starting
 * again on that pays.
 */
final class ShrinkEffort implements Effort {
  /** It looks again once the certificate's gap has fallen to this share. */
  private static final double NARROWED = 0.7;

  /** Starting again pays at this share of the network; while flows still rise, at the second. */
  private static final double RESTART = 0.75;

  private static final double EARLY_RESTART = 0.12;

  /** The same where only one unit is in doubt, which flows seldom settle. */
  private static final double LAST_UNIT_RESTART = 0.4;

  private final Standing standing;
  private final Search search;
  private final BooleanSupplier rising;
  private final AtomicBoolean busy = new AtomicBoolean();
  private volatile double lastGap;

  /** The work that had been done when the certificates stopped rising, or -1. */
  private volatile long invested = -1;

  /** Takes a test of whether the certificates are still getting stronger. */
  ShrinkEffort(Standing standing, BooleanSupplier rising) {
    this.standing = standing;
    this.rising = rising;
    search = standing.search;
    lastGap = gap();
  }

  @Override
  public double weight() {
    return isOutdated() || paysToRestart() ? 1 : 0;
  }

  @Override
  public Hand join(Worker worker) {
    return Effort.alone(busy, this::step);
  }

  private double gap() {
    return (double) standing.costs().slack(search.best());
  }

  private boolean isOutdated() {
    return gap() < NARROWED * lastGap || (invested < 0 && !rising.getAsBoolean());
  }

  /** A new start loses the flows, so those get some more time to pay, the more the less is gone. */
  private boolean paysToRestart() {
    double share = (double) standing.rest().size() / standing.network.size();
    return share <= EARLY_RESTART
        || (share <= LAST_UNIT_RESTART && standing.bound() == search.best() - 1)
        || (share <= RESTART
            && invested >= 0
            && (double) standing.work() >= (double) invested * (1 + share * share));
  }

  private long step() {
    long steps = 1;
    if (isOutdated()) {
      lastGap = gap();
      invested = invested < 0 && !rising.getAsBoolean() ? standing.work() : invested;
      Workspace work = new Workspace(standing.network);
      steps =
          300L * standing.network.size()
              + standing.costs().fixThoroughly(work, search, invested >= 0);
      Network rest = Reducer.reduce(work, search);
      if (rest == null) {
        standing.raise(Search.INFINITY, this);
        return steps;
      }
      standing.shrinkTo(rest);
    }
    if (paysToRestart()) {
      standing.leave(new Workspace(standing.rest()));
    }
    return steps;
  }
}
