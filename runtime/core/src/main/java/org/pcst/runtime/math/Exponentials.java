package org.pcst.runtime.math;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * The natural logarithm and its inverse, to about 65 digits. They are series in whole numbers that
 * count 2<sup>-256</sup>, so every machine gets the same digits.
 */
final class Exponentials {
  private static final int BITS = 256;
  private static final int PLACES = 72;
  private static final MathContext DIGITS = new MathContext(PLACES);
  private static final BigInteger ONE = BigInteger.ONE.shiftLeft(BITS);
  private static final BigInteger DECIMAL_ONE = BigInteger.TEN.pow(PLACES);

  /** An argument is brought within 2 to the minus this power of where its series is exact. */
  private static final int STEP_BITS = 8;

  private static final int STEPS = 1 << STEP_BITS;
  private static final BigDecimal STEP = BigDecimal.ONE.divide(BigDecimal.valueOf(STEPS));

  /** The logarithms of 1 to 2, in steps. */
  private static final BigInteger[] LOGS = logsOfSteps();

  private static final BigInteger LOG_OF_TEN = logOfWhole(BigInteger.TEN);

  private Exponentials() {}

  /** Returns the logarithm of a positive fraction. */
  static BigDecimal log(BigDecimal top, BigInteger bottom) {
    BigDecimal one = new BigDecimal(bottom);
    BigDecimal excess = top.subtract(one);
    if (excess.abs().compareTo(one.multiply(STEP)) < 0) {
      // So near to 1, fixed places would hold few digits of the result.
      BigDecimal z = excess.divide(top.add(one), DIGITS);
      return z.multiply(decimal(atanhOverArgument(fixed(z)).shiftLeft(1)));
    }
    return decimal(
        logOfWhole(top.unscaledValue())
            .subtract(LOG_OF_TEN.multiply(BigInteger.valueOf(top.scale())))
            .subtract(bottom.equals(BigInteger.ONE) ? BigInteger.ZERO : logOfWhole(bottom)));
  }

  /** Returns e to the power of a fraction of modest size. */
  static BigDecimal exp(BigDecimal top, BigInteger bottom) {
    BigInteger[] tensAndRest = fixed(top).divide(bottom).divideAndRemainder(LOG_OF_TEN);
    BigInteger small = tensAndRest[1].shiftRight(STEP_BITS);
    BigInteger sum = BigInteger.ZERO;
    BigInteger term = ONE;
    for (int k = 1; term.signum() != 0; k++) {
      sum = sum.add(term);
      term = times(term, small).divide(BigInteger.valueOf(k));
    }
    for (int i = 0; i < STEP_BITS; i++) {
      sum = times(sum, sum);
    }
    return decimal(sum).scaleByPowerOfTen(tensAndRest[0].intValueExact());
  }

  private static BigInteger logOfWhole(BigInteger number) {
    int twos = number.bitLength() - 1;
    BigInteger mantissa = number.shiftLeft(BITS - twos);
    BigInteger leading = mantissa.shiftRight(BITS - STEP_BITS);
    return LOGS[STEPS]
        .multiply(BigInteger.valueOf(twos))
        .add(LOGS[leading.intValue() - STEPS])
        .add(logOfRatio(mantissa, leading.shiftLeft(BITS - STEP_BITS)));
  }

  private static BigInteger[] logsOfSteps() {
    BigInteger[] logs = new BigInteger[STEPS + 1];
    logs[0] = BigInteger.ZERO;
    for (int i = 1; i <= STEPS; i++) {
      BigInteger step = BigInteger.valueOf((long) STEPS + i);
      logs[i] = logs[i - 1].add(logOfRatio(step, step.subtract(BigInteger.ONE)));
    }
    return logs;
  }

  /** log(a / b) is 2 atanh((a - b) / (a + b)). */
  private static BigInteger logOfRatio(BigInteger a, BigInteger b) {
    BigInteger z = a.subtract(b).shiftLeft(BITS).divide(a.add(b));
    return times(z, atanhOverArgument(z)).shiftLeft(1);
  }

  private static BigInteger atanhOverArgument(BigInteger z) {
    BigInteger square = times(z, z);
    BigInteger sum = ONE;
    BigInteger power = square;
    for (int k = 3; power.signum() != 0; k += 2) {
      sum = sum.add(power.divide(BigInteger.valueOf(k)));
      power = times(power, square);
    }
    return sum;
  }

  private static BigInteger times(BigInteger a, BigInteger b) {
    return a.multiply(b).shiftRight(BITS);
  }

  private static BigInteger fixed(BigDecimal value) {
    return value.multiply(new BigDecimal(ONE)).setScale(0, RoundingMode.DOWN).toBigInteger();
  }

  private static BigDecimal decimal(BigInteger fixed) {
    return new BigDecimal(times(fixed, DECIMAL_ONE), PLACES);
  }
}
