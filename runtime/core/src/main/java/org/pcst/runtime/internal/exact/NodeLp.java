package org.pcst.runtime.internal.exact;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.lp.Basis;
import org.pcst.runtime.internal.lp.CutPool;
import org.pcst.runtime.internal.lp.LinearProgram;

/** A linear program over 0/1 columns, whose cuts come and go and whose bounds are safe. */
final class NodeLp implements AutoCloseable {
  record Bookmark(List<Row> cuts, Basis basis) {}

  /** A cut that has been idle for this many solves is dropped. */
  private static final int MAX_AGE = 4;

  private static final int MAX_REFINEMENTS = 3;

  /** A refined objective resolves costs up to this many times what was unresolved. */
  private static final double HEADROOM = 0x1p12;

  private static final double MIN_RANGE = 0x1p24;

  final double[] point;
  final double[] reducedCost;
  final byte[] lower;
  final byte[] upper;

  private final LinearProgram.Factory engine;
  private final BooleanSupplier stop;
  private final long constant;
  private final SafeBound safe;
  private final CutPool pool;
  private final byte[] sentLower;
  private final byte[] sentUpper;

  /** Whether the costs are so large that the solver may overlook a unit. */
  private final boolean coarse;

  private Lens lens;
  private LinearProgram program;
  private double[] duals = new double[0];
  private LpBound bound = LpBound.NONE;
  private @Nullable Bookmark current;
  private boolean solved;
  private long iterations;
  private long refinements;

  NodeLp(
      long[] cost,
      long constant,
      List<Row> permanent,
      LinearProgram.Factory engine,
      BooleanSupplier stop) {
    this.constant = constant;
    this.engine = engine;
    this.stop = stop;
    safe = new SafeBound(cost, constant);
    reducedCost = safe.reducedCost;
    point = new double[cost.length];
    lower = new byte[cost.length];
    upper = new byte[cost.length];
    Arrays.fill(upper, (byte) 1);
    sentLower = lower.clone();
    sentUpper = upper.clone();
    lens = new Lens(cost);
    coarse = lens.scale > 1;
    program = lens.open(engine, stop);
    pool = new CutPool(program, permanent);
  }

  /** Returns a value that no solution within the columns' bounds is below. */
  LpBound bound() {
    return bound;
  }

  /** Returns whether {@link #point} is the optimum of the last solve. */
  boolean isSolved() {
    return solved;
  }

  /** Returns the dual of a permanent row, in the costs' units. */
  double dual(int row) {
    return duals[row];
  }

  long iterations() {
    return iterations;
  }

  long refinements() {
    return refinements;
  }

  List<Row> cuts() {
    return List.copyOf(pool.cuts());
  }

  /** Returns where the LP stands, or null if its solver gains nothing by going back. */
  @Nullable Bookmark bookmark() {
    Basis basis = program.basis();
    current = basis == null ? null : new Bookmark(cuts(), basis);
    return current;
  }

  /** Goes back to where this LP stood, or another with the same permanent rows. */
  @SuppressWarnings("ReferenceEquality")
  void returnTo(@Nullable Bookmark earlier) {
    if (earlier != null && earlier != current) {
      current = earlier;
      pool.replace(program, earlier.cuts);
      program.restore(earlier.basis);
    }
  }

  /** Adds cuts, and drops the old ones. */
  void add(List<Row> cuts) {
    current = null;
    pool.drop(program, MAX_AGE, pool.rows().size() / 20);
    pool.add(program, cuts);
  }

  /** Solves within the current bounds, as far and as finely as is needed to rule out a cost. */
  void solve(long best, int maxIterations) {
    probe(best, maxIterations);
    for (int round = 0; round < MAX_REFINEMENTS && isBlurred(best); round++) {
      refine();
      probe(best, maxIterations);
    }
  }

  /** Solves at the current resolution. */
  void probe(long best, int maxIterations) {
    sendBounds();
    // A refined objective's value is not the tree's.
    double cutoff =
        refinements > 0
            ? Double.POSITIVE_INFINITY
            : ((double) (best - constant) - 0.99) / lens.scale;
    LinearProgram.Result result = run(cutoff, maxIterations);
    if (result == LinearProgram.Result.CUT_OFF && bound.ceiling() < best) {
      result = run(Double.POSITIVE_INFINITY, maxIterations);
    }
    solved = result == LinearProgram.Result.OPTIMAL;
    if (result == LinearProgram.Result.INFEASIBLE && isProvedInfeasible()) {
      bound = LpBound.INFEASIBLE;
    }
  }

