package org.pcst.compiler.internal.typing;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.algebra.Loop;
import org.pcst.compiler.internal.algebra.Scalar;
import org.pcst.compiler.internal.algebra.Term;
import org.pcst.compiler.internal.names.Arithmetic;
import org.pcst.compiler.internal.names.Value;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.typing.Typed.Sort;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.model.Operator;

/** Checks the arithmetic of algebra, and keeps it linear. */
final class ExpressionTyper {
  final Definitions definitions;
  private final AlgebraScope scope;
  private final SetTyper sets;
  private final Diagnostics diagnostics;
  private final NameTyper names;
  private final TextTyper texts;
  private final ConditionTyper conditions;
  private final Arithmetic arithmetic;

  ExpressionTyper(AlgebraScope scope) {
    this.scope = scope;
    diagnostics = scope.diagnostics;
    names = new NameTyper(scope, this);
    texts = new TextTyper(scope);
    sets = new SetTyper(scope, this, names);
    definitions = new Definitions(scope, this, sets);
    conditions = new ConditionTyper(scope, this, names, sets, texts);
    arithmetic = new Arithmetic(diagnostics, null);
  }

  /** Checks a domain and binds its indices. */
  List<Loop> loops(List<Expression.Binding> domain) {
    return domain.stream().map(sets::loop).toList();
  }

  /** Returns a constant formula of a type. */
  Scalar scalar(Expression expression, Sort expected) {
    return typed(expression, expected).scalar();
  }

  Typed typed(Expression expression, Sort expected) {
    return expect(check(expression, expected), expression, expected);
  }

  /** Returns a number or a linear expression. */
  Typed linear(Expression expression) {
    Typed typed = check(expression, Sort.NUMBER);
    return typed.is(Sort.LINEAR) ? typed : expect(typed, expression, Sort.NUMBER);
  }

  private Typed expect(Typed typed, Expression expression, Sort expected) {
    if (typed.is(expected) || typed.is(Sort.INVALID)) {
      return typed;
    }
    if (typed.is(Sort.CONDITION) && expected == Sort.NUMBER) {
      return ConditionTyper.asNumber(typed.scalar());
    } else if (typed.is(Sort.NUMBER) && expected == Sort.CONDITION) {
      return ConditionTyper.asCondition(typed.scalar());
    } else if (typed.is(Sort.NUMBER) && expected == Sort.NODE && scope.hasNumberedNodes()) {
      return Typed.of(Sort.NODE, new Scalar.NumberedNode(typed.scalar()));
    } else if (typed.is(Sort.LINEAR)) {
      diagnostics.report(
          Code.NOT_LINEAR,
          expression.span(),
          "a variable cannot stand here",
          "bounds, indices, conditions and the arguments of functions must be known before solving");
    } else {
      String hint =
          typed.is(Sort.NODE) && expected == Sort.NUMBER
              ? "use one of its numbers or variables, such as profit[j] or y[j]"
              : expected == Sort.CONDITION
                  ? "compare it, as in hops[j] > 0"
                  : "check the order and meaning of the indices";
      diagnostics.report(
          Code.WRONG_TYPE,
          expression.span(),
          "expected " + expected.wording + ", found " + typed.type().wording,
          hint);
    }
    return Typed.INVALID;
  }

  /** Where a node is wanted, a bare word, a whole number or a string may be a node's name. */
  private Typed check(Expression expression, Sort wanted) {
    if (wanted == Sort.NODE
        && !(expression instanceof Expression.Conditional || expression instanceof Expression.Group)
        && texts.isText(expression)
        && !texts.namesNode(expression)) {
      return texts.node(expression);
    } else if (expression instanceof Expression.Literal literal) {
      return wanted == Sort.NODE
          ? names.node(new Name(literal.span().text(), literal.span()))
          : constant(literal);
    } else if (expression instanceof Expression.Text text) {
      return names.node(new Name(text.value(), text.span()));
    } else if (expression instanceof Expression.Reference reference) {
      return names.reference(reference, wanted);
    } else if (expression instanceof Expression.Subscript subscript) {
      return names.subscript(subscript.name(), subscript.indices(), subscript.span());
    } else if (expression instanceof Expression.Group group) {
      return check(group.inner(), wanted);
    } else if (expression instanceof Expression.Percent percent) {
      return binary(
          new Expression.Binary(
              '/',
              percent.operand(),
              new Expression.Literal(BigDecimal.valueOf(100), percent.span()),
              percent.span()));
    } else if (expression instanceof Expression.Negation negation) {
      return scaled(linear(negation.operand()), Term::negated);
    } else if (expression instanceof Expression.Binary binary) {
      return binary(binary);
    } else if (expression instanceof Expression.Call call) {
      return call.function().text().equals("count") ? sets.count(call) : call(call);
    } else if (expression instanceof Expression.Sum sum) {
      return sum(sum);
    } else if (expression instanceof Expression.Conditional choice) {
      return conditions.choice(choice, wanted);
    } else if (expression instanceof Expression.Comparison comparison) {
      return conditions.comparison(comparison);
    } else if (expression instanceof Expression.Membership membership) {
      return conditions.membership(membership);
    } else if (expression instanceof Expression.Logic logic) {
      return conditions.logic(logic);
    } else if (!(expression instanceof Expression.Invalid)) {
      diagnostics.report(
          Code.WRONG_TYPE,
          expression.span(),
          "a pair can only be tested with `in`",
          "for example: (j, i) in A");
    }
    return Typed.INVALID;
  }

