package org.pcst.runtime.internal.lp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.internal.linear.Matrix;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.run.Limits;

/**
 * A mixed-integer minimization, with its limits.
 *
 * @param cost the objective, in place of the matrix's own
 * @param cuts the rows that are added on demand, if there are any
 * @param start a solution to start from, if one is known
 */
@SuppressWarnings("ArrayRecordComponent") // Tasks are never compared.
public record MipTask(
    Matrix matrix,
    double[] cost,
    double constant,
    @Nullable LazyCuts cuts,
    SolveOptions options,
    Limits limits,
    Monitor monitor,
    double @Nullable [] start) {

  public MipTask(
      Matrix matrix,
      double[] cost,
      double constant,
      @Nullable LazyCuts cuts,
      SolveOptions options,
      Limits limits,
      Monitor monitor) {
    this(matrix, cost, constant, cuts, options, limits, monitor, null);
  }

  /** Rows on some columns that a solution must satisfy. Solver threads may call it together. */
  public interface LazyCuts {
    int[] columns();

    /** Returns the values of {@link #columns()} in a whole point. */
    default double[] select(double[] point) {
      return Arrays.stream(columns()).mapToDouble(j -> point[j]).toArray();
    }

    /** Separates a solution that is whole within the solver's tolerance. */
    default List<Row> separateWhole(double[] values) {
      return separate(Arrays.stream(values).map(Math::rint).toArray(), 0);
    }

    /** Separates within a search, where a barely violated cut is not worth its row. */
    default List<Row> separateFractional(double[] values) {
      return separate(values, 1e-3);
    }

    /**
     * Takes the values of {@link #columns()}; returns rows on the matrix's, violated by more than
     * this.
     */
    List<Row> separate(double[] values, double violation);
  }

  /** Hears of the best value and bound, either of which may be infinite. */
  @FunctionalInterface
  public interface Monitor {
    void report(double best, double bound);
  }

  public double valueOf(double[] point) {
    return constant + IntStream.range(0, cost.length).mapToDouble(j -> cost[j] * point[j]).sum();
  }
}
