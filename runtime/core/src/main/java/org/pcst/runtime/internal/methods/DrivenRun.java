package org.pcst.runtime.internal.methods;

import java.util.List;
import java.util.Map;
import org.pcst.runtime.ExternalFormulation;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.program.Bounds;
import org.pcst.runtime.internal.program.Foreign;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.internal.run.Run;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Answer;
import org.pcst.runtime.mip.Fixings;

/** Runs a formulation whose rows only its driver knows, and makes an outcome of its answer. */
final class DrivenRun {
  private DrivenRun() {}

  static Outcome search(
      Run run, ExternalFormulation.Driver driver, boolean relaxed, Fixings fixings) {
    Answer answer = Foreign.inSession(run.problem(), run.options(), run.limits(), fixings, driver);
    if (answer.isInfeasible()) {
      return Outcome.infeasible("the constraints of " + run.method(), Map.of());
    }
    Bounds bounds = new Bounds(run.problem());
    if (Double.isFinite(answer.bound())) {
      double magnitude = Math.max(Math.abs(answer.bound()), bounds.largestCost());
      double margin =
          relaxed
              ? Precision.solverMargin(magnitude)
              : Precision.searchMargin(magnitude, bounds.unit().doubleValue());
      bounds.raise(bounds.signed(Rational.of(answer.bound())), margin);
    }
    Stop stop = answer.isFinished() ? Stop.FINISHED : Foreign.stop(answer, run.limits());
    if (relaxed) {
      return Outcome.withoutTree(bounds.fractional(), stop, Map.of(), List.of());
    }
    return answer
        .choice()
        .map(tree -> bounds.outcome(run, tree, bounds.lossOf(run, tree, Map.of()), stop, Map.of()))
        .orElseGet(() -> bounds.withoutTree(stop, Map.of()));
  }
}
