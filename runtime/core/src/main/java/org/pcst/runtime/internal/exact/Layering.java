package org.pcst.runtime.internal.exact;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.ascent.PricedAscent;
import org.pcst.runtime.internal.network.Layers;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.reduce.Reducer;
import org.pcst.runtime.internal.reduce.Workspace;

/** Tries a network's {@link Layers}. They make every LP far larger, so their bound must pay. */
final class Layering {
  private static final int MOST_LAYERS = 40;
  private static final int MOST_EDGES = 300_000;
  private static final int PRICE_STEPS = 6;

  /** The share by which they must raise the bound. */
  private static final double GAIN = 0.02;

  private Layering() {}

  /**
   * Returns what to go on with, or null to stay with the flat network.
   *
   * @param bound that of the flat network at these prices
   */
  static Subproblem.@Nullable Stall attempt(
      Network flat, double[] prices, long bound, Search search, LongConsumer proved) {
    Network whole =
        Layers.suit(flat) && flat.ways.limits[0] <= MOST_LAYERS
            ? Layers.of(flat, MOST_EDGES)
            : null;
    if (whole == null) {
      return null;
    }
    Network layered = Reducer.reduce(new Workspace(whole), search);
    if (layered == null) {
      proved.accept(Search.INFINITY);
      return null;
    }
    double[] start = layered.quotas.pricesFrom(flat.quotas, prices);
    PricedAscent ascent = new PricedAscent(layered, layered.root, search, start, 0.1, proved);
    if ((double) (ascent.balance(PRICE_STEPS).wholeBound() - bound)
        < GAIN * Math.abs((double) bound)) {
      return null;
    }
    search.count("layerings", 1);
    return new Subproblem.Stall(layered, ascent.bestPrices());
  }
}
