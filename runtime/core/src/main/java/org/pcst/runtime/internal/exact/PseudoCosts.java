package org.pcst.runtime.internal.exact;

/** Learns how far branching on each column moves the bound, and picks the next column by that. */
final class PseudoCosts {
  private final double[][] gain;
  private final int[][] samples;
  private final double[] totalGain = {1e-3, 1e-3};
  private final int[] totalSamples = {1, 1};

  PseudoCosts(int columnCount) {
    gain = new double[2][columnCount];
    samples = new int[2][columnCount];
  }

  /** Records that moving a column this far, to 0 or 1, raised the bound by this much. */
  synchronized void record(int column, int side, double distance, double rise) {
    double perUnit = Math.max(0, rise) / Math.max(distance, 1e-3);
    gain[side][column] += perUnit;
    samples[side][column]++;
    totalGain[side] += perUnit;
    totalSamples[side]++;
  }

  synchronized boolean isKnown(int column) {
    return samples[0][column] > 0 && samples[1][column] > 0;
  }

  /** Returns the product of the expected rises on both sides. */
  synchronized double score(int column, double value) {
    return (expected(column, 0) * value + 1e-6) * (expected(column, 1) * (1 - value) + 1e-6);
  }

  private double expected(int column, int side) {
    return samples[side][column] > 0
        ? gain[side][column] / samples[side][column]
        : totalGain[side] / totalSamples[side];
  }
}
