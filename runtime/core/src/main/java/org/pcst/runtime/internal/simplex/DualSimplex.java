package org.pcst.runtime.internal.simplex;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.lp.Basis;
import org.pcst.runtime.internal.lp.LinearProgram;

/**
 * The dual simplex method, for bounded columns and for rows and costs of moderate size. Unlike a
 * general solver's, its steepest-edge weights outlive new rows and travel with a basis.
 *
 * <p>Its costs stay perturbed, by a hundredth of a unit in all, and nothing is scaled.
 */
public final class DualSimplex implements LinearProgram {
  /** A reduced cost of the wrong sign is overlooked up to this size, and else its bound flips. */
  private static final double DUAL_TOLERANCE = 1e-7;

  /** A pivot whose row and column differ by more than this share calls for new factors. */
  private static final double DISAGREEMENT = 1e-7;

  /** A weight that proves this many times too small was no reason to choose its row. */
  private static final double MISJUDGED = 4;

  /** How often an optimum may be lost again when it is recomputed. */
  private static final int MOST_SETBACKS = 10;

  /** A solve that takes more iterations than this for each variable is going in circles. */
  private static final int ITERATIONS_PER_VARIABLE = 50;

  private final Variables variables;
  private final BooleanSupplier stop;
  private final Factor factor = new Factor();
  private Primal primal;
  private RatioTest ratios = new RatioTest(0);
  private Sparse inverseRow = new Sparse(0);
  private Sparse column = new Sparse(0);
  private Sparse products = new Sparse(0);
  private Sparse spare = new Sparse(0);
  private double[] duals = new double[0];
  private double[] ray = new double[0];
  private boolean factorised;
  private double objective;
  private int iterations;

  public DualSimplex(double[] cost, double[] lower, double[] upper, BooleanSupplier stop) {
    this.stop = stop;
    variables = new Variables(cost, lower, upper);
    primal = new Primal(new int[0], variables);
  }

  /** Returns a factory that leaves to another only the programs that this method does not suit. */
  public static Factory before(Factory general) {
    return new Factory() {
      @Override
      public LinearProgram create(
          double[] cost, double[] lower, double[] upper, BooleanSupplier stop) {
        return general.create(cost, lower, upper, stop);
      }

      @Override
      public Factory forSmallNumbers() {
        return DualSimplex::new;
      }
    };
  }

  @Override
  public void useDefaults(SolveOptions options) {}

  @Override
  public void addRows(List<Row> rows) {
    discardFactors();
    variables.add(rows);
  }

  @Override
  public void deleteRows(int[] positions) {
    discardFactors();
    variables.delete(positions);
  }

  @Override
  public void setBounds(int[] columns, double[] lower, double[] upper) {
    for (int i = 0; i < columns.length; i++) {
      variables.lower[columns[i]] = lower[i];
      variables.upper[columns[i]] = upper[i];
    }
  }

  @Override
  public Basis basis() {
    if (factorised) {
      primal.storeWeights(variables);
    }
    float[] states = new float[variables.count()];
    for (int j = 0; j < states.length; j++) {
      states[j] = variables.basic[j] ? (float) variables.weight[j] : variables.high[j] ? -1 : 0;
    }
    return new Basis(states);
  }

  @Override
  public void restore(Basis basis) {
    factorised = false;
    float[] states = basis.states();
    for (int j = 0; j < states.length; j++) {
      variables.basic[j] = states[j] > 0;
      variables.high[j] = states[j] < 0;
      variables.weight[j] = states[j];
    }
  }

  @Override
  public Result solve(double cutoff, int maxIterations) {
    iterations = 0;
    long most = Math.min(maxIterations, (long) ITERATIONS_PER_VARIABLE * variables.count());
    for (int setbacks = 0; ; setbacks++) {
      recompute();
      if (objective > cutoff) {
        return Result.CUT_OFF;
      }
      if (primal.worst() < 0) {
        return Double.isFinite(objective) ? Result.OPTIMAL : Result.UNFINISHED;
      }
      if (setbacks > MOST_SETBACKS || iterations >= most || stop.getAsBoolean()) {
        return Result.UNFINISHED;
      }
      if (!iterate(cutoff, most)) {
        return Result.INFEASIBLE;
      }
    }
  }

  @Override
  public void read(double[] values, double[] rowDuals) {
    for (int j = 0; j < variables.columns; j++) {
      values[j] = variables.bound(j);
    }
    for (int p = 0; p < primal.variable.length; p++) {
      if (primal.variable[p] < variables.columns) {
        values[primal.variable[p]] = primal.value[p];
      }
    }
    System.arraycopy(duals, 0, rowDuals, 0, duals.length);
  }

  @Override
  public boolean readRay(double[] multipliers) {
    System.arraycopy(ray, 0, multipliers, 0, ray.length);
    return true;
  }

  @Override
  public int iterations() {
    return iterations;
  }

  @Override
  public void close() {}

  private void discardFactors() {
    if (factorised) {
      primal.storeWeights(variables);
    }
    factorised = false;
  }

