package org.pcst.runtime.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.pcst.runtime.math.Rational;

/**
 * Every rounding and every tolerance that can bear on an answer. The policy:
 *
 * <ol>
 *   <li>A model's numbers are rounded only on the way in: a computed one to nine places, and, with
 *       a warning, a family whose total would not fit a {@code long} to six.
 *   <li>After that, feasibility and value are exact. No tolerance accepts a tree.
 *   <li>Floating point only relaxes. A solver gets rows that are scaled and rounded outwards, and
 *       what it returns is checked exactly, and cut off if it misses.
 *   <li>A bound that we compute is lowered by its greatest possible error. A MIP solver's is
 *       lowered by {@link #searchMargin}. Only then is it rounded up to a value that a tree can
 *       have, so where the margin is a unit or more there is no proof.
 *   <li>A fractional bound is printed rounded down.
 * </ol>
 *
 * <p>Thresholds that only steer a search, such as the least violation worth a cut, stay with it.
 */
public final class Precision {
  /** The most that a family may add up to, in whole units. Several such sums fit in a long. */
  public static final long MAX_TOTAL = 1_000_000_000_000_000_000L;

  /** The decimal places of a family that is too large for more. */
  public static final int COARSE_PLACES = 6;

  /** Whole coefficients up to this size reach a solver as they are. */
  public static final double PLAIN_COEFFICIENT = 0x1p15;

  /**
   * A finer row on binary columns is rounded to this many steps for each term. That keeps near-ties
   * from a presolver, and loosens a row of any length by the same share of its largest coefficient.
   */
  public static final double STEPS_PER_TERM = 0x1p11;

  /** The most that the coefficients of one row may differ by, as a solver sees them. */
  public static final double ROW_SPREAD = 0x1p24;

  /** The size to which a row's largest coefficient is scaled. */
  public static final double COMFORTABLE = 0x1p10;

  /** The largest cost that a MIP solver is given. */
  public static final double MAX_COST = 0x1p30;

  /** The largest cost that an LP solver is given: with larger ones it may not converge. */
  public static final double MAX_LP_COST = 0x1p20;

  /** The relative error of a sum of a few products of doubles. */
  public static final double SHORT_SUM = 1e-14;

  /** The relative error allowed for a long sum of doubles, against the size of its terms. */
  public static final double LONG_SUM = 1e-13;

  /** The same for a sum that is kept in two doubles. */
  public static final double WIDE_SUM = 1e-24;

  /** How far a number that was computed in doubles may be from the one that was meant. */
  public static final double NOISE = 1e-12;

  /** How far a solver's solution may miss a row or an integer, relative to its size. */
  public static final double SOLVER_FEASIBILITY = 1e-6;

  /** The room, beyond a solver's tolerance, that a scaled row leaves its tightest solutions. */
  public static final double ROW_ROOM = 2e-5;

  /** The digits of an LP's solution that mean something. */
  public static final int LP_DIGITS = 10;

  private static final double SOLVER_RELATIVE = 1e-9;
  private static final double SOLVER_ABSOLUTE = 1e-5;
  private static final int ROUNDED_DIGITS = 12;
  private static final int REPORTED_PLACES = 18;
  private static final int SHOWN_DIGITS = 11;
  private static final BigDecimal LEAST_COARSENED = new BigDecimal("0.001");

  private Precision() {}

  /**
   * Rounds a value with too many places, such as a third, to twelve digits and at most nine places.
   * One that would vanish is returned as it is, to be refused.
   */
  public static BigDecimal rounded(BigDecimal value) {
    if (!Decimals.isTooFine(value) || Decimals.digitsBeforePoint(value) < -Decimals.MAX_PLACES) {
      return value;
    }
    int places =
        (int)
            Math.max(
                0,
                Math.min(Decimals.MAX_PLACES, ROUNDED_DIGITS - Decimals.digitsBeforePoint(value)));
    BigDecimal result = value.setScale(places, RoundingMode.HALF_UP);
    return result.signum() == 0 ? value : result;
  }

  /** Returns a share of an amount, to the places that {@link #rounded} would leave the amount. */
  private static BigDecimal share(BigDecimal whole, double share) {
    if (share == 1) {
      return whole;
    }
    long places = Math.min(Decimals.MAX_PLACES, ROUNDED_DIGITS - Decimals.digitsBeforePoint(whole));
    return whole
        .multiply(BigDecimal.valueOf(share))
        .setScale((int) Math.max(0, places), RoundingMode.HALF_UP)
        .min(whole);
  }

  /** Returns the part of an amount between two shares of it. Adjacent parts add up exactly. */
  public static BigDecimal between(BigDecimal whole, double from, double to) {
    return Decimals.normal(share(whole, to).subtract(share(whole, from)));
  }

