package org.pcst.runtime.internal.run;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Checker;
import org.pcst.runtime.Conflict;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Progress;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.Status;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.report.Summary;

/** One solve: its clock, its reports, and the check between a method and the user. */
public final class Run {
  private Problem problem;
  private final String method;
  private final SolveOptions options;
  private final Limits limits;

  /** What the earlier stages of a method have found. */
  private Outcome kept = Outcome.withoutTree(null, Stop.FINISHED, Map.of(), List.of());

  private @Nullable BigDecimal keptValue;
  private boolean ownObjective;
  private boolean maximizes;

  public Run(Problem problem, String method, SolveOptions options) {
    this.problem = problem;
    this.method = method;
    this.options = options;
    limits = new Limits(options);
    ownObjective = problem.goal().isPresent();
    maximizes = Backend.isMaximized(problem);
  }

  public Problem problem() {
    return problem;
  }

  public String method() {
    return method;
  }

  public SolveOptions options() {
    return options;
  }

  public Limits limits() {
    return limits;
  }

  /** Adds a model's side constraints and goal to the problem. Call it before the search. */
  public void subjectTo(Backend.Stated algebra) {
    problem = Backend.withStated(problem, algebra);
    problem.goal().ifPresent(goal -> useOwnObjective(goal.isMaximized()));
  }

  /** Says that values and bounds are not the problem's plain ones. Call it before the search. */
  public void useOwnObjective(boolean maximized) {
    ownObjective = true;
    maximizes = maximized;
  }

  public boolean hasOwnObjective() {
    return ownObjective;
  }

  /** Returns the tree that the caller wants to start from, which may no longer be feasible. */
  public Optional<Outcome> start() {
    return options.start().flatMap(earlier -> Start.of(earlier, problem));
  }

  /** Returns the best tree that was kept, if any was. */
  public Optional<Outcome> keptTree() {
    return Optional.of(kept).filter(Outcome::hasTree);
  }

  public void report(@Nullable BigDecimal objective, @Nullable BigDecimal bound) {
    options
        .listener()
        .onProgress(
            Backend.progress(
                limits.elapsed(), lower(objective, keptValue), higher(bound, kept.bound())));
  }

  /** Keeps a stage's tree and bound, unless a later stage does better. */
  public void keep(Outcome stage) {
    if (stage.obstacle() == null) {
      kept = merged(stage);
      keptValue = valueOf(kept);
    }
  }

  /** Returns the value of the best tree that was kept, if any was. */
  public @Nullable BigDecimal keptValue() {
    return keptValue;
  }

  /** Returns whether the kept tree is as near to the kept bound as was asked for. */
  public boolean isSettled() {
    BigDecimal bound = kept.bound();
    return keptValue != null
        && bound != null
        && (keptValue.compareTo(bound) == 0
            || (options.gap() > 0
                && Backend.progress(Duration.ZERO, keptValue, bound).gap().orElse(1)
                    <= options.gap()));
  }

  public Solution infeasible(List<Obstacle> obstacles, @Nullable Conflict conflict) {
    Progress end = Backend.progress(limits.elapsed(), null, null);
    return Backend.solution(
        problem,
        method,
        Status.INFEASIBLE,
        Stop.FINISHED,
        end,
        List.of(),
        List.of(),
        null,
        obstacles.stream().map(obstacle -> Backend.located(obstacle, problem)).toList(),
        conflict,
        Map.of(),
        List.of());
  }

