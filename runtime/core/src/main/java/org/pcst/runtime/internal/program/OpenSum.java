package org.pcst.runtime.internal.program;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.linear.Matrix;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Mip;

/** The expression being built. Its whole coefficients go straight into the matrix. */
final class OpenSum implements Mip.Sum {
  /** Whole numbers below this add up exactly as doubles. */
  private static final double EXACT = 0x1p40;

  private final Matrix matrix;

  final Map<Integer, Rational> fine = new HashMap<>();
  boolean rough;

  OpenSum(Matrix matrix) {
    this.matrix = matrix;
  }

  @Override
  public void addTerm(double coefficient, Mip.Variable variable) {
    if (variable.column() >= 0 && isExact(coefficient)) {
      matrix.addTerm(variable.column(), coefficient);
    } else if (variable.column() >= 0) {
      rough = true;
      addTerm(Rational.of(coefficient), variable);
    }
  }

  @Override
  public void addTerm(Rational coefficient, Mip.Variable variable) {
    if (variable.column() >= 0) {
      double nearest = finite(coefficient.doubleValue());
      boolean whole = isExact(nearest) && coefficient.isWhole();
      matrix.addTerm(variable.column(), whole ? nearest : 0);
      if (!whole) {
        fine.merge(variable.column(), coefficient, Rational::plus);
      }
    }
  }

  Map<Integer, Rational> take() {
    Map<Integer, Rational> terms = new LinkedHashMap<>();
    matrix.takeRow((column, whole) -> terms.put(column, Rational.of(whole.longValue())));
    fine.forEach((column, value) -> terms.merge(column, value, Rational::plus));
    fine.clear();
    rough = false;
    return terms;
  }

  static boolean isExact(double number) {
    return number == Math.rint(number) && Math.abs(number) < EXACT;
  }

  static double finite(double number) {
    if (!(Math.abs(number) <= (double) Precision.MAX_TOTAL)) {
      throw new IllegalArgumentException(
          Double.isFinite(number)
              ? "the number " + number + " is above 10^18, which solvers take for infinity"
              : "a number is undefined, as after a division by zero");
    }
    return number;
  }
}
