package org.pcst.runtime.internal.exact;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.heuristic.SpanAndPrune;
import org.pcst.runtime.internal.improve.Parts;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.Reducer;
import org.pcst.runtime.internal.reduce.Workspace;

/** Turns the point of a relaxation into trees: along it, and by a search where the two differ. */
final class Rounding {
  /** An edge is in doubt unless its use is within this of 0 or 1. */
  private static final double DOUBT = 0.1;

  /** A larger share of the network in doubt is not worth a search of its own. */
  private static final double CORE_SHARE = 0.4;

  private Rounding() {}

  /**
   * Takes how far each arc is used, and the work that the search may take. Returns the work done.
   */
  static long run(Standing standing, IntToDoubleFunction used, long allowance, Worker worker) {
    Network network = standing.network;
    int[] reverse = network.graph.reverse;
    IntToDoubleFunction edgeUse = arc -> used.applyAsDouble(arc) + used.applyAsDouble(reverse[arc]);
    boolean[] wanted = new boolean[network.nodeCount()];
    for (int v = 0; v < wanted.length; v++) {
      wanted[v] =
          network.prize[v] > 0
              && IntStream.range(network.graph.first[v], network.graph.first[v + 1])
                      .mapToDouble(out -> used.applyAsDouble(reverse[out]))
                      .sum()
                  > 0.5;
    }
    Tree tree =
        new SpanAndPrune(network, new double[0], standing.search)
            .build(network.root, wanted, arc -> Math.min(0.98, edgeUse.applyAsDouble(arc)));
    long work = 300L * network.size();
    if (standing.isPart || standing.isOver()) {
      return work;
    }
    standing.suggest(tree);
    double doubt = DOUBT * worker.random.nextDouble(0.2, 1.5);
    Network core = Reducer.reduce(Parts.core(tree, edgeUse, doubt), standing.search);
    if (core == null || core.size() > CORE_SHARE * network.size()) {
      return work;
    }
    long perIteration = CutEffort.workOfIteration(core);
    long iterations =
        Subproblem.explore(
            worker, new Workspace(core), new double[0], 1 + allowance / perIteration);
    return work + 1000L * core.size() + perIteration * iterations;
  }
}
