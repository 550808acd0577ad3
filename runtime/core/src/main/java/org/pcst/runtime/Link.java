package org.pcst.runtime;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;

/** A way to join two nodes, with its rules and data. Immutable. */
public final class Link {
  private enum Trait {
    ONE_WAY,
    REQUIRED,
    EXISTING,
    FORBIDDEN
  }

  private final String from;
  private final String to;
  private final BigDecimal cost;
  private final Set<Trait> traits;
  private final @Nullable String id;
  private final Map<String, BigDecimal> data;

  private Link(
      String from,
      String to,
      BigDecimal cost,
      Set<Trait> traits,
      @Nullable String id,
      Map<String, BigDecimal> data) {
    this.from = requireNonNull(from);
    this.to = requireNonNull(to);
    this.cost = cost;
    this.traits = traits;
    this.id = id;
    this.data = data;
  }

  /** Returns a link that may be used either way. */
  public static Link edge(String from, String to, Number cost) {
    return new Link(from, to, Decimals.amount(cost), Set.of(), null, Map.of());
  }

  /** Returns a link that may be used only this way, going away from the root. */
  public static Link arc(String from, String to, Number cost) {
    return new Link(from, to, Decimals.amount(cost), Set.of(Trait.ONE_WAY), null, Map.of());
  }

  /**
   * Returns a copy that must be built. Of several required links between two nodes, one must be.
   *
   * @throws IllegalArgumentException if it is forbidden
   */
  public Link required() {
    return with(Trait.REQUIRED, cost);
  }

  /** Returns a copy that costs nothing. */
  public Link existing() {
    return with(Trait.EXISTING, BigDecimal.ZERO);
  }

  /**
   * Returns a copy that no tree may use.
   *
   * @throws IllegalArgumentException if it is required
   */
  public Link forbidden() {
    return with(Trait.FORBIDDEN, cost);
  }

  /** Returns a copy with this cost, unless it is an existing link, which costs nothing. */
  public Link withCost(Number amount) {
    return isExisting() ? this : new Link(from, to, Decimals.amount(amount), traits, id, data);
  }

  /** Returns a copy with a name for results. No solver looks at it. */
  public Link withId(String name) {
    return new Link(from, to, cost, traits, requireNonNull(name), data);
  }

  /** Returns a copy with a further number, which a {@link Reach} may count. */
  public Link withData(String measure, Number amount) {
    return new Link(from, to, cost, traits, id, Measures.with(data, measure, amount));
  }

  public String from() {
    return from;
  }

  public String to() {
    return to;
  }

  public BigDecimal cost() {
    return cost;
  }

  public boolean isOneWay() {
    return traits.contains(Trait.ONE_WAY);
  }

  public boolean isRequired() {
    return traits.contains(Trait.REQUIRED);
  }

  public boolean isExisting() {
    return traits.contains(Trait.EXISTING);
  }

  public boolean isForbidden() {
    return traits.contains(Trait.FORBIDDEN);
  }

  public Optional<String> id() {
    return Optional.ofNullable(id);
  }

  /** Returns the further numbers that are not 0, in the order of their names. */
  public Map<String, BigDecimal> data() {
    return data;
  }

  /** Returns a further number; 0 unless it was given. */
  public BigDecimal data(String measure) {
    return data.getOrDefault(measure, BigDecimal.ZERO);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Link link
        && from.equals(link.from)
        && to.equals(link.to)
        && cost.compareTo(link.cost) == 0
        && traits.equals(link.traits)
        && Objects.equals(id, link.id)
        && data.equals(link.data);
  }

  @Override
  public int hashCode() {
    return Objects.hash(from, to, cost);
  }

  @Override
  public String toString() {
    return ends()
        + " cost "
        + Decimals.text(cost)
        + (isRequired() ? " required" : "")
        + (isExisting() ? " existing" : "")
        + (isForbidden() ? " forbidden" : "")
        + Measures.text(data);
  }

  /** Returns the start of its line in a model, such as {@code arc A -> B}. */
  String ends() {
    return Names.ends(from, to, isOneWay());
  }

  /** Returns whether it says no more than an {@link Edge}. */
  boolean isPlain() {
    return traits.isEmpty() && id == null && data.isEmpty();
  }

  private Link with(Trait trait, BigDecimal newCost) {
    Set<Trait> more = EnumSet.of(trait);
    more.addAll(traits);
    if (more.contains(Trait.REQUIRED) && more.contains(Trait.FORBIDDEN)) {
      throw new IllegalArgumentException(ends() + " is both required and forbidden");
    }
    return new Link(from, to, newCost, more, id, data);
  }
}
