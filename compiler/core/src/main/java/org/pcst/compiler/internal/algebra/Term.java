package org.pcst.compiler.internal.algebra;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pcst.runtime.internal.model.Operator;
import org.pcst.runtime.math.Rational;

/** A part of a linear expression. */
public sealed interface Term {
  /** Returns this term with another coefficient. */
  Term scaled(UnaryOperator<Scalar> change);

  /** Returns the terms directly inside this one. */
  default List<Term> terms() {
    return List.of();
  }

  /** {@code coefficient * family[indices]}. */
  record Product(Scalar coefficient, Algebra.Family family, List<Scalar> indices) implements Term {
    @Override
    public Term scaled(UnaryOperator<Scalar> change) {
      return new Product(change.apply(coefficient), family, indices);
    }
  }

  /** A term without a variable. */
  record Offset(Scalar value) implements Term {
    @Override
    public Term scaled(UnaryOperator<Scalar> change) {
      return new Offset(change.apply(value));
    }
  }

  /** {@code sum(loops) terms}. */
  record Repeated(List<Loop> loops, List<Term> terms) implements Term {
    @Override
    public Term scaled(UnaryOperator<Scalar> change) {
      return new Repeated(loops, Term.scaled(terms, change));
    }
  }

  /** Terms that count only if a condition holds. */
  record Guarded(Scalar condition, List<Term> terms) implements Term {
    @Override
    public Term scaled(UnaryOperator<Scalar> change) {
      return new Guarded(condition, Term.scaled(terms, change));
    }
  }

  static List<Term> scaled(List<Term> terms, UnaryOperator<Scalar> change) {
    return terms.stream().map(term -> term.scaled(change)).toList();
  }

  /** Returns {@code left - right}. */
  static List<Term> difference(List<Term> left, List<Term> right) {
    return Stream.concat(left.stream(), scaled(right, Term::negated).stream()).toList();
  }

  static Scalar negated(Scalar value) {
    if (value instanceof Scalar.Constant constant) {
      return new Scalar.Constant(constant.value().negate());
    }
    return value instanceof Scalar.Operation operation && operation.operator() == Operator.NEGATE
        ? operation.operands().get(0)
        : Scalar.apply(Operator.NEGATE, value);
  }

  static Scalar product(Scalar factor, Scalar value) {
    if (value instanceof Scalar.Constant constant && constant.value().abs().equals(Rational.ONE)) {
      return constant.value().signum() > 0 ? factor : negated(factor);
    }
    return Scalar.apply(Operator.TIMES, factor, value);
  }
}
