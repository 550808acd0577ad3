package org.pcst.runtime.internal.methods;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.math.Rational;

/**
 * What constraints with variables of their own imply for nodes and arcs alone. Such a variable is
 * eliminated (Fourier and Motzkin) where that adds few terms, and its rows are dropped where not.
 */
final class Projection {
  /** A lower limit. */
  private static final class Limit {
    final Map<Constraint.Variable, Rational> terms;
    final Rational lower;
    boolean used;

    Limit(Map<Constraint.Variable, Rational> terms, Rational lower) {
      this.terms = terms;
      this.lower = lower;
    }
  }

  /** An elimination may write this many terms, or this multiple of those that it uses up. */
  private static final long FEW = 500;

  private static final long GROWTH = 3;

  /** All eliminations together may write this many terms. */
  private static final long EFFORT = 100_000;

  private final List<Limit> limits = new ArrayList<>();
  private final Map<Constraint.Own, List<Limit>> limitsOn = new LinkedHashMap<>();
  private long written;

  private Projection() {}

  /** Returns constraints without own variables that every feasible tree keeps. */
  static List<Constraint> of(List<Constraint> constraints) {
    Projection projection = new Projection();
    List<Constraint> rows = new ArrayList<>();
    for (Constraint row : constraints) {
      if (hasOwn(row.terms())) {
        projection.add(row.terms(), Rational.ONE, row.lower());
        projection.add(row.terms(), Rational.ONE.negate(), row.upper());
      } else {
        rows.add(row);
      }
    }
    List.copyOf(projection.limitsOn.keySet()).forEach(projection::eliminate);
    for (Limit limit : projection.limits) {
      if (!limit.used && !hasOwn(limit.terms)) {
        Constraint.Builder row = Constraint.named("implied");
        limit.terms.forEach((variable, value) -> row.plus(value, variable));
        rows.add(row.atLeast(limit.lower));
      }
    }
    return rows;
  }

  private static boolean hasOwn(Map<Constraint.Variable, Rational> terms) {
    return terms.keySet().stream().anyMatch(Constraint.Own.class::isInstance);
  }

  private void add(Map<Constraint.Variable, Rational> terms, Rational sign, Rational side) {
    if (side.isFinite()) {
      Map<Constraint.Variable, Rational> signed = new LinkedHashMap<>();
      terms.forEach((variable, value) -> signed.put(variable, value.times(sign)));
      add(new Limit(signed, side.times(sign)));
    }
  }

  private void add(Limit limit) {
    limit.terms.values().removeIf(value -> value.signum() == 0);
    limits.add(limit);
    for (Constraint.Variable variable : limit.terms.keySet()) {
      if (variable instanceof Constraint.Own own) {
        limitsOn.computeIfAbsent(own, unused -> new ArrayList<>()).add(limit);
      }
    }
  }

  private void eliminate(Constraint.Own own) {
    add(Map.of(own, Rational.ONE), Rational.ONE, own.lower());
    add(Map.of(own, Rational.ONE), Rational.ONE.negate(), own.upper());
    List<Limit> rising = on(own, 1);
    List<Limit> falling = on(own, -1);
    long terms = rising.size() * size(falling) + falling.size() * size(rising);
    if (terms > Math.max(FEW, GROWTH * (size(rising) + size(falling)))
        || written + terms > EFFORT) {
      return;
    }
    written += terms;
    for (Limit first : rising) {
      falling.forEach(second -> add(sum(first, second, own)));
    }
    limitsOn.getOrDefault(own, List.of()).forEach(limit -> limit.used = true);
  }

  private static long size(List<Limit> rows) {
    return rows.stream().mapToLong(row -> row.terms.size()).sum();
  }

  private List<Limit> on(Constraint.Own own, int sign) {
    return limitsOn.getOrDefault(own, List.of()).stream()
        .filter(limit -> !limit.used && weight(limit, own).signum() == sign)
        .toList();
  }

  private Limit sum(Limit rising, Limit falling, Constraint.Own own) {
    Rational factor = weight(rising, own).dividedBy(weight(falling, own)).negate();
    Map<Constraint.Variable, Rational> terms = new LinkedHashMap<>(rising.terms);
    falling.terms.forEach(
        (variable, value) -> terms.merge(variable, value.times(factor), Rational::plus));
    return new Limit(terms, rising.lower.plus(falling.lower.times(factor)));
  }

  private static Rational weight(Limit limit, Constraint.Own own) {
    return limit.terms.getOrDefault(own, Rational.ZERO);
  }
}
