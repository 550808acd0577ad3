package org.pcst.runtime.mip;

import org.pcst.runtime.math.Rational;

/**
 * A mixed-integer program being built for whichever solver is chosen. Whole numbers and {@link
 * Rational}s are held to exactly. Any other {@code double} is taken to be right to twelve digits.
 */
public interface Mip {
  /** A column. The {@link #ZERO} one is left out of every row. */
  record Variable(int column) {
    public static final Variable ZERO = new Variable(-1);
  }

  /** A linear expression. A variable may be added to it several times. */
  interface Sum {
    void addTerm(double coefficient, Variable variable);

    default void addTerm(Rational coefficient, Variable variable) {
      addTerm(coefficient.doubleValue(), variable);
    }
  }

  /** Returns the sets and numbers of the problem. */
  Instance data();

  /**
   * Starts a family of variables, which a relaxation reports.
   *
   * @param kinds what each index is, as for {@link Instance#label}
   */
  default Variables<Variable> family(String name, String kinds) {
    return new Variables<>(data(), name, kinds, Variable.ZERO, false);
  }

  default Variable continuous(double lower, double upper) {
    return variable(lower, upper, false);
  }

  default Variable continuous(Rational lower, Rational upper, String name) {
    return variable(lower, upper, false, name);
  }

  default Variable integer(double lower, double upper) {
    return variable(lower, upper, true);
  }

  default Variable integer(Rational lower, Rational upper, String name) {
    return variable(lower, upper, true, name);
  }

  Variable variable(double lower, double upper, boolean integer);

  /** Adds a column with the name that messages and files call it by. */
  default Variable variable(Rational lower, Rational upper, boolean integer, String name) {
    return variable(lower.doubleValue(), upper.doubleValue(), integer);
  }

  /** Starts an expression. Only one may be open: the next call of this interface consumes it. */
  Sum sum();

  /** Starts the expression of a constraint's row, under which a relaxation reports its dual. */
  default Sum row(String constraint, String kinds, int... indices) {
    return sum();
  }

  /** Starts that of a row which an integer solve adds only once it is violated. */
  default Sum lazyRow(String constraint, String kinds, int... indices) {
    return row(constraint, kinds, indices);
  }

  void addLe(Sum sum, double bound);

  default void addLe(Sum sum, Rational bound, String name) {
    addLe(sum, bound.doubleValue());
  }

  void addGe(Sum sum, double bound);

  default void addGe(Sum sum, Rational bound, String name) {
    addGe(sum, bound.doubleValue());
  }

  void addEq(Sum sum, double value);

  default void addEq(Sum sum, Rational value, String name) {
    addEq(sum, value.doubleValue());
  }

  /** Sets the objective, which is minimized or maximized as the problem says. */
  void objective(Sum sum, double constant);

  /**
   * Sets what a tree costs. Where the problem maximizes net, that is taken from the nodes' profits;
   * where it maximizes profit, it plays no part.
   */
  default void cost(Sum sum, Rational constant) {
    throw new UnsupportedOperationException("this program takes only an objective");
  }

  /** Sets an objective that takes the place of the cost, unless the problem has a goal. */
  default void minimize(Sum sum, Rational constant) {
    throw new UnsupportedOperationException("this program takes only the problem's objective");
  }

  /** Does the same as {@link #minimize} for a value that should be high. */
  default void maximize(Sum sum, Rational constant) {
    throw new UnsupportedOperationException("this program takes only the problem's objective");
  }

  /** Says which variables hold the tree, and which cuts hold on them. */
  void tree(TreeVariables<Variable> variables);
}
