package org.pcst.runtime.internal.program;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Formulation;
import org.pcst.runtime.Goal;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.linear.Domain;
import org.pcst.runtime.internal.linear.ExactRow;
import org.pcst.runtime.internal.run.Limits;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Arc;
import org.pcst.runtime.mip.Instance;
import org.pcst.runtime.mip.Mip;

/** Turns a program's named rows into a problem's constraints, and those into rows. */
public final class SideConstraints {
  private final Program program;
  private final Instance data;
  private final List<Mip.Variable> tree;

  /** By column: its position among the tree's variables, or -1. */
  private final int[] positions;

  private final Map<Constraint.Own, Mip.Variable> ownColumns = new HashMap<>();

  private SideConstraints(Program program) {
    this.program = program;
    data = program.data();
    tree = program.tree().list();
    positions = new int[program.matrix().columnCount()];
    Arrays.fill(positions, -1);
    IntStream.range(0, tree.size()).forEach(i -> positions[tree.get(i).column()] = i);
  }

  /**
   * Returns the named rows and the goal that an algebra states for a problem, on its nodes, arcs
   * and named columns.
   */
  public static Backend.Stated statedBy(
      Formulation.Algebra algebra, Problem problem, Limits limits) {
    Program program = new Program(Instance.of(problem, true), limits);
    algebra.build(program);
    SideConstraints rows = new SideConstraints(program);
    return new Backend.Stated(
        rows.stated(name -> true),
        program.hasGoal() ? rows.statedGoal() : null,
        program.families().members(program::columnName));
  }

  /**
   * Adds the constraints of a program's problem that its algebra has not stated itself, and sets
   * the problem's goal.
   */
  public static void addMissing(Program program) {
    Problem problem = program.data().problem();
    if (!Backend.hasAlgebra(problem)) {
      return;
    }
    List<Constraint> wanted = problem.constraints();
    SideConstraints rows = new SideConstraints(program);
    Set<Constraint> stated =
        new HashSet<>(
            rows.stated(
                wanted.stream().map(Constraint::name).collect(Collectors.toSet())::contains));
    IntStream.range(0, program.matrix().columnCount())
        .filter(program::isNamedColumn)
        .forEach(j -> rows.ownColumns.put(own(program, j), new Mip.Variable(j)));
    wanted.stream().filter(row -> !stated.contains(row)).forEach(rows::add);
    problem
        .goal()
        .filter(goal -> !program.hasGoal() || !goal.equals(rows.statedGoal()))
        .ifPresent(rows::set);
  }

  /** Returns what a solution gives the own variables of its problem's constraints. */
  static Map<Constraint.Own, Rational> ownValues(Program program, Rational[] point) {
    Map<Constraint.Own, Rational> values = new HashMap<>();
    if (Backend.hasAlgebra(program.data().problem())) {
      IntStream.range(0, point.length)
          .filter(program::isNamedColumn)
          .forEach(j -> values.put(own(program, j), point[j]));
    }
    return values;
  }

  private static Constraint.Own own(Program program, int column) {
    Domain bounds = program.bounds(column);
    return new Constraint.Own(
        program.columnName(column),
        bounds.lower(),
        bounds.upper(),
        program.matrix().integer.get(column));
  }

  private List<Constraint> stated(Predicate<String> wanted) {
    return IntStream.range(0, program.matrix().rowCount())
        .filter(r -> program.isNamedRow(r) && wanted.test(program.rowName(r)))
        .mapToObj(
            r ->
                constraint(program.rowName(r), program.heldRow(r))
                    .map(row -> program.lazyRows().get(r) ? row.lazy() : row))
        .flatMap(Optional::stream)
        .toList();
  }

  private @Nullable Goal statedGoal() {
    Loss value = program.maximizes() ? program.loss().negated() : program.loss();
    // As a row, it has its constant on the other side.
    Rational side = value.constant().negate();
    Constraint row = constraint("objective", ExactRow.of(value.terms(), side, side)).orElse(null);
    if (row == null) {
      return null;
    }
    Goal.Builder goal = program.maximizes() ? Goal.maximize() : Goal.minimize();
    row.terms().forEach((variable, coefficient) -> goal.plus(coefficient, variable));
    return goal.plus(row.lower().negate()).build();
  }

