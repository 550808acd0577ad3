package org.pcst.compiler.internal.check;

import java.util.List;
import org.pcst.compiler.internal.algebra.Scalar;
import org.pcst.compiler.internal.algebra.Term;

/**
 * A checked piece of algebra: a constant formula of some kind, or a linear expression.
 *
 * @param terms the piece as a sum, if it is a number or is linear
 */
record Typed(Type type, Scalar scalar, List<Term> terms) {
  /** The types, each with its wording. */
  enum Type {
    NUMBER("a number"),
    LINEAR("an expression with variables"),
    NODE("a node"),
    QUOTA("a quota"),
    CONDITION("a condition"),
    /** Has been reported, and fits anywhere. */
    INVALID("");

    final String wording;

    Type(String wording) {
      this.wording = wording;
    }

    static Type ofKind(char kind) {
      return switch (kind) {
        case 'n', 'e' -> NODE;
        case 'q' -> QUOTA;
        case 'b' -> CONDITION;
        default -> NUMBER;
      };
    }
  }

  static final Typed INVALID = new Typed(Type.INVALID, Scalar.ONE, List.of());

  static Typed of(Type type, Scalar scalar) {
    return new Typed(
        type, scalar, type == Type.NUMBER ? List.of(new Term.Offset(scalar)) : List.of());
  }

  static Typed linear(List<Term> terms) {
    return new Typed(Type.LINEAR, Scalar.ONE, terms);
  }

  boolean is(Type other) {
    return type == other;
  }
}
