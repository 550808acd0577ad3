package org.pcst.runtime.internal.program;

import static org.pcst.runtime.internal.program.OpenSum.finite;
import static org.pcst.runtime.internal.program.OpenSum.isExact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Formulation;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.linear.Domain;
import org.pcst.runtime.internal.linear.ExactRow;
import org.pcst.runtime.internal.linear.Matrix;
import org.pcst.runtime.internal.run.Limits;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Answer;
import org.pcst.runtime.mip.Cut;
import org.pcst.runtime.mip.Instance;
import org.pcst.runtime.mip.Mip;
import org.pcst.runtime.mip.TreeVariables;
import org.pcst.runtime.mip.Variables;

/**
 * Records exactly what an algebra states. Building stops with {@link Limits.Reached} when time is
 * up.
 */
public final class Program implements Mip {
  private final Instance data;
  private final Limits limits;
  private final Matrix matrix = new Matrix();
  private final List<Domain> bounds = new ArrayList<>();
  private final Map<Integer, String> columnNames = new HashMap<>();
  private final Map<Integer, String> rowNames = new HashMap<>();

  /** The rows that the matrix does not hold exactly. */
  private final Map<Integer, ExactRow> fineRows = new HashMap<>();

  /** Those of them that were stated in doubles. */
  private final BitSet roughRows = new BitSet();

  private final OpenSum open = new OpenSum(matrix);
  private final BitSet lazyRows = new BitSet();
  private final Families families;
  private final Aim aim;
  private @Nullable TreeVariables<Variable> tree;
  private @Nullable Rules rules;
  private boolean tagsRows;
  private int steps;

  public Program(Instance data, Limits limits) {
    this.data = data;
    this.limits = limits;
    families = new Families(data);
    aim = new Aim(data);
  }

  /**
   * Returns what an algebra states, with the problem's rules and its remaining side constraints.
   */
  public static Program of(Formulation.Algebra algebra, Instance data, Limits limits) {
    return new Program(data, limits).filledBy(algebra);
  }

  /** Does the same, and remembers each row's family and indices, for a relaxation's duals. */
  public static Program withDuals(Formulation.Algebra algebra, Instance data, Limits limits) {
    Program program = new Program(data, limits);
    program.tagsRows = true;
    return program.filledBy(algebra);
  }

  private Program filledBy(Formulation.Algebra algebra) {
    algebra.build(this);
    keepRules();
    SideConstraints.addMissing(this);
    return this;
  }

  /** Returns the program in the nearest doubles, as files show it. */
  public Matrix matrix() {
    return matrix;
  }

  /** Returns the objective by column, in the problem's sense. */
  public double[] objective() {
    double[] costs = new double[matrix.columnCount()];
    loss().terms().forEach((column, value) -> costs[column] = signed(value).doubleValue());
    return costs;
  }

  @Override
  public void objective(Sum sum, double constant) {
    Map<Integer, Rational> terms = open.take();
    terms.replaceAll((column, value) -> signed(value));
    double safe =
        (maximizes() ? -constant : constant)
            - (isExact(constant) ? 0 : Precision.SHORT_SUM * Math.abs(constant));
    aim.setLoss(new Loss(terms, Rational.of(finite(safe))));
    settleLoss();
  }

  @Override
  public void cost(Sum sum, Rational constant) {
    aim.setCost(taken(constant));
    settleLoss();
  }

  @Override
  public void minimize(Sum sum, Rational constant) {
    aim.setGoal(taken(constant), false);
  }

  @Override
  public void maximize(Sum sum, Rational constant) {
    aim.setGoal(taken(constant), true);
  }

  /** Returns whether the program's value of a tree may differ from the checker's plain one. */
  public boolean hasOwnObjective() {
    return aim.isOwn();
  }

  /** Adds to what a tree costs, once the algebra has said what that is. */
  void surcharge(Sum sum) {
    aim.surcharge(open.take());
  }

  public double constant() {
    return signed(loss().constant()).doubleValue();
  }

  public boolean maximizes() {
    return aim.maximizes();
  }

  public TreeVariables<Variable> tree() {
    if (tree == null) {
      throw new SolverException("the formulation does not say which variables hold the tree");
    }
    return tree;
  }

  @Override
  public void tree(TreeVariables<Variable> variables) {
    tree = variables;
    settleLoss();
  }

  @Override
  public Instance data() {
    return data;
  }

