package org.pcst.compiler.internal.syntax;

import java.math.BigDecimal;
import java.util.List;
import org.pcst.compiler.internal.source.Span;

/** A formula. */
public sealed interface Expression {
  Span span();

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

  /** Something that has been reported already. */
  record Invalid(Span span) implements Expression {}
}
