package org.pcst.runtime.internal.dual;

/** A concave function of multipliers, some of which must not be negative. */
public interface DualFunction {
  int dimension();

  boolean isNonNegative(int multiplier);

  /** Returns the value at a point, and writes a subgradient there. */
  double evaluate(double[] point, double[] subgradient);
}