  @Override
  public Variable variable(double lower, double upper, boolean integer) {
    int last = matrix.columnCount() - 1;
    if (last >= 0
        && lower == matrix.lower.get(last)
        && upper == matrix.upper.get(last)
        && !columnNames.containsKey(last)) {
      step();
      bounds.add(bounds.get(last));
      return new Variable(matrix.addColumn(lower, upper, integer));
    }
    return column(loosened(lower, -1), loosened(upper, 1), integer, "bounds");
  }

  @Override
  public Variable variable(Rational lower, Rational upper, boolean integer, String name) {
    columnNames.put(matrix.columnCount(), name);
    return column(lower, upper, integer, name);
  }

  @Override
  public Sum sum() {
    step();
    return open;
  }

  @Override
  public Variables<Variable> family(String name, String kinds) {
    return families.start(name, kinds);
  }

  @Override
  public Sum row(String constraint, String kinds, int... indices) {
    if (tagsRows) {
      families.tag(matrix.rowCount(), constraint, kinds, indices);
    }
    return sum();
  }

  @Override
  public Sum lazyRow(String constraint, String kinds, int... indices) {
    lazyRows.set(matrix.rowCount());
    return row(constraint, kinds, indices);
  }

  @Override
  public void addLe(Sum sum, double bound) {
    endRow('L', bound);
  }

  @Override
  public void addLe(Sum sum, Rational bound, String name) {
    endRow('L', bound, name);
  }

  @Override
  public void addGe(Sum sum, double bound) {
    endRow('G', bound);
  }

  @Override
  public void addGe(Sum sum, Rational bound, String name) {
    endRow('G', bound, name);
  }

  @Override
  public void addEq(Sum sum, double value) {
    endRow('E', value);
  }

  @Override
  public void addEq(Sum sum, Rational value, String name) {
    endRow('E', value, name);
  }

  public void add(Cut<Variable> cut) {
    for (int term = 0; term < cut.size(); term++) {
      open.addTerm(cut.coefficient(term), cut.variable(term));
    }
    endRow('G', cut.lower());
  }

  public String columnName(int column) {
    return columnNames.getOrDefault(column, "column." + column);
  }

  public String rowName(int row) {
    return rowNames.getOrDefault(row, "row." + row);
  }

  boolean isNamedColumn(int column) {
    return columnNames.containsKey(column);
  }

  boolean isNamedRow(int row) {
    return rowNames.containsKey(row);
  }

  /** Adds the rows of the problem's rules, if it has any and they are not there yet. */
  public void keepRules() {
    if (Rules.needRows(data.problem()) || RuleNumbers.isStranded(data)) {
      rules();
    }
  }

  /** Returns the rows of the rules, which are added on the first call. */
  Rules rules() {
    if (rules == null) {
      rules = new Rules(this);
    }
    return rules;
  }

  /** Returns the tree that a solution stands for. */
  Answer.Choice treeOf(Rational[] point) {
    double[] values =
        tree().list().stream().mapToDouble(one -> point[one.column()].doubleValue()).toArray();
    Answer.Choice choice = Answer.finished(0).with(tree(), values).choice().orElseThrow();
    return rules == null ? choice : rules.withChosenLinks(choice, point);
  }

  Loss loss() {
    return aim.loss();
  }

  boolean hasGoal() {
    return aim.hasGoal();
  }

  Families families() {
    return families;
  }

  /** Returns the rows that a search is given on demand. Clearing one makes it an ordinary row. */
  BitSet lazyRows() {
    return lazyRows;
  }

  /** Returns a column's bounds as they were stated, whether or not it is whole. */
  Domain bounds(int column) {
    return bounds.get(column);
  }

  /** Returns the columns' bounds, narrowed by the rows on one column that is not binary. */
  Domain[] impliedBounds(BitSet binary) {
    Domain[] implied = bounds.toArray(Domain[]::new);
    for (int r = 0; r < matrix.rowCount(); r++) {
      int entry = matrix.starts.get(r);
      if (matrix.starts.get(r + 1) == entry + 1 && !binary.get(matrix.columns.get(entry))) {
        Domain known = implied[matrix.columns.get(entry)];
        Domain allowed = heldRow(r).domainOfOnlyColumn(false);
        Domain both =
            new Domain(
                known.lower().max(allowed.lower()), known.upper().min(allowed.upper()), false);
        implied[matrix.columns.get(entry)] = both.isEmpty() ? known : both;
      }
    }
    return implied;
  }

