package org.pcst.runtime.internal.program;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.linear.Matrix;
import org.pcst.runtime.math.Rational;

/**
 * A program's loss as a solver is given it: in whole units where they fit, and without the parts
 * that every solution shares, which would only use up its precision.
 */
public final class ScaledObjective {
  final double[] costs;

  /** The constant, in the solver's terms. */
  final double constant;

  private final Scaling scaling;
  private final Loss loss;
  private final Rational unit;
  private final Rational factor;
  private final double largest;

  public ScaledObjective(Program program, Scaling scaling, Rational unit) {
    this(
        scaling.keepsUnits ? program.loss() : withoutFixedColumns(program.loss(), scaling),
        scaling,
        unit);
  }

  private ScaledObjective(Loss loss, Scaling scaling, Rational unit) {
    this.loss = loss;
    this.scaling = scaling;
    this.unit = unit;
    double dearest =
        loss.terms().entrySet().stream()
            .mapToDouble(term -> term.getValue().abs().doubleValue() * scaling.units[term.getKey()])
            .max()
            .orElse(0);
    int excess =
        Math.max(0, Math.getExponent(dearest / unit.doubleValue() / Precision.MAX_COST) + 1);
    factor =
        scaling.keepsUnits
            ? Rational.ONE
            : Precision.exactly(Math.scalb(1.0, -excess)).dividedBy(unit);
    costs = new double[scaling.units.length];
    loss.terms()
        .forEach(
            (column, value) ->
                costs[column] = value.times(factor).doubleValue() * scaling.units[column]);
    constant = loss.constant().times(factor).doubleValue();
    largest = dearest * factor.doubleValue();
  }

  /** Returns the loss that a solver's value stands for, if the solver added this constant. */
  Rational toLoss(double value, double added) {
    return Precision.exactly(value)
        .minus(Precision.exactly(added))
        .dividedBy(factor)
        .plus(loss.constant());
  }

  /** Returns a loss in the solver's terms, without the constant. */
  double toSolver(Rational value) {
    return value.minus(loss.constant()).times(factor).doubleValue();
  }

  /** Returns what one of the solver's units of cost stands for. */
  double perUnit() {
    return 1 / factor.doubleValue();
  }

  /** Returns how far the loss of a solver's bound may be too high. */
  double margin(double value, double added, boolean stepped) {
    double magnitude = Math.max(largest, Math.max(Math.abs(value), Math.abs(added)));
    return (scaling.relaxed || !stepped
            ? Precision.solverMargin(magnitude)
            : Precision.searchMargin(magnitude, unit.times(factor).doubleValue()))
        / factor.doubleValue();
  }

  double largest() {
    return largest;
  }

  /**
   * Returns an objective that is nowhere higher, and the same on every solution as good as a known
   * one, but has far smaller coefficients; or null if there is none.
   */
  @Nullable ScaledObjective narrowedTo(Rational known) {
    if (scaling.keepsUnits || !loss.terms().keySet().stream().allMatch(scaling.binary::get)) {
      return null;
    }
    Rational best =
        loss.terms().values().stream()
            .map(Rational.ZERO::min)
            .reduce(loss.constant(), Rational::plus);
    Rational room = known.minus(best).max(Rational.ZERO).plus(unit);
    Map<Integer, Rational> terms = new LinkedHashMap<>();
    Rational rest = loss.constant();
    for (Map.Entry<Integer, Rational> term : loss.terms().entrySet()) {
      terms.put(term.getKey(), term.getValue().min(room).max(room.negate()));
      rest = rest.plus(term.getValue().plus(room).min(Rational.ZERO));
    }
    return 4 * room.times(factor).doubleValue() < largest
        ? new ScaledObjective(new Loss(terms, rest), scaling, unit)
        : null;
  }

  private static Loss withoutFixedColumns(Loss loss, Scaling scaling) {
    Matrix matrix = scaling.matrix;
    Map<Integer, Rational> terms = new LinkedHashMap<>(loss.terms());
    Rational constant = loss.constant();
    for (int r = 0; r < matrix.rowCount(); r++) {
      int entry = matrix.starts.get(r);
      if (matrix.starts.get(r + 1) == entry + 1 && scaling.binary.get(matrix.columns.get(entry))) {
        double value = matrix.values.get(entry);
        boolean needsOne = !allows(matrix, r, 0) && value == matrix.sides.get(r);
        boolean needsZero = !allows(matrix, r, value) && matrix.sides.get(r) == 0;
        Rational cost = needsOne || needsZero ? terms.remove(matrix.columns.get(entry)) : null;
        constant = needsOne && cost != null ? constant.plus(cost) : constant;
      }
    }
    return new Loss(terms, constant);
  }

  private static boolean allows(Matrix matrix, int row, double activity) {
    char sense = matrix.senses.charAt(row);
    return (sense == 'L' || activity >= matrix.sides.get(row))
        && (sense == 'G' || activity <= matrix.sides.get(row));
  }
}
