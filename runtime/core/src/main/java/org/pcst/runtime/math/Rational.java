package org.pcst.runtime.math;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An exact number: a decimal, or a fraction such as a third. Immutable.
 *
 * <p>Two kinds of result are <em>approximate</em>, to 60 digits: an irrational root, logarithm or
 * power, and a fraction of several hundred digits. What differs from such a number only after 40
 * digits equals it, so that {@code sqrt(2) * sqrt(2)} is 2. A division by zero gives an infinite or
 * undefined number, which behaves as that {@code double} does.
 */
public final class Rational extends Number implements Comparable<Rational> {
  private static final long serialVersionUID = 1L;
  private static final MathContext WORKING = new MathContext(60);
  private static final MathContext SETTLED = new MathContext(40);
  private static final int MAX_DIGITS = 400;
  private static final int NOT_SMALL = Integer.MIN_VALUE;
  private static final BigInteger FIVE = BigInteger.valueOf(5);
  private static final Rational[] SMALL =
      IntStream.range(-128, 4096)
          .mapToObj(i -> decimal(BigDecimal.valueOf(i), false))
          .toArray(Rational[]::new);

  public static final Rational ZERO = of(0);
  public static final Rational ONE = of(1);
  public static final Rational INFINITY = new Rational(BigDecimal.ONE, BigInteger.ZERO, false);
  public static final Rational NEGATIVE_INFINITY = INFINITY.negate();

  private static final Rational UNDEFINED = new Rational(BigDecimal.ZERO, BigInteger.ZERO, false);
  private static final Rational HALF = of("0.5");

  private final BigDecimal numerator;

  /** Has no factor in common with 10 or with the numerator's digits; 0 if it is not finite. */
  private final BigInteger denominator;

  private final boolean approximate;

  /**
   * The value again, if it is a whole number of up to nine digits, as most in a formulation are.
   */
  private final int small;

  private Rational(BigDecimal numerator, BigInteger denominator, boolean approximate) {
    this.numerator = numerator;
    this.denominator = denominator;
    this.approximate = approximate;
    small =
        !approximate && numerator.scale() == 0 && numerator.precision() <= 9 && isDecimal()
            ? numerator.intValue()
            : NOT_SMALL;
  }

  public static Rational of(long value) {
    return value >= -128 && value < 4096
        ? SMALL[(int) value + 128]
        : decimal(BigDecimal.valueOf(value), false);
  }

  /** Returns a number as it prints, so the {@code double} 0.1 is a tenth. */
  public static Rational of(Number number) {
    if (number instanceof Rational same) {
      return same;
    }
    return number instanceof BigDecimal value ? decimal(value, false) : of(number.toString());
  }

  /**
   * Reads what {@link #toString} writes: {@code 2.5}, {@code 1/3}, or {@code ~1.41} if approximate.
   */
  public static Rational of(String text) {
    int slash = text.indexOf('/');
    if (slash >= 0) {
      return of(text.substring(0, slash)).dividedBy(of(text.substring(slash + 1)));
    }
    boolean rough = text.startsWith("~");
    return text.endsWith("Infinity") || text.equals("NaN")
        ? special(Double.parseDouble(text))
        : decimal(new BigDecimal(text.substring(rough ? 1 : 0)), rough);
  }

  public Rational plus(Rational other) {
    if (isSmall() && other.isSmall()) {
      return of((long) small + other.small);
    }
    if (!isFinite() || !other.isFinite()) {
      return special(doubleValue() + other.doubleValue());
    }
    boolean rough = approximate || other.approximate;
    Rational sum =
        isDecimal() && other.isDecimal()
            ? decimal(numerator.add(other.numerator), rough)
            : fraction(
                scaledBy(other.denominator).add(other.scaledBy(denominator)),
                denominator.multiply(other.denominator),
                rough);
    return rough && signum() != 0 && sum.leadingDigit() < leadingDigit() - SETTLED.getPrecision()
        ? ZERO
        : sum;
  }

  public Rational minus(Rational other) {
    return plus(other.negate());
  }

