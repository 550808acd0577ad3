package org.pcst.runtime.internal.methods;

import java.math.BigDecimal;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.ascent.PricedAscent;
import org.pcst.runtime.internal.exact.ExactSolver;
import org.pcst.runtime.internal.exact.ProfitSearch;
import org.pcst.runtime.internal.heuristic.SpanAndPrune;
import org.pcst.runtime.internal.lp.LinearProgram;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.internal.run.Run;
import org.pcst.runtime.internal.run.Witness;

/** A solve by one of the methods that work on a {@link Network}. */
final class NetworkRun {
  final Lowering lowering;
  final Search search;

  private final Run run;

  /** Lowers the problem. Progress hears of each better tree and bound, as the observer words it. */
  private NetworkRun(Run run, Function<Lowering, Search.Observer> observer) {

    this.run = run;
    lowering = new Lowering(run.problem());
    // Lifting and checking the answer take about as long as getting here did.
    run.limits().holdBack();
    search = new Search(lowering.network(), run.limits(), run.options(), observer.apply(lowering));
    search.capAt(lowering.ceiling());
  }

  static NetworkRun reportingBounds(Run run) {
    return new NetworkRun(
        run,
        lowering ->
            (best, bound) ->
                run.report(
                    best == Search.INFINITY ? null : lowering.objective(best),
                    lowering.objective(bound)));
  }

  static NetworkRun reportingTrees(Run run) {
    return new NetworkRun(
        run, lowering -> (best, bound) -> run.report(lowering.objective(best), null));
  }

  static NetworkRun silent(Run run) {
    return new NetworkRun(run, lowering -> (best, bound) -> {});
  }

  /** Runs the exact search of {@code auto}, for any objective. */
  Outcome solveExactly(LinearProgram.Factory programs) {
    if (run.problem().objective() != Objective.MAXIMIZE_PROFIT) {
      run.start()
          .flatMap(tree -> lowering.treeOf(tree.nodes(), tree.edges()))
          .ifPresent(this::startFrom);
      new ExactSolver(search, programs).solve();
      return outcome();
    }
    ProfitSearch most =
        new ProfitSearch(
            search,
            lowering.profits(),
            programs,
            (profit, bound) -> {
              if (bound >= 0) {
                run.report(profit < 0 ? null : lowering.profit(profit), lowering.profit(bound));
              }
            });
    most.solve();
    return most.bound() < 0
        ? refuted()
        : outcome(most.tree(), lowering.profit(most.bound()), most.stop());
  }

  /** Returns the search's tree and its bound. */
  Outcome outcome() {
    return search.isRefuted()
        ? refuted()
        : outcome(lowering.objective(search.bound()), search.stop());
  }

  Outcome outcome(@Nullable BigDecimal bound, Stop stop) {
    return outcome(search.hasTree() ? search.bestTree() : null, bound, stop);
  }

  /** The tree was made for other numbers, so it is also grown and pruned to fit these. */
  private void startFrom(Tree tree) {
    Network network = lowering.network();
    if (network.ways.areKeptBy(tree)) {
      search.offer(tree);
      new SpanAndPrune(network, PricedAscent.typicalPrices(network), search).refit(tree);
    }
  }

  private Outcome refuted() {
    return Outcome.infeasible(
        run.problem().constraints().isEmpty() ? "the rules" : "the side constraints",
        search.statistics());
  }

  private Outcome outcome(@Nullable Tree tree, @Nullable BigDecimal bound, Stop stop) {
    if (tree == null) {
      return Outcome.withoutTree(bound, stop, search.statistics(), search.notes());
    }
    return new Outcome(
        true,
        lowering.nodes(tree),
        lowering.edges(tree),
        Witness.NONE,
        bound,
        stop,
        search.statistics(),
        search.notes(),
        null);
  }
}
