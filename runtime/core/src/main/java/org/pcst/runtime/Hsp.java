package org.pcst.runtime;

import java.util.Objects;
import org.pcst.runtime.internal.heuristic.ForestPruner;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;

/**
 * The span-and-prune heuristic (chapter 4 of the thesis): a minimum spanning tree, pruned by
 * dynamic programming. It finds a tree whenever there is one, gives no bound, and loads no native
 * library. {@link Solution#notes()} says so where the pruning was not exact.
 */
public final class Hsp extends Method {
  public Hsp() {}

  @Override
  public String name() {
    return "HSP";
  }

  @Override
  Outcome search(Run run) {
    Lowering lowering = run.lower();
    Network network = lowering.network();
    Search search =
        new Search(
            network,
            run.limits(),
            run.options(),
            (best, bound) -> run.report(lowering.objective(best), null));
    new ForestPruner(network, search).spanAndPrune(edge -> (double) network.cost[edge]);
    return Outcome.of(
        lowering, search, null, Objects.requireNonNullElse(run.limits().reached(), Stop.FINISHED));
  }
}
