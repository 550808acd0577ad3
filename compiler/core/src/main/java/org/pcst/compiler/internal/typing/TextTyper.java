package org.pcst.compiler.internal.typing;

import org.pcst.compiler.internal.algebra.Scalar;
import org.pcst.compiler.internal.names.Evaluator;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.typing.Typed.Sort;
import org.pcst.runtime.internal.model.Operator;

/**
 * Text in algebra: params and what {@code +} joins. It is evaluated here, to a node or to the
 * outcome of a comparison, so none reaches a program. A string by itself is a node's name.
 */
final class TextTyper {
  private final AlgebraScope scope;
  private final Evaluator evaluator;

  TextTyper(AlgebraScope scope) {
    this.scope = scope;
    evaluator = scope.model.parameters().evaluator();
  }

  boolean isText(Expression expression) {
    if (expression instanceof Expression.Reference name) {
      return isParameter(name) && scope.model.parameters().isText(name.name());
    } else if (expression instanceof Expression.Group group) {
      return isText(group.inner());
    } else if (expression instanceof Expression.Conditional choice) {
      return isText(choice.yes()) || isText(choice.no());
    }
    return expression instanceof Expression.Binary sum
        && sum.operator() == '+'
        && (isTextOrString(sum.left()) || isTextOrString(sum.right()));
  }

  /** Where a node may stand, its own name comes before a param's. */
  boolean namesNode(Expression expression) {
    return expression instanceof Expression.Reference name && scope.isNode(name.name());
  }

  /** Returns whether two sides are compared as text, rather than as nodes. */
  boolean areCompared(Expression left, Expression right) {
    return (isText(left) || isText(right)) && isConstant(left) && isConstant(right);
  }

  Scalar condition(Expression comparison) {
    boolean holds = resolve(comparison) && !scope.isSkipping() && evaluator.holds(comparison);
    return Scalar.apply(Operator.EQUAL, Scalar.of(holds), Scalar.ONE);
  }

  /** Returns the node that a text names. */
  Typed node(Expression text) {
    int errorsBefore = scope.diagnostics.errorCount();
    if (!resolve(text)) {
      return Typed.INVALID;
    }
    if (scope.isSkipping()) {
      return Typed.of(Sort.NODE, Scalar.ONE);
    }
    String name = evaluator.text(text);
    return scope.diagnostics.errorCount() == errorsBefore
            && scope.model.graph().draft().has(new Name(name, text.span()))
        ? Typed.of(Sort.NODE, new Scalar.NamedNode(name))
        : Typed.INVALID;
  }

  private boolean isTextOrString(Expression expression) {
    if (expression instanceof Expression.Group group) {
      return isTextOrString(group.inner());
    } else if (expression instanceof Expression.Conditional choice) {
      return isTextOrString(choice.yes()) || isTextOrString(choice.no());
    }
    return expression instanceof Expression.Text || isText(expression);
  }

  private boolean isParameter(Expression.Reference name) {
    return scope.isParameter(name.name())
        && scope.index(name.name()).isEmpty()
        && !scope.families.containsKey(name.name());
  }

  private boolean isConstant(Expression expression) {
    if (expression instanceof Expression.Reference name) {
      return isParameter(name);
    }
    return !(expression instanceof Expression.Subscript || expression instanceof Expression.Sum)
        && expression.children().stream().allMatch(this::isConstant);
  }

  /** Records the params in an expression, and reports it if it has other names. */
  private boolean resolve(Expression expression) {
    if (!isConstant(expression)) {
      scope.diagnostics.report(
          Code.WRONG_TYPE,
          expression.span(),
          "text in a constraint is made of strings, numbers and params alone",
          "to range over nodes, list them or make them a cluster");
      return false;
    }
    record(expression);
    return true;
  }

  private void record(Expression expression) {
    if (expression instanceof Expression.Reference name) {
      scope.resolved(name.span(), Symbol.Kind.PARAM, name.name());
      scope.model.parameters().lookUp(name);
    }
    expression.children().forEach(this::record);
  }
}
