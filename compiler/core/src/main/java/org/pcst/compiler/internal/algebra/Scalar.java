package org.pcst.compiler.internal.algebra;

import java.util.List;
import org.pcst.runtime.internal.model.Operator;
import org.pcst.runtime.math.Rational;

/** A formula without variables. A node or a quota is its index, and a condition is 0 or 1. */
public sealed interface Scalar {
  Scalar ZERO = new Constant(Rational.ZERO);
  Scalar ONE = new Constant(Rational.ONE);

  static Scalar of(boolean holds) {
    return holds ? ONE : ZERO;
  }

  static Scalar apply(Operator operator, Scalar... operands) {
    return new Operation(operator, List.of(operands));
  }

  /** A number. */
  record Constant(Rational value) implements Scalar {}

  /**
   * A loop's index, of a kind that {@link org.pcst.runtime.mip.Instance#label} knows. Slots count
   * from the outside.
   */
  record Index(String name, int slot, char kind) implements Scalar {}

  /** A param that generated code takes when it runs, with the value that it has in the model. */
  record Parameter(String name, Rational value) implements Scalar {}

  /** An entry of an indexed param. */
  record Entry(Definition definition, List<Scalar> arguments) implements Scalar {}

  /** A node, by name. */
  record NamedNode(String name) implements Scalar {}

  /** The node whose name is a number. */
  record NumberedNode(Scalar number) implements Scalar {}

  /** One of the problem's numbers. */
  record Lookup(Builtin builtin, List<Scalar> arguments) implements Scalar {}

  /** Declared data: of a node, or with two arguments of a link. */
  record Data(String measure, List<Scalar> arguments) implements Scalar {}

  /** One of the numbers of the library's rules. */
  record OfRules(RuleNumber number, List<Scalar> arguments) implements Scalar {}

  /** Arithmetic, a function, a comparison or logic. */
  record Operation(Operator operator, List<Scalar> operands) implements Scalar {}

  /** One of two formulas; the other is not evaluated. */
  record Choice(Scalar condition, Scalar yes, Scalar no) implements Scalar {}

  /** A sum, a minimum or a maximum. */
  record Total(Operator operator, List<Loop> loops, Scalar body) implements Scalar {}

  /** The size of a set. */
  record Count(IndexSet set) implements Scalar {}

  /** Whether an index, or a pair, is in a set. */
  record Member(List<Scalar> element, IndexSet set) implements Scalar {}
}
