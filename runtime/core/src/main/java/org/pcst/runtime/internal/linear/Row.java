package org.pcst.runtime.internal.linear;

import java.util.Arrays;
import java.util.stream.Stream;
import org.pcst.runtime.internal.graph.DoubleList;
import org.pcst.runtime.internal.graph.IntList;

/** The inequality {@code sum of values[i] * x[columns[i]] >= lower}, or the equation. */
public final class Row {
  public final int[] columns;
  public final double[] values;
  public final double lower;
  public final boolean equation;

  private Row(int[] columns, double[] values, double lower, boolean equation) {
    this.columns = columns;
    this.values = values;
    this.lower = lower;
    this.equation = equation;
  }

  /** Returns by how much a point exceeds the right side; negative if it violates the row. */
  public double slack(double[] point) {
    double sum = -lower;
    for (int i = 0; i < columns.length; i++) {
      sum += values[i] * point[columns[i]];
    }
    return sum;
  }

  /** Returns the magnitude of the largest coefficient. */
  public double size() {
    return Arrays.stream(values).map(Math::abs).max().orElse(1);
  }

  /**
   * Returns an inequality with its limit lowered by a share of its size, and an equation as it is.
   */
  public Row loosened(double share) {
    return equation ? this : new Row(columns, values, lower - share * size(), false);
  }

  /** Returns the row itself, or the two sides of an equation. */
  public Stream<Row> inequalities() {
    return !equation
        ? Stream.of(this)
        : Stream.of(
            new Row(columns, values, lower, false),
            new Row(columns, Arrays.stream(values).map(value -> -value).toArray(), -lower, false));
  }

  /** Collects terms, each column at most once. It is empty again after each row. */
  public static final class Builder {
    private final IntList columns = new IntList();
    private final DoubleList values = new DoubleList();

    public Builder add(int column, double value) {
      columns.add(column);
      values.add(value);
      return this;
    }

    public Row atLeast(double lower) {
      return finish(lower, false);
    }

    public Row exactly(double value) {
      return finish(value, true);
    }

    private Row finish(double lower, boolean equation) {
      Row row = new Row(columns.toArray(), values.toArray(), lower, equation);
      columns.clear();
      values.truncate(0);
      return row;
    }
  }
}
