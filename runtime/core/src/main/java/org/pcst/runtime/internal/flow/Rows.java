package org.pcst.runtime.internal.flow;

import org.pcst.runtime.internal.graph.Graph;

/**
 * The rows of an augmented Lagrangian. Each has a multiplier, and a <em>pressure</em>: the
 * multiplier plus the row's violation times its penalty. A variable moves along the pressures of
 * its rows, where they are positive, and updates them at once.
 *
 * <p>In order: one row that never binds, for every node outside a region; by node, "one arc
 * enters", the only equations; by node, "an arc leaves"; by arc, "its edge needs its tail"; the
 * moats; each flow's unit; and by node, the conservation of each flow there.
 */
final class Rows {
  static final int ENTRIES = 1;

  /** The pressure of a row that is switched off. */
  static final double NEVER = -1e30;

  /** The multipliers take a slightly longer step than the penalty. */
  private static final double OVERSHOOT = 1.2;

  /** The share of its mean step over about this many sweeps that makes a {@link #trend}. */
  private static final double MOMENTUM = 0.89;

  private static final double MEMORY = 42;

  final int exits;
  final int pairs;
  final int units;
  final int moats;
  final double[] multiplier;
  final double[] pressure;

  /**
   * For the rows of flows: the part of its recent steps that a multiplier repeats. A flow's
   * shortfall spreads thinly over its region, so without this its potentials would only creep up.
   */
  final double[] trend;

  /** By node: its first row of conservation. */
  private final int[] first;

  Rows(Iterate at) {
    Graph graph = at.network.graph;
    exits = ENTRIES + graph.nodeCount;
    pairs = exits + graph.nodeCount;
    moats = pairs + graph.arcCount;
    units = moats + at.moats.size();
    first = new int[graph.nodeCount + 1];
    first[0] = units + at.flows.size();
    for (CoverFlow flow : at.flows) {
      for (int v : flow.region) {
        first[v + 1]++;
      }
    }
    accumulate(first);
    multiplier = new double[first[graph.nodeCount]];
    pressure = new double[multiplier.length];
    trend = new double[multiplier.length];
  }

  /** Returns for each node its first row of conservation, to be counted up flow by flow. */
  int[] conservation() {
    return first.clone();
  }

  /** Turns the weighted violations that were loaded into pressures. */
  void finishLoading() {
    for (int i = 0; i < pressure.length; i++) {
      pressure[i] += multiplier[i];
    }
    pressure[0] = NEVER;
  }

  void step() {
    for (int i = ENTRIES; i < exits; i++) {
      double step = OVERSHOOT * (pressure[i] - multiplier[i]);
      multiplier[i] += step;
      pressure[i] += step;
    }
    for (int i = exits; i < units; i++) {
      double step = OVERSHOOT * (positive(pressure[i]) - multiplier[i]);
      multiplier[i] += step;
      pressure[i] += step;
    }
    double kept = 1 - 1 / MEMORY;
    double learnt = MOMENTUM / MEMORY;
    for (int i = units; i < pressure.length; i++) {
      double step = OVERSHOOT * (positive(pressure[i]) - multiplier[i]) + trend[i];
      multiplier[i] += step;
      pressure[i] += step;
      trend[i] = kept * trend[i] + learnt * step;
    }
  }

  /** Returns the positive part without a branch, which these signs would often mispredict. */
  static double positive(double value) {
    return 0.5 * (value + Math.abs(value));
  }

  /** Turns counts into the starts of runs. */
  static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }
}
