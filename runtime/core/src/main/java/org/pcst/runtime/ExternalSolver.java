package org.pcst.runtime;

import org.pcst.runtime.mip.Answer;
import org.pcst.runtime.mip.Mip;
import org.pcst.runtime.mip.TreeVariables;

/**
 * A MIP solver behind an API of its own, as CPLEX is behind Concert in generated classes. It is
 * given the columns, the rows and the objective, and solves. If its solution misses a row by a
 * tolerance, it is given more rows and solves again. Columns are numbered from 0 as they are added.
 */
public interface ExternalSolver {
  /** Adds a column. Its bounds may be infinite. */
  void addColumn(double lower, double upper, boolean integer, String name) throws Exception;

  /** Adds a row. Its limits are equal, or one of them is infinite. */
  void addRow(int[] columns, double[] values, double lower, double upper, String name)
      throws Exception;

  /** Adds a row that the solver need only look at once a solution violates it. */
  default void addLazyRow(int[] columns, double[] values, double lower, double upper, String name)
      throws Exception {
    addRow(columns, values, lower, upper, name);
  }

  /** Offers a solution, by column, for the next solve to start from. */
  default void start(double[] values) throws Exception {}

  /** Sets or replaces the objective. The costs are by column. */
  void setObjective(double[] costs, double constant, boolean maximize) throws Exception;

  /** Has an integer solve separate the cuts of these variables. */
  void useCuts(TreeVariables<Mip.Variable> tree) throws Exception;

  /** Solves, and returns the bound in the objective's terms. */
  Answer solve(ExternalFormulation.Session session) throws Exception;

  /** Returns the last solve's best values by column; none if it found no solution. */
  double[] values() throws Exception;

  /**
   * Returns the last LP's dual values, in the order of {@link #addRow}; none if they are unknown.
   */
  default double[] duals() throws Exception {
    return new double[0];
  }

  /** Frees a solver that the runtime has opened. */
  void end();
}
