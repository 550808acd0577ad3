package org.pcst.runtime.internal.methods;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Goal;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Reach;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.math.Rational;

/**
 * A problem whose goal counts only nodes and arcs, as one with those numbers for its costs and
 * penalties. The network search then takes it, which a MIP solver is no match for.
 */
final class Repricing {
  final Problem plain;
  private final Problem given;
  private final Goal goal;
  private final Map<Set<String>, Link> linkByEnds = new HashMap<>();

  /** What the goal's loss adds to the plain cost. */
  private Rational offset;

  private Repricing(Problem given, Goal goal) {
    this.given = given;
    this.goal = goal;
    offset = signed(goal.constant());
    Problem.Builder builder = Problem.builder(given.name());
    given.nodes().forEach(node -> builder.node(priced(node)));
    given.roots().forEach(builder::addRoot);
    given.links().stream().filter(link -> !link.isForbidden()).forEach(link -> add(link, builder));
    given.clusters().forEach(one -> builder.cluster(one.name(), one.members(), one.quotas()));
    given.quotas().forEach(builder::quota);
    given.reaches().forEach(builder::reach);
    plain = builder.build().subjectTo(given.constraints()).subjectTo(budget());
  }

  /** Returns nothing if some rule or number does not allow it. */
  static Optional<Repricing> of(Problem problem) {
    Goal goal = problem.goal().orElseThrow();
    if (goal.terms().keySet().stream().anyMatch(Constraint.Own.class::isInstance)
        || problem.reaches().stream().anyMatch(reach -> reach.unit() == Reach.Unit.COST)
        || (problem.budget().isPresent() && problem.hasOpenings())) {
      return Optional.empty();
    }
    try {
      return Optional.of(new Repricing(problem, goal));
    } catch (IllegalArgumentException noAmount) {
      return Optional.empty();
    }
  }

  /** Returns whether a gap in the plain cost is at least as wide as that in the goal. */
  boolean keepsGaps() {
    return offset.signum() >= 0;
  }

  /** Returns the goal's value for one of the plain problem. */
  @Nullable BigDecimal valueOf(@Nullable BigDecimal cost) {
    return cost == null ? null : Precision.reported(signed(Rational.of(cost).plus(offset)));
  }

  /** Returns an outcome of the plain problem as one of the given. */
  Outcome lifted(Outcome outcome) {
    return new Outcome(
        outcome.hasTree(),
        outcome.nodes(),
        outcome.edges().stream()
            .map(
                edge ->
                    new Edge(
                        edge.from(),
                        edge.to(),
                        requireNonNull(linkByEnds.get(Set.of(edge.from(), edge.to()))).cost()))
            .toList(),
        outcome.witness(),
        valueOf(outcome.bound()),
        outcome.stop(),
        outcome.statistics(),
        outcome.notes(),
        outcome.obstacle());
  }

  private Node priced(Node node) {
    Rational loss = lossOf(new Constraint.OfNode(node.name()));
    offset = offset.plus(loss.min(Rational.ZERO));
    Node priced =
        node.withCost(amount(loss.max(Rational.ZERO)))
            .withPenalty(amount(loss.negate().max(Rational.ZERO)));
    return node.opening().isPresent() ? priced.withOpening(0) : priced;
  }

  private void add(Link link, Problem.Builder builder) {
    if (linkByEnds.put(Set.of(link.from(), link.to()), link) != null) {
      throw new IllegalArgumentException("parallel links would lose their order");
    }
    Rational there = lossOf(new Constraint.OfArc(link.from(), link.to()));
    Rational back = lossOf(new Constraint.OfArc(link.to(), link.from()));
    if (link.isOneWay()) {
      builder.link(like(link, Link.arc(link.from(), link.to(), amount(there))));
    } else if (there.isEqualTo(back)
        || given.roots().contains(link.from())
        || given.roots().contains(link.to())) {
      // No tree enters a root.
      builder.link(
          like(
              link,
              Link.edge(
                  link.from(),
                  link.to(),
                  amount(given.roots().contains(link.to()) ? back : there))));
    } else if (link.isRequired()) {
      throw new IllegalArgumentException("neither of its two arcs would be required");
    } else {
      builder.link(like(link, Link.arc(link.from(), link.to(), amount(there))));
      builder.link(like(link, Link.arc(link.to(), link.from(), amount(back))));
    }
  }

  /** A budget goes on counting the given costs. */
  private List<Constraint> budget() {
    if (given.budget().isEmpty()) {
      return List.of();
    }
    Constraint.Builder spent = Constraint.named("budget");
    given.nodes().forEach(node -> spent.plus(node.cost(), new Constraint.OfNode(node.name())));
    given.edges().forEach(edge -> spent.plus(edge.cost(), edge));
    return List.of(spent.atMost(given.budget().get()));
  }

  private static Link like(Link given, Link priced) {
    Link link = given.isRequired() ? priced.required() : priced;
    for (Map.Entry<String, BigDecimal> number : given.data().entrySet()) {
      link = link.withData(number.getKey(), number.getValue());
    }
    return link;
  }

  private Rational lossOf(Constraint.Variable variable) {
    return signed(goal.terms().getOrDefault(variable, Rational.ZERO));
  }

  private Rational signed(Rational value) {
    return goal.isMaximized() ? value.negate() : value;
  }

  private static BigDecimal amount(Rational number) {
    BigDecimal amount = number.toDecimal(Decimals.MAX_PLACES, RoundingMode.DOWN);
    if (!Rational.of(amount).equals(number)) {
      throw new IllegalArgumentException("it has too many places");
    }
    return amount;
  }
}
