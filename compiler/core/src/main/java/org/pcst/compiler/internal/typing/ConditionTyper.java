package org.pcst.compiler.internal.typing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcst.compiler.internal.algebra.Scalar;
import org.pcst.compiler.internal.algebra.Term;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.typing.Typed.Sort;
import org.pcst.runtime.internal.model.Operator;

/** Checks the conditions of algebra, and the choices that they make. */
final class ConditionTyper {
  private final AlgebraScope scope;
  private final ExpressionTyper expressions;
  private final NameTyper names;
  private final SetTyper sets;
  private final TextTyper texts;

  ConditionTyper(
      AlgebraScope scope,
      ExpressionTyper expressions,
      NameTyper names,
      SetTyper sets,
      TextTyper texts) {
    this.sets = sets;
    this.scope = scope;
    this.expressions = expressions;
    this.names = names;
    this.texts = texts;
  }

  Typed comparison(Expression.Comparison chain) {
    return Typed.of(
        Sort.CONDITION,
        IntStream.range(0, chain.operators().size())
            .mapToObj(i -> compare(chain, i))
            .reduce((a, b) -> Scalar.apply(Operator.AND, a, b))
            .orElseThrow());
  }

  Typed membership(Expression.Membership membership) {
    Expression element = membership.element();
    if (membership.set() instanceof Expression.Listed listed) {
      if (texts.isText(element) && !texts.namesNode(element)) {
        return Typed.of(Sort.CONDITION, texts.condition(membership));
      } else if (names.isNumber(element)) {
        Scalar number = expressions.scalar(element, Sort.NUMBER);
        return Typed.of(
            Sort.CONDITION,
            balancedOr(
                listed.items().stream()
                    .map(
                        item ->
                            Scalar.apply(
                                Operator.EQUAL, number, expressions.scalar(item, Sort.NUMBER)))
                    .toList()));
      }
    }
    return sets.membership(membership);
  }

  Typed logic(Expression.Logic logic) {
    Operator operator = Operator.spelled(logic.operator());
    List<Scalar> operands = new ArrayList<>();
    boolean decided = false;
    for (Expression operand : logic.operands()) {
      Scalar checked = scope.checking(decided, () -> expressions.scalar(operand, Sort.CONDITION));
      if (!decided) {
        operands.add(checked);
        decided = outcome(checked).equals(Optional.of(operator == Operator.OR));
      }
    }
    return Typed.of(
        Sort.CONDITION,
        operator == Operator.NOT
            ? Scalar.apply(operator, operands.get(0))
            : operands.stream().reduce((a, b) -> Scalar.apply(operator, a, b)).orElseThrow());
  }

  /** Its branches are nodes or quotas where one is wanted, and else numbers or linear. */
  Typed choice(Expression.Conditional choice, Sort wanted) {
    Scalar condition = expressions.scalar(choice.condition(), Sort.CONDITION);
    Optional<Boolean> outcome = outcome(condition);
    Typed yes = scope.checking(!outcome.orElse(true), () -> branch(choice.yes(), wanted));
    Typed no = scope.checking(outcome.orElse(false), () -> branch(choice.no(), wanted));
    if (yes.is(Sort.INVALID) || no.is(Sort.INVALID)) {
      return Typed.INVALID;
    }
    boolean linear = yes.is(Sort.LINEAR) || no.is(Sort.LINEAR);
    if (outcome.isPresent()) {
      // Whether a line is linear must not depend on a param's value.
      Typed chosen = outcome.get() ? yes : no;
      return linear ? Typed.linear(chosen.terms()) : chosen;
    }
    return linear
        ? Typed.linear(
            Stream.concat(
                    guarded(condition, yes), guarded(Scalar.apply(Operator.NOT, condition), no))
                .toList())
        : Typed.of(yes.type(), new Scalar.Choice(condition, yes.scalar(), no.scalar()));
  }

  static Typed asNumber(Scalar condition) {
    return Typed.of(
        Sort.NUMBER,
        outcome(condition)
            .map(Scalar::of)
            .orElseGet(() -> new Scalar.Choice(condition, Scalar.ONE, Scalar.ZERO)));
  }

  static Typed asCondition(Scalar number) {
    return Typed.of(Sort.CONDITION, Scalar.apply(Operator.UNEQUAL, number, Scalar.ZERO));
  }

  private Typed branch(Expression branch, Sort wanted) {
    if (branch instanceof Expression.Comparison && hasVariable(branch)) {
      scope.diagnostics.report(
          Code.NOT_LINEAR,
          branch.span(),
          "a branch of an `if` cannot be a constraint",
          "give each its own line: constraint NAME if CONDITION: ...");
      return Typed.INVALID;
    }
    return wanted == Sort.NODE || wanted == Sort.QUOTA
        ? expressions.typed(branch, wanted)
        : expressions.linear(branch);
  }

  private boolean hasVariable(Expression expression) {
    return (expression instanceof Expression.Subscript variable
            && scope.families.containsKey(variable.name().text()))
        || expression.children().stream().anyMatch(this::hasVariable);
  }

  private static Stream<Term> guarded(Scalar condition, Typed branch) {
    return branch.is(Sort.NUMBER) && branch.scalar().equals(Scalar.ZERO)
        ? Stream.empty()
        : Stream.of(new Term.Guarded(condition, branch.terms()));
  }

  private Scalar compare(Expression.Comparison chain, int position) {
    Expression left = chain.operands().get(position);
    Expression right = chain.operands().get(position + 1);
    if (texts.areCompared(left, right)) {
      return texts.condition(
          new Expression.Comparison(
              List.of(left, right), List.of(chain.operators().get(position)), chain.span()));
    }
    Sort type = names.indexType(left).or(() -> names.indexType(right)).orElse(Sort.NUMBER);
    return Scalar.apply(
        Operator.spelled(chain.operators().get(position).text()),
        expressions.scalar(left, type),
        expressions.scalar(right, type));
  }

  /** A long list must not become as deep a formula. */
  private static Scalar balancedOr(List<Scalar> conditions) {
    int half = conditions.size() / 2;
    return half == 0
        ? conditions.get(0)
        : Scalar.apply(
            Operator.OR,
            balancedOr(conditions.subList(0, half)),
            balancedOr(conditions.subList(half, conditions.size())));
  }

  /** Returns whether a condition holds, if that is the same for every index and every problem. */
  private static Optional<Boolean> outcome(Scalar condition) {
    if (!(condition instanceof Scalar.Operation operation)) {
      return Optional.empty();
    }
    Operator operator = operation.operator();
    List<Scalar> operands = operation.operands();
    if (operator == Operator.NOT) {
      return outcome(operands.get(0)).map(holds -> !holds);
    } else if (operator.kind == Operator.Kind.LOGIC) {
      Optional<Boolean> deciding = Optional.of(operator == Operator.OR);
      Optional<Boolean> left = outcome(operands.get(0));
      Optional<Boolean> right = outcome(operands.get(1));
      return left.equals(deciding) || right.equals(deciding)
          ? deciding
          : left.flatMap(unused -> right);
    }
    return operands.get(0) instanceof Scalar.Constant a
            && operands.get(1) instanceof Scalar.Constant b
        ? Optional.of(operator.compares(a.value(), b.value()))
        : Optional.empty();
  }
}