  public Rational times(Rational other) {
    if (isSmall() && other.isSmall()) {
      return of((long) small * other.small);
    }
    boolean rough = approximate || other.approximate;
    if (isDecimal() && other.isDecimal()) {
      return decimal(numerator.multiply(other.numerator), rough);
    }
    return isFinite() && other.isFinite()
        ? fraction(
            numerator.multiply(other.numerator), denominator.multiply(other.denominator), rough)
        : special((double) signum() * other.signum() / 0.0);
  }

  public Rational dividedBy(Rational other) {
    if (!isFinite() || !other.isFinite() || other.signum() == 0) {
      return special(doubleValue() / other.doubleValue());
    }
    BigDecimal top = scaledBy(other.denominator).scaleByPowerOfTen(other.numerator.scale());
    return fraction(
        other.signum() < 0 ? top.negate() : top,
        denominator.multiply(other.numerator.unscaledValue().abs()),
        approximate || other.approximate);
  }

  /** Returns the remainder, which has the divisor's sign. */
  public Rational mod(Rational divisor) {
    return minus(dividedBy(divisor).floor().times(divisor));
  }

  public Rational negate() {
    return isSmall() ? of(-small) : new Rational(numerator.negate(), denominator, approximate);
  }

  public Rational abs() {
    return signum() < 0 ? negate() : this;
  }

  public Rational min(Rational other) {
    return isUndefined() || isAtMost(other) ? this : other;
  }

  public Rational max(Rational other) {
    return isUndefined() || isAtLeast(other) ? this : other;
  }

  public Rational floor() {
    return isFinite() ? of(toDecimal(0, RoundingMode.FLOOR)) : this;
  }

  public Rational ceil() {
    return isFinite() ? of(toDecimal(0, RoundingMode.CEILING)) : this;
  }

  /** Returns the nearest whole number; halves go up. */
  public Rational round() {
    return plus(HALF).floor();
  }

  /** Returns the square root, which is undefined below zero. */
  public Rational sqrt() {
    if (!isFinite() || signum() < 0) {
      return special(Math.sqrt(signum() < 0 ? -1 : doubleValue()));
    }
    BigDecimal square = scaledBy(denominator);
    BigDecimal root = square.sqrt(WORKING);
    return fraction(root, denominator, approximate || root.multiply(root).compareTo(square) != 0);
  }

  /** Returns the natural logarithm, which is undefined below zero. */
  public Rational log() {
    if (!isFinite() || signum() <= 0) {
      return special(Math.log(signum() < 0 ? -1 : doubleValue()));
    }
    return isEqualTo(ONE) ? ZERO : decimal(Exponentials.log(numerator, denominator), true);
  }

  /** Returns e to this power. Beyond the range of a {@code double} it is 0 or infinite. */
  public Rational exp() {
    double rough = StrictMath.exp(doubleValue());
    if (rough == 0 || !Double.isFinite(rough)) {
      return special(rough);
    }
    return signum() == 0 ? ONE : decimal(Exponentials.exp(numerator, denominator), true);
  }

  /** Returns this to a power. A whole exponent of up to 1,000 gives the exact value. */
  public Rational pow(Rational exponent) {
    if (!exponent.isWhole() || exponent.abs().isAbove(of(1000))) {
      return signum() == 0 && exponent.signum() > 0 ? ZERO : log().times(exponent).exp();
    }
    Rational power = ONE;
    Rational square = this;
    for (int left = Math.abs(exponent.intValue()); left > 0; left /= 2) {
      power = left % 2 == 1 ? power.times(square) : power;
      square = left > 1 ? square.times(square) : square;
    }
    return exponent.signum() < 0 ? ONE.dividedBy(power) : power;
  }

  public int signum() {
    return numerator.signum();
  }

  public boolean isFinite() {
    return denominator.signum() != 0;
  }

  public boolean isWhole() {
    return isSmall()
        || (isFinite() && ((isDecimal() && numerator.scale() <= 0) || isEqualTo(round())));
  }

  public boolean isEqualTo(Rational other) {
    return !isUndefined() && compareTo(other) == 0;
  }

  public boolean isBelow(Rational other) {
    return !other.isUndefined() && compareTo(other) < 0;
  }

  public boolean isAbove(Rational other) {
    return other.isBelow(this);
  }

  public boolean isAtMost(Rational other) {
    return !other.isUndefined() && compareTo(other) <= 0;
  }

  public boolean isAtLeast(Rational other) {
    return other.isAtMost(this);
  }

