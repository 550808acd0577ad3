package org.pcst.runtime.internal.lp;

import java.util.List;
import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;
import org.pcst.runtime.SolverException;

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

  /** Creates linear programs; implementations are found by {@link ServiceLoader}. */
  @FunctionalInterface
  interface Engine {
    /** Returns a program with these columns and no row. It polls {@code stop} while it solves. */
    LinearProgram create(double[] cost, double[] lower, double[] upper, BooleanSupplier stop);
  }

  /** Creates a program on the embedded solver, which is loaded on first use. */
  static LinearProgram embedded(
      double[] cost, double[] lower, double[] upper, BooleanSupplier stop) {
    return ServiceLoader.load(Engine.class, LinearProgram.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new SolverException(
                    "no LP solver is on the class path: depend on org.pcst:pcst-runtime"))
        .create(cost, lower, upper, stop);
  }

  void addRows(List<Row> rows);

  /** Deletes the rows at these ascending positions; the others close up. */
  void deleteRows(int[] positions);

  /** Sets the bounds of these ascending columns. */
  void setBounds(int[] columns, double[] lower, double[] upper);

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
