package org.pcst.runtime;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Scale;
import org.pcst.runtime.mip.Answer;

/** Turns what a MIP solver says, in floating point, into an outcome in exact decimals. */
final class Answers {
  /** How far a solver's objective and bound may be off, relative to their size. */
  private static final double TOLERANCE = 1e-9;

  private final Run run;
  private final String name;
  private final boolean sideConstraints;
  private final boolean relaxed;
  private final boolean maximize;
  private final BigDecimal unit;

  Answers(Run run, String name, boolean sideConstraints, boolean relaxed) {
    this.run = run;
    this.name = name;
    this.sideConstraints = sideConstraints;
    this.relaxed = relaxed;
    maximize = run.problem().objective() == Objective.MAXIMIZE_NET;
    unit = BigDecimal.ONE.movePointLeft(Scale.ofObjective(run.problem()).places());
  }

  void report(double objective, double bound) {
    run.report(
        Double.isFinite(objective)
            ? onGrid(BigDecimal.valueOf(objective), RoundingMode.HALF_UP)
            : null,
        bound(bound));
  }

  Outcome outcome(Answer answer, Map<String, Number> statistics) {
    Stop limit = run.limits().reached();
    if (answer.isInfeasible()) {
      return Outcome.infeasible(
          "no tree meets the quotas together with "
              + (sideConstraints ? "the side constraints" : "the constraints of " + name),
          statistics);
    }
    BigDecimal bound = bound(answer.bound());
    Stop stop =
        answer.isFinished() ? Stop.FINISHED : Objects.requireNonNullElse(limit, Stop.TIME_LIMIT);
    Answer.Choice choice = answer.choice().orElse(null);
    if (choice == null) {
      return new Outcome(List.of(), List.of(), bound, stop, statistics, List.of(), null);
    }
    if (choice.nodes().isEmpty()) {
      throw new SolverException(
          name + " returned something that is not a feasible tree: it has no node");
    }
    BigDecimal value = Checker.check(run.problem(), choice.nodes(), choice.edges()).objective();
    if (bound != null) {
      // Integrality tolerances move a solver's value by a share of the costs involved.
      double beyond = (maximize ? -1 : 1) * (answer.bound() - value.doubleValue());
      double size =
          Math.abs(value.doubleValue())
              + choice.edges().stream().mapToDouble(edge -> edge.cost().doubleValue()).sum();
      boolean closed =
          answer.isFinished() && run.options().gap() == 0 && Math.abs(beyond) <= 1e-6 * size;
      bound = closed || (beyond >= 0 && beyond <= 1e-6 * size) ? value : bound;
    }
    return new Outcome(
        choice.nodes(),
        choice.edges(),
        bound,
        stop == Stop.FINISHED && run.options().gap() > 0 ? Stop.GAP : stop,
        statistics,
        List.of(),
        null);
  }

  /** A relaxation's bound is its own value; any other is rounded to one that a tree can have. */
  private @Nullable BigDecimal bound(double bound) {
    if (!Double.isFinite(bound)) {
      return null;
    }
    if (relaxed) {
      return Decimals.approximate(bound);
    }
    double margin = 1e-4 * unit.doubleValue() + TOLERANCE * Math.abs(bound);
    return onGrid(
        BigDecimal.valueOf(maximize ? bound + margin : bound - margin),
        maximize ? RoundingMode.FLOOR : RoundingMode.CEILING);
  }

  private BigDecimal onGrid(BigDecimal value, RoundingMode mode) {
    return Decimals.normal(value.setScale(unit.scale(), mode));
  }
}
