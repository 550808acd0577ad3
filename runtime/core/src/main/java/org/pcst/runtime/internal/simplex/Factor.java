package org.pcst.runtime.internal.simplex;

import java.util.Arrays;

/**
 * Solves with a basis that changes by one column at a time (Forrest and Tomlin, 1972). Rows and
 * columns both go by the position of their pivot.
 *
 * <p>An update only erases the runs of its position. What others still send there is ignored.
 */
final class Factor {
  /** A smaller entry is taken for rounding noise. */
  static final double TINY = 1e-12;

  private static final int MOST_UPDATES = 1000;

  /** In steps of a dense solve: what factorising takes for each entry of the factors. */
  private static final int STEPS_PER_ENTRY = 25;

  /** Likewise, what a sparse solve takes for each entry of its result. */
  private static final int STEPS_PER_RESULT = 40;

  private final Triangle lower = new Triangle(true);
  private final Triangle upper = new Triangle(false);
  private final Triangle lowerRows = new Triangle(false);
  private final Triangle upperRows = new Triangle(true);
  final Elimination elimination = new Elimination(lower.runs, upper.runs);

  /** By update: the new column of the upper factor, and the row operation that went with it. */
  private final Runs spikes = new Runs();

  private final Runs etas = new Runs();
  private final int[] replaced = new int[MOST_UPDATES];
  private final double[] newPivot = new double[MOST_UPDATES];
  private final double[] saved = new double[MOST_UPDATES];

  /** By position: its latest update or -1, and the inverse of its first pivot or 0. */
  private int[] latest = new int[0];

  private double[] inverse = new double[0];
  private double[] ones = new double[0];

  /** The right side, with a bit for each entry that may not be 0. */
  private double[] work = new double[0];

  private long[] pending = new long[0];
  private Sparse partial = new Sparse(0);
  private Sparse spike = new Sparse(0);
  private long entries;
  private long updateSteps;

  void factorise(Runs matrix, int rows, int[] variables) {
    elimination.factorise(matrix, rows, variables);
    spikes.clear();
    etas.clear();
    updateSteps = 0;
    entries = 2L * rows + lower.runs.size + upper.runs.size;
    if (work.length != rows) {
      work = new double[rows];
      pending = new long[(rows + 63) >> 6];
      partial = new Sparse(rows);
      spike = new Sparse(rows);
      latest = new int[rows];
      inverse = new double[rows];
      ones = new double[rows];
      Arrays.fill(ones, 1);
    }
    Arrays.fill(latest, -1);
    for (int p = 0; p < rows; p++) {
      inverse[p] = 1 / elimination.pivot[p];
    }
    lowerRows.runs.transpose(lower.runs, rows);
    upperRows.runs.transpose(upper.runs, rows);
    lower.seal();
    upper.seal();
    lowerRows.seal();
    upperRows.seal();
    upper.scale(inverse);
    upperRows.scale(inverse);
  }

  int updates() {
    return spikes.count;
  }

  /** Returns whether the updates have cost more than new factors would. */
  boolean isWorn() {
    return updates() == MOST_UPDATES || updateSteps > STEPS_PER_ENTRY * entries;
  }

  /** Adds to the right side of the next solve. */
  void load(int position, double value) {
    work[position] += value;
    pending[position >> 6] |= 1L << position;
  }

  void load(Sparse vector) {
    for (int i = 0; i < vector.count; i++) {
      load(vector.index[i], vector.value[vector.index[i]]);
    }
  }

  /** Adds a multiple of a column of the matrix to it. */
  void load(Runs matrix, int column, double factor) {
    for (int e = matrix.start[column]; e < matrix.start[column + 1]; e++) {
      load(elimination.position[matrix.index[e]], factor * matrix.value[e]);
    }
  }

  /** Solves with the basis. An entering column is remembered for {@link #update}. */
  void solve(Sparse result, boolean entering) {
    result.clear();
    boolean dense = isDense(result);
    lower.solve(work, pending, dense && !entering);
    for (int t = 0; t < etas.count; t++) {
      double sum = etas.dot(t, work);
      if (sum != 0) {
        load(replaced[t], -sum);
      }
    }
    updateSteps += etas.size + 10L * etas.count;
    if (entering) {
      spike.clear();
      collect(ones, false, spike);
      load(spike);
    }
    for (int t = spikes.count - 1; t >= 0; t--) {
      int p = replaced[t];
      if (Math.abs(work[p]) > TINY && latest[p] == t) {
        double value = work[p] / newPivot[t];
        result.put(p, value);
        spikes.subtract(t, value, work, pending);
      }
    }
    upper.solve(work, pending, dense);
    collect(inverse, dense, result);
  }

  /** Solves with the transpose. That for the leaving position must come last before an update. */
  void solveTransposed(Sparse result) {
    result.clear();
    partial.clear();
    for (int t = 0; t < spikes.count; t++) {
      saved[t] = work[replaced[t]];
    }
    boolean dense = isDense(partial);
    upperRows.solve(work, pending, dense);
    collect(inverse, dense, partial);
    for (int t = 0; t < spikes.count; t++) {
      if (latest[replaced[t]] == t) {
        partial.offer(replaced[t], (saved[t] - spikes.dot(t, partial.value)) / newPivot[t]);
      }
    }
    updateSteps += spikes.size + 10L * spikes.count;
    load(partial);
    for (int t = etas.count - 1; t >= 0; t--) {
      double value = work[replaced[t]];
      if (Math.abs(value) > TINY) {
        etas.subtract(t, value, work, pending);
      }
    }
    dense = isDense(result);
    lowerRows.solve(work, pending, dense);
    collect(ones, dense, result);
  }

  /** Puts the entering column at a position, where its solution had this entry. */
  void update(int position, double entry) {
    double old = latest[position] < 0 ? elimination.pivot[position] : newPivot[latest[position]];
    append(etas, partial, -old, position);
    latest[position] = spikes.count;
    replaced[spikes.count] = position;
    newPivot[spikes.count] = old * entry;
    append(spikes, spike, 1, position);
    inverse[position] = 0;
    upper.runs.erase(position);
    upperRows.runs.erase(position);
  }

  private static void append(Runs runs, Sparse vector, double factor, int skipped) {
    for (int i = 0; i < vector.count; i++) {
      if (vector.index[i] != skipped) {
        runs.add(vector.index[i], factor * vector.value[vector.index[i]]);
      }
    }
    runs.close();
  }

  private boolean isDense(Sparse result) {
    return STEPS_PER_RESULT * result.usualCount > (double) entries;
  }

  /** Moves the right side into a vector, each entry times its factor. */
  private void collect(double[] factors, boolean dense, Sparse result) {
    if (dense) {
      for (int p = 0; p < work.length; p++) {
        result.offer(p, work[p] * factors[p]);
      }
      Arrays.fill(work, 0);
    } else {
      for (int word = 0; word < pending.length; word++) {
        for (long rest = pending[word]; rest != 0; rest &= rest - 1) {
          int p = word << 6 | Long.numberOfTrailingZeros(rest);
          result.offer(p, work[p] * factors[p]);
          work[p] = 0;
        }
      }
    }
    Arrays.fill(pending, 0);
  }
}