  List<Domain> domains() {
    return IntStream.range(0, bounds.size())
        .mapToObj(
            j ->
                matrix.integer.get(j)
                    ? new Domain(bounds.get(j).lower(), bounds.get(j).upper(), true)
                    : bounds.get(j))
        .toList();
  }

  BitSet binaryColumns() {
    BitSet binary = new BitSet();
    matrix.integer.stream()
        .filter(j -> matrix.lower.get(j) > -1 && matrix.upper.get(j) < 2)
        .forEach(binary::set);
    return binary;
  }

  /** Returns whether the matrix holds a row exactly. */
  boolean isWhole(int row) {
    return !fineRows.containsKey(row);
  }

  boolean hasRoughRows() {
    return !roughRows.isEmpty();
  }

  ExactRow writtenRow(int row) {
    ExactRow fine = fineRows.get(row);
    if (fine != null) {
      return fine;
    }
    int start = matrix.starts.get(row);
    int[] columns = matrix.columns.slice(start, matrix.starts.get(row + 1));
    Rational[] values = new Rational[columns.length];
    Arrays.setAll(values, i -> Rational.of((long) matrix.values.get(start + i)));
    char sense = matrix.senses.charAt(row);
    Rational side = Rational.of((long) matrix.sides.get(row));
    return new ExactRow(columns, values, lowerOf(sense, side), upperOf(sense, side));
  }

  /** Returns the row that solutions are held to: as written, give or take the noise of doubles. */
  ExactRow heldRow(int row) {
    ExactRow written = writtenRow(row);
    if (!roughRows.get(row)) {
      return written;
    }
    Rational noise =
        Rational.of(
            Precision.NOISE
                * (Math.abs(matrix.sides.get(row))
                    + Arrays.stream(written.values)
                        .mapToDouble(value -> value.abs().doubleValue())
                        .sum()));
    return new ExactRow(
        written.columns, written.values, written.lower.minus(noise), written.upper.plus(noise));
  }

  private void settleLoss() {
    if (tree != null) {
      aim.settle(tree);
    }
  }

  private Loss taken(Rational constant) {
    finite(constant.doubleValue());
    return new Loss(open.take(), constant);
  }

  private Variable column(Rational lower, Rational upper, boolean integer, String name) {
    step();
    double least =
        lower.isEqualTo(Rational.NEGATIVE_INFINITY)
            ? lower.doubleValue()
            : finite(lower.doubleValue());
    double most =
        upper.isEqualTo(Rational.INFINITY) ? upper.doubleValue() : finite(upper.doubleValue());
    if (new Domain(lower, upper, integer).isEmpty()) {
      // Solvers reject crossed bounds; as a row they simply make the program infeasible.
      endRow('G', Rational.ONE, name);
    }
    bounds.add(new Domain(lower, upper.max(lower), false));
    return new Variable(matrix.addColumn(least, Math.max(least, most), integer));
  }

  private void endRow(char sense, double side) {
    open.rough |= !isExact(finite(side));
    if (open.rough || !open.fine.isEmpty()) {
      endFineRow(sense, Rational.of(side));
    } else {
      matrix.endRow(sense, side);
    }
  }

  private void endRow(char sense, Rational side, String name) {
    rowNames.put(matrix.rowCount(), name);
    double nearest = finite(side.doubleValue());
    if (isExact(nearest) && side.isWhole()) {
      endRow(sense, nearest);
    } else {
      endFineRow(sense, side);
    }
  }

  private void endFineRow(char sense, Rational side) {
    roughRows.set(matrix.rowCount(), open.rough);
    ExactRow row = ExactRow.of(open.take(), lowerOf(sense, side), upperOf(sense, side));
    fineRows.put(matrix.rowCount(), row);
    for (int i = 0; i < row.columns.length; i++) {
      matrix.addTerm(row.columns[i], row.values[i].doubleValue());
    }
    matrix.endRow(sense, side.doubleValue());
  }

  private Rational signed(Rational value) {
    return maximizes() ? value.negate() : value;
  }

  private void step() {
    if ((++steps & 1023) == 0 && limits.isReached()) {
      throw new Limits.Reached();
    }
  }

  private static Rational lowerOf(char sense, Rational side) {
    return sense == 'L' ? Rational.NEGATIVE_INFINITY : side;
  }

  private static Rational upperOf(char sense, Rational side) {
    return sense == 'G' ? Rational.INFINITY : side;
  }

  private static Rational loosened(double bound, int direction) {
    return Rational.of(
        bound == Math.rint(bound) ? bound : bound + direction * Precision.NOISE * Math.abs(bound));
  }
}
