package org.pcst.runtime.internal.exact;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.heuristic.LimitedGrowth;
import org.pcst.runtime.internal.heuristic.SpanAndPrune;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Restriction;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;

/** Builds trees from the points of an LP, and offers them. */
final class LpTrees {
  private final Columns columns;
  private final Network network;
  private final NodeLp lp;
  private final List<Knapsack> knapsacks;
  private final Search search;
  private final double[] prices;
  private final @Nullable LimitedGrowth growth;
  private @Nullable Recombination recombination;
  private Consumer<IntToDoubleFunction> onPoint = used -> {};
  private long nextRecombination = 2000;
  private long runs;

  LpTrees(Columns columns, NodeLp lp, List<Knapsack> knapsacks, Search search) {
    this.columns = columns;
    this.lp = lp;
    this.knapsacks = knapsacks;
    this.search = search;
    network = columns.network;
    prices = new double[knapsacks.size()];
    growth = network.sideRows.isEmpty() ? null : new LimitedGrowth(network, search);
  }

  /** Has the trees recombined, ever less often. */
  void shareWith(Recombination receiver) {
    recombination = receiver;
  }

  /** Has a listener hear how far each of those points uses each arc. */
  void report(Consumer<IntToDoubleFunction> listener) {
    onPoint = listener;
  }

  /** Returns whether another run is worth its time after this many branches. */
  boolean isDue(long branches) {
    return runs * runs < 10 * branches;
  }

  /** Builds a tree near the LP's optimum. If that is whole, the tree is at least as good. */
  void fromPoint() {
    runs++;
    boolean integral = columns.isIntegral(lp.point);
    if (!network.isPlain() && integral) {
      offerDecided(j -> lp.point[j] > 0.5);
    }
    if (growth != null) {
      growth.build(columns.root, arc -> columns.onArc(lp.point, arc));
    }
    boolean[] wanted = new boolean[network.nodeCount()];
    double threshold = integral ? 0.5 : 0.2 + 0.15 * (runs % 5);
    for (int v = 0; v < wanted.length; v++) {
      wanted[v] = lp.point[v] > threshold;
    }
    Arrays.setAll(prices, q -> Math.max(0, lp.dual(q)) / knapsacks.get(q).unit);
    Tree tree = new SpanAndPrune(network, prices, search).build(columns.root, wanted, this::appeal);
    if (integral && network.isPlain() && lp.bound().ceiling() < search.best()) {
      offerDecided(j -> lp.point[j] > 0.5);
    }
    onPoint.accept(arc -> columns.onArc(lp.point, arc));
    if (recombination != null) {
      recombination.receive(tree);
      if (lp.iterations() > nextRecombination && lp.bound().ceiling() < search.best()) {
        nextRecombination = 2 * lp.iterations();
        recombination.runOnReceived();
      }
    }
  }

  private double appeal(int arc) {
    double back = network.ways.areFree() ? columns.onArc(lp.point, network.graph.reverse[arc]) : 0;
    return Math.min(1, columns.onArc(lp.point, arc) + back);
  }

  /** Offers the best tree with these deciding columns at 1. */
  void offerDecided(IntPredicate isOne) {
    if (network.has(Restriction.EDGE_ROWS)) {
      search.offer(
          Tree.along(
              network,
              columns.root,
              arc -> columns.ofArc[arc] >= 0 && isOne.test(columns.ofArc[arc])));
      return;
    }
    boolean[] chosen = new boolean[network.nodeCount()];
    for (int v = 0; v < chosen.length; v++) {
      chosen[v] = isOne.test(v);
    }
    search.offer(Tree.spanning(network, columns.root, chosen));
  }
}
