package org.pcst.runtime;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.math.Rational;

/**
 * A linear objective that takes the place of a problem's {@link Objective}. It counts what a {@link
 * Constraint} does, and shares the constraints' own variables. Immutable.
 */
public final class Goal {
  private final boolean maximized;
  private final Map<Constraint.Variable, Rational> terms;
  private final Rational constant;

  private Goal(Builder builder) {
    maximized = builder.maximized;
    terms = builder.terms.atLeast(0).terms();
    constant = builder.constant;
  }

  public static Builder minimize() {
    return new Builder(false);
  }

  public static Builder maximize() {
    return new Builder(true);
  }

  public boolean isMaximized() {
    return maximized;
  }

  /** Returns the coefficients, none of which is zero. */
  public Map<Constraint.Variable, Rational> terms() {
    return terms;
  }

  public Rational constant() {
    return constant;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Goal goal
        && maximized == goal.maximized
        && terms.equals(goal.terms)
        && constant.equals(goal.constant);
  }

  @Override
  public int hashCode() {
    return Objects.hash(maximized, terms, constant);
  }

  /** Collects the terms. A variable may be added several times. */
  public static final class Builder {
    private final boolean maximized;
    private final Constraint.Builder terms = Constraint.named("objective");
    private Rational constant = Rational.ZERO;

    private Builder(boolean maximized) {
      this.maximized = maximized;
    }

    /** Adds a term, whose coefficient must be finite. */
    public Builder plus(Number coefficient, Constraint.Variable variable) {
      terms.plus(coefficient, variable);
      return this;
    }

    /** Adds a term for each direction of an edge. */
    public Builder plus(Number coefficient, Edge edge) {
      terms.plus(coefficient, edge);
      return this;
    }

    /** Adds a finite number. */
    public Builder plus(Number number) {
      if (!Rational.of(number).isFinite()) {
        throw new IllegalArgumentException("an objective cannot have the constant " + number);
      }
      constant = constant.plus(Rational.of(number));
      return this;
    }

    public Goal build() {
      return new Goal(this);
    }
  }
}
