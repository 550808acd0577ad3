package org.pcst.runtime.internal.program;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Objective;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.Limits;
import org.pcst.runtime.internal.Scale;
import org.pcst.runtime.internal.lp.Matrix;
import org.pcst.runtime.mip.Cut;
import org.pcst.runtime.mip.Instance;
import org.pcst.runtime.mip.Mip;
import org.pcst.runtime.mip.TreeVariables;

/** Collects what an algebra states. Building stops with {@link Limits.Reached} when time is up. */
public final class Program implements Mip {
  private final Instance data;
  private final Limits limits;
  private final Matrix matrix = new Matrix();
  private final Sum open = this::addTerm;
  private double[] objective = new double[0];
  private double constant;
  private @Nullable TreeVariables<Variable> tree;
  private int steps;

  public Program(Instance data, Limits limits) {
    this.data = data;
    this.limits = limits;
  }

  public Matrix matrix() {
    return matrix;
  }

  /** Returns the objective by column, in the problem's sense. */
  public double[] objective() {
    return Arrays.copyOf(objective, matrix.columnCount());
  }

  @Override
  public void objective(Sum sum, double offset) {
    objective = matrix.takeRow();
    constant = finite(offset);
  }

  public double constant() {
    return constant;
  }

  public boolean maximizes() {
    return data.problem().objective() == Objective.MAXIMIZE_NET;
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
  }

  @Override
  public Instance data() {
    return data;
  }

  @Override
  public Variable variable(double lower, double upper, boolean integer) {
    step();
    if (lower > upper) {
      // Solvers reject crossed bounds; as a row they simply make the program infeasible.
      matrix.endRow('G', 1);
    }
    return new Variable(
        matrix.addColumn(
            lower == Double.NEGATIVE_INFINITY ? lower : finite(lower),
            upper == Double.POSITIVE_INFINITY ? upper : Math.max(lower, finite(upper)),
            integer));
  }

  @Override
  public Sum sum() {
    step();
    return open;
  }

  @Override
  public void addLe(Sum sum, double bound) {
    matrix.endRow('L', finite(bound));
  }

  @Override
  public void addGe(Sum sum, double bound) {
    matrix.endRow('G', finite(bound));
  }

  @Override
  public void addEq(Sum sum, double value) {
    matrix.endRow('E', finite(value));
  }

  public void add(Cut<Variable> cut) {
    for (int term = 0; term < cut.size(); term++) {
      addTerm(cut.coefficient(term), cut.variable(term));
    }
    matrix.endRow('G', cut.lower());
  }

  private void addTerm(double coefficient, Variable variable) {
    if (variable.column() >= 0) {
      matrix.addTerm(variable.column(), finite(coefficient));
    }
  }

  private void step() {
    if ((++steps & 1023) == 0 && limits.isReached()) {
      throw new Limits.Reached();
    }
  }

  private static double finite(double number) {
    if (!(Math.abs(number) <= (double) Scale.MAX_TOTAL)) {
      throw new IllegalArgumentException(
          Double.isFinite(number)
              ? "the number " + number + " is above 10^18, which solvers take for infinity"
              : "a number is undefined, as after a division by zero");
    }
    return number;
  }
}
