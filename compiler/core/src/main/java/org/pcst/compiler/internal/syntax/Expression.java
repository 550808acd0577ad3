package org.pcst.compiler.internal.syntax;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Span;

/** A formula. */
public sealed interface Expression {
  Span span();

  /** Returns the expressions directly inside this one. */
  default List<Expression> children() {
    if (this instanceof Group group) {
      return List.of(group.inner());
    } else if (this instanceof Percent percent) {
      return List.of(percent.operand());
    } else if (this instanceof Negation negation) {
      return List.of(negation.operand());
    } else if (this instanceof Binary binary) {
      return List.of(binary.left(), binary.right());
    } else if (this instanceof Call call) {
      return call.arguments();
    } else if (this instanceof Subscript subscript) {
      return subscript.indices();
    } else if (this instanceof Tuple tuple) {
      return tuple.items();
    } else if (this instanceof Comparison comparison) {
      return comparison.operands();
    } else if (this instanceof Logic logic) {
      return logic.operands();
    } else if (this instanceof Membership membership) {
      return List.of(membership.element(), membership.set());
    } else if (this instanceof Conditional choice) {
      return List.of(choice.condition(), choice.yes(), choice.no());
    } else if (this instanceof Listed listed) {
      return listed.items();
    } else if (this instanceof Chosen chosen) {
      return chosen.domain().stream().flatMap(Binding::parts).toList();
    } else if (this instanceof Sum sum) {
      return Stream.concat(sum.domain().stream().flatMap(Binding::parts), Stream.of(sum.body()))
          .toList();
    }
    return this instanceof Range range ? List.of(range.from(), range.to()) : List.of();
  }

  /** A number as it was written. */
  record Literal(BigDecimal value, Span span) implements Expression {}

  /** A quoted string. */
  record Text(String value, Span span) implements Expression {}

  /** A bare name. */
  record Reference(String name, Span span) implements Expression {}

  /** {@code (inner)}. */
  record Group(Expression inner, Span span) implements Expression {}

  /** {@code operand %}. */
  record Percent(Expression operand, Span span) implements Expression {}

  /** {@code - operand}. */
  record Negation(Expression operand, Span span) implements Expression {}

  /** One of {@code + - * /}. */
  record Binary(char operator, Expression left, Expression right, Span span)
      implements Expression {}

  /** {@code function(arguments)}. */
  record Call(Name function, List<Expression> arguments, Span span) implements Expression {}

  /** {@code name[indices]}. */
  record Subscript(Name name, List<Expression> indices, Span span) implements Expression {}

  /**
   * {@code sum(domain) body}, or the same with {@code min} or {@code max}. A count is a sum of 1.
   */
  record Sum(String function, List<Binding> domain, Expression body, Span span)
      implements Expression {}

  /** {@code (i, j)}. */
  record Tuple(List<Expression> items, Span span) implements Expression {}

  /** {@code a <= b <= c}: one operator between each two operands. */
  record Comparison(List<Expression> operands, List<Name> operators, Span span)
      implements Expression {}

  /** {@code element in set}. */
  record Membership(Expression element, Expression set, Span span) implements Expression {}

  /** {@code and}, {@code or}, or {@code not} with one operand. */
  record Logic(String operator, List<Expression> operands, Span span) implements Expression {}

  /** {@code if condition then yes else no}. */
  record Conditional(Expression condition, Expression yes, Expression no, Span span)
      implements Expression {}

  /** The set {@code 1..5}. */
  record Range(Expression from, Expression to, Span span) implements Expression {}

  /** The set {@code { Mill, Harbour }}. */
  record Listed(List<Expression> items, Span span) implements Expression {}

  /** The set {@code { j in V if profit[j] > 10 }}. */
  record Chosen(List<Binding> domain, Span span) implements Expression {}

  /** {@code (i, j) in A if i != root}. */
  record Binding(List<Name> indices, Expression set, @Nullable Expression condition) {
    public Stream<Expression> parts() {
      return condition == null ? Stream.of(set) : Stream.of(set, condition);
    }
  }

  /** Something that has been reported already. */
  record Invalid(Span span) implements Expression {}
}
