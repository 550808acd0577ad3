package org.pcst.runtime.internal.exact;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.ascent.PricedAscent;
import org.pcst.runtime.internal.ascent.Saturation;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.heuristic.SpanAndPrune;
import org.pcst.runtime.internal.lp.LinearProgram;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.reduce.ReducedCosts;
import org.pcst.runtime.internal.reduce.Reducer;
import org.pcst.runtime.internal.reduce.Workspace;

/**
 * Shrinks the network, bounds it by dual ascent, builds a tree from the reduced costs, and uses the
 * gap to shrink it again. When that stalls it picks a root if there is none, and otherwise hands
 * over to branch-and-cut.
 */
public final class ExactSolver {
  /** A round that removes less than this share of the graph has stalled. */
  private static final double PROGRESS = 0.03;

  private static final int ROOTS_PER_ROUND = 3;

  private final Search search;
  private final LinearProgram.Factory engine;
  private final SplittableRandom random;

  public ExactSolver(Search search, LinearProgram.Factory engine) {
    this.search = search;
    this.engine = engine;
    random = new SplittableRandom(search.options().seed());
  }

  /** Searches a feasible network. Afterwards the search has a tree, however soon it stopped. */
  public void solve() {
    Network network = requireNonNull(Reducer.propagate(search.original()));
    double[] prices = PricedAscent.typicalPrices(network);
    int root = network.root >= 0 ? network.root : RootChoice.of(network, prices);
    new SpanAndPrune(network, prices, search).build(root, network.required, arc -> 0);
    new Subproblem(new Workspace(network), Search.INFINITY, search.bound(), new double[0]).solve();
  }

  /** A part of the search space. */
  private final class Subproblem {
    /** A bound on all the parts that wait for this one to end. */
    private final long elsewhere;

    private @Nullable Network network;
    private long bound;
    private double[] prices;

    Subproblem(Workspace work, long elsewhere, long bound, double[] prices) {
      this.elsewhere = elsewhere;
      this.bound = bound;
      this.prices = prices;
      network = search.shouldStop() ? work.source : Reducer.reduce(work, search);
    }

    void solve() {
      while (network != null && bound < search.best() && !search.shouldStop()) {
        network = shrink(network);
      }
      if (network == null && !search.shouldStop()) {
        raise(Search.INFINITY);
      }
    }

    private @Nullable Network shrink(Network current) {
      Workspace work = new Workspace(current);
      ReducedCosts costs = ascend(current, work);
      if (bound >= search.best() || search.shouldStop()) {
        return current;
      }
      Network smaller = Reducer.reduce(work, search);
      if (smaller == null
          || smaller.size() < (1 - PROGRESS) * current.size()
          || (current.root < 0 && smaller.root >= 0)) {
        return smaller;
      }
      if (current.root < 0) {
        return splitOnRoot(smaller);
      }
      Workspace rest = new CutSearch(new Columns(current, costs.root, costs.usableArcs(search.best()), true), Rules.AUTO, prices, search, engine, this::raise).run();
      return rest == null ? null : Reducer.reduce(rest, search);
    }

    /** Bounds the network from a few roots, builds trees, and fixes what the gap allows. */
    private ReducedCosts ascend(Network current, Workspace work) {
      boolean fresh = prices.length != current.quotas.count();
      prices = fresh ? PricedAscent.typicalPrices(current) : prices;
      List<ReducedCosts> certificates = new ArrayList<>();
      for (int root : roots(current)) {
        PricedAscent ascent = new PricedAscent(current, root, search, prices, fresh ? 0.4 : 0.05);
        ReducedCosts costs = ascent.optimize(!certificates.isEmpty() ? 1 : fresh ? 30 : 10);
        search.count("ascents", 1);
        prices = ascent.bestPrices();
        certificates.add(costs);
        raise(costs.wholeBound());
        if (bound >= search.best() || search.shouldStop()) {
          return costs;
        }
        new SpanAndPrune(current, prices, search)
            .build(
                Saturation.rootOf(costs),
                Saturation.tree(costs).contains,
                arc -> costs.ofArc[arc] == 0 ? 0.9 : 0);
      }
      certificates.forEach(costs -> costs.fix(work, search.best()));
      return Collections.max(certificates, Comparator.comparingLong(costs -> costs.bound));
    }

    private int[] roots(Network current) {
      int[] others =
          IntStream.range(0, current.nodeCount())
              .filter(v -> current.required[v] && v != current.root)
              .toArray();
      int[] shuffled = Sorting.by(others, v -> random.nextDouble());
      return IntStream.concat(IntStream.of(current.root), Arrays.stream(shuffled))
          .limit(ROOTS_PER_ROUND)
          .toArray();
    }

    /** Solves for the trees that hold a promising node, and returns the network without it. */
    private @Nullable Network splitOnRoot(Network current) {
      search.count("roots", 1);
      prices =
          prices.length == current.quotas.count() ? prices : PricedAscent.typicalPrices(current);
      int root = RootChoice.of(current, prices);
      Workspace with = new Workspace(current);
      with.require(root);
      new Subproblem(with, Math.min(elsewhere, bound), bound, prices).solve();
      Workspace without = new Workspace(current);
      without.deleteNode(root);
      return Reducer.reduce(without, search);
    }

    private void raise(long proved) {
      bound = Math.max(bound, proved);
      search.raiseBound(Math.min(bound, elsewhere));
    }
  }
}