  private Optional<Constraint> constraint(String name, ExactRow row) {
    Constraint.Builder terms = Constraint.named(name);
    Rational fixed = Rational.ZERO;
    int[] nodes = data.nodes();
    for (int i = 0; i < row.columns.length; i++) {
      int position = positions[row.columns[i]];
      if (position < 0
          ? !program.isNamedColumn(row.columns[i])
          : position >= nodes.length && !program.tree().isDirected()) {
        return Optional.empty();
      } else if (position < 0) {
        terms.plus(row.values[i], own(program, row.columns[i]));
      } else if (position >= nodes.length) {
        addArc(terms, row.values[i], data.arcs().get(position - nodes.length));
      } else if (isArtificial(nodes[position])) {
        fixed = row.values[i];
      } else {
        terms.plus(row.values[i], new Constraint.OfNode(name(nodes[position])));
      }
    }
    return Optional.of(terms.between(row.lower.minus(fixed), row.upper.minus(fixed)));
  }

  private void addArc(Constraint.Builder terms, Rational value, Arc arc) {
    if (!isArtificial(arc.from())) {
      terms.plus(value, new Constraint.OfArc(name(arc.from()), name(arc.to())));
      return;
    }
    // A tree starts at a node that it holds and does not enter.
    terms.plus(value, new Constraint.OfNode(name(arc.to())));
    Arrays.stream(data.pred(arc.to()))
        .filter(v -> !isArtificial(v))
        .forEach(v -> addArc(terms, value.negate(), new Arc(v, arc.to())));
  }

  private void add(Constraint row) {
    Map<Mip.Variable, Rational> terms = onColumns(row.terms());
    Supplier<Mip.Sum> sum =
        () ->
            filled(
                row.isLazy() ? program.lazyRow(row.name(), "") : program.row(row.name(), ""),
                terms);
    if (row.lower().isEqualTo(row.upper())) {
      program.addEq(sum.get(), row.lower(), row.name());
      return;
    }
    if (row.lower().isFinite()) {
      program.addGe(sum.get(), row.lower(), row.name());
    }
    if (row.upper().isFinite()) {
      program.addLe(sum.get(), row.upper(), row.name());
    }
  }

  private void set(Goal goal) {
    Map<Mip.Variable, Rational> terms = onColumns(goal.terms());
    if (goal.isMaximized()) {
      program.maximize(filled(program.sum(), terms), goal.constant());
    } else {
      program.minimize(filled(program.sum(), terms), goal.constant());
    }
  }

  private static Mip.Sum filled(Mip.Sum sum, Map<Mip.Variable, Rational> terms) {
    terms.forEach((column, value) -> sum.addTerm(value, column));
    return sum;
  }

  /** Adds columns and rows as needed, so no expression may be open. */
  private Map<Mip.Variable, Rational> onColumns(Map<Constraint.Variable, Rational> terms) {
    Rules arcs = program.rules();
    Map<Mip.Variable, Rational> columns = new LinkedHashMap<>();
    terms.forEach((variable, value) -> columns.put(column(variable, arcs), value));
    return columns;
  }

  private Mip.Variable column(Constraint.Variable variable, Rules arcs) {
    if (variable instanceof Constraint.OfNode node) {
      return chosen(data.node(node.node()));
    } else if (variable instanceof Constraint.OfArc arc) {
      return arcs.arc(data.node(arc.from()), data.node(arc.to()));
    }
    return ownColumns.computeIfAbsent(
        (Constraint.Own) variable,
        fresh -> program.variable(fresh.lower(), fresh.upper(), fresh.integer(), fresh.name()));
  }

  private Mip.Variable chosen(int node) {
    int position = Arrays.binarySearch(data.nodes(), node);
    return position < 0 ? Mip.Variable.ZERO : tree.get(position);
  }

  private boolean isArtificial(int node) {
    return node == data.problem().nodes().size();
  }

  private String name(int node) {
    return data.problem().nodes().get(node).name();
  }
}
