package org.pcst.runtime.internal.simplex;

import java.util.Arrays;

/** Eliminates what singletons leave of a basis, by the pivots of least fill (Markowitz, 1957). */
final class Nucleus {
  /** A pivot is at least this share of the largest entry in its column. */
  private static final double THRESHOLD = 0.1;

  /** The search for a pivot ends after this many rows and columns. */
  private static final int SEARCHED = 4;

  private final Elimination elimination;
  private final Runs matrix;
  private final int[] variables;
  private final int firstPosition;

  /** By column: its open entries from the front, and those for the upper factor from the back. */
  private final int[][] rowsOf;

  private final double[][] valuesOf;
  private final int[] height;
  private final int[] settled;

  /** By row: its open columns. */
  private final int[][] columnsOf;

  private final int[] width;
  private final Buckets columns;
  private final Buckets rows;

  /** By row: its multiplier for the pivot at hand, and the last column that was found in it. */
  private final double[] multiplier;

  private final int[] seen;
  private int visit;
  private int pivotRow;
  private int pivotColumn;
  private long leastFill;

  Nucleus(Elimination elimination, Runs matrix, int[] variables) {
    this.elimination = elimination;
    this.matrix = matrix;
    this.variables = variables;
    firstPosition = elimination.pivots();
    int rowCount = elimination.position.length;
    rowsOf = new int[variables.length][];
    valuesOf = new double[variables.length][];
    height = new int[variables.length];
    settled = new int[variables.length];
    columnsOf = new int[rowCount][];
    width = new int[rowCount];
    multiplier = new double[rowCount];
    seen = new int[rowCount];
    columns = new Buckets(variables.length, rowCount - firstPosition);
    rows = new Buckets(rowCount, variables.length);
    for (int c = 0; c < variables.length; c++) {
      int end = matrix.start[variables[c] + 1];
      rowsOf[c] = new int[end - matrix.start[variables[c]] + 2];
      valuesOf[c] = new double[rowsOf[c].length];
      for (int e = matrix.start[variables[c]]; e < end; e++) {
        if (elimination.position[matrix.index[e]] < 0) {
          insert(c, matrix.index[e], matrix.value[e]);
        }
      }
      columns.add(c, height[c]);
    }
    for (int r = 0; r < rowCount; r++) {
      if (elimination.position[r] < 0) {
        rows.add(r, width[r]);
      }
    }
  }

  void eliminate() {
    for (int left = variables.length; left > 0 && choose(); left--) {
      pivot();
    }
  }

  private boolean choose() {
    leastFill = Long.MAX_VALUE;
    int searched = 0;
    for (int count = 1; count <= Math.max(variables.length, width.length); count++) {
      long enough = (long) (count - 1) * (count - 1);
      for (int c = columns.first(count); c >= 0; c = columns.next(c)) {
        weigh(c, -1);
        if (leastFill <= enough || (++searched >= SEARCHED && leastFill < Long.MAX_VALUE)) {
          return true;
        }
      }
      for (int r = rows.first(count); r >= 0; r = rows.next(r)) {
        for (int k = 0; k < count; k++) {
          if ((long) (count - 1) * (height[columnsOf[r][k]] - 1) < leastFill) {
            weigh(columnsOf[r][k], r);
          }
        }
        if (leastFill <= enough || (++searched >= SEARCHED && leastFill < Long.MAX_VALUE)) {
          return true;
        }
      }
    }
    return leastFill < Long.MAX_VALUE;
  }

  /** Considers a column's entries as pivots: that in one row, or all if the row is -1. */
  private void weigh(int column, int onlyRow) {
    double[] values = valuesOf[column];
    double least = Elimination.SINGULAR;
    for (int k = 0; k < height[column]; k++) {
      double share = THRESHOLD * Math.abs(values[k]);
      least = share > least ? share : least;
    }
    for (int k = 0; k < height[column]; k++) {
      int row = rowsOf[column][k];
      long fill = (long) (height[column] - 1) * (width[row] - 1);
      if (fill < leastFill && (onlyRow < 0 || row == onlyRow) && Math.abs(values[k]) >= least) {
        leastFill = fill;
        pivotRow = row;
        pivotColumn = column;
      }
    }
  }

