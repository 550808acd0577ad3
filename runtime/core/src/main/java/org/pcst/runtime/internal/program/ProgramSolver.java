package org.pcst.runtime.internal.program;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.lp.MipResult;
import org.pcst.runtime.internal.lp.MipTask;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.internal.run.Run;
import org.pcst.runtime.internal.run.Witness;
import org.pcst.runtime.math.Rational;

/** Solves a program on an engine, again and again if need be, until the answer holds exactly. */
public final class ProgramSolver {
  private static final int MAX_EXCLUDED = 8;
  private static final double LP_ZERO = 1e-9;

  private final Run run;
  private final Program program;
  private final Scaling scaling;
  private final ProgramEngine engine;
  private final Bounds bounds;
  private final OnDemand cuts;
  private final Map<String, Number> statistics = new LinkedHashMap<>();
  private ScaledObjective objective;
  private Rational @Nullable [] best;
  private Rational bestLoss = Rational.INFINITY;
  private int excluded;

  /** A start that only the solver can judge, since its caller may have added rows. */
  private Rational @Nullable [] offered;

  public ProgramSolver(Run run, Program program, Scaling scaling, ProgramEngine engine) {
    this.run = run;
    this.program = program;
    this.scaling = scaling;
    this.engine = engine;
    bounds = Bounds.of(program, scaling);
    cuts = new OnDemand(program.tree(), scaling.lazy);
    objective = new ScaledObjective(program, scaling, bounds.unit());
    if (program.hasOwnObjective()) {
      run.useOwnObjective(program.maximizes());
    }
  }

  /** Starts from a tree, if the program has a solution with it. */
  public void startFrom(Outcome tree) {
    Rational[] point = FixedTree.pointOf(program, tree.nodes(), tree.edges());
    if (point != null && scaling.keepsUnits) {
      offered = point;
    } else if (point != null) {
      keep(point);
    }
  }

