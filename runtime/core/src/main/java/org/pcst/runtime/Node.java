package org.pcst.runtime;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;

/** A site that the tree may reach. Immutable; its numbers start at zero. */
public final class Node {
  private final String name;
  private final BigDecimal profit;
  private final BigDecimal penalty;
  private final BigDecimal cost;
  private final boolean required;
  private final @Nullable Position position;

  private Node(
      String name,
      BigDecimal profit,
      BigDecimal penalty,
      BigDecimal cost,
      boolean required,
      @Nullable Position position) {
    this.position = position;
    this.name = name;
    this.profit = profit;
    this.penalty = penalty;
    this.cost = cost;
    this.required = required;
  }

  /** Returns an optional node without profit, penalty or cost. */
  public static Node named(String name) {
    return new Node(
        requireNonNull(name), BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO, false, null);
  }

  /** Returns a copy that brings this profit when it is in the tree. */
  public Node withProfit(Number amount) {
    return new Node(name, Decimals.amount(amount), penalty, cost, required, position);
  }

  /** Returns a copy that pays this penalty when it is left out. */
  public Node withPenalty(Number amount) {
    return new Node(name, profit, Decimals.amount(amount), cost, required, position);
  }

  /** Returns a copy that pays this cost when it is in the tree. */
  public Node withCost(Number amount) {
    return new Node(name, profit, penalty, Decimals.amount(amount), required, position);
  }

  /** Returns a copy that every tree must hold. */
  public Node required() {
    return new Node(name, profit, penalty, cost, true, position);
  }

  /** Returns a copy with a place on maps. No solver looks at it. */
  public Node at(Position place) {
    return new Node(name, profit, penalty, cost, required, requireNonNull(place));
  }

  public Optional<Position> position() {
    return Optional.ofNullable(position);
  }

  public String name() {
    return name;
  }

  public BigDecimal profit() {
    return profit;
  }

  public BigDecimal penalty() {
    return penalty;
  }

  public BigDecimal cost() {
    return cost;
  }

  public boolean isRequired() {
    return required;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Node node
        && name.equals(node.name)
        && profit.compareTo(node.profit) == 0
        && penalty.compareTo(node.penalty) == 0
        && cost.compareTo(node.cost) == 0
        && required == node.required
        && Objects.equals(position, node.position);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return "node %s profit %s penalty %s cost %s%s"
        .formatted(
            Names.quote(name),
            Decimals.text(profit),
            Decimals.text(penalty),
            Decimals.text(cost),
            required ? " required" : "");
  }
}
