package org.pcst.compiler.internal.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.runtime.internal.Decimals;

/** Computes constant expressions in decimal. A result of null means that an error was reported. */
final class Evaluator {
  /** Gives names their values. */
  @FunctionalInterface
  interface Scope {
    @Nullable Value lookUp(Expression.Reference name);
  }

  static final List<String> FUNCTIONS =
      List.of("ceil", "floor", "round", "abs", "min", "max", "sqrt");

  private static final MathContext WORKING = new MathContext(60);

  /** Dropping the last digits first makes {@code floor(1 / 3 * 3)} 1. */
  static final MathContext SETTLED = new MathContext(40);

  private final Scope scope;
  private final Diagnostics diagnostics;

  Evaluator(Scope scope, Diagnostics diagnostics) {
    this.scope = scope;
    this.diagnostics = diagnostics;
  }

  /** Returns a cost, profit or penalty; zero after an error. */
  BigDecimal amount(Expression expression, String what) {
    Value value = evaluate(expression);
    if (value == null) {
      return BigDecimal.ZERO;
    }
    BigDecimal amount =
        value.written() ? value.number() : Decimals.rounded(value.number().round(SETTLED));
    if (!Decimals.isAmount(amount)) {
      Literals.outOfRange(diagnostics, expression.span(), what, amount);
      return BigDecimal.ZERO;
    }
    return amount;
  }

  @Nullable Value evaluate(Expression expression) {
    if (expression instanceof Expression.Literal literal) {
      return new Value(literal.value(), Value.Kind.PLAIN, true);
    } else if (expression instanceof Expression.Reference reference) {
      return scope.lookUp(reference);
    } else if (expression instanceof Expression.Group group) {
      return evaluate(group.inner());
    } else if (expression instanceof Expression.Percent percent) {
      Value operand = evaluate(percent.operand());
      return operand == null
          ? null
          : computable(
              new Value(operand.number().movePointLeft(2), Value.Kind.PERCENT, false), percent);
    } else if (expression instanceof Expression.Negation negation) {
      Value operand = evaluate(negation.operand());
      return operand == null
          ? null
          : new Value(operand.number().negate(), operand.kind(), operand.written());
    } else if (expression instanceof Expression.Binary binary) {
      Value left = evaluate(binary.left());
      Value right = evaluate(binary.right());
      return left == null || right == null
          ? null
          : computable(combine(binary, left, right), binary);
    } else if (expression instanceof Expression.Call call) {
      return call(call);
    } else if (expression instanceof Expression.Text) {
      diagnostics.report(
          Code.WRONG_TYPE,
          expression.span(),
          "expected a number, found a string",
          "remove the quotes");
    } else if (!(expression instanceof Expression.Invalid)) {
      diagnostics.report(
          Code.WRONG_TYPE,
          expression.span(),
          "expected a number",
          "sums, indices and conditions belong in constraints");
    }
    return null;
  }

  private @Nullable Value computable(@Nullable Value value, Expression expression) {
    if (value != null && value.number().signum() == 0) {
      return new Value(BigDecimal.ZERO, value.kind(), false);
    }
    if (value != null && !Literals.isComputable(value.number())) {
      Literals.outOfRange(diagnostics, expression.span(), "the value", value.number());
      return null;
    }
    return value;
  }

  private @Nullable Value combine(Expression.Binary binary, Value left, Value right) {
    BigDecimal a = left.number();
    BigDecimal b = right.number();
    Value.Kind same = left.kind() == right.kind() ? left.kind() : Value.Kind.MIXED;
    boolean mixed = left.kind() == Value.Kind.MIXED || right.kind() == Value.Kind.MIXED;
    return switch (binary.operator()) {
      case '+' -> new Value(a.add(b, WORKING), same, false);
      case '-' -> new Value(a.subtract(b, WORKING), same, false);
      case '*' -> {
        boolean percent = left.kind() == Value.Kind.PERCENT || right.kind() == Value.Kind.PERCENT;
        // In `rate * (1 + 20%)` the mixed factor only scales the other.
        yield new Value(
            a.multiply(b, WORKING),
            percent
                ? Value.Kind.PERCENT
                : same == Value.Kind.MIXED && left.kind() == right.kind() ? same : Value.Kind.PLAIN,
            false);
      }
      default -> {
        if (b.signum() == 0) {
          diagnostics.report(
              Code.UNDEFINED_VALUE, binary.right().span(), "division by zero", "this divisor is 0");
          yield null;
        }
        yield new Value(
            a.divide(b, WORKING),
            right.kind() == Value.Kind.PERCENT && !mixed ? Value.Kind.PLAIN : left.kind(),
            false);
      }
    };
  }

  private @Nullable Value call(Expression.Call call) {
    String function = call.function().text();
    List<Value> values = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      Optional.ofNullable(evaluate(argument)).ifPresent(values::add);
    }
    if (!checkCall(call, diagnostics) || values.size() < call.arguments().size()) {
      return null;
    }
    Value first = values.get(0);
    Value.Kind kind =
        values.stream().allMatch(value -> value.kind() == first.kind())
            ? first.kind()
            : Value.Kind.MIXED;
    BigDecimal settled = first.number().round(SETTLED);
    Stream<BigDecimal> numbers = values.stream().map(Value::number);
    if (function.equals("sqrt") && settled.signum() < 0) {
      diagnostics.report(
          Code.UNDEFINED_VALUE,
          call.span(),
          "the square root of a negative number",
          "check the argument");
      return null;
    }
    return switch (function) {
      case "ceil" -> Value.plain(settled.setScale(0, RoundingMode.CEILING));
      case "floor" -> Value.plain(settled.setScale(0, RoundingMode.FLOOR));
      case "round" ->
          Value.plain(settled.add(new BigDecimal("0.5")).setScale(0, RoundingMode.FLOOR));
      case "abs" -> new Value(first.number().abs(), kind, false);
      case "min" -> new Value(numbers.reduce(first.number(), BigDecimal::min), kind, false);
      case "max" -> new Value(numbers.reduce(first.number(), BigDecimal::max), kind, false);
      default -> new Value(first.number().sqrt(WORKING), kind, false);
    };
  }

  /** Returns whether the function exists and has the right number of arguments. */
  static boolean checkCall(Expression.Call call, Diagnostics diagnostics) {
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
          "for example: " + function + (several ? "(rate, 2)" : "(rate * 2)"));
      return false;
    }
    return true;
  }
}
