package org.pcst.runtime;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;

/** A limit on every node's path from its root. */
public final class Reach {
  /** What a path's length is counted in. */
  public enum Unit {
    COST,
    HOPS,
    DATA
  }

  private final Unit unit;
  private final @Nullable String measure;
  private final BigDecimal limit;

  private Reach(Unit unit, @Nullable String measure, Number limit) {
    this.unit = unit;
    this.measure = measure;
    this.limit = Decimals.threshold(limit);
  }

  /** Returns a limit on the cost of a path's links. */
  public static Reach cost(Number limit) {
    return new Reach(Unit.COST, null, limit);
  }

  /** Returns a limit on the number of a path's links. */
  public static Reach hops(long limit) {
    return new Reach(Unit.HOPS, null, limit);
  }

  /** Returns a limit on the sum of a {@linkplain Link#data(String) further number}. */
  public static Reach data(String measure, Number limit) {
    return new Reach(Unit.DATA, requireNonNull(measure), limit);
  }

  public Unit unit() {
    return unit;
  }

  /** Returns the name of the number that {@link Unit#DATA} counts. */
  public Optional<String> measure() {
    return Optional.ofNullable(measure);
  }

  public BigDecimal limit() {
    return limit;
  }

  /** Returns what a link adds to a path. */
  public BigDecimal lengthOf(Link link) {
    return measure != null ? link.data(measure) : unit == Unit.HOPS ? BigDecimal.ONE : link.cost();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Reach reach
        && unit == reach.unit
        && Objects.equals(measure, reach.measure)
        && limit.compareTo(reach.limit) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(unit, measure, limit);
  }

  /** Returns its line in a model, such as {@code reach 5 hops}. */
  @Override
  public String toString() {
    return "reach " + text(limit);
  }

  /** Returns a length with its unit. */
  String text(BigDecimal length) {
    return Decimals.text(length)
        + (measure != null ? " " + Names.quote(measure) : unit == Unit.HOPS ? " hops" : "");
  }
}
