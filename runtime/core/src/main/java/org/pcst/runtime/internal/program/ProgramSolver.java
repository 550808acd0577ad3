package org.pcst.runtime.internal.program;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.lp.MipResult;
import org.pcst.runtime.internal.lp.MipTask;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.internal.run.Run;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Answer;

/** Solves a program on an engine, again and again if need be, until the answer holds exactly. */
public final class ProgramSolver {
  private final Run run;
  private final Program program;
  private final Scaling scaling;
  private final ProgramEngine engine;
  private final Bounds bounds;
  private final TreeCuts cuts;
  private final Map<String, Number> statistics = new LinkedHashMap<>();
  private ScaledObjective objective;
  private Answer.@Nullable Choice best;
  private Map<Constraint.Own, Rational> bestValues = Map.of();
  private Rational bestLoss = Rational.INFINITY;

  public ProgramSolver(Run run, Program program, Scaling scaling, ProgramEngine engine) {
    this.run = run;
    this.program = program;
    this.scaling = scaling;
    this.engine = engine;
    bounds = new Bounds(run.problem());
    cuts = new TreeCuts(program.tree());
    objective = new ScaledObjective(program, scaling, bounds.unit());
  }

  public Outcome relaxation() {
    MipTask task = task(true);
    MipResult result = engine.relax(task);
    if (task.cuts() != null) {
      statistics.put("cutRounds", cuts.rounds.get());
      statistics.put("cuts", cuts.count.get());
    }
    if (!scaling.isReliable()) {
      return Outcome.withoutTree(null, stop(result), statistics, List.of(Bounds.IMPRECISE));
    }
    if (result.state == MipResult.State.INFEASIBLE) {
      return infeasible();
    }
    record(task, result.bound);
    return Outcome.withoutTree(bounds.fractional(), stop(result), statistics, List.of());
  }

  public Outcome integer() {
    Referee referee = null;
    while (true) {
      MipTask task = task(false);
      MipResult result = run.limits().isReached() ? MipResult.notStarted() : engine.solve(task);
      count("branches", result.branches);
      if (task.cuts() != null) {
        statistics.put("cuts", cuts.count.get());
      }
      boolean trusted = scaling.isReliable() && (referee == null || !referee.hasGuessed());
      if (result.state == MipResult.State.INFEASIBLE && trusted && best == null) {
        return infeasible();
      }
      if (result.state != MipResult.State.INFEASIBLE && trusted) {
        record(task, result.bound);
      }
      double[] values = result.values;
      referee =
          referee == null && values != null ? new Referee(program, scaling, run.limits()) : referee;
      boolean again =
          values != null
              && referee != null
              && (!keep(referee.accept(values)) || (trusted && narrow()));
      if (!trusted) {
        bounds.doubt();
      }
      if (!again || result.state != MipResult.State.FINISHED) {
        return bounds.outcome(run, best, bestValues, stop(result), statistics);
      }
    }
  }

  /** Keeps a solution if it is the best so far. Returns false if there is none. */
  private boolean keep(Rational @Nullable [] point) {
    if (point == null) {
      count("nearMisses", 1);
      return false;
    }
    Answer.Choice tree = program.treeOf(point);
    Map<Constraint.Own, Rational> values = SideConstraints.ownValues(program, point);
    Rational loss = bounds.lossOf(run, tree, values);
    if (loss.isBelow(bestLoss)) {
      best = tree;
      bestValues = values;
      bestLoss = loss;
    }
    return true;
  }

  /** Where costs that the best tree rules out have blurred the rest, goes on without them. */
  private boolean narrow() {
    ScaledObjective narrowed =
        bounds.proves(bestLoss) || run.options().gap() > 0 ? null : objective.narrowedTo(bestLoss);
    objective = narrowed == null ? objective : narrowed;
    return narrowed != null;
  }

  private MipTask task(boolean relaxed) {
    // Only a relative gap needs the constant.
    double constant = scaling.keepsUnits || run.options().gap() > 0 ? objective.constant : 0;
    return new MipTask(
        scaling.matrix,
        objective.costs,
        constant,
        cuts.ifAny(),
        run.options(),
        run.limits(),
        new Reporter(constant, relaxed));
  }

  private void record(MipTask task, double bound) {
    if (isNumber(bound)) {
      bounds.raise(
          objective.toLoss(bound, task.constant()), objective.margin(bound, task.constant()));
    }
  }

  private Outcome infeasible() {
    boolean ruled = Rules.needRows(run.problem());
    return Outcome.infeasible(
        run.problem().constraints().isEmpty()
            ? (ruled ? "the rules and " : "") + "the constraints of " + run.method()
            : (ruled ? "the rules and " : "") + "the side constraints",
        statistics);
  }

  private Stop stop(MipResult result) {
    return result.state == MipResult.State.STOPPED
        ? Objects.requireNonNullElse(run.limits().reached(), result.stop())
        : Stop.FINISHED;
  }

  private void count(String name, long amount) {
    statistics.put(name, statistics.getOrDefault(name, 0).longValue() + amount);
  }

  /** Solvers spell a missing value as 1e20 or 1e75. */
  private static boolean isNumber(double value) {
    return Math.abs(value) < 1e19;
  }

  /** Passes on improvements only, one at a time and in the problem's sense. */
  private final class Reporter implements MipTask.Monitor {
    private final double constant;
    private final boolean relaxed;
    private double value = Double.POSITIVE_INFINITY;
    private double bound = Double.NEGATIVE_INFINITY;

    Reporter(double constant, boolean relaxed) {
      this.constant = constant;
      this.relaxed = relaxed;
    }

    @Override
    public synchronized void report(double newValue, double newBound) {
      boolean better = isNumber(newValue) && newValue < value;
      boolean tighter = isNumber(newBound) && newBound > bound && scaling.isReliable();
      value = better ? newValue : value;
      bound = tighter ? newBound : bound;
      if (better || tighter) {
        run.report(
            isNumber(value)
                ? bounds.value(
                    bounds.above(
                        objective.toLoss(value, constant), bounds.unit().doubleValue() / 2))
                : null,
            isNumber(bound) ? shown(Math.min(value, bound)) : null);
      }
    }

    private BigDecimal shown(double least) {
      Rational loss = objective.toLoss(least, constant);
      Rational proved = bounds.above(loss, objective.margin(least, constant));
      return relaxed ? bounds.fractional(loss, proved) : bounds.value(proved);
    }
  }
}
