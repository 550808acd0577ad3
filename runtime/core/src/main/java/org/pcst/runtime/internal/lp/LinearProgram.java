package org.pcst.runtime.internal.lp;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.internal.linear.Row;

/** A minimization that is solved again from its last basis after each change. */
public interface LinearProgram extends AutoCloseable {
  /** How a solve ended. */
  enum Result {
    OPTIMAL,
    INFEASIBLE,
    /** The dual value passed the cutoff. */
    CUT_OFF,
    /** Stopped or failed. The duals may still give a bound. */
    UNFINISHED
  }

  /** Creates programs with these columns and no row. They poll {@code stop} while they solve. */
  @FunctionalInterface
  interface Factory {
    LinearProgram create(double[] cost, double[] lower, double[] upper, BooleanSupplier stop);

    /** Returns the factory for a search's own rows, with whole costs of a few digits. */
    default Factory forSmallNumbers() {
      return this;
    }
  }

  /**
   * Switches to the solver's own defaults, with presolve and scaling, and to the user's seed and
   * threads. Without this call a program is tuned for many quick solves on small coefficients.
   */
  void useDefaults(SolveOptions options);

  void addRows(List<Row> rows);

  /** Deletes the rows at these ascending positions; the others close up. */
  void deleteRows(int[] positions);

  /** Sets the bounds of these ascending columns. */
  void setBounds(int[] columns, double[] lower, double[] upper);

  /** Returns the basis of the last solve, or null if going back to it would gain nothing. */
  default @Nullable Basis basis() {
    return null;
  }

  /** Goes back to the basis of a program with the same columns and rows. */
  default void restore(Basis basis) {}

  Result solve(double cutoff, int maxIterations);

  /** Copies out the last solve's values, by column, and duals, by row. */
  void read(double[] values, double[] duals);

  /** After an infeasible solve, copies out multipliers that prove it, if it has them. */
  boolean readRay(double[] multipliers);

  /** Returns the simplex iterations of the last solve. */
  int iterations();

  @Override
  void close();
}
