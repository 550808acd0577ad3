package org.pcst.runtime.internal.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.pcst.runtime.math.Rational;

/** The operations on constants, each with the method of {@link Rational} that defines it. */
public enum Operator {
  OR("or", "", Kind.LOGIC),
  AND("and", "", Kind.LOGIC),
  NOT("not", "", Kind.LOGIC),
  EQUAL("==", "isEqualTo", Kind.COMPARISON),
  UNEQUAL("!=", "isEqualTo", Kind.COMPARISON),
  LESS("<", "isBelow", Kind.COMPARISON),
  GREATER(">", "isAbove", Kind.COMPARISON),
  AT_MOST("<=", "isAtMost", Kind.COMPARISON),
  AT_LEAST(">=", "isAtLeast", Kind.COMPARISON),
  PLUS("+", "plus", Kind.ARITHMETIC),
  MINUS("-", "minus", Kind.ARITHMETIC),
  TIMES("*", "times", Kind.ARITHMETIC),
  DIVIDED("/", "dividedBy", Kind.ARITHMETIC),
  NEGATE("negate", "negate", Kind.ARITHMETIC),
  CEIL("ceil", "ceil", Kind.ARITHMETIC),
  FLOOR("floor", "floor", Kind.ARITHMETIC),
  ROUND("round", "round", Kind.ARITHMETIC),
  ABS("abs", "abs", Kind.ARITHMETIC),
  SQRT("sqrt", "sqrt", Kind.ARITHMETIC),
  LOG("log", "log", Kind.ARITHMETIC),
  EXP("exp", "exp", Kind.ARITHMETIC),
  MOD("mod", "mod", Kind.ARITHMETIC),
  POW("pow", "pow", Kind.ARITHMETIC),
  MIN("min", "min", Kind.ARITHMETIC),
  MAX("max", "max", Kind.ARITHMETIC);

  /** What an operator takes and gives. */
  public enum Kind {
    LOGIC,
    COMPARISON,
    ARITHMETIC
  }

  private static final Map<String, Operator> BY_SPELLING =
      Arrays.stream(values())
          .collect(Collectors.toMap(operator -> operator.spelling, operator -> operator));

  public final String spelling;
  public final String method;
  public final Kind kind;

  Operator(String spelling, String method, Kind kind) {
    this.spelling = spelling;
    this.method = method;
    this.kind = kind;
  }

  public static Operator spelled(String spelling) {
    return requireNonNull(BY_SPELLING.get(spelling), spelling);
  }

  /** Computes arithmetic. An operator with one operand ignores the second. */
  public Rational apply(Rational a, Rational b) {
    return switch (this) {
      case PLUS -> a.plus(b);
      case MINUS -> a.minus(b);
      case TIMES -> a.times(b);
      case DIVIDED -> a.dividedBy(b);
      case NEGATE -> a.negate();
      case CEIL -> a.ceil();
      case FLOOR -> a.floor();
      case ROUND -> a.round();
      case ABS -> a.abs();
      case SQRT -> a.sqrt();
      case LOG -> a.log();
      case EXP -> a.exp();
      case MOD -> a.mod(b);
      case POW -> a.pow(b);
      case MIN -> a.min(b);
      case MAX -> a.max(b);
      default -> throw new IllegalStateException(this + " gives no number");
    };
  }

  public boolean compares(Rational a, Rational b) {
    return switch (this) {
      case EQUAL -> a.isEqualTo(b);
      case UNEQUAL -> !a.isEqualTo(b);
      case LESS -> a.isBelow(b);
      case GREATER -> a.isAbove(b);
      case AT_MOST -> a.isAtMost(b);
      case AT_LEAST -> a.isAtLeast(b);
      default -> throw new IllegalStateException(this + " is no comparison");
    };
  }
}
