package org.pcst.runtime.internal.scip;

import java.util.function.BooleanSupplier;
import org.pcst.runtime.Solver;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.internal.lp.LinearProgram;
import org.pcst.runtime.internal.lp.MipResult;
import org.pcst.runtime.internal.lp.MipTask;

/** The embedded SCIP, and its LP solver SoPlex. Both use one thread. */
public final class ScipEngine implements Engine {
  @Override
  public Solver solver() {
    return Solver.SCIP;
  }

  @Override
  public LinearProgram program(
      double[] cost, double[] lower, double[] upper, BooleanSupplier stop) {
    return new ScipProgram(cost, lower, upper, stop);
  }

  @Override
  public MipResult solve(MipTask task) {
    try (ScipMip mip = new ScipMip(task, true)) {
      return mip.solve();
    }
  }
}
