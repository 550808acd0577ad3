package org.pcst.runtime.internal.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.linear.Matrix;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.lp.MipTask;
import org.pcst.runtime.mip.Cut;
import org.pcst.runtime.mip.Mip;
import org.pcst.runtime.mip.TreeVariables;

/** The rows that a solver is given once it violates them: families of cuts, and lazy rows. */
final class OnDemand implements MipTask.LazyCuts {
  /** A solver takes a row for met within its tolerance, and would return the same point again. */
  private static final double LEAST_VIOLATION = 10 * Precision.SOLVER_FEASIBILITY;

  final AtomicLong count = new AtomicLong();
  final AtomicLong rounds = new AtomicLong();
  private final TreeVariables<Mip.Variable> tree;
  private final List<Row> lazy;
  private final int columnCount;
  private final int treeColumns;
  private final int[] columns;

  OnDemand(TreeVariables<Mip.Variable> tree, Matrix lazyRows) {
    this.tree = tree;
    lazy = lazyRows.rows().stream().flatMap(Row::inequalities).toList();
    columnCount = lazyRows.columnCount();
    treeColumns = tree.families().isEmpty() ? 0 : tree.list().size();
    columns =
        IntStream.concat(
                tree.list().stream().limit(treeColumns).mapToInt(Mip.Variable::column),
                Arrays.stream(lazyRows.columns.toArray()))
            .distinct()
            .toArray();
  }

  /** Returns these, or null if the program has no such rows. */
  @Nullable OnDemand ifAny() {
    return columns.length == 0 ? null : this;
  }

  @Override
  public int[] columns() {
    return columns;
  }

  @Override
  public List<Row> separateWhole(double[] values) {
    return violated(Arrays.stream(values, 0, treeColumns).map(Math::rint).toArray(), values, 0);
  }

  @Override
  public List<Row> separate(double[] values, double violation) {
    return violated(Arrays.copyOf(values, treeColumns), values, violation);
  }

  private List<Row> violated(double[] ofTree, double[] values, double violation) {
    List<Row> rows = new ArrayList<>();
    Row.Builder row = new Row.Builder();
    for (Cut<Mip.Variable> cut :
        treeColumns == 0 ? List.<Cut<Mip.Variable>>of() : tree.separate(ofTree, violation)) {
      for (int term = 0; term < cut.size(); term++) {
        row.add(cut.variable(term).column(), cut.coefficient(term));
      }
      rows.add(row.atLeast(cut.lower()));
    }
    if (!lazy.isEmpty()) {
      double[] point = new double[columnCount];
      IntStream.range(0, columns.length).forEach(i -> point[columns[i]] = values[i]);
      double least = Math.max(violation, LEAST_VIOLATION);
      lazy.stream()
          .filter(one -> one.slack(point) < -least * Math.max(1, Math.abs(one.lower)))
          .forEach(rows::add);
    }
    count.addAndGet(rows.size());
    rounds.incrementAndGet();
    return rows;
  }
}
