package org.pcst.runtime;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;

/** The least that a tree must collect from a set of nodes. */
public final class Quota {
  /** What a quota counts. */
  public enum Unit {
    PROFIT,
    NODES,
    DATA,
    WEIGHT
  }

  private final Unit unit;
  private final @Nullable String measure;
  private final Map<String, BigDecimal> weights;
  private final BigDecimal amount;

  private Quota(Unit unit, @Nullable String measure, BigDecimal amount) {
    this(unit, measure, Map.of(), amount);
  }

  private Quota(
      Unit unit, @Nullable String measure, Map<String, BigDecimal> weights, BigDecimal amount) {
    this.weights = weights;
    this.measure = measure;
    this.unit = unit;
    this.amount = amount;
  }

  /** Returns a quota on the sum of the profits. */
  public static Quota profit(Number amount) {
    return new Quota(Unit.PROFIT, null, Decimals.threshold(amount));
  }

  /** Returns a quota on a share of the total profit of the nodes: 0.5 is half. */
  public static Quota share(Number share, Collection<Node> nodes) {
    BigDecimal total = BigDecimal.ZERO;
    for (Node node : nodes) {
      total = total.add(node.profit());
    }
    return profit(total.multiply(Decimals.threshold(share)));
  }

  /** Returns a quota on the number of nodes. */
  public static Quota nodes(long count) {
    return new Quota(Unit.NODES, null, Decimals.threshold(count));
  }

  /** Returns a quota on the sum of a {@linkplain Node#data(String) further number}. */
  public static Quota data(String measure, Number amount) {
    return new Quota(Unit.DATA, Objects.requireNonNull(measure), Decimals.threshold(amount));
  }

  /** Returns a quota on a share of the nodes' total of a further number. */
  public static Quota share(String measure, Number share, Collection<Node> nodes) {
    BigDecimal total =
        nodes.stream().map(node -> node.data(measure)).reduce(BigDecimal.ZERO, BigDecimal::add);
    return data(measure, total.multiply(Decimals.threshold(share)));
  }

  /**
   * Returns a quota on the sum of weights of its own, by the names of nodes. A member without one
   * counts 0, so a node may count differently in each of its clusters.
   */
  public static Quota weighted(Map<String, ? extends Number> weights, Number amount) {
    Map<String, BigDecimal> exact = new LinkedHashMap<>();
    weights.forEach(
        (node, weight) -> exact.put(Objects.requireNonNull(node), Decimals.amount(weight)));
    return new Quota(
        Unit.WEIGHT, null, Collections.unmodifiableMap(exact), Decimals.threshold(amount));
  }

  /** Returns the weights that {@link Unit#WEIGHT} counts; none for any other unit. */
  public Map<String, BigDecimal> weights() {
    return weights;
  }

  /** Returns the name of the number that {@link Unit#DATA} counts. */
  public Optional<String> measure() {
    return Optional.ofNullable(measure);
  }

  public Unit unit() {
    return unit;
  }

  public BigDecimal amount() {
    return amount;
  }

  /** Returns what a node in the tree counts towards this quota. */
  public BigDecimal contributionOf(Node node) {
    return switch (unit) {
      case PROFIT -> node.profit();
      case NODES -> BigDecimal.ONE;
      case DATA -> node.data(Objects.requireNonNull(measure));
      case WEIGHT -> weights.getOrDefault(node.name(), BigDecimal.ZERO);
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Quota quota
        && unit == quota.unit
        && Objects.equals(measure, quota.measure)
        && amount.compareTo(quota.amount) == 0
        && weights.equals(quota.weights);
  }

  @Override
  public int hashCode() {
    return Objects.hash(unit, measure, amount);
  }

  /** Returns the quota as a model spells it, such as {@code 16.5} or {@code 3 nodes}. */
  @Override
  public String toString() {
    return Decimals.text(amount)
        + (measure != null ? " " + Names.quote(measure) : unit == Unit.NODES ? " nodes" : "");
  }
}
