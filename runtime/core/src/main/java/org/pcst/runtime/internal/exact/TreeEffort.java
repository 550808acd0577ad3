package org.pcst.runtime.internal.exact;

import org.pcst.runtime.internal.improve.Breeder;

/** Looks for better trees, most of all while the gap is wide or it keeps finding some. */
final class TreeEffort implements Effort {
  /** At this gap a proof is far off, so that the tree is what counts. */
  private static final double WIDE = 0.02;

  private static final double MOST_WEIGHT = 3;
  private static final double TIRED = 0.45;

  private final Standing standing;
  private volatile boolean tired;

  TreeEffort(Standing standing) {
    this.standing = standing;
  }

  @Override
  public double weight() {
    return (0.25 + Math.min(MOST_WEIGHT, standing.gap() / WIDE)) * (tired ? TIRED : 1);
  }

  @Override
  public Hand join(Worker worker) {
    Breeder breeder = worker.breeder();
    return () -> {
      long work = 2 * breeder.step(standing.costs(), standing::takeSuggestion);
      tired = breeder.isTired();
      return work;
    };
  }
}
