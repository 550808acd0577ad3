package org.pcst.runtime;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Limits;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Search;

/** One solve: its clock, its reports, and the check between a method and the user. */
final class Run {
  private final Problem problem;
  private final String method;
  private final SolveOptions options;
  private final Limits limits;

  Run(Problem problem, String method, SolveOptions options) {
    this.problem = problem;
    this.method = method;
    this.options = options;
    limits = new Limits(options);
  }

  Problem problem() {
    return problem;
  }

  SolveOptions options() {
    return options;
  }

  Limits limits() {
    return limits;
  }

  void report(@Nullable BigDecimal objective, @Nullable BigDecimal bound) {
    options.listener().onProgress(new Progress(limits.elapsed(), objective, bound));
  }

  Lowering lower() {
    Lowering lowering = new Lowering(problem, problem.graph());
    // Lifting and checking the answer take about as long as getting here did.
    limits.holdBack(limits.elapsed());
    return lowering;
  }

  /** Starts a search that reports its trees and bounds. */
  Search search(Lowering lowering) {
    return new Search(
        lowering.network(),
        limits,
        options,
        (best, bound) -> report(lowering.objective(best), lowering.objective(bound)));
  }

  Solution infeasible(List<Obstacle> obstacles) {
    Progress end = new Progress(limits.elapsed(), null, null);
    return new Solution(
        problem,
        method,
        Status.INFEASIBLE,
        Stop.FINISHED,
        end,
        List.of(),
        List.of(),
        List.of(),
        obstacles,
        Map.of(),
        List.of());
  }

  Solution conclude(Outcome outcome) {
    if (outcome.obstacle() != null) {
      return infeasible(List.of(new Obstacle(outcome.obstacle(), null, null, null)));
    }
    BigDecimal bound = outcome.bound();
    if (outcome.nodes().isEmpty()) {
      return solution(bound == null ? Status.UNKNOWN : Status.BOUND, outcome.stop(), outcome, null);
    }
    Checker.Verdict verdict = Checker.check(problem, outcome.nodes(), outcome.edges());
    if (!verdict.isFeasible()) {
      throw new SolverException(
          method
              + " returned something that is not a feasible tree: "
              + String.join("; ", verdict.violations()));
    }
    int sense = problem.objective() == Objective.MAXIMIZE_NET ? -1 : 1;
    if (bound != null && sense * verdict.objective().compareTo(bound) < 0) {
      throw new SolverException(
          method
              + " claims a bound of "
              + Decimals.text(bound)
              + " that its own tree, of "
              + Decimals.text(verdict.objective())
              + ", beats");
    }
    boolean proved = bound != null && verdict.objective().compareTo(bound) == 0;
    return solution(
        proved ? Status.OPTIMAL : Status.FEASIBLE,
        proved ? Stop.FINISHED : outcome.stop(),
        outcome,
        verdict);
  }

  private Solution solution(
      Status status, Stop stop, Outcome outcome, Checker.@Nullable Verdict verdict) {
    Progress end =
        new Progress(
            limits.elapsed(), verdict == null ? null : verdict.objective(), outcome.bound());
    return new Solution(
        problem,
        method,
        status,
        stop,
        end,
        outcome.nodes(),
        outcome.edges(),
        verdict == null ? List.of() : verdict.coverage(),
        List.of(),
        outcome.statistics(),
        outcome.notes());
  }
}
