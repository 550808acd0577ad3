package org.pcst.runtime.internal.flow;

/**
 * A factor for all penalties. Stiff ones move the multipliers fast, but their jitter costs bound in
 * proportion, so they soften as the gap narrows and as the time runs out.
 */
final class Stiffness {
  /** A gap of this many units for each node and edge allows the full penalties. */
  private static final double AMPLE_GAP = 0.002;

  private static final double SOFTEST = 0.03;

  /** Each round goes this share of the way to what the gap allows. */
  private static final double PACE = 0.1;

  /** The penalties fade over the last so many rounds. */
  private static final double LAST_ROUNDS = 6;

  private Stiffness() {}

  static double after(double stiffness, double gapPerElement, double roundsLeft) {
    double allowed = Math.max(SOFTEST, Math.min(1, gapPerElement / AMPLE_GAP));
    double fading = Math.max(SOFTEST, Math.pow(Math.min(1, roundsLeft / LAST_ROUNDS), 2));
    return Math.min(fading, stiffness * Math.pow(allowed / stiffness, PACE));
  }
}
