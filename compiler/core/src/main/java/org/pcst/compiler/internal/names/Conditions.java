package org.pcst.compiler.internal.names;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.runtime.internal.model.Operator;
import org.pcst.runtime.math.Rational;

/** Decides conditions, from the left and no further than needed. */
final class Conditions {
  /** An outcome. After an error, which has been reported, it is open. */
  enum Truth {
    YES,
    NO,
    OPEN;

    static Truth of(boolean holds) {
      return holds ? YES : NO;
    }
  }

  private final Evaluator evaluator;
  private final Operands operands;

  Conditions(Evaluator evaluator) {
    this.evaluator = evaluator;
    operands = new Operands(evaluator);
  }

  Truth of(Expression condition) {
    if (condition instanceof Expression.Group group) {
      return of(group.inner());
    } else if (condition instanceof Expression.Logic logic) {
      return logic(logic);
    } else if (condition instanceof Expression.Comparison chain) {
      return chain(chain);
    } else if (condition instanceof Expression.Membership membership) {
      return membership(membership);
    } else if (condition instanceof Expression.Conditional choice) {
      Truth truth = evaluator.chosen(choice, this::of);
      return truth == null ? Truth.OPEN : truth;
    } else if (evaluator.scope.cell(condition).isPresent()
        && !evaluator.scope.isNumber(condition)) {
      return evaluator.scope.says(condition).map(Truth::of).orElse(Truth.OPEN);
    }
    Operand operand = operands.of(condition);
    if (operand != null && operand.isText()) {
      return wrong(
          condition,
          "expected a condition, found text",
          "compare it, as in " + condition.span().text() + " != \"\"");
    }
    Value value = operand == null ? null : operands.number(operand);
    return value == null ? Truth.OPEN : Truth.of(value.exact().signum() != 0);
  }

  private Truth logic(Expression.Logic logic) {
    if (logic.operator().equals("not")) {
      Truth inner = of(logic.operands().get(0));
      return inner == Truth.OPEN ? inner : Truth.of(inner == Truth.NO);
    }
    Truth undecided = Truth.of(logic.operator().equals("and"));
    Truth truth = undecided;
    for (Expression operand : logic.operands()) {
      if (truth == undecided) {
        truth = of(operand);
      } else {
        evaluator.skip(operand);
      }
    }
    return truth;
  }

  private Truth chain(Expression.Comparison chain) {
    List<Expression> sides = chain.operands();
    Truth truth = Truth.YES;
    for (int i = 0; i < chain.operators().size(); i++) {
      if (truth == Truth.YES) {
        Operator comparison = Operator.spelled(chain.operators().get(i).text());
        truth = compare(operands.of(sides.get(i)), comparison, operands.of(sides.get(i + 1)));
      } else {
        evaluator.shared.check(sides.get(i + 1), evaluator);
      }
    }
    return truth;
  }

  private Truth membership(Expression.Membership membership) {
    Expression set = membership.set();
    if (set instanceof Expression.Range range) {
      Value element = evaluator.evaluate(membership.element());
      Value from = evaluator.evaluate(range.from());
      Value to = evaluator.evaluate(range.to());
      return element == null || from == null || to == null
          ? Truth.OPEN
          : Truth.of(
              element.exact().isWhole()
                  && element.exact().isAtLeast(from.exact())
                  && element.exact().isAtMost(to.exact()));
    }
    if (!(set instanceof Expression.Listed listed)) {
      return wrong(
          set,
          "expected a list or a range",
          "for example: kind in {\"a\", \"b\"}, or lanes in 1..3; named sets belong in constraints");
    }
    Operand element = operands.of(membership.element());
    Truth truth = Truth.NO;
    for (Expression item : listed.items()) {
      if (truth == Truth.NO) {
        truth = compare(element, Operator.EQUAL, operands.of(item));
      } else {
        evaluator.skip(item);
      }
    }
    return truth;
  }

  private Truth compare(@Nullable Operand left, Operator comparison, @Nullable Operand right) {
    if (left == null || right == null) {
      return Truth.OPEN;
    }
    if (left.isText() || right.isText() || areTextCells(left, comparison, right)) {
      return Truth.of(
          comparison.compares(Rational.of(left.text().compareTo(right.text())), Rational.ZERO));
    }
    Value a = operands.number(left);
    Value b = operands.number(right);
    return a == null || b == null
        ? Truth.OPEN
        : Truth.of(comparison.compares(a.exact(), b.exact()));
  }

  /** A number differs from any other cell, but is neither above nor below it. */
  private boolean areTextCells(Operand left, Operator comparison, Operand right) {
    if (!(left instanceof Operand.Cell && right instanceof Operand.Cell)) {
      return false;
    }
    if (comparison == Operator.EQUAL || comparison == Operator.UNEQUAL) {
      return !operands.isNumber(left) || !operands.isNumber(right);
    }
    return isWord(left) && isWord(right);
  }

  private boolean isWord(Operand cell) {
    return !cell.text().isEmpty() && !operands.isNumber(cell);
  }

  private Truth wrong(Expression expression, String message, String hint) {
    evaluator.shared.diagnostics.report(Code.WRONG_TYPE, expression.span(), message, hint);
    return Truth.OPEN;
  }
}