  /**
   * Returns whether the solver's tolerances hide a fair part of the way from the bound to a cost.
   */
  boolean isBlurred(long best) {
    return coarse
        && solved
        && bound.ceiling() < best
        && !stop.getAsBoolean()
        && unresolved() > Math.max(0.25, 0.01 * bound.below(best));
  }

  /** Counts one more solve against each cut that the point does not rest on. */
  void age() {
    List<Row> rows = pool.rows();
    Basis basis = program.basis();
    pool.age(
        r ->
            duals[r] == 0
                && lens.multiplier(rows.get(r)) == 0
                && (basis != null
                    ? basis.holds(lens.columnCount() + r)
                    : rows.get(r).slack(point) > Precision.SOLVER_FEASIBILITY));
  }

  @Override
  public void close() {
    program.close();
  }

  private LinearProgram.Result run(double cutoff, int maxIterations) {
    current = null;
    LinearProgram.Result result;
    try {
      result = program.solve(cutoff, maxIterations);
    } catch (SolverException failed) {
      // Branching can do without this bound.
      result = LinearProgram.Result.UNFINISHED;
    }
    iterations += program.iterations();
    List<Row> rows = pool.rows();
    duals = new double[rows.size()];
    double[] values =
        lens.columnCount() == point.length ? point : Arrays.copyOf(point, lens.columnCount());
    program.read(values, duals);
    Arrays.setAll(point, j -> values[j] > 0 ? Math.min(1, values[j]) : 0);
    safe.reset();
    for (int r = 0; r < duals.length; r++) {
      Row row = rows.get(r);
      double known = lens.multiplier(row);
      double found = duals[r] * lens.scale;
      duals[r] = isUsable(row, known + found) ? known + found : 0;
      if (duals[r] != 0) {
        safe.price(row, known);
        safe.price(row, found);
      }
    }
    bound = safe.finish(lower, upper);
    return result;
  }

  private boolean isProvedInfeasible() {
    List<Row> rows = pool.rows();
    double[] ray = new double[rows.size()];
    if (!program.readRay(ray)) {
      return false;
    }
    SafeBound proof = new SafeBound(new long[point.length], 0);
    proof.reset();
    for (int r = 0; r < ray.length; r++) {
      proof.price(rows.get(r), isUsable(rows.get(r), ray[r]) ? ray[r] : 0);
    }
    return proof.finish(lower, upper).ceiling() > 0;
  }

  private static boolean isUsable(Row row, double multiplier) {
    return Math.abs(multiplier) < 1e30 && (multiplier > 0 || row.equation);
  }

  /** Returns by how much the point's cost exceeds the bound, which at a true optimum is nothing. */
  private double unresolved() {
    double excess = 0;
    for (int j = 0; j < point.length; j++) {
      double distance = reducedCost[j] < 0 ? upper[j] - point[j] : point[j] - lower[j];
      excess += distance > Precision.SOLVER_FEASIBILITY ? distance * Math.abs(reducedCost[j]) : 0;
    }
    List<Row> rows = pool.rows();
    for (int r = 0; r < duals.length; r++) {
      double slack = duals[r] > 0 ? rows.get(r).slack(point) : 0;
      excess +=
          slack > 0 && slack > Precision.SOLVER_FEASIBILITY * rows.get(r).size()
              ? slack * duals[r]
              : 0;
    }
    return excess;
  }

  private void refine() {
    refinements++;
    double range = Math.max(MIN_RANGE, HEADROOM * unresolved());
    List<Row> rows = pool.rows();
    safe.reset();
    for (int r = 0; r < duals.length; r++) {
      safe.price(rows.get(r), duals[r]);
    }
    safe.finish(lower, upper);
    lens = new Lens(reducedCost, rows, duals, range);
    LinearProgram old = program;
    program = lens.open(engine, stop);
    old.close();
    program.addRows(rows.stream().map(lens::show).toList());
    Arrays.fill(sentLower, (byte) 0);
    Arrays.fill(sentUpper, (byte) 1);
  }

  private void sendBounds() {
    IntList changed = new IntList();
    for (int j = 0; j < lower.length; j++) {
      if (lower[j] != sentLower[j] || upper[j] != sentUpper[j]) {
        sentLower[j] = lower[j];
        sentUpper[j] = upper[j];
        changed.add(j);
      }
    }
    if (!changed.isEmpty()) {
      int[] columns = changed.toArray();
      program.setBounds(
          columns,
          Arrays.stream(columns).mapToDouble(j -> lower[j]).toArray(),
          Arrays.stream(columns).mapToDouble(j -> upper[j]).toArray());
    }
  }
}
