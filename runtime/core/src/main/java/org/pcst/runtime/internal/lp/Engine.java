package org.pcst.runtime.internal.lp;

import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;
import org.pcst.runtime.Solver;
import org.pcst.runtime.SolverException;

/**
 * A solver's binding. Implementations are found by {@link ServiceLoader}, and load nothing until
 * used.
 */
public interface Engine {
  String COMMUNITY_EDITION =
      "this CPLEX is the Community Edition, which takes at most 1,000 variables and 1,000 rows (error 1016);"
          + " use a full CPLEX, a smaller formulation, or the embedded solvers: on scip, on highs";

  /** Returns a solver's engine. */
  static Engine of(Solver solver) {
    for (Engine engine : ServiceLoader.load(Engine.class, Engine.class.getClassLoader())) {
      if (engine.solver() == solver) {
        return engine;
      }
    }
    throw new SolverException(
        "the solvers are not on the class path: depend on org.pcst:pcst-runtime");
  }

  /** Returns a factory that looks for the engine only when a program is needed. */
  static LinearProgram.Factory lazily(Solver solver) {
    return (cost, lower, upper, stop) -> of(solver).program(cost, lower, upper, stop);
  }

  Solver solver();

  /** Returns a program with these columns and no row. It polls {@code stop} while it solves. */
  LinearProgram program(double[] cost, double[] lower, double[] upper, BooleanSupplier stop);

  /** Minimizes a mixed-integer program. */
  MipResult solve(MipTask task);
}
