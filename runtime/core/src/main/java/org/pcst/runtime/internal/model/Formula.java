package org.pcst.runtime.internal.model;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.math.Rational;

/**
 * How one of a model's numbers follows from its params, so that a generated class can change them.
 */
public sealed interface Formula {
  /** Throws {@link IllegalArgumentException} where it is undefined. */
  Rational valueAt(Function<String, Rational> params);

  List<Formula> parts();

  default Stream<String> params() {
    return this instanceof Param param
        ? Stream.of(param.name())
        : parts().stream().flatMap(Formula::params);
  }

  /** A number that no param changes. */
  record Constant(Rational value) implements Formula {
    @Override
    public Rational valueAt(Function<String, Rational> params) {
      return value;
    }

    @Override
    public List<Formula> parts() {
      return List.of();
    }
  }

  /** A param, by name. */
  record Param(String name) implements Formula {
    @Override
    public Rational valueAt(Function<String, Rational> params) {
      return params.apply(name);
    }

    @Override
    public List<Formula> parts() {
      return List.of();
    }
  }

  /** Arithmetic on one part or on two. */
  record Operation(Operator operator, List<Formula> parts) implements Formula {
    @Override
    public Rational valueAt(Function<String, Rational> params) {
      Rational first = parts.get(0).valueAt(params);
      Rational second = parts.size() > 1 ? parts.get(1).valueAt(params) : Rational.ZERO;
      return finite(operator.apply(first, second));
    }
  }

  /** A cost, a profit or the like, rounded as a problem stores it. */
  record Amount(Formula exact) implements Formula {
    @Override
    public Rational valueAt(Function<String, Rational> params) {
      return Rational.of(Precision.rounded(exact.valueAt(params).toDecimal()));
    }

    @Override
    public List<Formula> parts() {
      return List.of(exact);
    }
  }

  /** What falls to the piece of a line between two shares of its length. */
  record Piece(Formula whole, double from, double to) implements Formula {
    @Override
    public Rational valueAt(Function<String, Rational> params) {
      return Rational.of(Precision.between(whole.valueAt(params).toDecimal(), from, to));
    }

    @Override
    public List<Formula> parts() {
      return List.of(whole);
    }
  }

  private static Rational finite(Rational value) {
    if (!value.isFinite()) {
      throw new IllegalArgumentException("a number is undefined, as after a division by zero");
    }
    return value;
  }
}
