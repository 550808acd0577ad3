package org.pcst.runtime.internal.simplex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.pcst.runtime.internal.linear.Row;

/**
 * The columns of a program, and after them a slack for each row. A slack is kept below what the
 * columns' first bounds allow, so that any basis is dual feasible at the right bounds.
 */
final class Variables {
  /** All costs together are raised by up to this much, to break ties. */
  private static final double PERTURBATION = 0.02;

  private static final double MOST_PERTURBATION = 1e-5;

  final int columns;
  final List<Row> rows = new ArrayList<>();
  final double[] cost;

  double[] lower;
  double[] upper;
  boolean[] basic;

  /** For a variable outside the basis: whether it is at its upper bound. */
  boolean[] high;

  /** For one inside: the squared length of its row of the inverse, or less if that is unknown. */
  double[] weight;

  private final double[] firstLower;
  private final double[] firstUpper;
  private final Runs byRow = new Runs();
  private final Runs byColumn = new Runs();
  private boolean transposed;

  Variables(double[] cost, double[] lower, double[] upper) {
    columns = cost.length;
    SplittableRandom random = new SplittableRandom(columns);
    double most = Math.min(MOST_PERTURBATION, PERTURBATION / columns);
    this.cost = Arrays.stream(cost).map(c -> c + most * random.nextDouble(0.2, 1)).toArray();
    firstLower = lower.clone();
    firstUpper = upper.clone();
    this.lower = lower.clone();
    this.upper = upper.clone();
    basic = new boolean[columns];
    high = new boolean[columns];
    weight = new double[columns];
  }

  int count() {
    return columns + rows.size();
  }

  double bound(int variable) {
    return high[variable] ? upper[variable] : lower[variable];
  }

  /** Adds rows, with their slacks in the basis. */
  void add(List<Row> more) {
    int slack = count();
    rows.addAll(more);
    resize();
    for (Row row : more) {
      double most = -row.lower;
      for (int i = 0; i < row.columns.length; i++) {
        most += row.values[i] * (row.values[i] > 0 ? firstUpper : firstLower)[row.columns[i]];
      }
      upper[slack] = row.equation ? 0 : Math.max(0, most) + 1;
      weight[slack] = 1;
      basic[slack++] = true;
    }
  }

  void delete(int[] positions) {
    int kept = 0;
    for (int r = 0, next = 0; r < rows.size(); r++) {
      if (next < positions.length && positions[next] == r) {
        next++;
        continue;
      }
      upper[columns + kept] = upper[columns + r];
      basic[columns + kept] = basic[columns + r];
      high[columns + kept] = high[columns + r];
      weight[columns + kept] = weight[columns + r];
      rows.set(kept++, rows.get(r));
    }
    rows.subList(kept, rows.size()).clear();
    resize();
  }

  /** Returns the matrix by variable. */
  Runs matrix() {
    if (!transposed) {
      byRow.clear();
      for (int r = 0; r < rows.size(); r++) {
        Row row = rows.get(r);
        for (int i = 0; i < row.columns.length; i++) {
          if (row.values[i] != 0) {
            byRow.add(row.columns[i], row.values[i]);
          }
        }
        byRow.add(columns + r, -1);
        byRow.close();
      }
      byColumn.transpose(byRow, count());
      transposed = true;
    }
    return byColumn;
  }

  /** Returns it by row, as of the last call of {@link #matrix}. */
  Runs matrixRows() {
    return byRow;
  }

  private void resize() {
    lower = Arrays.copyOf(lower, count());
    upper = Arrays.copyOf(upper, count());
    basic = Arrays.copyOf(basic, count());
    high = Arrays.copyOf(high, count());
    weight = Arrays.copyOf(weight, count());
    transposed = false;
  }
}
