package org.pcst.runtime.internal.exact;

/** Learns how far branching on each node moves the bound, and picks the next node by that. */
final class PseudoCosts {
  private final double[][] gain;
  private final int[][] samples;
  private final double[] totalGain = {1e-3, 1e-3};
  private final int[] totalSamples = {1, 1};

  PseudoCosts(int nodeCount) {
    gain = new double[2][nodeCount];
    samples = new int[2][nodeCount];
  }

  /** Records that moving a node this far, to 0 or 1, raised the bound by this much. */
  void record(int node, int side, double distance, double rise) {
    double perUnit = Math.max(0, rise) / Math.max(distance, 1e-3);
    gain[side][node] += perUnit;
    samples[side][node]++;
    totalGain[side] += perUnit;
    totalSamples[side]++;
  }

  boolean isKnown(int node) {
    return samples[0][node] > 0 && samples[1][node] > 0;
  }

  /** Returns the product of the expected rises on both sides. */
  double score(int node, double value) {
    return (expected(node, 0) * value + 1e-6) * (expected(node, 1) * (1 - value) + 1e-6);
  }

  private double expected(int node, int side) {
    return samples[side][node] > 0
        ? gain[side][node] / samples[side][node]
        : totalGain[side] / totalSamples[side];
  }
}
