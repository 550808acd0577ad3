package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Link;
import org.pcst.runtime.internal.Names;

/**
 * A link whose rules may still change. There may be millions, so plain ones share their traits.
 *
 * @param bends pairs of x and y between its ends
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LinkDraft(
    GraphDraft.Site from,
    GraphDraft.Site to,
    BigDecimal cost,
    Traits traits,
    Span span,
    double[] bends) {
  static final double[] STRAIGHT = {};

  /** What a link has besides a cost. A place stands for the rule that is stated there. */
  record Traits(
      @Nullable Span oneWayAt,
      @Nullable Span requiredAt,
      @Nullable Span forbiddenAt,
      boolean existing,
      @Nullable String id,
      Map<String, BigDecimal> data) {
    static final Traits NONE = new Traits(null, null, null, false, null, Map.of());

    static Traits oneWay(Span where) {
      return new Traits(where, null, null, false, null, Map.of());
    }

    boolean isOneWay() {
      return oneWayAt != null;
    }

    boolean isExistingOrRequired() {
      return existing || requiredAt != null;
    }

    /** Returns whether no id and no number that both have differs. */
    boolean agreesWith(Traits other) {
      return (id == null || other.id == null || id.equals(other.id))
          && data.entrySet().stream()
              .allMatch(
                  number ->
                      other
                              .data
                              .getOrDefault(number.getKey(), number.getValue())
                              .compareTo(number.getValue())
                          == 0);
    }

    boolean isPlain() {
      return equals(NONE);
    }

    Traits withData(Map<String, BigDecimal> numbers) {
      return new Traits(oneWayAt, requiredAt, forbiddenAt, existing, id, Map.copyOf(numbers));
    }

    Traits withoutId() {
      return new Traits(oneWayAt, requiredAt, forbiddenAt, existing, null, data);
    }

    /** Returns these with others added, whose id and numbers win. */
    Traits plus(Traits more) {
      Map<String, BigDecimal> numbers = new HashMap<>(data);
      numbers.putAll(more.data);
      return new Traits(
          oneWayAt == null ? more.oneWayAt : oneWayAt,
          requiredAt == null ? more.requiredAt : requiredAt,
          forbiddenAt == null ? more.forbiddenAt : forbiddenAt,
          existing || more.existing,
          more.id == null ? id : more.id,
          Map.copyOf(numbers));
    }
  }

  LinkDraft {
    cost = traits.existing() ? BigDecimal.ZERO : cost;
  }

  LinkDraft(GraphDraft.Site from, GraphDraft.Site to, BigDecimal cost, Traits traits, Span span) {
    this(from, to, cost, traits, span, STRAIGHT);
  }

  LinkDraft withCost(BigDecimal amount) {
    return new LinkDraft(from, to, amount, traits, span, bends);
  }

  LinkDraft with(Traits more) {
    return withTraits(traits.plus(more));
  }

  LinkDraft withTraits(Traits others) {
    return new LinkDraft(from, to, cost, others, span, bends);
  }

  LinkDraft reversed() {
    return new LinkDraft(to, from, cost, traits, span, Piece.backwards(bends));
  }

  /** Returns whether it says no more than its ends and its cost. */
  boolean isPlain() {
    return bends.length == 0 && traits.isPlain();
  }

  /** Returns whether both its ends have a position. */
  boolean isPlaced() {
    return from.node.position().isPresent() && to.node.position().isPresent();
  }

  /** Returns whether it is a piece of a map's line, or a spur to one. */
  boolean isDrawn() {
    return from.isJunction || to.isJunction;
  }

  BigDecimal data(String measure) {
    return traits.data().getOrDefault(measure, BigDecimal.ZERO);
  }

  /** Returns the start of its line, such as {@code arc A -> B}. */
  String ends() {
    return (traits.isOneWay() ? "arc %s -> %s" : "edge %s -- %s")
        .formatted(Names.quote(from.node.name()), Names.quote(to.node.name()));
  }

  Link toLink() {
    Link link =
        traits.isOneWay()
            ? Link.arc(from.node.name(), to.node.name(), cost)
            : Link.edge(from.node.name(), to.node.name(), cost);
    link = traits.requiredAt() == null ? link : link.required();
    link = traits.forbiddenAt() == null ? link : link.forbidden();
    link = traits.existing() ? link.existing() : link;
    link = traits.id() == null ? link : link.withId(traits.id());
    for (Map.Entry<String, BigDecimal> number : traits.data().entrySet()) {
      link = link.withData(number.getKey(), number.getValue());
    }
    return link;
  }
}
