package org.pcst.compiler.internal.names;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.algebra.Operator;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.runtime.Position;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.math.Rational;

/** Computes constant expressions exactly. A result of null means that an error was reported. */
public final class Evaluator {
  /** Gives names their values. */
  public interface Scope {
    @Nullable Value lookUp(Expression.Reference name);

    /** Returns the cell of the current row that an expression names, if it names one. */
    default Optional<String> cell(Expression expression) {
      return Optional.empty();
    }

    /** Returns the number in a named column of the current row, or null after an error. */
    default @Nullable Value column(Expression.Call call, Diagnostics diagnostics) {
      diagnostics.report(
          Code.UNKNOWN_COLUMN,
          call.arguments().get(0).span(),
          "there is no table here",
          "column(...) belongs between the braces of `nodes from` or `edges from`");
      return null;
    }
  }

  static final List<String> FUNCTIONS =
      List.of("ceil", "floor", "round", "abs", "min", "max", "sqrt");

  private static final Rational PERCENT = Rational.of("0.01");

  private final Scope scope;
  private final Diagnostics diagnostics;

  private final Dice dice;
  private final Supplier<String> subject;
  private final @Nullable Span row;
  private int draws;

  Evaluator(Scope scope, Dice dice, Diagnostics diagnostics) {
    this(scope, dice, () -> "", null, diagnostics);
  }

  private Evaluator(
      Scope scope,
      Dice dice,
      Supplier<String> subject,
      @Nullable Span row,
      Diagnostics diagnostics) {
    this.dice = dice;
    this.subject = subject;
    this.row = row;
    this.scope = scope;
    this.diagnostics = diagnostics;
  }

  /**
   * Returns an evaluator for the numbers of one thing, such as a node's profit.
   *
   * @param about what decides its random numbers, so that they do not depend on the order of lines
   * @param dataRow where to report a bad value, if it comes from a table
   */
  public Evaluator about(Supplier<String> about, Scope names, @Nullable Span dataRow) {
    return new Evaluator(names, dice, about, dataRow, diagnostics);
  }

  /**
   * Returns a point, {@code (x, y)} or {@code geo(longitude, latitude)}, or null after an error.
   */
  public @Nullable Position position(Expression expression) {
    List<Expression> parts = coordinates(expression);
    if (parts.size() != 2) {
      diagnostics.report(
          Code.BAD_POSITION,
          expression.span(),
          "expected a point",
          "write (x, y) or geo(longitude, latitude)");
      return null;
    }
    Value x = evaluate(parts.get(0));
    Value y = evaluate(parts.get(1));
    try {
      return x == null || y == null
          ? null
          : new Position(
              x.number().doubleValue(),
              y.number().doubleValue(),
              expression instanceof Expression.Call);
    } catch (IllegalArgumentException e) {
      diagnostics.report(
          Code.BAD_POSITION,
          place(expression),
          String.valueOf(e.getMessage()),
          "geo takes degrees, the longitude first");
      return null;
    }
  }

  /** Returns whether it is {@code column("name")}, or {@code column(3)}. */
  public static boolean isColumn(Expression expression) {
    return expression instanceof Expression.Call call
        && call.function().text().equals("column")
        && call.arguments().size() == 1
        && (call.arguments().get(0) instanceof Expression.Text
            || call.arguments().get(0) instanceof Expression.Literal);
  }

  /** Returns the name in {@code column("name")}, or null for any other expression. */
  public static Expression.@Nullable Text quotedColumn(Expression expression) {
    return expression instanceof Expression.Call call
            && call.function().text().equals("column")
            && call.arguments().size() == 1
            && call.arguments().get(0) instanceof Expression.Text name
        ? name
        : null;
  }

  public static List<Expression> coordinates(Expression point) {
    if (point instanceof Expression.Tuple tuple) {
      return tuple.items();
    }
    return point instanceof Expression.Call call && call.function().text().equals("geo")
        ? call.arguments()
        : List.of();
  }

  /** Returns a whole number within limits, or nothing after an error. */
  public OptionalInt whole(Expression expression, String what, int least) {
    Value value = evaluate(expression);
    if (value != null && value.isWholeFrom(least)) {
      return OptionalInt.of(value.number().intValue());
    }
    if (value != null) {
      diagnostics.report(
          Code.OUT_OF_RANGE,
          place(expression),
          what + " must be a whole number from " + least + " to " + Integer.MAX_VALUE,
          "round it, or choose another");
    }
    return OptionalInt.empty();
  }

  /** Returns whether a condition holds; false after an error. */
  public boolean holds(Expression condition) {
    if (condition instanceof Expression.Group group) {
      return holds(group.inner());
    } else if (condition instanceof Expression.Logic logic) {
      long holding = logic.operands().stream().filter(this::holds).count();
      return logic.operator().equals("not")
          ? holding == 0
          : holding >= (logic.operator().equals("or") ? 1 : logic.operands().size());
    } else if (condition instanceof Expression.Comparison chain) {
      return IntStream.range(0, chain.operators().size())
          .allMatch(
              i ->
                  compares(
                      chain.operands().get(i),
                      chain.operators().get(i).text(),
                      chain.operands().get(i + 1)));
    }
    Value value = evaluate(condition);
    return value != null && value.number().signum() != 0;
  }