  /** Returns whether a family is too large for its places, and loses little by having fewer. */
  public static boolean shouldCoarsen(Scale family) {
    return !family.fits()
        && family.places() > COARSE_PLACES
        && family.least().compareTo(LEAST_COARSENED) >= 0;
  }

  public static BigDecimal coarsened(BigDecimal amount) {
    return amount.scale() > COARSE_PLACES
        ? amount.setScale(COARSE_PLACES, RoundingMode.HALF_UP)
        : amount;
  }

  /**
   * Returns how far an LP solver's bound may be too high, if its costs and values are this large.
   */
  public static double solverMargin(double magnitude) {
    return SOLVER_ABSOLUTE + SOLVER_RELATIVE * magnitude;
  }

  /**
   * Returns the same for a MIP solver's search. Once costs a unit apart look alike to its
   * presolver, its errors add up over the columns.
   */
  public static double searchMargin(double magnitude, double unit) {
    return solverMargin(magnitude)
        + (SOLVER_RELATIVE * magnitude < unit ? 0 : SOLVER_FEASIBILITY * magnitude);
  }

  /** Returns a number of an LP's solution, without the digits that are only noise. */
  public static BigDecimal ofLp(double value) {
    return Decimals.normal(BigDecimal.valueOf(value).round(new MathContext(LP_DIGITS)));
  }

  /** Returns an exact value as results state it, so that a third does not go on for ever. */
  public static BigDecimal reported(Rational value) {
    return Decimals.normal(value.toDecimal(REPORTED_PLACES, RoundingMode.HALF_EVEN));
  }

  /** Returns the short decimal that a solver's value probably stands for. */
  public static Rational guess(double value) {
    double whole = Math.rint(value);
    return Math.abs(value - whole) <= SOLVER_RELATIVE * Math.abs(value)
            && Math.abs(whole) < (double) MAX_TOTAL
        ? Rational.of((long) whole)
        : Rational.of(BigDecimal.valueOf(value).round(new MathContext(ROUNDED_DIGITS)));
  }

  /** Returns whether a bound or a coefficient can reach a solver as it is. */
  public static boolean isPlain(double value) {
    return Double.isInfinite(value)
        || (value == Math.rint(value) && Math.abs(value) <= PLAIN_COEFFICIENT);
  }

  /** Returns the binary fraction that a double holds, rather than the decimal that it prints as. */
  public static Rational exactly(double value) {
    return Double.isFinite(value) ? Rational.of(new BigDecimal(value)) : Rational.of(value);
  }

  /** Returns the least double that is not below a number. */
  public static double roundedUp(Rational value) {
    double nearest = value.doubleValue();
    return !(isPlain(nearest) && (value.isWhole() || !value.isFinite()))
            && exactly(nearest).isBelow(value)
        ? Math.nextUp(nearest)
        : nearest;
  }

  /** Returns the greatest double that is not above a number. */
  public static double roundedDown(Rational value) {
    return 0.0 - roundedUp(value.negate());
  }

  /**
   * Returns a fractional lower bound as it is printed.
   *
   * @param proved a value that no tree is below, which the result never exceeds
   */
  public static BigDecimal shown(BigDecimal bound, BigDecimal proved, BigDecimal unit) {
    BigDecimal raised = bound.add(BigDecimal.valueOf(NOISE).multiply(bound.abs().max(unit)));
    return Decimals.normal(
        raised.compareTo(proved) >= 0
            ? proved
            : raised.setScale(
                (int) (SHOWN_DIGITS - Decimals.digitsBeforePoint(raised.abs().max(unit))),
                RoundingMode.FLOOR));
  }

  /** Returns whether another program's printed value can be a tree's true one, or its noise. */
  public static boolean agrees(BigDecimal stated, BigDecimal value, BigDecimal unit) {
    BigDecimal difference = stated.subtract(value).abs();
    double relative =
        difference.signum() == 0 ? 0 : difference.doubleValue() / value.abs().doubleValue();
    return relative <= NOISE / 100
        || (relative <= SOLVER_FEASIBILITY && difference.compareTo(stated.ulp().max(unit)) < 0);
  }

  /** Returns the greatest number of which both are whole multiples, or 0 if it is below a limit. */
  public static Rational commonDivisor(Rational first, Rational second, Rational finest) {
    Rational larger = second.abs();
    Rational smaller = first.abs();
    while (smaller.signum() > 0 && smaller.isAtLeast(finest)) {
      Rational rest = larger.mod(smaller);
      larger = smaller;
      smaller = rest.abs();
    }
    return smaller.signum() == 0 && larger.isAtLeast(finest) ? larger : Rational.ZERO;
  }
}
