package org.pcst.runtime.internal.simplex;

import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Signs;

/**
 * The reduced costs, and the choice of the entering variable. The step passes each variable that
 * can flip to its other bound instead (Fourer, 1994), and of those that tie, the largest pivot wins
 * (Harris, 1973).
 */
final class RatioTest {
  private static final double TOLERANCE = 2e-9;
  private static final double LEAST_PIVOT = 1e-8;

  /** A pivot below this share of one that the step has passed is given up for that. */
  private static final double WEAK = 0.1;

  /** A row of the inverse with this share of entries is priced column by column. */
  private static final double DENSE = 0.2;

  /** By variable; only up to date for those that are free. */
  final double[] reducedCost;

  /** By variable: 1 or -1 as it could rise or fall, and 0 if it is basic or fixed. */
  final byte[] freedom;

  /** The variables that the last choice has passed. */
  final IntList flips = new IntList();

  /** The leaving variable's row of the tableau. */
  private final double[] row;

  private final double[] byRow;
  private final long[] touched;
  private final int[] listed;
  private int count;
  private final int[] candidates;
  private final double[] size;
  private final double[] room;

  RatioTest(int variables) {
    reducedCost = new double[variables];
    freedom = new byte[variables];
    row = new double[variables];
    byRow = new double[variables];
    touched = new long[(variables + 63) >> 6];
    listed = new int[variables];
    candidates = new int[variables];
    size = new double[variables];
    room = new double[variables];
  }

  double entry(int variable) {
    return row[variable];
  }

  /** Forms the tableau's row from that of the inverse, whose positions stand for these rows. */
  void price(Sparse inverseRow, int[] rowAt, Variables variables) {
    for (int i = 0; i < count; i++) {
      row[listed[i]] = 0;
    }
    if (inverseRow.count > DENSE * rowAt.length) {
      priceColumns(inverseRow, rowAt, variables);
    } else {
      priceRows(inverseRow, rowAt, variables.matrixRows());
    }
  }

  private void priceColumns(Sparse inverseRow, int[] rowAt, Variables variables) {
    Runs matrix = variables.matrix();
    for (int p = 0; p < rowAt.length; p++) {
      byRow[rowAt[p]] = inverseRow.value[p];
    }
    int free = 0;
    for (int j = 0; j < freedom.length; j++) {
      listed[free] = j;
      free += freedom[j] & 1;
    }
    for (int i = 0; i < free; i++) {
      int j = listed[i];
      row[j] = j < variables.columns ? matrix.dot(j, byRow) : -byRow[j - variables.columns];
    }
    count = free;
  }

  private void priceRows(Sparse inverseRow, int[] rowAt, Runs matrixRows) {
    for (int i = 0; i < inverseRow.count; i++) {
      int p = inverseRow.index[i];
      matrixRows.subtract(rowAt[p], -inverseRow.value[p], row, touched);
    }
    count = 0;
    for (int word = 0; word < touched.length; word++) {
      for (long rest = touched[word]; rest != 0; rest &= rest - 1) {
        listed[count++] = word << 6 | Long.numberOfTrailingZeros(rest);
      }
      touched[word] = 0;
    }
  }

  /** Returns the variable that enters to mend a violation, or -1 if all together cannot. */
  int choose(double violation, Variables variables) {
    int open = collect(Math.signum(violation));
    double slope = Math.abs(violation);
    int chosen = -1;
    int passedBefore = 0;
    double largest = 0;
    flips.clear();
    while (open > 0 && slope > 0) {
      double reach = reach(open);
      int passed = flips.size();
      int best = -1;
      double pivot = 0;
      int kept = 0;
      for (int i = 0; i < open; i++) {
        int variable = candidates[i];
        if (room[i] > reach * size[i]) {
          candidates[kept] = variable;
          size[kept] = size[i];
          room[kept++] = room[i];
          continue;
        }
        flips.add(variable);
        slope -= size[i] * (variables.upper[variable] - variables.lower[variable]);
        if (size[i] > pivot) {
          pivot = size[i];
          best = variable;
        }
      }
      largest = Math.max(largest, pivot);
      if (pivot >= WEAK * Math.min(1, largest)) {
        chosen = best;
        passedBefore = passed;
      }
      open = kept < open ? kept : 0;
    }
    flips.truncate(passedBefore);
    return slope > 10 * LEAST_PIVOT ? -1 : chosen;
  }

  /** Takes the step that makes the entering variable's reduced cost 0. */
  void step(int entering, int leaving) {
    double step =
        freedom[entering] * reducedCost[entering] > 0 ? reducedCost[entering] / row[entering] : 0;
    for (int i = 0; i < count && step != 0; i++) {
      reducedCost[listed[i]] -= step * row[listed[i]];
    }
    reducedCost[entering] = 0;
    reducedCost[leaving] = -step;
  }

  private int collect(double sign) {
    int open = 0;
    for (int i = 0; i < count; i++) {
      int variable = listed[i];
      double entry = sign * freedom[variable] * row[variable];
      candidates[open] = variable;
      size[open] = entry;
      room[open] = freedom[variable] * reducedCost[variable];
      open += Signs.isNegative(LEAST_PIVOT - entry);
    }
    return open;
  }

  /** Returns the longest step that leaves every open reduced cost within the tolerance. */
  private double reach(int open) {
    double reach = Double.MAX_VALUE;
    for (int i = 0; i < open; i++) {
      double allowed = (room[i] > 0 ? room[i] : 0) + TOLERANCE;
      if (allowed < reach * size[i]) {
        reach = allowed / size[i];
      }
    }
    return reach;
  }
}
