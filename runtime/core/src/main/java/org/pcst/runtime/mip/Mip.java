package org.pcst.runtime.mip;

/** A mixed-integer program being built for whichever solver is chosen. */
public interface Mip {
  /** A column. The {@link #ZERO} one is left out of every row. */
  record Variable(int column) {
    public static final Variable ZERO = new Variable(-1);
  }

  /** A linear expression. A variable may be added to it several times. */
  interface Sum {
    void addTerm(double coefficient, Variable variable);
  }

  /** Returns the sets and numbers of the problem. */
  Instance data();

  Variable variable(double lower, double upper, boolean integer);

  /** Starts an expression. Only one may be open: the next call of this interface consumes it. */
  Sum sum();

  void addLe(Sum sum, double bound);

  void addGe(Sum sum, double bound);

  void addEq(Sum sum, double value);

  /** Sets the objective, which is minimized or maximized as the problem says. */
  void objective(Sum sum, double constant);

  /** Says which variables hold the tree, and which cuts hold on them. */
  void tree(TreeVariables<Variable> variables);
}
