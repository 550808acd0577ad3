package org.pcst.runtime;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.math.Rational;

/**
 * A linear row that a tree must satisfy exactly, such as a budget. Immutable. A coefficient may be
 * any {@link Rational}; a {@code double} stands for the decimal that it prints as.
 */
public final class Constraint {
  /** Something that a row counts. */
  public sealed interface Variable {}

  /** 1 if a node is in the tree, and else 0. */
  public record OfNode(String node) implements Variable {}

  /** 1 if the tree, going away from its root, enters one node from another, and else 0. */
  public record OfArc(String from, String to) implements Variable {}

  /** A variable of the rows' own. A tree is feasible if some values of these satisfy all rows. */
  public record Own(String name, Rational lower, Rational upper, boolean integer)
      implements Variable {}

  private final String name;
  private final Map<Variable, Rational> terms;
  private final Rational lower;
  private final Rational upper;

  private final boolean lazy;

  private Constraint(
      String name, Map<Variable, Rational> terms, Rational lower, Rational upper, boolean lazy) {
    this.lazy = lazy;
    this.name = name;
    this.terms = terms;
    this.lower = lower;
    this.upper = upper;
  }

  /** Starts a row. Messages call it by this name. */
  public static Builder named(String name) {
    return new Builder(name);
  }

  public String name() {
    return name;
  }

  /** Returns the coefficients, none of which is zero. */
  public Map<Variable, Rational> terms() {
    return terms;
  }

  /** Returns the least that the terms may add up to, which may be infinite. */
  public Rational lower() {
    return lower;
  }

  /** Returns the most that the terms may add up to, which may be infinite. */
  public Rational upper() {
    return upper;
  }

  /** Returns an equal row that a MIP solver is given only once it is violated. */
  public Constraint lazy() {
    return new Constraint(name, terms, lower, upper, true);
  }

  public boolean isLazy() {
    return lazy;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Constraint row
        && name.equals(row.name)
        && terms.equals(row.terms)
        && lower.equals(row.lower)
        && upper.equals(row.upper);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return "constraint " + name;
  }

  /** Collects a row's terms. A variable may be added several times. */
  public static final class Builder {
    private final String name;
    private final Map<Variable, Rational> terms = new LinkedHashMap<>();

    private Builder(String name) {
      this.name = requireNonNull(name);
    }

    /** Adds a term, whose coefficient must be finite. */
    public Builder plus(Number coefficient, Variable variable) {
      Rational exact = Rational.of(coefficient);
      if (!exact.isFinite()) {
        throw new IllegalArgumentException("constraint " + name + " has the coefficient " + exact);
      }
      terms.merge(requireNonNull(variable), exact, Rational::plus);
      return this;
    }

    /** Adds a term for each direction of an edge. */
    public Builder plus(Number coefficient, Edge edge) {
      return plus(coefficient, new OfArc(edge.from(), edge.to()))
          .plus(coefficient, new OfArc(edge.to(), edge.from()));
    }

    public Constraint atMost(Number most) {
      return between(Rational.NEGATIVE_INFINITY, most);
    }

    public Constraint atLeast(Number least) {
      return between(least, Rational.INFINITY);
    }

    /** Returns the row with both limits, which may be equal. */
    public Constraint between(Number least, Number most) {
      Rational lower = Rational.of(least);
      Rational upper = Rational.of(most);
      if (!lower.isBelow(Rational.INFINITY) || !upper.isAbove(Rational.NEGATIVE_INFINITY)) {
        throw new IllegalArgumentException(
            "constraint " + name + " has the limits " + lower + " and " + upper);
      }
      Map<Variable, Rational> kept = new LinkedHashMap<>(terms);
      kept.values().removeIf(value -> value.signum() == 0);
      return new Constraint(name, Collections.unmodifiableMap(kept), lower, upper, false);
    }
  }
}
