package org.pcst.runtime.internal.methods;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Checker;
import org.pcst.runtime.Formulation;
import org.pcst.runtime.Solver;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.internal.lp.LinearProgram;
import org.pcst.runtime.internal.model.Flags;
import org.pcst.runtime.internal.network.SideRows;
import org.pcst.runtime.internal.program.Bounds;
import org.pcst.runtime.internal.program.DirectedCuts;
import org.pcst.runtime.internal.program.SideConstraints;
import org.pcst.runtime.internal.run.Limits;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.internal.run.Run;
import org.pcst.runtime.internal.simplex.DualSimplex;
import org.pcst.runtime.mip.Fixings;

/**
 * Chooses how {@code auto} solves a problem. Its own search takes the side rows that a network can
 * hold. A MIP solver takes the others after a {@link HeadStart}, and takes over where that search
 * struggles with them.
 */
final class AutoRun {
  private final Run run;
  private final @Nullable Solver solver;

  private AutoRun(Run run, @Nullable Solver solver) {
    this.run = run;
    this.solver = solver;
  }

  static Outcome search(Run run, @Nullable Solver solver, Formulation.@Nullable Algebra side) {
    if (side != null) {
      try {
        run.subjectTo(SideConstraints.statedBy(side, run.problem(), run.limits()));
      } catch (Limits.Reached stopped) {
        return FormulationRun.notStarted(run);
      }
    }
    AutoRun auto = new AutoRun(run, solver);
    run.start()
        .filter(tree -> Checker.check(run.problem(), tree.nodes(), tree.edges()).isFeasible())
        .ifPresent(run::keep);
    if (run.problem().goal().isPresent()) {
      return Repricing.of(run.problem()).map(auto::repriced).orElseGet(auto::forGoal);
    }
    if (run.problem().constraints().isEmpty()) {
      return auto.onNetwork(NetworkRun.reportingBounds(run));
    }
    if (SideRows.suit(run.problem())) {
      return auto.inTurn();
    }
    HeadStart start = new HeadStart(run);
    return auto.trusting(
        start.search(auto.programs()).orElseGet(() -> auto.onProgram(start.fixings())));
  }

  private Outcome repriced(Repricing prices) {
    Run plain =
        new Run(
            prices.plain,
            run.method(),
            run.options()
                .withGap(prices.keepsGaps() ? run.options().gap() : 0)
                .withTimeLimit(Flags.duration(run.limits().secondsLeft()))
                .withListener(
                    progress ->
                        run.report(
                            prices.valueOf(progress.objective().orElse(null)),
                            prices.valueOf(progress.bound().orElse(null)))));
    Outcome last = search(plain, solver, null);
    return prices.lifted(last.obstacle() == null ? plain.merged(last) : last);
  }

  private Outcome forGoal() {
    new HeadStart(run).keepSomeTree(programs());
    return trusting(onProgram(Fixings.NONE));
  }

  /** A checked tree refutes a solver that finds none. */
  private Outcome trusting(Outcome last) {
    return last.obstacle() == null || run.keptValue() == null
        ? last
        : Outcome.withoutTree(null, Stop.FINISHED, last.statistics(), List.of(Bounds.IMPRECISE));
  }

  private Outcome inTurn() {
    NetworkRun lowered = NetworkRun.reportingBounds(run);
    if (!lowered.lowering.network().sideRows.isEmpty()) {
      lowered.search.allowGivingWay();
    }
    Outcome first = onNetwork(lowered);
    if (!lowered.search.hasGivenWay()) {
      return first;
    }
    run.keep(first);
    Outcome second = onProgram(new HeadStart(run).fixings());
    // Only the search can tell the last unit of very long numbers.
    if (!second.notes().contains(Bounds.IMPRECISE)
        && (second.obstacle() == null || !first.hasTree())) {
      return second;
    }
    run.keep(second);
    return onNetwork(NetworkRun.reportingBounds(run));
  }

  private Outcome onNetwork(NetworkRun lowered) {
    return lowered.solveExactly(programs());
  }

  private LinearProgram.Factory programs() {
    return solver == null ? DualSimplex.before(Engine.lazily(Solver.HIGHS)) : Engine.lazily(solver);
  }

  private Outcome onProgram(Fixings fixings) {
    return FormulationRun.search(
        run,
        new Backend.Plan(
            "auto",
            DirectedCuts::build,
            null,
            Objects.requireNonNullElse(solver, Solver.SCIP),
            null,
            false,
            true,
            0,
            0,
            0),
        fixings);
  }
}
