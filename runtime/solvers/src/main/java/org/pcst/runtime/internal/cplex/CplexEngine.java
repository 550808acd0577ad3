package org.pcst.runtime.internal.cplex;

import java.util.function.BooleanSupplier;
import org.pcst.runtime.Solver;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.internal.lp.LinearProgram;
import org.pcst.runtime.internal.lp.MipResult;
import org.pcst.runtime.internal.lp.MipTask;

/** The user's CPLEX. */
public final class CplexEngine implements Engine {
  @Override
  public Solver solver() {
    return Solver.CPLEX;
  }

  @Override
  public LinearProgram program(
      double[] cost, double[] lower, double[] upper, BooleanSupplier stop) {
    return new CplexProgram(cost, lower, upper, stop);
  }

  @Override
  public MipResult solve(MipTask task) {
    try (Cplex cplex = new Cplex(task.limits()::isReached)) {
      return new CplexMip(cplex, task).solve();
    }
  }
}
