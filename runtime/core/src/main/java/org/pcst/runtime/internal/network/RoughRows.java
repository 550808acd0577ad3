package org.pcst.runtime.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.linear.ExactRow;

/**
 * A network's side rows in floating point and by column, for heuristics. Column {@code v} is a node
 * and {@code nodeCount + arc} an arc. Each row is a lower limit whose terms are from -1 to 1.
 */
public final class RoughRows {
  public final double[] lower;

  /** Column {@code j} has the entries {@code first[j]} up to {@code first[j + 1]}. */
  public final int[] first;

  public final int[] rowOf;
  public final double[] valueOf;

  /**
   * By row: whether every term uses it up, so that no part of a tree breaks it if the tree does
   * not.
   */
  public final boolean[] isCap;

  public RoughRows(Network network) {
    int n = network.nodeCount();
    int columns = network.sideRows.isEmpty() ? 0 : n + network.graph.arcCount;
    List<ExactRow> rows = network.sideRows.on(network, IntStream.range(n, columns).toArray());
    lower = new double[rows.size()];
    isCap = new boolean[rows.size()];
    first = new int[columns + 1];
    rows.forEach(row -> IntStream.of(row.columns).forEach(j -> first[j + 1]++));
    IntStream.range(0, columns).forEach(j -> first[j + 1] += first[j]);
    rowOf = new int[first[columns]];
    valueOf = new double[rowOf.length];
    int[] next = first.clone();
    for (int r = 0; r < lower.length; r++) {
      ExactRow row = rows.get(r);
      double size = network.sideRows.size(r);
      lower[r] = row.lower.doubleValue() / size;
      isCap[r] = true;
      for (int i = 0; i < row.columns.length; i++) {
        int entry = next[row.columns[i]]++;
        rowOf[entry] = r;
        valueOf[entry] = row.values[i].doubleValue() / size;
        isCap[r] &= valueOf[entry] < 0;
      }
    }
  }

  /** Returns for each row how far a tree is above its limit. */
  public double[] slacks(Tree tree) {
    double[] slacks = Arrays.stream(lower).map(limit -> -limit).toArray();
    for (int v : tree.order) {
      count(v, slacks);
      if (tree.arcInto[v] >= 0) {
        count(tree.arcInto.length + tree.arcInto[v], slacks);
      }
    }
    return slacks;
  }

  private void count(int column, double[] slacks) {
    for (int entry = first[column]; entry < first[column + 1]; entry++) {
      slacks[rowOf[entry]] += valueOf[entry];
    }
  }

  public int count() {
    return lower.length;
  }
}
