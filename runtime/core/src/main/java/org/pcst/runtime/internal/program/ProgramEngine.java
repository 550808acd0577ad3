package org.pcst.runtime.internal.program;

import java.util.Arrays;
import org.pcst.runtime.internal.lp.CutLoop;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.internal.lp.MipResult;
import org.pcst.runtime.internal.lp.MipTask;

/** Whatever solves a scaled program: an embedded engine, or a solver of the caller's. */
public interface ProgramEngine {
  static ProgramEngine embedded(Engine engine) {
    return new ProgramEngine() {
      @Override
      public MipResult solve(MipTask task) {
        return engine.solve(task);
      }

      @Override
      public MipResult relax(MipTask task) {
        CutLoop loop = new CutLoop(task);
        MipResult result = loop.run(engine);
        if (result.state != MipResult.State.FINISHED) {
          return result;
        }
        double[] duals = new double[task.matrix().rowCount()];
        Arrays.setAll(
            duals, r -> (task.matrix().senses.charAt(r) == 'L' ? -1 : 1) * loop.duals()[r]);
        return new MipResult(result.state, result.bound, loop.point(), 0).withDuals(duals);
      }
    };
  }

  MipResult solve(MipTask task);

  /** Solves the LP, with all the task's cuts. */
  MipResult relax(MipTask task);
}
