package org.pcst.compiler.internal.names;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.math.Rational;

/**
 * The value of a constant expression. Only a quota cares whether it is a percentage.
 *
 * @param written whether it is a number as the user wrote it, which is never rounded
 * @param text what it is if it is text, which only a param's value can be outside this package
 */
public record Value(Rational exact, Kind kind, boolean written, @Nullable String text) {
  public enum Kind {
    PLAIN,
    PERCENT,
    /** Such as {@code 1 + 20%}. */
    MIXED
  }

  public Value(Rational exact, Kind kind, boolean written) {
    this(exact, kind, written, null);
  }

  static Value ofText(String text) {
    return new Value(Rational.ZERO, Kind.PLAIN, false, text);
  }

  static Value of(boolean holds) {
    return new Value(holds ? Rational.ONE : Rational.ZERO, Kind.PLAIN, false);
  }

  public static Value plain(BigDecimal number) {
    return new Value(Rational.of(number), Kind.PLAIN, false);
  }

  public BigDecimal number() {
    return exact.toDecimal();
  }

  public boolean isWholeFrom(int least) {
    return kind == Kind.PLAIN
        && exact.isWhole()
        && exact.doubleValue() >= least
        && exact.doubleValue() <= Integer.MAX_VALUE;
  }
}
