package org.pcst.runtime.internal.methods;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Checker;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.ascent.PricedAscent;
import org.pcst.runtime.internal.heuristic.ShortestPathTree;
import org.pcst.runtime.internal.lp.LinearProgram;
import org.pcst.runtime.internal.model.Flags;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.reduce.ReducedCosts;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.internal.run.Run;
import org.pcst.runtime.mip.Fixings;

/**
 * What the network search can do for a MIP solver. On the {@link Projection} of the constraints it
 * gives a bound, trees that may happen to keep them, and then the parts that no better tree has.
 */
final class HeadStart {
  /** The shares of the time for a first look, and for a proof if the first tree will do. */
  private static final double FIRST_SHARE = 0.25;

  private static final double PROOF_SHARE = 0.9;
  private static final double GOAL_SHARE = 0.1;
  private static final int PRICE_STEPS = 20;

  private final Run run;
  private final Problem relaxed;

  HeadStart(Run run) {
    this.run = run;
    relaxed = Backend.withConstraints(run.problem(), Projection.of(run.problem().constraints()));
  }

  /** Keeps what it finds in the run, and returns an outcome if that leaves nothing to do. */
  Optional<Outcome> search(LinearProgram.Factory programs) {
    NetworkRun first = stage(FIRST_SHARE);
    first.search.keepShallow();
    Outcome outcome = first.solveExactly(programs);
    boolean fits = keep(outcome);
    if (fits && !run.isSettled()) {
      NetworkRun second = stage(PROOF_SHARE);
      if (!second.lowering.network().sideRows.isEmpty()) {
        second.search.allowGivingWay();
      }
      outcome = second.solveExactly(programs);
      keep(outcome);
    } else if (!fits && outcome.obstacle() == null) {
      keepShortestPaths();
    }
    if (outcome.obstacle() != null) {
      return Optional.of(Outcome.infeasible("the side constraints", outcome.statistics()));
    }
    return Optional.of(Outcome.withoutTree(null, Stop.GAP, Map.of(), List.of()))
        .filter(unused -> run.isSettled());
  }

  /**
   * Keeps the cheapest tree that a first look finds, for a goal about which its bounds say nothing.
   */
  void keepSomeTree(LinearProgram.Factory programs) {
    NetworkRun first = stage(GOAL_SHARE);
    first.search.keepShallow();
    if (!keep(first.solveExactly(programs))) {
      keepShortestPaths();
    }
  }

  /** Returns the values that nodes and arcs have in every tree as good as the run's. */
  Fixings fixings() {
    BigDecimal known = run.keptValue();
    // Without a root, the network may take any required node for one.
    if (known == null
        || (relaxed.roots().isEmpty() && !relaxed.hasOpenings())
        || relaxed.objective() == Objective.MAXIMIZE_PROFIT
        || run.limits().isReached()) {
      return Fixings.NONE;
    }
    NetworkRun lowered = stage(FIRST_SHARE);
    Lowering lowering = lowered.lowering;
    Network network = lowering.network();
    double[] prices = PricedAscent.typicalPrices(network);
    ReducedCosts costs =
        new PricedAscent(network, network.root, lowered.search, prices, 0.4, bound -> {})
            .balance(PRICE_STEPS);
    // The hidden rows may need any leaf, so an arc is not judged by where it can lead.
    long slack = costs.slack(lowering.cost(known) + 1);
    long[] fromRoot = costs.fromRoot(slack);
    return lowering.fixings(
        v -> costs.leftover[v] > slack ? 1 : fromRoot[v] > slack ? 0 : -1,
        arc -> fromRoot[network.graph.tail(arc)] + costs.ofArc[arc] > slack);
  }

  private NetworkRun stage(double share) {
    return NetworkRun.silent(
        new Run(
            relaxed,
            run.method(),
            run.options()
                .withListener(progress -> {})
                .withTimeLimit(Flags.duration(share * run.limits().secondsLeft()))));
  }

  /** Constraints on delays, levels and the like often hold on shortest paths. */
  private void keepShortestPaths() {
    for (boolean byHops : new boolean[] {false, true}) {
      NetworkRun lowered = stage(FIRST_SHARE);
      Network network = lowered.lowering.network();
      if (network.root >= 0 && !run.limits().isReached()) {
        lowered.search.offer(ShortestPathTree.pruned(network, byHops));
        keep(lowered.outcome(null, Stop.FINISHED));
      }
    }
  }

  /**
   * Keeps an outcome's bound, and its tree if that keeps the constraints. Returns whether it does.
   */
  private boolean keep(Outcome found) {
    Outcome outcome = run.hasOwnObjective() ? found.withoutBound() : found;
    boolean fits =
        outcome.hasTree()
            && Checker.check(run.problem(), outcome.nodes(), outcome.edges()).isFeasible();
    run.keep(
        fits
            ? outcome
            : Outcome.withoutTree(
                outcome.bound(), outcome.stop(), outcome.statistics(), List.of()));
    run.report(null, null);
    return fits;
  }
}
