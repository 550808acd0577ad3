package org.pcst.runtime.internal.methods;

import java.math.BigDecimal;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.internal.run.Run;

/** A solve by one of the methods that work on a {@link Network}. */
final class NetworkRun {
  final Lowering lowering;
  final Search search;

  /** Lowers the problem. Progress hears of each better tree and bound, as the observer words it. */
  private NetworkRun(Run run, Function<Lowering, Search.Observer> observer) {

    lowering = new Lowering(run.problem());
    // Lifting and checking the answer take about as long as getting here did.
    run.limits().holdBack();
    search = new Search(lowering.network(), run.limits(), run.options(), observer.apply(lowering));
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

  /** Returns the search's tree and its bound. */
  Outcome outcome() {
    if (!search.hasTree()) {
      return search.bound() >= search.best()
          ? Outcome.infeasible("the side constraints", search.statistics())
          : Outcome.withoutTree(
              lowering.objective(search.bound()),
              search.stop(),
              search.statistics(),
              search.notes());
    }
    return outcome(lowering.objective(search.bound()), search.stop());
  }

  Outcome outcome(@Nullable BigDecimal bound, Stop stop) {
    Tree tree = search.bestTree();
    return new Outcome(
        true,
        lowering.nodes(tree),
        lowering.edges(tree),
        Map.of(),
        bound,
        stop,
        search.statistics(),
        search.notes(),
        null);
  }
}