  private void factorise() {
    int rows = variables.rows.size();
    int[] basis = IntStream.range(0, variables.count()).filter(j -> variables.basic[j]).toArray();
    factor.factorise(variables.matrix(), rows, basis);
    Arrays.fill(variables.basic, false);
    for (int variable : factor.elimination.variableAt) {
      variables.basic[variable] = true;
    }
    primal = new Primal(factor.elimination.variableAt, variables);
    if (duals.length != rows || ratios.freedom.length == 0) {
      ratios = new RatioTest(variables.count());
      inverseRow = new Sparse(rows);
      column = new Sparse(rows);
      products = new Sparse(rows);
      spare = new Sparse(rows);
      duals = new double[rows];
    }
    factorised = true;
  }

  /** Derives the duals from the basis, the bounds from those, and then the values. */
  private void recompute() {
    if (!factorised) {
      factorise();
    }
    int[] rowAt = factor.elimination.rowAt;
    for (int p = 0; p < rowAt.length; p++) {
      factor.load(p, costOf(primal.variable[p]));
    }
    factor.solveTransposed(spare);
    for (int p = 0; p < rowAt.length; p++) {
      int row = rowAt[p];
      duals[row] = variables.basic[variables.columns + row] ? 0 : spare.value[p];
      factor.load(p, variables.rows.get(row).lower);
    }
    objective = 0;
    for (int j = 0; j < variables.count(); j++) {
      if (variables.basic[j]) {
        ratios.freedom[j] = 0;
      } else {
        place(j);
      }
    }
    factor.solve(spare, false);
    primal.reset(spare, variables);
    for (int p = 0; p < rowAt.length; p++) {
      objective += costOf(primal.variable[p]) * primal.value[p];
    }
  }

  private void place(int variable) {
    Runs matrix = variables.matrix();
    double reduced = costOf(variable) - matrix.dot(variable, duals);
    ratios.reducedCost[variable] = reduced;
    moveTo(variable, Math.abs(reduced) > DUAL_TOLERANCE ? reduced < 0 : variables.high[variable]);
    double value = variables.bound(variable);
    if (value != 0) {
      factor.load(matrix, variable, -value);
      objective += costOf(variable) * value;
    }
  }

  private void moveTo(int variable, boolean high) {
    variables.high[variable] = high;
    boolean fixed = variables.lower[variable] == variables.upper[variable];
    ratios.freedom[variable] = (byte) (fixed ? 0 : high ? -1 : 1);
  }

  private double costOf(int variable) {
    return variable < variables.columns ? variables.cost[variable] : 0;
  }

  /** Pivots until it seems to be done. Returns false if the program is infeasible. */
  private boolean iterate(double cutoff, long most) {
    while (iterations < most
        && objective <= cutoff
        && ((iterations & 63) != 63 || !stop.getAsBoolean())) {
      int position = chooseLeaving();
      if (position < 0) {
        break;
      }
      double violation = primal.violation(position);
      ratios.price(inverseRow, factor.elimination.rowAt, variables);
      int entering = ratios.choose(violation, variables);
      if (entering < 0 && factor.updates() == 0) {
        keepRay(violation);
        return false;
      }
      if (entering < 0 || !pivot(position, entering, violation > 0) || factor.isWorn()) {
        discardFactors();
        recompute();
      }
      iterations++;
    }
    return true;
  }

  /** Returns a position, whose row of the inverse is then at hand, or -1. */
  private int chooseLeaving() {
    for (int position = primal.worst(); position >= 0; position = primal.worst()) {
      factor.load(position, 1);
      factor.solveTransposed(inverseRow);
      double believed = primal.weight[position];
      primal.weight[position] = inverseRow.squaredNorm();
      if (!(primal.weight[position] > MISJUDGED * believed)) {
        return position;
      }
    }
    return -1;
  }

  /** Returns false if the factors are too inexact for it. */
  private boolean pivot(int position, int entering, boolean leavesHigh) {
    factor.load(variables.matrix(), entering, 1);
    factor.solve(column, true);
    double entry = column.value[position];
    if (!(Math.abs(entry - ratios.entry(entering)) <= DISAGREEMENT * Math.abs(entry))
        && (factor.updates() > 0 || entry == 0)) {
      return false;
    }
    flipBounds();
    factor.load(inverseRow);
    factor.solve(products, false);
    primal.reweigh(position, column, products);

    int leaving = primal.variable[position];
    moveTo(leaving, leavesHigh);
    double step = (primal.value[position] - variables.bound(leaving)) / entry;
    objective += ratios.reducedCost[entering] * step;
    primal.subtract(step, column);
    primal.set(position, entering, variables.bound(entering) + step, variables);
    ratios.step(entering, leaving);
    ratios.freedom[entering] = 0;
    variables.basic[entering] = true;
    variables.basic[leaving] = false;
    factor.update(position, entry);
    return true;
  }

  private void flipBounds() {
    for (int i = 0; i < ratios.flips.size(); i++) {
      int variable = ratios.flips.get(i);
      double change = -variables.bound(variable);
      moveTo(variable, !variables.high[variable]);
      change += variables.bound(variable);
      factor.load(variables.matrix(), variable, change);
      objective += ratios.reducedCost[variable] * change;
    }
    if (!ratios.flips.isEmpty()) {
      factor.solve(spare, false);
      primal.subtract(1, spare);
    }
  }

  private void keepRay(double violation) {
    ray = new double[duals.length];
    for (int p = 0; p < ray.length; p++) {
      ray[factor.elimination.rowAt[p]] = Math.signum(violation) * inverseRow.value[p];
    }
  }
}
