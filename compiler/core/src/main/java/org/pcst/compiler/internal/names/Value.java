package org.pcst.compiler.internal.names;

import java.math.BigDecimal;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.model.Formula;
import org.pcst.runtime.internal.model.Operator;
import org.pcst.runtime.math.Rational;

/**
 * The value of a constant expression. Only a quota cares whether it is a percentage.
 *
 * @param written whether it is a number as the user wrote it, which is never rounded
 * @param text what it is if it is text, which only a param's value can be outside this package
 * @param formula how it follows from params, if it does and that is {@linkplain Traces traced}
 */
public record Value(
    Rational exact, Kind kind, boolean written, @Nullable String text, @Nullable Formula formula) {
  public enum Kind {
    PLAIN,
    PERCENT,
    /** Such as {@code 1 + 20%}. */
    MIXED
  }

  public Value(Rational exact, Kind kind, boolean written) {
    this(exact, kind, written, null, null);
  }

  static Value ofText(String text) {
    return new Value(Rational.ZERO, Kind.PLAIN, false, text, null);
  }

  static Value of(boolean holds) {
    return new Value(holds ? Rational.ONE : Rational.ZERO, Kind.PLAIN, false);
  }

  public static Value plain(BigDecimal number) {
    return new Value(Rational.of(number), Kind.PLAIN, false);
  }

  /** Returns the formula of an operation, or null if no param bears on it. */
  static @Nullable Formula formulaOf(Operator operator, Value... operands) {
    boolean traced = false;
    for (Value operand : operands) {
      if (operator == Operator.TIMES && operand.formula == null && operand.exact.signum() == 0) {
        return null;
      }
      traced |= operand.formula != null;
    }
    return traced
        ? new Formula.Operation(operator, Stream.of(operands).map(Value::asFormula).toList())
        : null;
  }

  public Formula asFormula() {
    return formula == null ? new Formula.Constant(exact) : formula;
  }

  public Value following(@Nullable Formula origin) {
    return origin == null && formula == null ? this : new Value(exact, kind, written, text, origin);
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
