package org.pcst.compiler.internal.names;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.algebra.Operator;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.runtime.math.Rational;

/** Operators and functions on known numbers. A result of null means that an error was reported. */
public final class Arithmetic {
  public static final List<String> FUNCTIONS =
      List.of("ceil", "floor", "round", "abs", "min", "max", "sqrt", "log", "exp");

  private static final List<String> KEEPING_PERCENTAGES = List.of("abs", "min", "max", "sqrt");
  private static final Rational PERCENT = Rational.of("0.01");

  private final Diagnostics diagnostics;
  private final @Nullable Span row;

  /** Reports an undefined value at a table's row, or without one at its expression. */
  public Arithmetic(Diagnostics diagnostics, @Nullable Span row) {
    this.diagnostics = diagnostics;
    this.row = row;
  }

  /** Returns whether the function exists and has the right number of arguments. */
  public static boolean checkCall(Expression.Call call, Diagnostics diagnostics) {
    String function = call.function().text();
    if (!FUNCTIONS.contains(function)) {
      diagnostics.unknown(
          Code.UNKNOWN_FUNCTION,
          call.function().span(),
          "function",
          function,
          FUNCTIONS,
          "the functions are " + String.join(", ", FUNCTIONS));
      return false;
    }
    boolean several = function.equals("min") || function.equals("max");
    if (several == (call.arguments().size() == 1)) {
      diagnostics.report(
          Code.WRONG_ARGUMENTS,
          call.span(),
          function
              + " takes "
              + (several ? "two or more arguments" : "one argument")
              + ", not "
              + call.arguments().size(),
          function.equals("log")
              ? "it is the natural logarithm; for another base, divide: log(x) / log(10)"
              : "for example: " + function + (several ? "(rate, 2)" : "(rate * 2)"));
      return false;
    }
    return true;
  }

  @Nullable Value percent(Expression.Percent percent, Value operand) {
    return computable(
        new Value(operand.exact().times(PERCENT), Value.Kind.PERCENT, false), percent);
  }

  public @Nullable Value combine(Expression.Binary binary, Value left, Value right) {
    if (binary.operator() == '/' && right.exact().signum() == 0) {
      return undefined(
          binary.right(),
          "division by zero",
          "the divisor " + binary.right().span().text() + " is 0 here");
    }
    Rational a = left.exact();
    Rational b = right.exact();
    Rational result =
        switch (binary.operator()) {
          case '+' -> a.plus(b);
          case '-' -> a.minus(b);
          case '*' -> a.times(b);
          default -> a.dividedBy(b);
        };
    return computable(
        new Value(result, kind(binary.operator(), left.kind(), right.kind()), false), binary);
  }

  /** Applies a function whose call has been {@linkplain #checkCall checked}. */
  public @Nullable Value apply(Expression.Call call, List<Value> values) {
    String function = call.function().text();
    Value first = values.get(0);
    if (function.equals("sqrt") && first.exact().signum() < 0) {
      return undefined(call, "the square root of a negative number", "check the argument");
    }
    if (function.equals("log") && first.exact().signum() <= 0) {
      return undefined(
          call,
          "the logarithm of " + (first.exact().signum() == 0 ? "zero" : "a negative number"),
          "log needs a number above 0; set the other cases apart with `if`");
    }
    Operator operator = Operator.spelled(function);
    Rational result =
        values.size() == 1
            ? operator.apply(first.exact(), Rational.ZERO)
            : values.stream().map(Value::exact).reduce(operator::apply).orElseThrow();
    if (!result.isFinite()) {
      return undefined(call, "this power is too large to compute", "exp takes at most 709");
    }
    Value.Kind kind =
        values.stream().allMatch(value -> value.kind() == first.kind())
            ? first.kind()
            : Value.Kind.MIXED;
    return new Value(
        result, KEEPING_PERCENTAGES.contains(function) ? kind : Value.Kind.PLAIN, false);
  }

  private static Value.Kind kind(char operator, Value.Kind left, Value.Kind right) {
    return switch (operator) {
      case '+', '-' -> left == right ? left : Value.Kind.MIXED;
      // In `rate * (1 + 20%)` the mixed factor only scales the other.
      case '*' ->
          left == Value.Kind.PERCENT || right == Value.Kind.PERCENT
              ? Value.Kind.PERCENT
              : left == right ? left : Value.Kind.PLAIN;
      default -> right == Value.Kind.PERCENT && left != Value.Kind.MIXED ? Value.Kind.PLAIN : left;
    };
  }

  private @Nullable Value computable(Value value, Expression expression) {
    if (!Literals.isComputable(value.number())) {
      Literals.outOfRange(diagnostics, expression.span(), "the value", value.number());
      return null;
    }
    return value;
  }

  private @Nullable Value undefined(Expression expression, String message, String hint) {
    diagnostics.report(Code.UNDEFINED_VALUE, row == null ? expression.span() : row, message, hint);
    return null;
  }
}
