package org.pcst.runtime.internal.linear;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.math.Rational;

/** Words exact rows in doubles of middling size, rounded so that every solution stays one. */
public final class RowScaler {
  private final IntFunction<Domain> domains;
  private final boolean tightens;
  private boolean reliable = true;
  private boolean rounded;

  /** Prepares for some columns. Unless it may tighten, it keeps each row's LP relaxation too. */
  public RowScaler(IntFunction<Domain> domains, boolean tightens) {
    this.domains = domains;
    this.tightens = tightens;
  }

  /** Returns false once a row has had numbers too far apart for a solver, and no way round. */
  public boolean isReliable() {
    return reliable;
  }

  /** Returns whether any row has needed more than multiplying. */
  public boolean hasRounded() {
    return rounded;
  }

  public List<Row> scale(ExactRow written) {
    ExactRow row = inWholeNumbers(written);
    rounded |= !isPlain(row);
    if (row.lower.isEqualTo(row.upper) && row.lower.isWhole() && isPlain(row)) {
      return List.of(terms(row, 1).exactly(limit(row, 1)));
    }
    return Stream.of(row.side(true), row.side(false))
        .filter(side -> side.lower.isFinite())
        .flatMap(
            side ->
                tightens && !isPlain(side)
                    ? Tightening.of(side, domains).stream().map(RowScaler::inWholeNumbers)
                    : Stream.of(side))
        .map(this::lowerLimit)
        .toList();
  }

  private Row lowerLimit(ExactRow row) {
    boolean onBinaries =
        tightens && Arrays.stream(row.columns).allMatch(j -> domains.apply(j).isBinary());
    ExactRow kept = onBinaries ? onGrid(row) : isPlain(row) ? row : withoutSpecks(row);
    double factor =
        isPlain(kept)
            ? 1
            : Math.scalb(Precision.COMFORTABLE, -Math.getExponent(kept.largest().doubleValue()));
    // A solver's presolver may lose a solution that meets such a row with nothing to spare.
    boolean delicate =
        tightens
            && !isPlain(kept)
            && (onBinaries
                || !Arrays.stream(row.columns).allMatch(j -> domains.apply(j).integer()));
    return terms(kept, factor)
        .atLeast(limit(kept, factor) - (delicate ? Precision.ROW_ROOM * Precision.COMFORTABLE : 0));
  }

  private static ExactRow onGrid(ExactRow row) {
    double steps = Math.min(Precision.ROW_SPREAD, Precision.STEPS_PER_TERM * row.columns.length);
    boolean fits =
        row.largest().doubleValue() <= Math.max(steps, Precision.PLAIN_COEFFICIENT)
            && Arrays.stream(row.values).allMatch(Rational::isWhole);
    ExactRow scaled = fits ? row : row.times(Precision.exactly(steps).dividedBy(row.largest()));
    return new ExactRow(
        row.columns,
        Arrays.stream(scaled.values).map(Rational::ceil).toArray(Rational[]::new),
        scaled.lower.ceil(),
        Rational.INFINITY);
  }

  /** Moves terms too small for a solver to the right side, at their most favourable. */
  private ExactRow withoutSpecks(ExactRow row) {
    double largest = row.largest().doubleValue();
    Map<Integer, Rational> kept = new LinkedHashMap<>();
    Rational lower = row.lower;
    for (int i = 0; i < row.columns.length; i++) {
      Domain domain = domains.apply(row.columns[i]);
      double size = row.values[i].abs().doubleValue();
      boolean speck = size < largest / Precision.ROW_SPREAD;
      if (speck
          && size * domain.upper().minus(domain.lower()).doubleValue()
              < largest / Precision.COMFORTABLE) {
        lower =
            lower.minus(
                row.values[i].times(row.values[i].signum() > 0 ? domain.upper() : domain.lower()));
      } else {
        reliable &= !speck;
        kept.put(row.columns[i], row.values[i]);
      }
    }
    return ExactRow.of(kept, lower, Rational.INFINITY);
  }

  private Row.Builder terms(ExactRow row, double factor) {
    Row.Builder terms = new Row.Builder();
    for (int i = 0; i < row.columns.length; i++) {
      boolean negative = domains.apply(row.columns[i]).upper().signum() <= 0;
      if (row.values[i].signum() != 0) {
        terms.add(
            row.columns[i],
            factor
                * (negative
                    ? Precision.roundedDown(row.values[i])
                    : Precision.roundedUp(row.values[i])));
      }
    }
    return terms;
  }

  /**
   * A limit beyond 10^18 is one that the bounds decide, and that a solver would take for infinity.
   */
  private static double limit(ExactRow row, double factor) {
    double most = (double) Precision.MAX_TOTAL;
    return Math.max(-most, Math.min(most, factor * Precision.roundedDown(row.lower)));
  }

  /** Divides a row by its coefficients' greatest common divisor, if doubles can hold the result. */
  private static ExactRow inWholeNumbers(ExactRow row) {
    Rational finest = row.largest().dividedBy(Rational.of(1L << 50));
    Rational divisor = Rational.ZERO;
    for (Rational value : row.values) {
      divisor = Precision.commonDivisor(divisor, value, finest);
      if (divisor.signum() == 0) {
        return row;
      }
    }
    return divisor.signum() == 0 ? row : row.times(Rational.ONE.dividedBy(divisor));
  }

  private static boolean isPlain(ExactRow row) {
    return Arrays.stream(row.values)
        .allMatch(value -> value.isWhole() && Precision.isPlain(value.doubleValue()));
  }
}