  private boolean compares(Expression left, String operator, Expression right) {
    Operator comparison = Operator.spelled(operator);
    if (left instanceof Expression.Text || right instanceof Expression.Text) {
      return comparison.compares(Rational.of(text(left).compareTo(text(right))), Rational.ZERO);
    }
    Value a = evaluate(left);
    Value b = evaluate(right);
    return a != null && b != null && comparison.compares(a.exact(), b.exact());
  }

  /** Returns a string, a cell as it stands, or a number's digits; empty after an error. */
  public String text(Expression expression) {
    if (expression instanceof Expression.Text text) {
      return text.value();
    }
    return scope
        .cell(expression)
        .orElseGet(
            () ->
                Optional.ofNullable(evaluate(expression))
                    .map(value -> Decimals.text(value.number()))
                    .orElse(""));
  }

  private Span place(Expression expression) {
    return row == null ? expression.span() : row;
  }

  private @Nullable Value random(Expression.Call call) {
    if (call.arguments().size() != 2) {
      diagnostics.report(
          Code.WRONG_ARGUMENTS,
          call.span(),
          "random takes two arguments, not " + call.arguments().size(),
          "for example: random(1, 10)");
      return null;
    }
    OptionalInt least =
        whole(call.arguments().get(0), "random's first argument", -Integer.MAX_VALUE);
    OptionalInt most =
        least.isEmpty()
            ? least
            : whole(call.arguments().get(1), "random's second argument", least.getAsInt());
    return most.isEmpty()
        ? null
        : Value.plain(
            BigDecimal.valueOf(
                dice.roll(subject.get(), draws++, least.getAsInt(), most.getAsInt())));
  }

  /** Returns a cost, profit or penalty; zero after an error. */
  public BigDecimal amount(Expression expression, String what) {
    Value value = evaluate(expression);
    if (value == null) {
      return BigDecimal.ZERO;
    }
    BigDecimal amount = value.written() ? value.number() : Precision.rounded(value.number());
    if (!Decimals.isAmount(amount)) {
      Literals.outOfRange(diagnostics, place(expression), what, amount);
      return BigDecimal.ZERO;
    }
    return amount;
  }

  public @Nullable Value evaluate(Expression expression) {
    if (expression instanceof Expression.Literal literal) {
      return new Value(Rational.of(literal.value()), Value.Kind.PLAIN, true);
    } else if (expression instanceof Expression.Reference reference) {
      return scope.lookUp(reference);
    } else if (expression instanceof Expression.Group group) {
      return evaluate(group.inner());
    } else if (expression instanceof Expression.Percent percent) {
      Value operand = evaluate(percent.operand());
      return operand == null
          ? null
          : computable(
              new Value(operand.exact().times(PERCENT), Value.Kind.PERCENT, false), percent);
    } else if (expression instanceof Expression.Negation negation) {
      Value operand = evaluate(negation.operand());
      return operand == null
          ? null
          : new Value(operand.exact().negate(), operand.kind(), operand.written());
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

    if (value != null && !Literals.isComputable(value.number())) {
      Literals.outOfRange(diagnostics, expression.span(), "the value", value.number());
      return null;
    }
    return value;
  }

  private @Nullable Value combine(Expression.Binary binary, Value left, Value right) {
    Rational a = left.exact();
    Rational b = right.exact();
    Value.Kind same = left.kind() == right.kind() ? left.kind() : Value.Kind.MIXED;
    boolean mixed = left.kind() == Value.Kind.MIXED || right.kind() == Value.Kind.MIXED;
    return switch (binary.operator()) {
      case '+' -> new Value(a.plus(b), same, false);
      case '-' -> new Value(a.minus(b), same, false);
      case '*' -> {
        boolean percent = left.kind() == Value.Kind.PERCENT || right.kind() == Value.Kind.PERCENT;
        // In `rate * (1 + 20%)` the mixed factor only scales the other.
        yield new Value(
            a.times(b),
            percent
                ? Value.Kind.PERCENT
                : same == Value.Kind.MIXED && left.kind() == right.kind() ? same : Value.Kind.PLAIN,
            false);
      }
      default -> {
        if (b.signum() == 0) {
          diagnostics.report(
              Code.UNDEFINED_VALUE,
              place(binary.right()),
              "division by zero",
              "the divisor " + binary.right().span().text() + " is 0 here");
          yield null;
        }
        yield new Value(
            a.dividedBy(b),
            right.kind() == Value.Kind.PERCENT && !mixed ? Value.Kind.PLAIN : left.kind(),
            false);
      }
    };
  }

  private @Nullable Value call(Expression.Call call) {
    String function = call.function().text();
    if (function.equals("random")) {
      return random(call);
    }
    if (isColumn(call)) {
      return scope.column(call, diagnostics);
    }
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

    if (function.equals("sqrt") && first.exact().signum() < 0) {
      diagnostics.report(
          Code.UNDEFINED_VALUE,
          place(call),
          "the square root of a negative number",
          "check the argument");
      return null;
    }
    Operator operator = Operator.spelled(function);
    Rational result =
        values.size() == 1
            ? operator.apply(first.exact(), Rational.ZERO)
            : values.stream().map(Value::exact).reduce(operator::apply).orElseThrow();
    return new Value(
        result,
        List.of("ceil", "floor", "round").contains(function) ? Value.Kind.PLAIN : kind,
        false);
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
          "for example: " + function + (several ? "(rate, 2)" : "(rate * 2)"));
      return false;
    }
    return true;
  }
}