  /** Compares by value. An undefined number is above all others. */
  @Override
  public int compareTo(Rational other) {
    if (isSmall() && other.isSmall()) {
      return Integer.compare(small, other.small);
    }
    if (!isFinite() || !other.isFinite()) {
      return Double.compare(
          isFinite() ? 0 : doubleValue(), other.isFinite() ? 0 : other.doubleValue());
    }
    return isDecimal() && other.isDecimal() && !approximate && !other.approximate
        ? numerator.compareTo(other.numerator)
        : minus(other).signum();
  }

  /** Returns a finite number as a decimal: exactly if it is one, and else to 40 digits. */
  public BigDecimal toDecimal() {
    return isDecimal() && !approximate
        ? numerator
        : numerator.divide(new BigDecimal(denominator), SETTLED);
  }

  /** Returns a finite number with this many decimal places. */
  public BigDecimal toDecimal(int places, RoundingMode mode) {
    return isDecimal()
        ? toDecimal().setScale(places, mode)
        : numerator.divide(new BigDecimal(denominator), places, mode);
  }

  @Override
  public double doubleValue() {
    return isSmall() ? small : isFinite() ? toDecimal().doubleValue() : signum() / 0.0;
  }

  @Override
  public float floatValue() {
    return (float) doubleValue();
  }

  @Override
  public long longValue() {
    return isFinite() ? toDecimal(0, RoundingMode.DOWN).longValue() : (long) doubleValue();
  }

  @Override
  public int intValue() {
    return (int) doubleValue();
  }

  /** Two numbers are equal if all their digits are, also those beyond the fortieth. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational number
        && numerator.compareTo(number.numerator) == 0
        && denominator.equals(number.denominator);
  }

  @Override
  public int hashCode() {
    return Objects.hash(numerator.stripTrailingZeros(), denominator);
  }

  @Override
  public String toString() {
    return isFinite()
        ? (approximate ? "~" : "")
            + numerator.stripTrailingZeros().toPlainString()
            + (isDecimal() ? "" : "/" + denominator)
        : Double.toString(doubleValue());
  }

  private boolean isSmall() {
    return small != NOT_SMALL;
  }

  private boolean isDecimal() {
    return denominator.equals(BigInteger.ONE);
  }

  private boolean isUndefined() {
    return !isFinite() && signum() == 0;
  }

  private BigDecimal scaledBy(BigInteger factor) {
    return numerator.multiply(new BigDecimal(factor));
  }

  private long leadingDigit() {
    BigDecimal value = toDecimal();
    return (long) value.precision() - value.scale();
  }

  private static Rational special(double value) {
    return value == 0
        ? ZERO
        : Double.isNaN(value) ? UNDEFINED : value > 0 ? INFINITY : NEGATIVE_INFINITY;
  }

  private static Rational decimal(BigDecimal value, boolean approximate) {
    if (value.signum() == 0) {
      return new Rational(BigDecimal.ZERO, BigInteger.ONE, false);
    }
    boolean rough = approximate || value.precision() > MAX_DIGITS;
    return new Rational(rough ? value.round(WORKING) : value, BigInteger.ONE, rough);
  }

  private static Rational fraction(BigDecimal top, BigInteger bottom, boolean approximate) {
    BigInteger common = top.unscaledValue().gcd(bottom);
    BigInteger digits = top.unscaledValue().divide(common);
    BigInteger rest = bottom.divide(common);
    int places = top.scale() + rest.getLowestSetBit();
    digits = digits.multiply(FIVE.pow(rest.getLowestSetBit()));
    rest = rest.shiftRight(rest.getLowestSetBit());
    for (; rest.mod(FIVE).signum() == 0; places++) {
      rest = rest.divide(FIVE);
      digits = digits.shiftLeft(1);
    }
    BigDecimal reduced = new BigDecimal(digits, places).stripTrailingZeros();
    if (rest.equals(BigInteger.ONE)) {
      return decimal(reduced, approximate);
    }
    return approximate || Math.max(digits.bitLength(), rest.bitLength()) > 3 * MAX_DIGITS
        ? decimal(reduced.divide(new BigDecimal(rest), WORKING), true)
        : new Rational(reduced, rest, false);
  }
}