  public Outcome relaxation() {
    if (scaling.boundedness.hasRay()) {
      return unboundedIfFeasible(true);
    }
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
      return scaling.boundedness.mayHaveRay() ? unboundedIfFeasible(true) : infeasible();
    }
    record(task, result.bound);
    return Outcome.withoutTree(bounds.fractional(), stop(result), statistics, List.of())
        .with(witnessOfLp(result));
  }

  public Outcome integer() {
    if (scaling.boundedness.hasRay()) {
      return unboundedIfFeasible(false);
    }
    Referee referee = null;
    while (true) {
      MipTask task = task(false);
      MipResult result = run.limits().isReached() ? MipResult.notStarted() : engine.solve(task);
      count("branches", result.branches);
      if (task.cuts() != null) {
        statistics.put("cuts", cuts.count.get());
      }
      boolean trusted = scaling.isReliable() && (referee == null || !referee.hasGuessed());
      boolean exhausted = result.state == MipResult.State.INFEASIBLE;
      if (exhausted && trusted && best == null) {
        return scaling.boundedness.mayHaveRay() ? unboundedIfFeasible(false) : infeasible();
      }
      if (exhausted && trusted && excluded > 0) {
        bounds.raiseExactly(bestLoss);
      } else if (!exhausted && trusted) {
        record(task, result.bound);
      }
      double[] values = result.values;
      referee =
          referee == null && values != null ? new Referee(program, scaling, run.limits()) : referee;
      Rational[] point = values == null || referee == null ? null : referee.accept(values);
      if (point != null) {
        keep(point);
      } else if (values != null) {
        count("nearMisses", 1);
      }
      compareWithBest(task, result);
      if (!trusted) {
        bounds.doubt();
      }
      boolean again =
          result.state == MipResult.State.FINISHED
              && values != null
              && referee != null
              && (point == null || (trusted && (narrow() || exclude(referee, point))));
      if (!again) {
        return outcome(stop(result));
      }
    }
  }

  private void compareWithBest(MipTask task, MipResult result) {
    if (excluded > 0) {
      bounds.capAt(bestLoss);
    }
    if (best != null && isNumber(result.bound)) {
      bounds.meet(bestLoss, objective.margin(result.bound, task.constant(), false));
    }
  }

  private Outcome outcome(Stop stop) {
    Rational[] point = best;
    if (point == null) {
      return bounds.withoutTree(stop, statistics);
    }
    return bounds
        .outcome(run, program.treeOf(point), bestLoss, stop, statistics)
        .with(
            new Witness(
                SideConstraints.ownValues(program, point),
                program.hasOwnObjective() ? bounds.value(bestLoss) : null,
                program.families().ownValues(point),
                Map.of()));
  }

  private Witness witnessOfLp(MipResult result) {
    double[] values = result.values;
    if (values == null) {
      return Witness.NONE;
    }
    double perUnit = (program.maximizes() ? -1 : 1) * objective.perUnit();
    return new Witness(
        Map.of(),
        null,
        program
            .families()
            .allValues(j -> Math.abs(values[j]) < LP_ZERO ? 0 : values[j] * scaling.units[j]),
        result.duals().length == 0
            ? Map.of()
            : program
                .families()
                .duals(
                    scaling.writtenDuals(
                        Arrays.stream(result.duals()).map(dual -> dual * perUnit).toArray())));
  }

  /** Solvers call a program with a ray "infeasible or unbounded". Without costs they tell which. */
  private Outcome unboundedIfFeasible(boolean relaxed) {
    MipTask task =
        new MipTask(
            scaling.matrix,
            new double[objective.costs.length],
            0,
            cuts.ifAny(),
            run.options(),
            run.limits(),
            (value, bound) -> {});
    MipResult result = relaxed ? engine.relax(task) : engine.solve(task);
    if (result.state == MipResult.State.INFEASIBLE) {
      return infeasible();
    }
    String note = scaling.boundedness.note(program);
    return Outcome.withoutTree(
        null,
        stop(result),
        statistics,
        List.of(result.values == null ? "unless it is infeasible, " + note : note));
  }

  /** Keeps a solution if it is the best so far. */
  private void keep(Rational[] point) {
    Rational loss =
        program.hasOwnObjective()
            ? program.loss().at(point)
            : bounds.lossOf(run, program.treeOf(point), SideConstraints.ownValues(program, point));
    if (loss.isBelow(bestLoss)) {
      best = point;
      bestLoss = loss;
    }
  }

  private boolean needsProof() {
    return !bounds.proves(bestLoss) && run.options().gap() == 0;
  }

  /** Where costs that the best tree rules out have blurred the rest, goes on without them. */
  private boolean narrow() {
    ScaledObjective narrowed = needsProof() ? objective.narrowedTo(bestLoss) : null;
    objective = narrowed == null ? objective : narrowed;
    return narrowed != null;
  }

  /**
   * No other search can settle the last digits of an own objective. The next best solution usually
   * lies beyond the solver's blur, and its bound then proves the best.
   */
  private boolean exclude(Referee referee, Rational[] point) {
    // A caller's solver would lack its best solution from then on.
    return program.hasOwnObjective()
        && !scaling.keepsUnits
        && needsProof()
        && excluded++ < MAX_EXCLUDED
        && referee.exclude(point);
  }

  private MipTask task(boolean relaxed) {
    // Only a relative gap needs the constant.
    double constant = scaling.keepsUnits || run.options().gap() > 0 ? objective.constant : 0;
    Rational[] start = best == null ? offered : best;
    return new MipTask(
        scaling.matrix,
        objective.costs,
        constant,
        cuts.ifAny(),
        run.options(),
        run.limits(),
        new Reporter(constant, relaxed),
        start == null || excluded > 0 ? null : scaling.scaled(start));
  }

  private void record(MipTask task, double bound) {
    if (isNumber(bound)) {
      bounds.raise(
          objective.toLoss(bound, task.constant()),
          objective.margin(bound, task.constant(), bounds.isStepped()));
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
      if ((better || tighter) && excluded == 0) {
        run.report(
            isNumber(value)
                ? bounds.value(bounds.nearest(objective.toLoss(value, constant)))
                : null,
            isNumber(bound) ? shown(Math.min(value, bound)) : null);
      }
    }

    private BigDecimal shown(double least) {
      Rational loss = objective.toLoss(least, constant);
      Rational proved = bounds.above(loss, objective.margin(least, constant, bounds.isStepped()));
      return relaxed ? bounds.fractional(loss, proved) : bounds.value(proved);
    }
  }
}
