package org.pcst.compiler.internal.names;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.runtime.internal.Names;

/** Evaluates what may be text. A result of null means that an error was reported. */
final class Operands {
  /** Each of a chain of params could double a text. */
  private static final int MAX_LENGTH = 1_000_000;

  private final Evaluator evaluator;
  private final Evaluator.Scope scope;
  private final Diagnostics diagnostics;

  /** Whether its numbers keep their formulas. Otherwise their params become fixed. */
  private final boolean tunable;

  Operands(Evaluator evaluator) {
    this(evaluator, false);
  }

  static Operands tunable(Evaluator evaluator) {
    return new Operands(evaluator, true);
  }

  private Operands(Evaluator evaluator, boolean tunable) {
    this.tunable = tunable;
    this.evaluator = evaluator;
    scope = evaluator.scope;
    diagnostics = evaluator.shared.diagnostics;
  }

  @Nullable Operand of(Expression expression) {
    Optional<String> cell = scope.cell(expression);
    if (cell.isPresent()) {
      return new Operand.Cell(expression, cell.get());
    } else if (expression instanceof Expression.Text text) {
      return computed(Value.ofText(text.value()));
    } else if (expression instanceof Expression.Reference name) {
      return computed(tunable ? scope.lookUp(name) : evaluator.fixed(scope.lookUp(name), name));
    } else if (expression instanceof Expression.Group group) {
      // Brackets make a number of a cell, so (code) is 7 where code is 007.
      Operand inner = of(group.inner());
      return inner instanceof Operand.Cell && scope.isNumber(group.inner())
          ? computed(number(inner))
          : inner;
    } else if (expression instanceof Expression.Conditional choice) {
      return evaluator.chosen(choice, this::of);
    }
    return expression instanceof Expression.Binary sum && sum.operator() == '+'
        ? sum(sum)
        : computed(tunable ? evaluator.tunable(expression) : evaluator.evaluate(expression));
  }

  boolean isNumber(Operand operand) {
    return operand instanceof Operand.Cell cell ? scope.isNumber(cell.source()) : !operand.isText();
  }

  /** Returns the number of an operand that is not {@linkplain Operand#isText text}. */
  @Nullable Value number(Operand operand) {
    return operand instanceof Operand.Cell cell
        ? evaluator.evaluate(cell.source())
        : ((Operand.Computed) operand).value();
  }

  private @Nullable Operand sum(Expression.Binary sum) {
    Operand left = of(sum.left());
    Operand right = of(sum.right());
    if (left == null || right == null) {
      return null;
    }
    if (left.isText() || right.isText()) {
      String text = joined(sum, left, right);
      return text == null ? null : computed(Value.ofText(text));
    }
    boolean adds = isNumber(left) && isNumber(right);
    if (!evaluator.shared.isAsBefore(sum, adds)) {
      diagnostics.report(
          Code.MIXED_SUM,
          evaluator.place(sum),
          "%s %s %s and %s in this row, but %s in an earlier one"
              .formatted(
                  sum.span().text(),
                  adds ? "adds" : "joins",
                  Names.quote(left.text()),
                  Names.quote(right.text()),
                  adds ? "joins text" : "adds numbers"),
          "to join in every row, start with text: \"\" + " + sum.span().text());
      return null;
    }
    if (!adds) {
      String text = joined(sum, left, right);
      return text == null ? null : new Operand.Cell(sum, text);
    }
    Value a = number(left);
    Value b = number(right);
    return a == null || b == null ? null : computed(evaluator.arithmetic.combine(sum, a, b));
  }

  private @Nullable String joined(Expression sum, Operand left, Operand right) {
    for (Operand part : List.of(left, right)) {
      if (part instanceof Operand.Computed number) {
        evaluator.fixed(number.value(), sum);
      }
    }
    String text = left.text() + right.text();
    if (text.length() > MAX_LENGTH) {
      InputLimits.report(
          diagnostics, sum.span(), "characters in a text", MAX_LENGTH, "join shorter texts");
      return null;
    }
    return Literals.name(text);
  }

  private static @Nullable Operand computed(@Nullable Value value) {
    return value == null ? null : new Operand.Computed(value);
  }
}
