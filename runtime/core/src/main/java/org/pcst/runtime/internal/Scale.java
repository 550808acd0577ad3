package org.pcst.runtime.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.Stream;

/** The power of ten that makes a family of decimals whole, so that solvers add them exactly. */
public final class Scale {
  private int places;
  private BigDecimal total = BigDecimal.ZERO;
  private BigDecimal least = Decimals.MAX_AMOUNT;

  private Scale() {}

  public static Scale of(Stream<BigDecimal> family) {
    Scale scale = new Scale();
    family.forEach(scale::include);
    return scale;
  }

  public int places() {
    return places;
  }

  /** Returns a value in whole units, rounded up. */
  public long units(BigDecimal value) {
    return value.movePointRight(places).setScale(0, RoundingMode.CEILING).longValueExact();
  }

  /** Throws if the family cannot be added up exactly. */
  public void check(String family) {
    if (!fits()) {
      throw new IllegalArgumentException(
          "the %s add up to %s, but with %d decimal places their total may be at most 10^%d"
              .formatted(family, Decimals.text(total), places, 18 - places));
    }
  }

  public boolean fits() {
    return total.movePointRight(places).compareTo(BigDecimal.valueOf(Precision.MAX_TOTAL)) <= 0;
  }

  /** Returns the least number above zero. */
  BigDecimal least() {
    return least;
  }

  private void include(BigDecimal value) {
    if (value.signum() > 0) {
      places = value.scale() > places ? Math.max(places, Decimals.normal(value).scale()) : places;
      total = total.add(value);
      least = least.min(value);
    }
  }
}
