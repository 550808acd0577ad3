package org.pcst.runtime;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;

/** A site that the tree may reach. Immutable; its numbers start at zero. */
public final class Node {
  /** What few nodes have. A negative degree is no limit. */
  private record Rules(
      @Nullable BigDecimal opening,
      boolean forbidden,
      int maxDegree,
      boolean leaf,
      Map<String, BigDecimal> data) {
    static final Rules NONE = new Rules(null, false, -1, false, Map.of());
  }

  private final String name;
  private final BigDecimal profit;
  private final BigDecimal penalty;
  private final BigDecimal cost;
  private final boolean required;
  private final @Nullable Position position;
  private final Rules rules;

  private Node(
      String name,
      BigDecimal profit,
      BigDecimal penalty,
      BigDecimal cost,
      boolean required,
      @Nullable Position position,
      Rules rules) {
    this.rules = rules;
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
        requireNonNull(name),
        BigDecimal.ZERO,
        BigDecimal.ZERO,
        BigDecimal.ZERO,
        false,
        null,
        Rules.NONE);
  }

  /** Returns a copy that brings this profit when it is in the tree. */
  public Node withProfit(Number amount) {
    return new Node(name, Decimals.amount(amount), penalty, cost, required, position, rules);
  }

  /** Returns a copy that pays this penalty when it is left out. */
  public Node withPenalty(Number amount) {
    return new Node(name, profit, Decimals.amount(amount), cost, required, position, rules);
  }

  /** Returns a copy that pays this cost when it is in the tree. */
  public Node withCost(Number amount) {
    return new Node(name, profit, penalty, Decimals.amount(amount), required, position, rules);
  }

  /**
   * Returns a copy that every tree must hold.
   *
   * @throws IllegalArgumentException if it is forbidden
   */
  public Node required() {
    return ruled(true, rules);
  }

  /** Returns a copy with a place on maps. No solver looks at it. */
  public Node at(Position place) {
    return new Node(name, profit, penalty, cost, required, requireNonNull(place), rules);
  }

  /**
   * Returns a copy that no tree may hold.
   *
   * @throws IllegalArgumentException if it is required
   */
  public Node forbidden() {
    return ruled(required, new Rules(rules.opening, true, rules.maxDegree, rules.leaf, rules.data));
  }

  /** Returns a copy that may be the root of one more tree, at this cost. */
  public Node withOpening(Number amount) {
    return ruled(
        required,
        new Rules(
            Decimals.amount(amount), rules.forbidden, rules.maxDegree, rules.leaf, rules.data));
  }

  /** Returns a copy at which at most this many links of the network meet. */
  public Node withMaxDegree(int links) {
    if (links < 0) {
      throw new IllegalArgumentException("a maxDegree of " + links + " is below 0");
    }
    return ruled(
        required, new Rules(rules.opening, rules.forbidden, links, rules.leaf, rules.data));
  }

  /**
   * Returns a copy that relays nothing, unless it is a root. In a problem without roots and
   * openings it has at most one link.
   */
  public Node leaf() {
    return ruled(
        required, new Rules(rules.opening, rules.forbidden, rules.maxDegree, true, rules.data));
  }

  /** Returns a copy with a further number, which a {@link Quota} may count. */
  public Node withData(String measure, Number amount) {
    return ruled(
        required,
        new Rules(
            rules.opening,
            rules.forbidden,
            rules.maxDegree,
            rules.leaf,
            Measures.with(rules.data, measure, amount)));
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

  public boolean isForbidden() {
    return rules.forbidden;
  }

  public Optional<BigDecimal> opening() {
    return Optional.ofNullable(rules.opening);
  }

  public OptionalInt maxDegree() {
    return rules.maxDegree < 0 ? OptionalInt.empty() : OptionalInt.of(rules.maxDegree);
  }

  public boolean isLeaf() {
    return rules.leaf;
  }

  /** Returns the further numbers that are not 0, in the order of their names. */
  public Map<String, BigDecimal> data() {
    return rules.data;
  }

  /** Returns a further number; 0 unless it was given. */
  public BigDecimal data(String measure) {
    return rules.data.getOrDefault(measure, BigDecimal.ZERO);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Node node
        && name.equals(node.name)
        && profit.compareTo(node.profit) == 0
        && penalty.compareTo(node.penalty) == 0
        && cost.compareTo(node.cost) == 0
        && required == node.required
        && rules.equals(node.rules)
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
                required ? " required" : "")
        + (rules.opening == null ? "" : " opening " + Decimals.text(rules.opening))
        + (rules.forbidden ? " forbidden" : "")
        + (rules.maxDegree < 0 ? "" : " maxDegree " + rules.maxDegree)
        + (rules.leaf ? " leaf" : "")
        + Measures.text(rules.data);
  }

  private Node ruled(boolean isRequired, Rules newRules) {
    if (isRequired && newRules.forbidden) {
      throw new IllegalArgumentException(
          "node " + Names.quote(name) + " is both required and forbidden");
    }
    return new Node(name, profit, penalty, cost, isRequired, position, newRules);
  }
}