  private Typed binary(Expression.Binary binary) {
    Typed left = linear(binary.left());
    Typed right = linear(binary.right());
    char operator = binary.operator();
    if (left.is(Sort.INVALID) || right.is(Sort.INVALID)) {
      return Typed.INVALID;
    }
    if (left.is(Sort.NUMBER) && right.is(Sort.NUMBER)) {
      if (left.scalar() instanceof Scalar.Constant && right.scalar() instanceof Scalar.Constant) {
        return folded(
            binary,
            () -> arithmetic.combine(binary, valueOf(left.scalar()), valueOf(right.scalar())));
      }
      return Typed.of(
          Sort.NUMBER,
          Scalar.apply(Operator.spelled(String.valueOf(operator)), left.scalar(), right.scalar()));
    }
    if (operator == '+') {
      return Typed.linear(Stream.concat(left.terms().stream(), right.terms().stream()).toList());
    } else if (operator == '-') {
      return Typed.linear(Term.difference(left.terms(), right.terms()));
    } else if (right.is(Sort.NUMBER)) {
      return scaled(
          left,
          value ->
              operator == '*'
                  ? Term.product(right.scalar(), value)
                  : Scalar.apply(Operator.DIVIDED, value, right.scalar()));
    } else if (operator == '*' && left.is(Sort.NUMBER)) {
      return scaled(right, value -> Term.product(left.scalar(), value));
    }
    diagnostics.report(
        Code.NOT_LINEAR,
        binary.span(),
        operator == '*'
            ? "a product of two variables is not linear"
            : "a division by a variable is not linear",
        "give the result a variable of its own, and tie it with linear rows");
    return Typed.INVALID;
  }

  private Typed call(Expression.Call call) {
    int errorsBefore = diagnostics.errorCount();
    List<Scalar> arguments =
        call.arguments().stream().map(argument -> scalar(argument, Sort.NUMBER)).toList();
    if (!Arithmetic.checkCall(call, diagnostics) || diagnostics.errorCount() > errorsBefore) {
      return Typed.INVALID;
    }
    if (arguments.stream().allMatch(Scalar.Constant.class::isInstance)) {
      return folded(
          call,
          () -> arithmetic.apply(call, arguments.stream().map(ExpressionTyper::valueOf).toList()));
    }
    return Typed.of(Sort.NUMBER, fold(Operator.spelled(call.function().text()), arguments));
  }

  private Typed sum(Expression.Sum sum) {
    List<Loop> loops = loops(sum.domain());
    Typed body = linear(sum.body());
    scope.unbind(loops);
    Operator operator =
        sum.function().equals("sum") ? Operator.PLUS : Operator.spelled(sum.function());
    if (body.is(Sort.LINEAR) && operator != Operator.PLUS) {
      diagnostics.report(
          Code.NOT_LINEAR,
          sum.span(),
          "the " + sum.function() + " of variables is not linear",
          "give it a variable of its own, with a constraint that keeps it at or "
              + (operator == Operator.MAX ? "above" : "below")
              + " each of them");
      return Typed.INVALID;
    } else if (body.is(Sort.LINEAR)) {
      return Typed.linear(List.of(new Term.Repeated(loops, body.terms())));
    }
    return body.is(Sort.NUMBER)
        ? Typed.of(Sort.NUMBER, new Scalar.Total(operator, loops, body.scalar()))
        : body;
  }

  boolean isText(Expression expression) {
    return texts.isText(expression);
  }

  Typed parameter(Expression.Reference name) {
    scope.model.parameters().usedInAlgebra(name);
    Typed value = constant(name);
    if (scope.model.keepsParams()
        && value.scalar() instanceof Scalar.Constant constant
        && value.is(Sort.NUMBER)
        && !scope.isSkipping()) {
      scope.keptParams.add(name.name());
      return Typed.of(Sort.NUMBER, new Scalar.Parameter(name.name(), constant.value()));
    }
    return value;
  }

  /** Returns a number as it is written, or a param's. */
  private Typed constant(Expression expression) {
    Value value = scope.model.parameters().evaluator().tunable(expression);
    return folded(expression, () -> value);
  }

  /** Constants are folded here, so that their faults are found even in a line that never runs. */
  private Typed folded(Expression expression, Supplier<@Nullable Value> evaluation) {
    if (scope.isSkipping()) {
      return Typed.of(Sort.NUMBER, Scalar.ONE);
    }
    Value value = evaluation.get();
    if (value != null
        && value.number().abs().compareTo(BigDecimal.valueOf(Precision.MAX_TOTAL)) > 0) {
      diagnostics.report(
          Code.OUT_OF_RANGE,
          expression.span(),
          "this number is above 10^18, which solvers take for infinity",
          "use a larger unit");
      return Typed.INVALID;
    }
    return value == null
        ? Typed.INVALID
        : Typed.of(Sort.NUMBER, new Scalar.Constant(value.exact()));
  }

  private static Value valueOf(Scalar constant) {
    return new Value(((Scalar.Constant) constant).value(), Value.Kind.PLAIN, false);
  }

  private static Typed scaled(Typed operand, UnaryOperator<Scalar> change) {
    if (operand.is(Sort.LINEAR)) {
      return Typed.linear(Term.scaled(operand.terms(), change));
    }
    return operand.is(Sort.NUMBER)
        ? Typed.of(Sort.NUMBER, change.apply(operand.scalar()))
        : operand;
  }

  private static Scalar fold(Operator operator, List<Scalar> operands) {
    return operands.size() == 1
        ? Scalar.apply(operator, operands.get(0))
        : operands.stream().reduce((a, b) -> Scalar.apply(operator, a, b)).orElseThrow();
  }
}
