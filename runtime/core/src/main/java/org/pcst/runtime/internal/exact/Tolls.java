package org.pcst.runtime.internal.exact;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.ascent.PricedAscent;
import org.pcst.runtime.internal.ascent.Saturation;
import org.pcst.runtime.internal.heuristic.SpanAndPrune;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.RoughRows;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tolled;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.ReducedCosts;

/**
 * Prices the long side rows, such as a budget, into dual ascent and into trees. A toll doubles
 * while the trees break its row, and is then bisected. It is kept from one network to the next.
 */
final class Tolls {
  /** Shorter rows are many and local, and the LP deals with them. */
  private static final int LONG_ROW = 8;

  private static final int STEPS = 14;
  private static final int PRICE_STEPS = 4;
  private static final double PRECISION = 0.002;

  private final Search search;
  private final LongConsumer proved;
  private double[] tolls = new double[0];

  /** The tolled network of the last certificate, and its quota prices. */
  private @Nullable Network tolled;

  private double[] tolledPrices = new double[0];

  Tolls(Search search, LongConsumer proved) {
    this.search = search;
    this.proved = proved;
  }

  /** Has a search on the last network start from the cuts of the tolled ascent. */
  void seed(CutSearch cuts) {
    if (tolled != null) {
      cuts.seedFrom(tolled, tolledPrices);
    }
  }

  /** Returns the best certificate with tolls, or null if no row calls for one. */
  @Nullable ReducedCosts ascend(Network network, double[] quotaPrices) {
    tolled = null;
    if (network.root < 0 || network.sideRows.isEmpty()) {
      return null;
    }
    RoughRows rows = new RoughRows(network);
    double[] steps = firstSteps(network, rows);
    double[] prices = Arrays.stream(quotaPrices).map(price -> price * Tolled.SCALE).toArray();
    int[] signs = new int[steps.length];
    boolean[] turned = new boolean[steps.length];
    ReducedCosts best = null;
    boolean moving = Arrays.stream(steps).anyMatch(step -> step > 0);
    for (int i = 0; i < STEPS && moving && !search.shouldStop(); i++) {
      Network variant = Tolled.of(network, rows, tolls);
      if (variant == null) {
        break;
      }
      Search aside = search.forVariant(variant, Search.INFINITY);
      PricedAscent ascent =
          new PricedAscent(variant, variant.root, aside, prices, 0.1, bound -> {});
      ReducedCosts costs = ascent.balance(PRICE_STEPS);
      prices = ascent.bestPrices();
      ReducedCosts own = costs.scaledDown(network, Tolled.SCALE);
      if (own != null && (best == null || own.roughBound() > best.roughBound())) {
        best = own;
        tolled = variant;
        tolledPrices = prices;
        proved.accept(own.wholeBound());
      }
      Tree tree =
          new SpanAndPrune(variant, prices, aside)
              .build(
                  variant.root,
                  Saturation.tree(costs, prices).contains,
                  arc -> costs.ofArc[arc] == 0 ? 0.9 : 0);
      search.offer(tree.in(network));
      moving = move(rows.slacks(tree), steps, signs, turned);
    }
    return best;
  }

  /** A row that gains from an arc gets none, since a toll could make that arc pay. */
  private double[] firstSteps(Network network, RoughRows rows) {
    tolls = tolls.length == rows.count() ? tolls : new double[rows.count()];
    int[] terms = new int[tolls.length];
    double[] weight = new double[tolls.length];
    boolean[] unfit = new boolean[tolls.length];
    double typical = (double) network.magnitude / network.size();
    for (int j = 0; j + 1 < rows.first.length; j++) {
      for (int entry = rows.first[j]; entry < rows.first[j + 1]; entry++) {
        int r = rows.rowOf[entry];
        terms[r]++;
        weight[r] += Math.abs(rows.valueOf[entry]);
        unfit[r] |= j >= network.nodeCount() && rows.valueOf[entry] > 0;
      }
    }
    double[] steps = new double[tolls.length];
    for (int r = 0; r < steps.length; r++) {
      boolean fit = !unfit[r] && terms[r] >= LONG_ROW;
      tolls[r] = fit ? tolls[r] : 0;
      steps[r] = !fit ? 0 : tolls[r] > 0 ? 0.02 * tolls[r] : 0.1 * typical * terms[r] / weight[r];
    }
    return steps;
  }

  /** Returns whether any toll has moved by more than a trifle. */
  private boolean move(double[] slacks, double[] steps, int[] signs, boolean[] turned) {
    boolean moving = false;
    for (int r = 0; r < tolls.length; r++) {
      int sign = slacks[r] < 0 ? 1 : tolls[r] > 0 ? -1 : 0;
      turned[r] |= sign * signs[r] < 0;
      steps[r] *= sign * signs[r] == 0 ? 1 : turned[r] ? 0.5 : 2;
      signs[r] = sign;
      tolls[r] = Math.max(0, tolls[r] + sign * steps[r]);
      moving |= sign != 0 && steps[r] > PRECISION * tolls[r];
    }
    return moving;
  }
}
