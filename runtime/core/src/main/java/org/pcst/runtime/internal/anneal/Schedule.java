package org.pcst.runtime.internal.anneal;

/**
 * How a run changes as it goes from 0 to 1. One with much effort for each node of its tree starts
 * hot and lets the fines roam. A brief one only polishes: it stays cold, and close to the prices.
 */
final class Schedule {
  /** With this effort for each node, a run is no longer brief. */
  private static final double AMPLE = 2000;

  /** The share of that effort which polishing behaves as. */
  private static final double BRIEF = 0.3;

  /** Temperatures, in mean costs of the tree's edges: of such a run, of any, and near the end. */
  private static final double WARM = 0.17;

  private static final double HOTTEST = 1;
  private static final double COLD = 0.035;

  private static final double FIRST_REBATE = 0.97;

  /** How often a quota should be met, before the endgame and in it. */
  private static final double MET = 0.72;

  private static final double MET_AT_LAST = 0.97;

  private final double ample;
  private final double hot;

  /** From here on spare weight earns nothing, and the temperature falls to 0. */
  private final double endgame;

  /** A run that only polishes stays as cold as a brief one, however long it is. */
  Schedule(double effortPerNode, boolean polishes) {
    double ratio = Math.min(effortPerNode / AMPLE, polishes ? BRIEF : Double.MAX_VALUE);
    ample = Math.min(1, ratio);
    hot = Math.min(HOTTEST, WARM * (ratio < 1 ? ratio : Math.sqrt(ratio)));
    endgame = between(0.97, 0.8);
  }

  /** Returns the first fines, against the quotas' prices. */
  double markup() {
    return between(1.03, 1.2);
  }

  double largestRuin() {
    return between(15, 50);
  }

  double temperature(double progress) {
    double cooled = hot * Math.pow(Math.min(COLD / hot, 0.3), progress);
    return cooled * Math.min(1, (1 - progress) / (1 - endgame));
  }

  double rebate(double progress) {
    return progress > endgame ? 0 : FIRST_REBATE + (between(0.95, 0.72) - FIRST_REBATE) * progress;
  }

  /** Returns the factor for the fine of a quota that was met this often. */
  double adjustment(double progress, double met) {
    return Math.exp(
        between(0.01, 0.06) * (progress > endgame ? 3 * (MET_AT_LAST - met) : MET - met));
  }

  private double between(double whenBrief, double whenAmple) {
    return whenBrief + ample * (whenAmple - whenBrief);
  }
}
