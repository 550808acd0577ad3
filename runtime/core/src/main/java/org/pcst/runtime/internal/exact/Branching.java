package org.pcst.runtime.internal.exact;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.network.Search;

/**
 * Splits a branch on the column whose two halves should raise the bound most, by pseudo-costs and a
 * little strong branching. Nodes come first, and without rows on edges they are all that it needs.
 */
final class Branching {
  private static final int STRONG_CANDIDATES = 4;
  private static final int STRONG_ITERATIONS = 40;

  private final Columns columns;
  private final NodeLp lp;
  private final Search search;
  private final BooleanSupplier stop;
  private final PseudoCosts pseudoCosts;

  Branching(
      Columns columns, NodeLp lp, PseudoCosts pseudoCosts, Search search, BooleanSupplier stop) {
    this.columns = columns;
    this.lp = lp;
    this.search = search;
    this.stop = stop;
    this.pseudoCosts = pseudoCosts;
  }

  /** Learns from the first solve of a branch, whose bound was its parent's before. */
  void observe(Branch branch, LpBound before) {
    if (branch.depth > 0 && branch.distance > Columns.INTEGRAL) {
      pseudoCosts.record(
          branch.column(), branch.value(), branch.distance, rise(before, branch.bound));
    }
  }

  /** Returns the halves, the likelier first; none if the branch has decided its tree. */
  List<Branch> split(Branch branch, NodeLp.@Nullable Bookmark solved) {
    double[] values = Arrays.copyOf(lp.point, columns.deciding);
    int column = choose(branch, values, solved);
    return column < 0 ? List.of() : branch.split(column, values[column]);
  }

  private int choose(Branch branch, double[] values, NodeLp.@Nullable Bookmark solved) {
    int[] free = IntStream.range(0, values.length).filter(j -> lp.lower[j] < lp.upper[j]).toArray();
    int[] all = Arrays.stream(free).filter(j -> Columns.isFractional(values[j])).toArray();
    if (all.length == 0) {
      return free.length == 0 ? -1 : Sorting.by(free, j -> -values[j])[0];
    }
    int nodes = columns.graph.nodeCount;
    int[] fractional = all[0] < nodes ? Arrays.stream(all).filter(j -> j < nodes).toArray() : all;
    int probes = 0;
    for (int j : Sorting.by(fractional, j -> -pseudoCosts.score(j, values[j]))) {
      if (!pseudoCosts.isKnown(j) && probes++ < STRONG_CANDIDATES && !stop.getAsBoolean()) {
        for (int side = 0; side < 2; side++) {
          lp.lower[j] = (byte) side;
          lp.upper[j] = (byte) side;
          lp.probe(search.best(), STRONG_ITERATIONS);
          pseudoCosts.record(j, side, Math.abs(side - values[j]), rise(branch.bound, lp.bound()));
          lp.returnTo(solved);
        }
        lp.lower[j] = 0;
      }
    }
    return Sorting.by(fractional, j -> -pseudoCosts.score(j, values[j]))[0];
  }

  private double rise(LpBound from, LpBound to) {
    return to.min(LpBound.of(search.best())).minus(from);
  }
}
