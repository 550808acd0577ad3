package org.pcst.compiler.internal.method;

import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.algebra.Algebra;
import org.pcst.compiler.internal.algebra.AlgebraException;
import org.pcst.compiler.internal.algebra.Interpreter;
import org.pcst.compiler.internal.algebra.SizeEstimator;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Problem;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.internal.program.SideConstraints;
import org.pcst.runtime.internal.program.Size;
import org.pcst.runtime.internal.run.Limits;
import org.pcst.runtime.mip.Instance;

/** Evaluates a model's side constraints into exact rows of its problem. */
public final class SideRows {
  /** About what a term takes, in the program and then in the problem. */
  private static final long BYTES_PER_TERM = 400;

  private SideRows() {}

  /**
   * Returns the problem with the rows and the goal that hold under any method, or null after an
   * error.
   */
  public static @Nullable Problem addTo(
      Problem problem, MethodCall method, Diagnostics diagnostics) {
    Algebra whole = method.algebra();
    if (whole == null || whole.sideOnly().isEmpty()) {
      return problem;
    }
    Algebra side = whole.sideOnly();
    try {
      Size size = SizeEstimator.of(side, Instance.of(problem, true));
      if (size.variables() + size.rows() + size.nonZeros()
          > Runtime.getRuntime().maxMemory() / BYTES_PER_TERM) {
        diagnostics.report(
            Code.LIMIT_EXCEEDED,
            side.rows().isEmpty() ? method.span() : side.rows().get(0).span(),
            "the side constraints are too large for memory: " + size,
            "state them for fewer indices, or give Java more memory");
        return null;
      }
      return Backend.withStated(
          problem,
          SideConstraints.statedBy(
              Interpreter.of(side), problem, new Limits(SolveOptions.defaults())));
    } catch (AlgebraException e) {
      diagnostics.report(e.diagnostic().code(), e::diagnostic);
      return null;
    }
  }
}
