package org.pcst.runtime.internal.conflict;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Cluster;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Obstacle.Kind;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;
import org.pcst.runtime.Reach;

/** Builds a copy of a problem with some rules changed. It has no side constraints. */
public final class Variant {
  private final Problem problem;
  private Objective objective;
  private List<String> roots;
  private List<Node> nodes;
  private List<Link> links;
  private BiPredicate<@Nullable String, Quota> keepsQuota = (cluster, quota) -> true;
  private List<Reach> reaches;
  private @Nullable BigDecimal budget;

  public Variant(Problem problem) {
    this(problem, problem.links());
  }

  /** Starts a copy that has these links. */
  Variant(Problem problem, List<Link> links) {
    this.problem = problem;
    this.links = links;
    objective = problem.objective();
    roots = problem.roots();
    nodes = problem.nodes();
    reaches = problem.reaches();
    budget = problem.budget().orElse(null);
  }

  public Variant withoutRoot(String root) {
    roots = roots.stream().filter(other -> !other.equals(root)).toList();
    return this;
  }

  public Variant changingNodes(UnaryOperator<Node> change) {
    nodes = nodes.stream().map(change).toList();
    return this;
  }

  /** Keeps some quotas. One on all nodes has no cluster. */
  public Variant keepingQuotas(BiPredicate<@Nullable String, Quota> wanted) {
    keepsQuota = wanted;
    return this;
  }

  Variant keepingLimits(Predicate<Reach> wanted, boolean keepsBudget) {
    reaches = reaches.stream().filter(wanted).toList();
    budget = keepsBudget ? budget : null;
    return this;
  }

  /** Asks only to spend least. */
  Variant spendingLeast() {
    objective = Objective.MINIMIZE_COST;
    return changingNodes(node -> node.penalty().signum() == 0 ? node : node.withPenalty(0));
  }

  /** Throws IllegalArgumentException as {@link Problem.Builder#build()} does. */
  public Problem build() {
    Problem.Builder builder = Problem.builder(problem.name()).objective(objective);
    nodes.forEach(builder::node);
    links.forEach(builder::link);
    roots.forEach(builder::addRoot);
    for (Cluster cluster : problem.clusters()) {
      builder.cluster(
          cluster.name(),
          cluster.members(),
          cluster.quotas().stream()
              .filter(quota -> keepsQuota.test(cluster.name(), quota))
              .toList());
    }
    problem.quotas().stream().filter(quota -> keepsQuota.test(null, quota)).forEach(builder::quota);
    reaches.forEach(builder::reach);
    Optional.ofNullable(budget).ifPresent(builder::budget);
    return builder.build();
  }

  /** Returns a node with only some of its rules. */
  public static Node keeping(Node node, Predicate<Kind> keeps) {
    if (!node.isRequired() && !node.isForbidden() && !node.isLeaf() && node.maxDegree().isEmpty()) {
      return node;
    }
    Node copy =
        Node.named(node.name())
            .withProfit(node.profit())
            .withPenalty(node.penalty())
            .withCost(node.cost());
    for (Map.Entry<String, BigDecimal> number : node.data().entrySet()) {
      copy = copy.withData(number.getKey(), number.getValue());
    }
    copy = node.position().map(copy::at).orElse(copy);
    copy = node.opening().map(copy::withOpening).orElse(copy);
    copy = node.isRequired() && keeps.test(Kind.REQUIRED_NODE) ? copy.required() : copy;
    copy = node.isForbidden() && keeps.test(Kind.FORBIDDEN) ? copy.forbidden() : copy;
    copy = node.isLeaf() && keeps.test(Kind.LEAF) ? copy.leaf() : copy;
    return node.maxDegree().isPresent() && keeps.test(Kind.MAX_DEGREE)
        ? copy.withMaxDegree(node.maxDegree().getAsInt())
        : copy;
  }

  /** Returns a link with only some of its rules, for a test of feasibility. */
  static Link keeping(Link link, Predicate<Kind> keeps) {
    if (!link.isOneWay() && !link.isForbidden() && !link.isRequired()) {
      return link;
    }
    Link copy =
        link.isOneWay() && keeps.test(Kind.ONE_WAY)
            ? Link.arc(link.from(), link.to(), link.cost())
            : Link.edge(link.from(), link.to(), link.cost());
    for (Map.Entry<String, BigDecimal> number : link.data().entrySet()) {
      copy = copy.withData(number.getKey(), number.getValue());
    }
    copy = link.isExisting() ? copy.existing() : copy;
    copy = link.isForbidden() && keeps.test(Kind.FORBIDDEN) ? copy.forbidden() : copy;
    return link.isRequired() && keeps.test(Kind.REQUIRED_LINK) ? copy.required() : copy;
  }
}
