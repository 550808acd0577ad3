package org.pcst.compiler.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import org.pcst.runtime.internal.Decimals;

/** Numbers for people. */
final class Numbers {
  private Numbers() {}

  /** Groups the thousands, and keeps every decimal. */
  static String exact(BigDecimal value) {
    BigDecimal normal = Decimals.normal(value);
    return String.format(Locale.ROOT, "%,." + normal.scale() + "f", normal);
  }

  /** Keeps two decimals; three digits of a smaller number, and no decimals from 100,000 on. */
  static String amount(BigDecimal value) {
    return amount(value, RoundingMode.HALF_UP);
  }

  static String amount(BigDecimal value, RoundingMode rounding) {
    long digits = Decimals.digitsBeforePoint(value);
    return exact(value.setScale(digits > 5 ? 0 : (int) Math.max(2, 3 - digits), rounding));
  }

  static String count(long number) {
    return exact(BigDecimal.valueOf(number));
  }

  /** Returns a count with its noun, as in {@code 1 link} or {@code 2 links}. */
  static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns a share in whole percent, rounded down so that 100% means all. */
  static String share(BigDecimal part, BigDecimal whole) {
    return whole.signum() == 0
        ? "0%"
        : part.movePointRight(2).divide(whole, 0, RoundingMode.FLOOR) + "%";
  }

  /**
   * Returns a fraction in percent, rounded up to a tenth so that it promises no more than it may.
   */
  static String gap(double fraction) {
    return exact(BigDecimal.valueOf(fraction).movePointRight(2).setScale(1, RoundingMode.CEILING))
        + "%";
  }

  static String length(double kilometres) {
    return kilometres < 1
        ? Math.round(1000 * kilometres) + " m"
        : exact(
                BigDecimal.valueOf(kilometres)
                    .setScale(kilometres < 10 ? 2 : kilometres < 100 ? 1 : 0, RoundingMode.HALF_UP))
            + " km";
  }

  /** Returns a number of an axis, as in {@code 2.5M}. */
  static String brief(double value) {
    int thousands = Math.abs(value) < 1e4 ? 0 : (int) Math.min(4, Math.log10(Math.abs(value)) / 3);
    return exact(BigDecimal.valueOf(value).round(new MathContext(9)).movePointLeft(3 * thousands))
        + List.of("", "k", "M", "G", "T").get(thousands);
  }
}
