package org.pcst.runtime.internal.simplex;

import java.util.Arrays;

/**
 * The LU factors of a basis, in the order of their pivots. Where the given variables are no basis,
 * some are left out, and slacks take the rows that remain.
 */
final class Elimination {
  /** A smaller entry is no pivot. */
  static final double SINGULAR = 1e-9;

  /** By position: the pivot's row, variable and value. */
  int[] rowAt = new int[0];

  int[] variableAt = new int[0];
  double[] pivot = new double[0];

  /** By row: its position. */
  int[] position = new int[0];

  /** Both factors without their diagonals, by column. Once complete, they go by position. */
  final Runs lower;

  final Runs upper;

  private final Runs open = new Runs();
  private final Runs openRows = new Runs();
  private Runs matrix = new Runs();
  private int pivots;

  Elimination(Runs lower, Runs upper) {
    this.lower = lower;
    this.upper = upper;
  }

  /** Factorises some columns of a matrix whose last columns are the slacks of its rows. */
  void factorise(Runs columns, int rows, int[] variables) {
    matrix = columns;
    int firstSlack = columns.count - rows;
    rowAt = new int[rows];
    variableAt = new int[rows];
    pivot = new double[rows];
    position = new int[rows];
    Arrays.fill(position, -1);
    pivots = 0;
    lower.clear();
    upper.clear();
    for (int variable : variables) {
      if (variable >= firstSlack) {
        record(variable - firstSlack, variable, -1);
      }
    }
    int[] others = Arrays.stream(variables).filter(variable -> variable < firstSlack).toArray();
    int[] left = takeSingletons(others);
    if (left.length > 0) {
      new Nucleus(this, columns, left).eliminate();
    }
    for (int row = 0; row < rows; row++) {
      if (position[row] < 0) {
        record(row, firstSlack + row, -1);
      }
    }
    lower.renumber(position);
    upper.renumber(position);
  }

  /** Ends the columns of both factors, which have been filled with entries by row. */
  void record(int row, int variable, double value) {
    rowAt[pivots] = row;
    variableAt[pivots] = variable;
    pivot[pivots] = value;
    position[row] = pivots++;
    lower.close();
    upper.close();
  }

  int pivots() {
    return pivots;
  }

  /** Pivots wherever that causes no fill, and returns the variables that are left. */
  private int[] takeSingletons(int[] variables) {
    open.clear();
    for (int variable : variables) {
      for (int e = matrix.start[variable]; e < matrix.start[variable + 1]; e++) {
        if (position[matrix.index[e]] < 0) {
          open.add(matrix.index[e], matrix.value[e]);
        }
      }
      open.close();
    }
    int rows = position.length;
    openRows.transpose(open, rows);
    int[] inColumn = new int[variables.length];
    int[] inRow = new int[rows];
    // Columns as they are, and rows as complements.
    int[] queue = new int[variables.length + rows];
    int queued = 0;
    for (int c = 0; c < inColumn.length; c++) {
      inColumn[c] = open.start[c + 1] - open.start[c];
      if (inColumn[c] == 1) {
        queue[queued++] = c;
      }
    }
    for (int r = 0; r < rows; r++) {
      inRow[r] = openRows.start[r + 1] - openRows.start[r];
      if (inRow[r] == 1) {
        queue[queued++] = ~r;
      }
    }
    for (int i = 0; i < queued; i++) {
      int item = queue[i];
      if ((item >= 0 ? inColumn[item] : inRow[~item]) != 1) {
        continue;
      }
      int entry = item >= 0 ? lastOpen(open, item, inRow) : lastOpen(openRows, ~item, inColumn);
      int column = item >= 0 ? item : openRows.index[entry];
      int row = item >= 0 ? open.index[entry] : ~item;
      double value = (item >= 0 ? open : openRows).value[entry];
      if (Math.abs(value) > SINGULAR) {
        inColumn[column] = -1;
        inRow[row] = -1;
        split(variables[column], row, value);
        for (int e = open.start[column]; e < open.start[column + 1]; e++) {
          if (--inRow[open.index[e]] == 1) {
            queue[queued++] = ~open.index[e];
          }
        }
        for (int e = openRows.start[row]; e < openRows.start[row + 1]; e++) {
          if (--inColumn[openRows.index[e]] == 1) {
            queue[queued++] = openRows.index[e];
          }
        }
      }
    }
    int left = 0;
    for (int c = 0; c < inColumn.length; c++) {
      variables[left] = variables[c];
      left += inColumn[c] > 0 ? 1 : 0;
    }
    return Arrays.copyOf(variables, left);
  }

  private static int lastOpen(Runs runs, int run, int[] counts) {
    int entry = runs.start[run];
    while (counts[runs.index[entry]] < 0) {
      entry++;
    }
    return entry;
  }

  private void split(int variable, int row, double value) {
    for (int e = matrix.start[variable]; e < matrix.start[variable + 1]; e++) {
      int other = matrix.index[e];
      if (position[other] >= 0) {
        upper.add(other, matrix.value[e]);
      } else if (other != row) {
        lower.add(other, matrix.value[e] / value);
      }
    }
    record(row, variable, value);
  }
}