  public Solution conclude(Outcome last) {
    if (last.obstacle() != null) {
      return infeasible(
          List.of(Backend.obstacle(last.obstacle(), Obstacle.Kind.CONSTRAINT, null)), null);
    }
    Outcome outcome = last.isUnbounded() ? last : merged(last);
    BigDecimal bound = outcome.bound();
    if (!outcome.hasTree()) {
      return bound == null
          ? solution(Status.UNKNOWN, outcome.stop(), outcome, null)
          : solution(
              Status.BOUND,
              outcome.stop(),
              ownObjective ? outcome.noting("the bound is on the model's own objective") : outcome,
              null);
    }
    Checker.Verdict verdict = check(outcome);
    // A formulation's variables describe the tree as it stands.
    if (problem.objective() == Objective.MAXIMIZE_PROFIT
        && verdict.isFeasible()
        && !ownObjective
        && outcome.witness().values().isEmpty()) {
      outcome = DeadWood.cutFrom(problem, outcome, verdict.links());
      verdict = check(outcome);
    }
    if (!verdict.isFeasible()) {
      throw new SolverException(
          method
              + " returned something that is not a feasible tree: "
              + String.join("; ", verdict.violations()));
    }
    BigDecimal value = valueOf(outcome, verdict);
    if (bound != null && sense() * value.compareTo(bound) < 0) {
      throw new SolverException(
          method
              + " claims a bound of "
              + Decimals.text(bound)
              + " that its own tree, of "
              + Decimals.text(value)
              + ", beats");
    }
    if (ownObjective && value.compareTo(verdict.plainObjective()) != 0) {
      outcome =
          outcome.noting(
              "the objective is the model's own; the tree's plain %s is %s"
                  .formatted(
                      Summary.noun(problem.objective()), Decimals.text(verdict.plainObjective())));
    }
    boolean proved = bound != null && value.compareTo(bound) == 0;
    return solution(
        proved ? Status.OPTIMAL : Status.FEASIBLE,
        proved ? Stop.FINISHED : outcome.stop(),
        outcome,
        verdict);
  }

  private Solution solution(
      Status status, Stop stop, Outcome outcome, Checker.@Nullable Verdict verdict) {
    Progress end =
        Backend.progress(
            limits.elapsed(), verdict == null ? null : valueOf(outcome, verdict), outcome.bound());
    Witness witness = outcome.witness();
    Backend.Details details =
        new Backend.Details(
            ownObjective,
            maximizes,
            verdict == null || !witness.values().isEmpty()
                ? witness.values()
                : OwnValues.of(problem, verdict),
            witness.duals());
    Solution tree =
        Backend.solution(
            problem,
            method,
            status,
            stop,
            end,
            outcome.nodes(),
            outcome.edges(),
            verdict,
            List.of(),
            null,
            outcome.statistics(),
            outcome.notes());
    return Backend.withDetails(tree, details);
  }

  /** Returns a last stage's outcome, with the kept tree and bound where those are better. */
  public Outcome merged(Outcome last) {
    BigDecimal value = keptValue == null ? null : valueOf(last);
    Outcome tree =
        keptValue == null || (value != null && sense() * value.compareTo(keptValue) <= 0)
            ? last
            : kept;
    return new Outcome(
            tree.hasTree(),
            tree.nodes(),
            tree.edges(),
            tree.witness(),
            higher(last.bound(), kept.bound()),
            last.stop(),
            last.statistics(),
            last.notes(),
            null)
        .after(kept.statistics());
  }

  private @Nullable BigDecimal valueOf(Outcome outcome) {
    return outcome.hasTree() ? valueOf(outcome, check(outcome)) : null;
  }

  private static BigDecimal valueOf(Outcome outcome, Checker.Verdict verdict) {
    return Objects.requireNonNullElse(outcome.witness().objective(), verdict.objective());
  }

  private Checker.Verdict check(Outcome outcome) {
    return Checker.check(problem, outcome.nodes(), outcome.edges(), outcome.witness().own());
  }

  /** Returns the one that stands for less loss, of those that are known. */
  private @Nullable BigDecimal lower(@Nullable BigDecimal first, @Nullable BigDecimal second) {
    return first == null || (second != null && sense() * second.compareTo(first) < 0)
        ? second
        : first;
  }

  private @Nullable BigDecimal higher(@Nullable BigDecimal first, @Nullable BigDecimal second) {
    return first == null || (second != null && sense() * second.compareTo(first) > 0)
        ? second
        : first;
  }

  private int sense() {
    return maximizes ? -1 : 1;
  }
}
