package org.pcst.compiler.internal.names;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.runtime.internal.model.Operator;
import org.pcst.runtime.math.Rational;

/** Operators and functions on known numbers. A result of null means that an error was reported. */
public final class Arithmetic {
  public static final List<String> FUNCTIONS =
      List.of("ceil", "floor", "round", "abs", "min", "max", "sqrt", "log", "exp", "mod", "pow");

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
    boolean two = function.equals("mod") || function.equals("pow");
    if (two && call.arguments().size() != 2) {
      diagnostics.report(
          Code.WRONG_ARGUMENTS,
          call.span(),
          function + " takes two arguments, not " + call.arguments().size(),
          "for example: " + function + "(7, 2)");
      return false;
    }
    if (!two && several == (call.arguments().size() == 1)) {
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
        new Value(operand.exact().times(PERCENT), Value.Kind.PERCENT, false)
            .following(
                Value.formulaOf(
                    Operator.TIMES, operand, new Value(PERCENT, Value.Kind.PLAIN, false))),
        percent);
  }

  public @Nullable Value combine(Expression.Binary binary, Value left, Value right) {
    if (binary.operator() == '/' && right.exact().signum() == 0) {
      return undefined(
          binary.right(),
          "division by zero",
          "the divisor " + binary.right().span().text() + " is 0 here");
    }
    Operator operator =
        switch (binary.operator()) {
          case '+' -> Operator.PLUS;
          case '-' -> Operator.MINUS;
          case '*' -> Operator.TIMES;
          default -> Operator.DIVIDED;
        };
    return computable(
        new Value(
            operator.apply(left.exact(), right.exact()),
            kind(binary.operator(), left.kind(), right.kind()),
            false,
            null,
            Value.formulaOf(operator, left, right)),
        binary);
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
    if (function.equals("mod") && values.get(1).exact().signum() == 0) {
      return undefined(call, "division by zero", "the second argument of mod is 0 here");
    }
    Operator operator = Operator.spelled(function);
    Value result =
        values.size() == 1
            ? applied(operator, first)
            : values.stream().reduce((a, b) -> applied(operator, a, b)).orElseThrow();
    if (function.equals("pow")
        && (!result.exact().isFinite() || !Literals.isComputable(result.number()))) {
      return undefined(
          call,
          "this power is undefined, or too large or small to compute",
          "a negative base needs a whole exponent, and a base of 0 one that is not negative");
    }
    if (!result.exact().isFinite()) {
      return undefined(call, "this power is too large to compute", "exp takes at most 709");
    }
    Value.Kind kind =
        values.stream().allMatch(value -> value.kind() == first.kind())
            ? first.kind()
            : Value.Kind.MIXED;
    return new Value(
        result.exact(),
        KEEPING_PERCENTAGES.contains(function) ? kind : Value.Kind.PLAIN,
        false,
        null,
        result.formula());
  }

  private static Value applied(Operator operator, Value... operands) {
    Rational exact = operator.apply(operands[0].exact(), operands[operands.length - 1].exact());
    return new Value(exact, Value.Kind.PLAIN, false, null, Value.formulaOf(operator, operands));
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