  private void pivot() {
    columns.remove(pivotColumn);
    rows.remove(pivotRow);
    double value = extract(pivotColumn, pivotRow);
    int[] below = rowsOf[pivotColumn];
    int count = height[pivotColumn];
    for (int k = 0; k < count; k++) {
      multiplier[below[k]] = valuesOf[pivotColumn][k] / value;
      elimination.lower.add(below[k], multiplier[below[k]]);
      rows.remove(below[k]);
      leave(below[k], pivotColumn);
    }
    for (int k = 0; k < width[pivotRow]; k++) {
      if (columnsOf[pivotRow][k] != pivotColumn) {
        update(columnsOf[pivotRow][k], below, count);
      }
    }
    for (int k = 0; k < count; k++) {
      multiplier[below[k]] = 0;
      rows.add(below[k], width[below[k]]);
    }
    finishUpper();
    elimination.record(pivotRow, variables[pivotColumn], value);
  }

  private void update(int column, int[] below, int count) {
    columns.remove(column);
    double value = extract(column, pivotRow);
    int[] entries = rowsOf[column];
    double[] values = valuesOf[column];
    int back = entries.length - ++settled[column];
    entries[back] = pivotRow;
    values[back] = value;
    visit++;
    for (int k = count == 0 ? -1 : height[column] - 1; k >= 0; k--) {
      int row = entries[k];
      seen[row] = visit;
      values[k] -= multiplier[row] * value;
      if (Math.abs(values[k]) < Factor.TINY) {
        entries[k] = entries[--height[column]];
        values[k] = values[height[column]];
        leaveOpenRow(row, column);
      }
    }
    for (int k = 0; k < count; k++) {
      if (seen[below[k]] != visit) {
        insert(column, below[k], -multiplier[below[k]] * value);
      }
    }
    columns.add(column, height[column]);
  }

  private void finishUpper() {
    int variable = variables[pivotColumn];
    for (int e = matrix.start[variable]; e < matrix.start[variable + 1]; e++) {
      int position = elimination.position[matrix.index[e]];
      if (position >= 0 && position < firstPosition) {
        elimination.upper.add(matrix.index[e], matrix.value[e]);
      }
    }
    int[] entries = rowsOf[pivotColumn];
    for (int k = entries.length - settled[pivotColumn]; k < entries.length; k++) {
      elimination.upper.add(entries[k], valuesOf[pivotColumn][k]);
    }
  }

  private double extract(int column, int row) {
    int[] entries = rowsOf[column];
    int k = 0;
    while (entries[k] != row) {
      k++;
    }
    double value = valuesOf[column][k];
    entries[k] = entries[--height[column]];
    valuesOf[column][k] = valuesOf[column][height[column]];
    return value;
  }

  /** The rows of the pivot's column are out of their buckets meanwhile, and the others are not. */
  private void leaveOpenRow(int row, int column) {
    leave(row, column);
    if (multiplier[row] == 0) {
      rows.remove(row);
      rows.add(row, width[row]);
    }
  }

  private void leave(int row, int column) {
    int[] entries = columnsOf[row];
    int k = 0;
    while (entries[k] != column) {
      k++;
    }
    entries[k] = entries[--width[row]];
  }

  private void insert(int column, int row, double value) {
    int room = rowsOf[column].length;
    int back = settled[column];
    if (height[column] + back == room) {
      rowsOf[column] = Arrays.copyOf(rowsOf[column], 2 * room);
      valuesOf[column] = Arrays.copyOf(valuesOf[column], 2 * room);
      System.arraycopy(rowsOf[column], room - back, rowsOf[column], 2 * room - back, back);
      System.arraycopy(valuesOf[column], room - back, valuesOf[column], 2 * room - back, back);
    }
    rowsOf[column][height[column]] = row;
    valuesOf[column][height[column]++] = value;
    if (columnsOf[row] == null) {
      columnsOf[row] = new int[8];
    } else if (width[row] == columnsOf[row].length) {
      columnsOf[row] = Arrays.copyOf(columnsOf[row], 2 * width[row]);
    }
    columnsOf[row][width[row]++] = column;
  }
}
