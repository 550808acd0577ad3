package org.pcst.runtime.internal.highs;

import java.util.function.BooleanSupplier;
import org.pcst.runtime.Solver;
import org.pcst.runtime.internal.lp.CutLoop;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.internal.lp.LinearProgram;
import org.pcst.runtime.internal.lp.MipResult;
import org.pcst.runtime.internal.lp.MipTask;

/** The embedded HiGHS. */
public final class HighsEngine implements Engine {
  @Override
  public Solver solver() {
    return Solver.HIGHS;
  }

  @Override
  public LinearProgram program(
      double[] cost, double[] lower, double[] upper, BooleanSupplier stop) {
    return new HighsProgram(cost, lower, upper, stop);
  }

  @Override
  public MipResult solve(MipTask task) {
    CutLoop loop = new CutLoop(task);
    MipResult relaxation = task.cuts() == null ? null : loop.run(this);
    if (relaxation != null && relaxation.state != MipResult.State.FINISHED) {
      return relaxation;
    }
    return new HighsMip(task, relaxation == null ? Double.NEGATIVE_INFINITY : relaxation.bound)
        .solve(loop.cuts());
  }
}
