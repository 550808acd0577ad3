package org.pcst.runtime.internal.exact;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.ascent.PricedAscent;
import org.pcst.runtime.internal.heuristic.SpanAndPrune;
import org.pcst.runtime.internal.lp.LinearProgram;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Quotas;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.Reducer;

/**
 * The most profit within a budget: the largest quota whose cheapest tree fits. Each <em>probe</em>
 * asks only whether one quota has a tree within the budget, which is far easier than finding its
 * cheapest, unless the quota is near the answer.
 */
public final class ProfitSearch {
  /** Hears of the best profit, or -1 without a tree, and of the bound. */
  @FunctionalInterface
  public interface Observer {
    void improved(long profit, long bound);
  }

  /** Fitting a tree leaves it about this share below the optimum. */
  private static final double FIRST_STEP = 0.02;

  private static final int FITS = 8;

  /** On a network of this size a fit is one round, and fitting ends this near to the budget. */
  private static final int LARGE = 10_000;

  private static final double SPENT = 0.001;

  /** Points closer than this share of the profit say little of the slope. */
  private static final double APART = 0.01;

  /** Holds the limits, and collects the probes' statistics and notes. */
  private final Search whole;

  private final Network network;
  private final Quotas.Row profits;
  private final long[] profitOf;
  private final LinearProgram.Factory programs;
  private final Observer observer;
  private @Nullable Tree tree;
  private long profit = -1;
  private long bound;

  /** What one more unit of profit costs near the budget. */
  private double slope;

  /** Takes a search that is capped at the budget and has not begun. */
  public ProfitSearch(
      Search whole, Quotas.Row profits, LinearProgram.Factory programs, Observer observer) {
    this.whole = whole;
    this.profits = profits;
    this.programs = programs;
    this.observer = observer;
    network = whole.original();
    profitOf = new long[network.nodeCount()];
    for (int i = 0; i < profits.members.length; i++) {
      profitOf[profits.members[i]] = profits.weights[i];
    }
  }

  public @Nullable Tree tree() {
    return tree;
  }

  /** Returns a profit that no tree exceeds; -1 if there is no tree. */
  public long bound() {
    return bound;
  }

  public Stop stop() {
    return profit < bound && isClose() ? Stop.GAP : whole.stop();
  }

  public void solve() {
    Network reachable = Reducer.propagate(network);
    bound =
        reachable == null
            ? -1
            : Arrays.stream(reachable.origins.ofNode).mapToLong(v -> profitOf[v.anyNode()]).sum();
    if (reachable == null) {
      return;
    }
    probe(searchFor(0), 0, -1);
    if (tree != null && !isOver()) {
      bound = Math.min(bound, ProfitBound.beyond(profits.demanding(profit + 1), whole));
      observer.improved(profit, bound);
      bracket();
      if (!whole.isShallow()) {
        close();
      }
    }
  }

  /** Finds a quota that is too large, by growing steps and with dual ascent alone. */
  private void bracket() {
    long step = Math.max(1, (long) (FIRST_STEP * (double) profit));
    for (long known = bound, quota = -1; bound == known && quota < bound && !isOver(); ) {
      quota = profit + Math.min(step, bound - profit);
      Search probe = searchFor(quota);
      probe.keepShallow();
      probe(probe, quota, -1);
      step = Math.min(bound, step) * (probe.hasTree() ? 2 : 3);
    }
  }

  /** Probes ever nearer to the best tree, since a refutation there settles more. */
  private void close() {
    long step = (bound - profit) / 4;
    double doubt = 0.125;
    while (!isOver()) {
      long quota = profit + Math.max(1, Math.min(step, (bound - profit + 1) / 2));
      Search probe = searchFor(quota);
      // A probe that stays undecided so near the budget still shows where the answer is.
      probe(
          probe,
          quota,
          quota == profit + 1 ? -1 : (long) (doubt * slope * (double) (quota - profit)));
      boolean hard = probe.statistics().getOrDefault("branches", 0).longValue() > 1;
      if (probe.hasTree()) {
        step = hard ? step : Math.min(bound, 2 * step + 1);
      } else if (probe.isRefuted()) {
        step = (bound - profit) / (hard ? 16 : 4);
      } else {
        doubt /= 4;
      }
    }
  }

  private boolean isOver() {
    return isClose() || whole.isLimitReached() || whole.hasGivenWay();
  }

  private boolean isClose() {
    return tree != null && (double) (bound - profit) <= whole.options().gap() * (double) bound;
  }

  private void probe(Search probe, long quota, long tolerance) {
    if (tree != null) {
      refit(tree, probe);
    }
    probe.stopWhen(() -> probe.hasTree() || probe.closestCost() - probe.bound() <= tolerance);
    new ExactSolver(probe, programs).solve();
    whole.absorb(probe);
    whole.count("probes", 1);
    if (probe.isRefuted()) {
      bound = quota - 1;
      observer.improved(profit, bound);
    }
    Tree closest = probe.closest();
    if (closest != null && bound >= 0) {
      fit(closest);
    }
  }

  /** Grows or prunes a tree by secant steps, until it about uses up the budget. */
  private void fit(Tree start) {
    Tree last = start;
    keep(last);
    Set<Long> tried = new HashSet<>();
    long most = bound;
    while (tried.size() < FITS && profit < most && !whole.isLimitReached()) {
      long from = profitOf(last);
      slope = slope > 0 ? slope : typicalSlope();
      if (isLarge()
          && from == profit
          && (double) (whole.best() - last.cost) < SPENT * (double) whole.best()) {
        break;
      }
      double wanted = Math.floor((double) from + (double) (whole.best() - 1 - last.cost) / slope);
      long quota = Math.max(profit + 1, Math.min(most, (long) wanted));
      if (!tried.add(quota)) {
        break;
      }
      Search trial = searchFor(quota);
      long reached = profitOf(refit(last, trial));
      Tree next = trial.closest();
      if (next == null) {
        most = Math.min(reached, profit + (quota - profit) / (reached < quota ? 1 : 2));
        continue;
      }
      double gained = (double) (profitOf(next) - from);
      double rise = (double) (next.cost - last.cost) / gained;
      slope = Math.abs(gained) > APART * (double) from && rise > 0 ? rise : slope;
      last = next;
      keep(last);
    }
  }

  private double typicalSlope() {
    double[] prices = PricedAscent.typicalPrices(network.with(profits.demanding(bound)));
    return prices.length > network.quotas.count() ? prices[prices.length - 1] : 1;
  }

  private Search searchFor(long quota) {
    return whole.forVariant(network.with(profits.demanding(quota)), whole.best());
  }

  private Tree refit(Tree start, Search search) {
    Network variant = search.original();
    SpanAndPrune trees = new SpanAndPrune(variant, PricedAscent.typicalPrices(variant), search);
    return isLarge() ? trees.refitOnce(start.in(variant)) : trees.refit(start.in(variant));
  }

  private boolean isLarge() {
    return network.size() > LARGE;
  }

  private void keep(Tree found) {
    long gain = profitOf(found);
    if (found.cost < whole.best()
        && (gain > profit || (gain == profit && found.cost < requireNonNull(tree).cost))) {
      tree = found;
      profit = gain;
      observer.improved(profit, bound);
    }
  }

  private long profitOf(Tree found) {
    return Arrays.stream(found.order).mapToLong(v -> profitOf[v]).sum();
  }
}
