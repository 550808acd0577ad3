package org.pcst.compiler.internal.algebra;

import java.util.Arrays;
import java.util.List;

/** The operations on constants, with their meaning in floating point and their spelling in Java. */
public enum Operator {
  OR("or", "||", 1),
  AND("and", "&&", 2),
  EQUAL("==", "==", 3),
  UNEQUAL("!=", "!=", 3),
  LESS("<", "<", 4),
  GREATER(">", ">", 4),
  AT_MOST("<=", "<=", 4),
  AT_LEAST(">=", ">=", 4),
  PLUS("+", "+", 5),
  MINUS("-", "-", 5),
  TIMES("*", "*", 6),
  DIVIDED("/", "/", 6),
  NOT("not", "!", 7),
  NEGATE("negate", "-", 7),
  CEIL("ceil", "Math.ceil", 8),
  FLOOR("floor", "Math.floor", 8),
  ROUND("round", "Math.round", 8),
  ABS("abs", "Math.abs", 8),
  SQRT("sqrt", "Math.sqrt", 8),
  MIN("min", "Math.min", 8),
  MAX("max", "Math.max", 8);

  public static final int PREFIX = 7;
  public static final int CALL = 8;

  private final String spelling;
  public final String java;
  public final int precedence;

  Operator(String spelling, String java, int precedence) {
    this.spelling = spelling;
    this.java = java;
    this.precedence = precedence;
  }

  public static Operator spelled(String spelling) {
    return Arrays.stream(values())
        .filter(operator -> operator.spelling.equals(spelling))
        .findFirst()
        .orElseThrow();
  }

  public Scalar of(Scalar... operands) {
    return new Scalar.Operation(this, List.of(operands));
  }

  double apply(double a, double b) {
    return switch (this) {
      case OR -> truth(a != 0 || b != 0);
      case AND -> truth(a != 0 && b != 0);
      case EQUAL -> truth(a == b);
      case UNEQUAL -> truth(a != b);
      case LESS -> truth(a < b);
      case GREATER -> truth(a > b);
      case AT_MOST -> truth(a <= b);
      case AT_LEAST -> truth(a >= b);
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case DIVIDED -> a / b;
      case NOT -> truth(a == 0);
      case NEGATE -> -a;
      case CEIL -> Math.ceil(a);
      case FLOOR -> Math.floor(a);
      case ROUND -> (double) Math.round(a);
      case ABS -> Math.abs(a);
      case SQRT -> Math.sqrt(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
    };
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }
}
