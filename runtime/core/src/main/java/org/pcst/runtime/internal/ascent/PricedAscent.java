package org.pcst.runtime.internal.ascent;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Quotas;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.ReducedCosts;

/**
 * Looks for the quota prices at which dual ascent gives its best bound.
 *
 * <p>The bound is only roughly concave in the prices, so each moves by the sign of its subgradient
 * alone, in steps that grow until the sign turns and then shrink. For one quota that is bisection.
 * A quota with many members takes secant steps instead.
 */
public final class PricedAscent {
  /** With this many members a quota's surplus is smooth enough for secants. */
  private static final int FINE = 500;

  /** A secant step is within these multiples of the last. */
  private static final double SHORTEST = 0.15;

  private static final double LONGEST = 1.5;

  /** The share of the time that pricing leaves, where the same thread must also find trees. */
  private static final double TREES_SHARE = 0.7;

  /** The last two ascents, with the quotas' cuts and along a tree, take this many plain ones. */
  private static final double LAST_ASCENTS = 4;

  private static final double HASTY_RISE = 0.06;

  private final Network network;
  private final Search search;
  private final LongConsumer proved;
  private final DualAscent ascent;
  private final double[] prices;
  private final double[] steps;
  private final int[] signs;
  private final long[] surpluses;
  private final boolean[] turned;
  private double secondsKept;
  private double secondsPerStep;
  private double[] bestPrices;
  private @Nullable ReducedCosts best;

  /**
   * Starts from these prices, first moving each by this fraction of itself. Better bounds go to
   * {@code proved}.
   */
  public PricedAscent(
      Network network,
      int root,
      Search search,
      double[] start,
      double firstStep,
      LongConsumer proved) {
    this.proved = proved;
    this.network = network;
    this.search = search;
    ascent = new DualAscent(network, root, search);
    prices = start.clone();
    Arrays.setAll(prices, q -> Math.min(prices[q], ascent.maxPrice(q)));
    bestPrices = prices.clone();
    double[] typical = typicalPrices(network);
    steps = new double[prices.length];
    Arrays.setAll(steps, q -> firstStep * Math.max(prices[q], 0.1 * typical[q]));
    signs = new int[prices.length];
    surpluses = new long[prices.length];
    turned = new boolean[prices.length];
    // Under a tight limit, a tree from rough prices is worth more than fine prices and no tree.
    secondsKept = TREES_SHARE * search.secondsLeft();
  }

  /** Says that another thread sees to the trees. */
  public void useAllTime() {
    secondsKept = LAST_ASCENTS * secondsPerStep;
  }

  /** Returns the prices at which a quota's members, on average, pay for their cheapest edge. */
  public static double[] typicalPrices(Network network) {
    double[] prices = new double[network.quotas.count()];
    for (int q = 0; q < prices.length; q++) {
      Quotas.Row row = network.quotas.rows[q];
      double cost = 0;
      for (int v : row.members) {
        cost += leastCost(network, v);
      }
      prices[q] = cost / row.total;
    }
    return prices;
  }

