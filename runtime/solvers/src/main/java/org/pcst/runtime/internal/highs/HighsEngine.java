package org.pcst.runtime.internal.highs;

import java.util.function.BooleanSupplier;
import org.pcst.runtime.internal.lp.LinearProgram;

/** Provides linear programs on HiGHS. */
public final class HighsEngine implements LinearProgram.Engine {
  @Override
  public LinearProgram create(double[] cost, double[] lower, double[] upper, BooleanSupplier stop) {
    return new HighsProgram(cost, lower, upper, stop);
  }
}
