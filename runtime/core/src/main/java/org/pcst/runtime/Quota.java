package org.pcst.runtime;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Decimals;

/** The least that a tree must collect from a set of nodes. */
public final class Quota {
  /** What a quota counts. */
  public enum Unit {
    PROFIT,
    NODES
  }

  private final Unit unit;
  private final BigDecimal amount;

  private Quota(Unit unit, BigDecimal amount) {
    this.unit = unit;
    this.amount = amount;
  }

  /** Returns a quota on the sum of the profits. */
  public static Quota profit(Number amount) {
    return new Quota(Unit.PROFIT, Decimals.threshold(amount));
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
    return new Quota(Unit.NODES, Decimals.threshold(count));
  }

  public Unit unit() {
    return unit;
  }

  public BigDecimal amount() {
    return amount;
  }

  /** Returns what a node in the tree counts towards this quota. */
  public BigDecimal contributionOf(Node node) {
    return unit == Unit.NODES ? BigDecimal.ONE : node.profit();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Quota quota
        && unit == quota.unit
        && amount.compareTo(quota.amount) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(unit, amount);
  }

  /** Returns the quota as a model spells it, such as {@code 16.5} or {@code 3 nodes}. */
  @Override
  public String toString() {
    return Decimals.text(amount) + (unit == Unit.NODES ? " nodes" : "");
  }
}
