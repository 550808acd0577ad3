package org.pcst.runtime.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.ascent.PricedAscent;
import org.pcst.runtime.internal.ascent.Saturation;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.heuristic.SpanAndPrune;
import org.pcst.runtime.internal.improve.Guide;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Restriction;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.ReducedCosts;

/** Bounds a network from a few roots, and builds a tree from each bound's reduced costs. */
final class Ascents {
  private static final int ROOTS = 3;

  /** After this many steps the prices are good enough for helpers to start on trees. */
  private static final int ROUGH_STEPS = 6;

  private final Worker worker;
  private final Search search;
  private final Network network;
  private final LongConsumer proved;
  private final boolean fresh;

  /** The crew of a network so large that its helpers take over the trees at once. */
  private final @Nullable Crew crew;

  private double[] prices;
  private double[] treePrices;

  /** Starts from earlier prices if they fit, and takes the crew if flows may follow. */
  Ascents(
      Worker worker, Network network, double[] earlier, @Nullable Crew crew, LongConsumer proved) {
    this.worker = worker;
    this.network = network;
    this.proved = proved;
    this.crew =
        FlowSearch.isLarge(network)
                || (!network.isPlain() && network.root >= 0 && network.size() >= FlowSearch.LARGE)
            ? crew
            : null;
    search = worker.search;
    fresh = earlier.length != network.quotas.count();
    prices = fresh ? PricedAscent.typicalPrices(network) : earlier;
    treePrices = prices;
  }

  /** Returns the prices of the best bound. */
  double[] prices() {
    return prices;
  }

  /** Returns the prices at which trees about meet the quotas, which may be higher. */
  double[] treePrices() {
    return treePrices;
  }

  /** Returns at least one certificate. */
  List<ReducedCosts> run(BooleanSupplier done) {
    List<ReducedCosts> certificates = new ArrayList<>();
    for (int root : roots()) {
      PricedAscent ascent =
          new PricedAscent(network, root, search, prices, fresh ? 0.4 : 0.05, proved);
      ReducedCosts costs = certificates.isEmpty() ? price(ascent) : ascent.ascend();
      search.count("ascents", 1);
      prices = ascent.bestPrices();
      certificates.add(costs);
      if (done.getAsBoolean()) {
        break;
      }
      if (crew != null && crew.isHelped()) {
        crew.follow(Guide.of(costs, treePrices), 0);
        certificates.add(ascent.follow(search.bestIn(network, root)));
        break;
      }
      Tree tree = buildTree(costs);
      if (done.getAsBoolean()) {
        break;
      }
      if (certificates.size() == 1) {
        Tree best = search.bestIn(network, tree.root());
        certificates.add(ascent.follow(best.cost < tree.cost && best.isFeasible() ? best : tree));
      }
    }
    return certificates;
  }

  private ReducedCosts price(PricedAscent ascent) {
    ReducedCosts rough = ascent.balance(ROUGH_STEPS);
    if (crew != null && !search.shouldStop()) {
      crew.alert(() -> Guide.of(rough, ascent.bestPrices()));
      if (crew.isHelped()) {
        ascent.useAllTime();
      }
    }
    ascent.balance((fresh ? 30 : 10) - ROUGH_STEPS);
    treePrices = ascent.bestPrices();
    return ascent.finish();
  }

  private Tree buildTree(ReducedCosts costs) {
    return new SpanAndPrune(network, prices.length > 1 ? treePrices : prices, search)
        .build(
            Saturation.rootOf(costs),
            Saturation.tree(costs, prices).contains,
            arc -> costs.ofArc[arc] == 0 ? 0.9 : 0);
  }

  private int[] roots() {
    int[] others =
        IntStream.range(0, network.nodeCount())
            .filter(
                v ->
                    network.required[v] && v != network.root && !network.has(Restriction.DIRECTION))
            .toArray();
    int[] shuffled = Sorting.by(others, v -> worker.random.nextDouble());
    IntStream usual = IntStream.of(network.root);
    return (worker.leads
            ? IntStream.concat(usual, Arrays.stream(shuffled))
            : IntStream.concat(Arrays.stream(shuffled), usual))
        .limit(crew == null && !Portfolio.isLarge(network) ? ROOTS : 1)
        .toArray();
  }
}
