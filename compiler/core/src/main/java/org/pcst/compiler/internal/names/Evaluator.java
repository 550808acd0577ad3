package org.pcst.compiler.internal.names;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.runtime.Position;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.model.Formula;
import org.pcst.runtime.internal.model.Operator;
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

    /** Returns whether an expression names a cell that holds a number. */
    default boolean isNumber(Expression expression) {
      return false;
    }

    /** Returns whether a cell says yes or no, or nothing after an error. */
    default Optional<Boolean> says(Expression cell) {
      return Optional.empty();
    }

    /** Reports an unknown name in a part that is not evaluated, unless that was done before. */
    default void check(Expression.Reference name) {}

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

  final Scope scope;
  final Evaluations shared;
  final Arithmetic arithmetic;

  private final Diagnostics diagnostics;
  private final Supplier<String> subject;
  private final @Nullable Span row;
  private int draws;
  private boolean cellsMayBeShares;

  Evaluator(Scope scope, Evaluations shared, Supplier<String> subject, @Nullable Span row) {
    this.scope = scope;
    this.shared = shared;
    this.subject = subject;
    this.row = row;
    diagnostics = shared.diagnostics;
    arithmetic = new Arithmetic(diagnostics, row);
  }

  /**
   * Returns an evaluator for the numbers of one thing, such as a node's profit.
   *
   * @param about what decides its random numbers, so that they do not depend on the order of lines
   * @param dataRow where to report a bad value, if it comes from a table
   */
  public Evaluator about(Supplier<String> about, Scope names, @Nullable Span dataRow) {
    return new Evaluator(names, shared, about, dataRow);
  }

  /**
   * Returns a point, {@code (x, y)} or {@code geo(longitude, latitude)}, or null after an error.
   */
  public @Nullable Position position(Expression expression) {
    if (expression instanceof Expression.Group group) {
      return position(group.inner());
    } else if (expression instanceof Expression.Conditional choice) {
      return chosen(choice, this::position);
    }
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
    Value value = fixed(tunableWhole(expression, what, least).orElse(null), expression);
    return value == null ? OptionalInt.empty() : OptionalInt.of(value.exact().intValue());
  }

  /** Does the same for a caller who keeps the number's formula. */
  public Optional<Value> tunableWhole(Expression expression, String what, int least) {
    Value value = tunable(expression);
    if (value != null && value.isWholeFrom(least)) {
      return Optional.of(value);
    }
    if (value != null) {
      diagnostics.report(
          Code.OUT_OF_RANGE,
          place(expression),
          what + " must be a whole number from " + least + " to " + Integer.MAX_VALUE,
          "round it, or choose another");
    }
    return Optional.empty();
  }

  /** Returns whether a condition holds; false after an error. */
  public boolean holds(Expression condition) {
    return new Conditions(this).of(condition) == Conditions.Truth.YES;
  }

  /** Returns text, a cell as it stands, or a number's digits; empty after an error. */
  public String text(Expression expression) {
    Operand operand = new Operands(this).of(expression);
    return operand == null ? "" : operand.text();
  }

  /**
   * Returns a table's quota, in which a cell such as {@code 40%} is a percentage. Returns nothing
   * for an empty cell or text, or after an error.
   */
  public Optional<Value> quota(Expression expression) {
    Evaluator own = new Evaluator(scope, shared, subject, row);
    own.cellsMayBeShares = true;
    Operands operands = Operands.tunable(own);
    return Optional.ofNullable(operands.of(expression))
        .filter(operand -> !operand.text().isEmpty())
        .map(operand -> numeric(operands.number(operand), expression));
  }

  /** Returns a param's value, which may be text. */
  @Nullable Value numberOrText(Expression expression) {
    return Operands.tunable(this).of(expression) instanceof Operand.Computed computed
        ? computed.value()
        : null;
  }

  /** Evaluates the one branch that a condition chooses. */
  <T> @Nullable T chosen(
      Expression.Conditional choice, Function<Expression, @Nullable T> evaluation) {
    Conditions.Truth truth = new Conditions(this).of(choice.condition());
    if (truth != Conditions.Truth.YES) {
      skip(choice.yes());
    }
    T result =
        truth == Conditions.Truth.OPEN
            ? null
            : evaluation.apply(truth == Conditions.Truth.YES ? choice.yes() : choice.no());
    if (truth != Conditions.Truth.NO) {
      skip(choice.no());
    }
    return result;
  }

  /** Passes over a part. The random numbers after it are the same as if it had been evaluated. */
  void skip(Expression part) {
    draws += shared.check(part, this);
  }

  Span place(Expression expression) {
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
                shared.dice.roll(subject.get(), draws++, least.getAsInt(), most.getAsInt())));
  }

  /**
   * Returns a cost, profit or penalty, which {@linkplain Traces carries} its formula; zero after an
   * error.
   */
  public BigDecimal amount(Expression expression, String what) {
    Value value = tunable(expression);
    if (value == null) {
      return BigDecimal.ZERO;
    }
    BigDecimal amount = value.written() ? value.number() : Precision.rounded(value.number());
    if (!Decimals.isAmount(amount)) {
      Literals.outOfRange(diagnostics, place(expression), what, amount);
      return BigDecimal.ZERO;
    }
    Formula formula = value.formula();
    return shared.traces.carrying(amount, formula == null ? null : new Formula.Amount(formula));
  }

  /** Returns an amount that no generated class can change. */
  public BigDecimal fixedAmount(Expression expression, String what) {
    BigDecimal amount = amount(expression, what);
    shared.traces.fix(shared.traces.of(amount), expression.span());
    return amount;
  }

  /** Returns a number; a condition is 1 or 0. The params that it depends on become fixed. */
  public @Nullable Value evaluate(Expression expression) {
    return fixed(tunable(expression), expression);
  }

  @Nullable Value fixed(@Nullable Value value, Expression expression) {
    if (value == null) {
      return null;
    }
    shared.traces.fix(value.formula(), expression.span());
    return value.following(null);
  }

  /** Returns a number for a caller who keeps its formula, or can follow the params without it. */
  public @Nullable Value tunable(Expression expression) {
    if (expression instanceof Expression.Literal literal) {
      return new Value(Rational.of(literal.value()), Value.Kind.PLAIN, true);
    } else if (expression instanceof Expression.Reference reference) {
      return asWritten(numeric(scope.lookUp(reference), reference), reference);
    } else if (expression instanceof Expression.Group group) {
      return tunable(group.inner());
    } else if (expression instanceof Expression.Percent percent) {
      Value operand = tunable(percent.operand());
      return operand == null ? null : arithmetic.percent(percent, operand);
    } else if (expression instanceof Expression.Negation negation) {
      Value operand = tunable(negation.operand());
      return operand == null
          ? null
          : new Value(
              operand.exact().negate(),
              operand.kind(),
              operand.written(),
              null,
              Value.formulaOf(Operator.NEGATE, operand));
    } else if (expression instanceof Expression.Binary binary) {
      Value left = tunable(binary.left());
      Value right = tunable(binary.right());
      return left == null || right == null ? null : arithmetic.combine(binary, left, right);
    } else if (expression instanceof Expression.Call call) {
      return call(call);
    } else if (expression instanceof Expression.Conditional choice) {
      return chosen(choice, this::tunable);
    } else if (expression instanceof Expression.Comparison
        || expression instanceof Expression.Logic
        || expression instanceof Expression.Membership) {
      Conditions.Truth truth = new Conditions(this).of(expression);
      return truth == Conditions.Truth.OPEN ? null : Value.of(truth == Conditions.Truth.YES);
    } else if (expression instanceof Expression.Text text) {
      diagnostics.report(
          Code.WRONG_TYPE,
          expression.span(),
          "expected a number, found a string",
          Literals.number(text.value()) == null
              ? "text can be a name, or be compared; in a table, column(\"...\") is a cell"
              : "remove the quotes");
    } else if (!(expression instanceof Expression.Invalid)) {
      diagnostics.report(
          Code.WRONG_TYPE,
          expression.span(),
          "expected a number",
          expression instanceof Expression.Tuple
              ? "a pair is a point, for `at`; a number has a decimal point"
              : "sums and indices belong in constraints");
    }
    return null;
  }

  private @Nullable Value numeric(@Nullable Value value, Expression expression) {
    String text = value == null ? null : value.text();
    if (text != null) {
      diagnostics.report(
          Code.WRONG_TYPE,
          expression.span(),
          "expected a number, found the text \"" + text + "\"",
          "write a number without quotes, or compare the text with `==`");
      return null;
    }
    return value;
  }

  private @Nullable Value asWritten(@Nullable Value value, Expression cell) {
    return cellsMayBeShares && value != null && scope.cell(cell).orElse("").endsWith("%")
        ? new Value(value.exact(), Value.Kind.PERCENT, false)
        : value;
  }

  private @Nullable Value call(Expression.Call call) {
    if (call.function().text().equals("random")) {
      return random(call);
    }
    if (isColumn(call)) {
      return asWritten(scope.column(call, diagnostics), call);
    }
    List<Value> values = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      Optional.ofNullable(tunable(argument)).ifPresent(values::add);
    }
    return Arithmetic.checkCall(call, diagnostics) && values.size() == call.arguments().size()
        ? arithmetic.apply(call, values)
        : null;
  }
}