  /** Returns what adding a node to a tree costs at best, and at least 1. */
  static double leastCost(Network network, int node) {
    Graph graph = network.graph;
    long cheapest = graph.degree(node) == 0 ? 0 : Search.INFINITY;
    for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
      cheapest = Math.min(cheapest, network.arcCost(graph.reverse[arc]));
    }
    return (double) Math.max(1, cheapest - network.prize[node]);
  }

  private ReducedCosts keep(ReducedCosts costs) {
    if (best == null || costs.bound > best.bound) {
      best = costs;
      bestPrices = prices.clone();
      proved.accept(costs.wholeBound());
    }
    return costs;
  }

  /** Ascends once, and leaves the prices as they are. */
  public ReducedCosts ascend() {
    return keep(ascent.run(prices));
  }

  /**
   * Steps until the prices settle, at most this often, and returns the best bound. The cuts of many
   * quotas would blur the subgradient, so they are left to {@link #finish}.
   */
  public ReducedCosts balance(int maxSteps) {
    for (int i = 0; i < maxSteps && (best == null || (!isSettled() && isWorthGoingOn())); i++) {
      double seconds = search.secondsLeft();
      ReducedCosts costs = defersCuts() ? keep(ascent.runPlain(prices)) : ascend();
      if (prices.length > 0 && !search.shouldStop()) {
        move(network.quotas.surplus(Saturation.tree(costs, prices).contains));
      }
      secondsPerStep = seconds - search.secondsLeft();
    }
    return requireNonNull(best);
  }

  /** Returns the best bound near the balanced prices. */
  public ReducedCosts finish() {
    if (defersCuts() && requireNonNull(best).wholeBound() < search.best() && !search.shouldStop()) {
      System.arraycopy(bestPrices, 0, prices, 0, prices.length);
      ascend();
    }
    if (prices.length > 0) {
      rescale();
    }
    if (network.ways.limitPaths()) {
      hasten();
    }
    return requireNonNull(best);
  }

  private boolean defersCuts() {
    return prices.length > 1 && network.root >= 0;
  }

  private boolean isWorthGoingOn() {
    return requireNonNull(best).wholeBound() < search.best()
        && !search.shouldStop()
        && search.secondsLeft() > secondsKept;
  }

  /** Ascends once more at the best prices, following a tree with the same root. */
  public ReducedCosts follow(Tree tree) {
    ascent.follow(tree);
    System.arraycopy(bestPrices, 0, prices, 0, prices.length);
    return ascend();
  }

  public double[] bestPrices() {
    return bestPrices.clone();
  }

  /**
   * The cuts around the root do better at lower prices than the subgradient leads to, so all prices
   * are scaled down together for as long as that pays.
   */
  private void rescale() {
    double change = 0.02;
    for (int failures = 0; failures < 3 && isWorthGoingOn(); ) {
      long before = requireNonNull(best).bound;
      double factor = 1 - change;
      Arrays.setAll(prices, q -> bestPrices[q] * factor);
      ascend();
      boolean better = requireNonNull(best).bound > before + 1e-5 * Math.abs(before);
      failures += better ? 0 : change == 0.02 ? 2 : 1;
      change = better ? Math.min(0.5, 2 * change) : change / 3;
    }
  }

  /** Adds the cuts of a reach, which make every unit dearer and so call for higher prices. */
  private void hasten() {
    System.arraycopy(bestPrices, 0, prices, 0, prices.length);
    keep(withJumps());
    double rise = HASTY_RISE;
    for (int failures = 0; failures < 2 && prices.length > 0 && isWorthGoingOn(); ) {
      long before = requireNonNull(best).bound;
      double factor = 1 + rise;
      Arrays.setAll(prices, q -> Math.min(ascent.maxPrice(q), bestPrices[q] * factor));
      keep(withJumps());
      boolean better = requireNonNull(best).bound > before + 1e-4 * Math.abs(before);
      failures += better ? 0 : 1;
      rise *= better ? 1.5 : 0.4;
    }
  }

  private ReducedCosts withJumps() {
    return JumpAscent.raise(ascent.run(prices), null, search);
  }

  private boolean isSettled() {
    for (int q = 0; q < prices.length; q++) {
      if (signs[q] != 0 && steps[q] > 0.004 * prices[q]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the share of the last step that would bring the surplus to 0, within limits. */
  private static double secant(long before, long now) {
    double left = Math.abs((double) now);
    double gained = (double) Long.signum(before) * ((double) before - (double) now);
    return Math.max(SHORTEST, left < LONGEST * gained ? left / gained : LONGEST);
  }

  private void move(long[] surplus) {
    for (int q = 0; q < prices.length; q++) {
      int sign = prices[q] == 0 && surplus[q] > 0 ? 0 : -Long.signum(surplus[q]);
      turned[q] |= sign * signs[q] < 0;
      if (sign * signs[q] != 0 && network.quotas.rows[q].members.length >= FINE) {
        steps[q] *= secant(surpluses[q], surplus[q]);
      } else if (sign * signs[q] < 0 || (turned[q] && prices.length == 1)) {
        steps[q] *= 0.5;
      } else if (sign * signs[q] > 0) {
        steps[q] *= turned[q] ? 1.1 : 2;
      }
      signs[q] = sign;
      surpluses[q] = surplus[q];
      prices[q] = Math.max(0, Math.min(ascent.maxPrice(q), prices[q] + sign * steps[q]));
    }
  }
}
