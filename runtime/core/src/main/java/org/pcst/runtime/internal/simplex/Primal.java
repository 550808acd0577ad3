package org.pcst.runtime.internal.simplex;

import java.util.Arrays;
import org.pcst.runtime.internal.graph.Signs;

/** The variables of a basis by position, with their values and their steepest-edge weights. */
final class Primal {
  private static final double TOLERANCE = 1e-8;
  private static final double LEAST_WEIGHT = 1e-4;

  final int[] variable;
  final double[] value;
  final double[] weight;
  private final double[] lower;
  private final double[] upper;

  /** A bit for each value that may be out of its bounds. */
  private final long[] suspect;

  Primal(int[] basis, Variables variables) {
    variable = basis.clone();
    value = new double[basis.length];
    weight = new double[basis.length];
    lower = new double[basis.length];
    upper = new double[basis.length];
    suspect = new long[(basis.length + 63) >> 6];
    for (int p = 0; p < basis.length; p++) {
      weight[p] = Math.max(LEAST_WEIGHT, variables.weight[basis[p]]);
    }
  }

  /** Takes all values anew, and the variables' current bounds. */
  void reset(Sparse values, Variables variables) {
    Arrays.fill(suspect, 0);
    for (int p = 0; p < value.length; p++) {
      set(p, variable[p], values.value[p], variables);
    }
  }

  void set(int position, int entering, double newValue, Variables variables) {
    variable[position] = entering;
    value[position] = newValue;
    lower[position] = variables.lower[entering];
    upper[position] = variables.upper[entering];
    suspect[position >> 6] |= 1L << position;
  }

  /** Returns how far a value is above its upper bound, or else less its lower one. */
  double violation(int position) {
    return value[position] - (value[position] > upper[position] ? upper : lower)[position];
  }

  /** Returns the position that is furthest out of its bounds for its weight, or -1. */
  int worst() {
    int worst = -1;
    double most = 0;
    for (int word = 0; word < suspect.length; word++) {
      for (long rest = suspect[word]; rest != 0; rest &= rest - 1) {
        int p = word << 6 | Long.numberOfTrailingZeros(rest);
        double below = lower[p] - value[p];
        double above = value[p] - upper[p];
        double out = below > above ? below : above;
        if (out <= TOLERANCE) {
          suspect[word] ^= 1L << p;
        } else if (out * out > most * weight[p]) {
          most = out * out / weight[p];
          worst = p;
        }
      }
    }
    return worst;
  }

  void subtract(double step, Sparse direction) {
    for (int i = 0; i < direction.count; i++) {
      int p = direction.index[i];
      double next = value[p] - step * direction.value[p];
      value[p] = next;
      long out =
          Signs.isNegative(next - lower[p] + TOLERANCE)
              | Signs.isNegative(upper[p] - next + TOLERANCE);
      suspect[p >> 6] |= out << p;
    }
  }

  /**
   * Follows a pivot on a column (Forrest and Goldfarb, 1992), given the products of the pivot's row
   * of the inverse with all the others.
   */
  void reweigh(int position, Sparse column, Sparse products) {
    double own = weight[position];
    double inverse = 1 / column.value[position];
    for (int i = 0; i < column.count; i++) {
      int p = column.index[i];
      double ratio = column.value[p] * inverse;
      double next = weight[p] + ratio * (ratio * own - 2 * products.value[p]);
      weight[p] = next > LEAST_WEIGHT ? next : LEAST_WEIGHT;
    }
    weight[position] = Math.max(LEAST_WEIGHT, own * inverse * inverse);
  }

  void storeWeights(Variables variables) {
    for (int p = 0; p < weight.length; p++) {
      variables.weight[variable[p]] = weight[p];
    }
  }
}
