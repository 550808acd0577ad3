package org.pcst.runtime.internal.exact;

import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.ascent.PricedAscent;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Quotas;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.reduce.ReducedCosts;
import org.pcst.runtime.internal.reduce.Reducer;

/**
 * A first bound on the profit within a budget. Dual ascent bounds the cost of one quota, and proves
 * that each further unit costs at least the quota's price.
 */
final class ProfitBound {
  private static final int STEPS = 8;

  private ProfitBound() {}

  /**
   * Returns a profit that no tree within a search's cap exceeds, unless it falls short of a quota.
   * Where it cannot tell, that is infinite.
   */
  static long beyond(Quotas.Row quota, Search whole) {
    Network network = Reducer.propagate(whole.original().with(quota));
    if (network == null) {
      return quota.demand - 1;
    }
    int last = network.quotas.count() - 1;
    if (last < 0 || network.root < 0 || !network.quotas.rows[last].isWholeOf(quota)) {
      return Search.INFINITY;
    }
    Search aside = whole.forVariant(network, Search.INFINITY);
    double[] start = PricedAscent.typicalPrices(network);
    PricedAscent ascent = new PricedAscent(network, network.root, aside, start, 0.4, bound -> {});
    ReducedCosts costs = ascent.balance(STEPS);
    double spare = (double) (whole.best() - costs.wholeBound());
    double units = Math.floor(spare / ascent.bestPrices()[last] * (1 + Precision.SHORT_SUM)) + 1;
    double more = units * network.quotas.rows[last].unit();
    return spare <= 0
        ? quota.demand - 1
        : more < 0x1p52 ? quota.demand + (long) more : Search.INFINITY;
  }
}
