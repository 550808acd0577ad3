package org.pcst.runtime.internal.hull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Walks by pairwise Frank-Wolfe steps towards the mixture of a knapsack's solutions that exceeds a
 * point the least. What is left of the excess points at a cut (Boyd, 1994).
 */
final class NearestMixture {
  private static final int MOST_STEPS = 240;

  /** How often a step shifts weight between the solutions found so far. */
  private static final int SHIFTS = 6;

  /** The least distance from the point to a cut that is worth a row. */
  private static final double DEPTH = 0.005;

  private final NestedKnapsack knapsack;
  private final double[] point;
  private final double[] excess;
  private final float[] costs;
  private final List<BitSet> solutions = new ArrayList<>();
  private final double[] shares = new double[MOST_STEPS + 1];

  /** By solution: what it costs. */
  private final double[] values = new double[shares.length];

  /** By item and solution: 1 if it is taken, so that a new cost reaches all in one vector loop. */
  private final double[][] taken;

  private float[] deepest = new float[0];
  private double depth = DEPTH;
  private double side;
  private int steps;

  NearestMixture(NestedKnapsack knapsack, double[] point) {
    this.knapsack = knapsack;
    this.point = point;
    costs = new float[point.length];
    for (int k = 0; k < costs.length; k++) {
      costs[k] = (float) (1 - point[k]);
    }
    BitSet first = cheapest();
    shares[0] = 1;
    excess = new double[point.length];
    taken = new double[point.length][shares.length];
    for (int k = 0; k < costs.length; k++) {
      excess[k] = (first.get(k) ? 1 : 0) - point[k];
      costs[k] = (float) Math.max(0, excess[k]);
    }
    remember(first);
  }

  /** Returns the coefficients of a cut whose right side is about this, or none. */
  int[] cut(int wantedSide, boolean thorough) {
    while (steps < (thorough ? MOST_STEPS : MOST_STEPS / 4) && step()) {
      steps++;
    }
    int[] coefficients = new int[deepest.length];
    Arrays.setAll(
        coefficients, k -> (int) Math.min(wantedSide, Math.round(deepest[k] * wantedSide / side)));
    return coefficients;
  }

  int steps() {
    return steps;
  }

  private boolean step() {
    double squares = 0;
    double atPoint = 0;
    for (int k = 0; k < costs.length; k++) {
      squares += costs[k] * costs[k];
      atPoint += costs[k] * point[k];
    }
    double distance = Math.sqrt(squares);
    if (distance < 1.1 * depth) {
      return false;
    }
    BitSet towards = cheapest();
    double least = cost(towards);
    if ((least - atPoint) / distance > depth) {
      depth = (least - atPoint) / distance;
      deepest = costs.clone();
      side = least;
    }
    if (!solutions.contains(towards)) {
      remember(towards);
    }
    int shifts = 0;
    while (shifts < SHIFTS && shiftOnce()) {
      shifts++;
    }
    return shifts > 0;
  }

  /** Shifts weight from the dearest solution of the mixture to the cheapest that is known. */
  private boolean shiftOnce() {
    int from = -1;
    int to = 0;
    for (int s = 0; s < solutions.size(); s++) {
      from = shares[s] > 0 && (from < 0 || values[s] > values[from]) ? s : from;
      to = values[s] < values[to] ? s : to;
    }
    boolean gains = values[from] - values[to] > 1e-7;
    if (gains) {
      shift(from, to, values[from] - values[to]);
    }
    return gains;
  }

  private void shift(int from, int to, double gain) {
    BitSet differing = (BitSet) solutions.get(from).clone();
    differing.xor(solutions.get(to));
    double moved = Math.min(shares[from], gain / differing.cardinality());
    shares[from] -= moved;
    shares[to] += moved;
    for (int k = differing.nextSetBit(0); k >= 0; k = differing.nextSetBit(k + 1)) {
      excess[k] += solutions.get(to).get(k) ? moved : -moved;
      float cost = (float) Math.max(0, excess[k]);
      if (cost != costs[k]) {
        reprice(taken[k], (double) cost - costs[k]);
        costs[k] = cost;
      }
    }
  }

  private void reprice(double[] item, double change) {
    for (int s = 0, count = solutions.size(); s < count; s++) {
      values[s] += change * item[s];
    }
  }

  private void remember(BitSet solution) {
    int index = solutions.size();
    solutions.add(solution);
    values[index] = cost(solution);
    solution.stream().forEach(k -> taken[k][index] = 1);
  }

  private BitSet cheapest() {
    int[] whole = new int[costs.length];
    for (int k = 0; k < whole.length; k++) {
      whole[k] = (int) (costs[k] * 0x1p20f);
    }
    return knapsack.cheapest(whole);
  }

  private double cost(BitSet solution) {
    double sum = 0;
    for (int k = solution.nextSetBit(0); k >= 0; k = solution.nextSetBit(k + 1)) {
      sum += costs[k];
    }
    return sum;
  }
}
