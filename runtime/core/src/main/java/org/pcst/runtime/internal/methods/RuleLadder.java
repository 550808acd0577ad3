package org.pcst.runtime.internal.methods;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Obstacle.Kind;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Reach;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;

/**
 * A problem's rules beyond its roots, required nodes and quotas. They are ordered so that each
 * start of the list relaxes the longer ones, and what a planner would sooner change comes later.
 */
final class RuleLadder {
  /** The subject is a node, a link, a reach, a constraint or the budget. */
  record Rule(Kind kind, Object subject, String text) {}

  final List<Rule> rules = new ArrayList<>();

  private final Problem problem;
  private final List<Link> links;

  /** The ends of the forbidden arcs. */
  private final Set<List<String>> barred = new HashSet<>();

  RuleLadder(Problem problem) {
    this.problem = problem;
    links = problem.links();
    links.stream()
        .filter(link -> link.isOneWay() && link.isForbidden())
        .forEach(link -> barred.add(List.of(link.from(), link.to())));
    addNodes(Kind.FORBIDDEN, Node::isForbidden, node -> "forbidden");
    addLinks(Kind.FORBIDDEN, Link::isForbidden, " forbidden");
    addLinks(Kind.ONE_WAY, link -> link.isOneWay() && !link.isForbidden() && !isRemnant(link), "");
    addLinks(Kind.REQUIRED_LINK, Link::isRequired, " required");
    addNodes(Kind.LEAF, Node::isLeaf, node -> "leaf");
    addNodes(
        Kind.MAX_DEGREE,
        node -> node.maxDegree().isPresent(),
        node -> "maxDegree " + node.maxDegree().orElseThrow());
    problem
        .constraints()
        .forEach(row -> rules.add(new Rule(Kind.CONSTRAINT, row, "constraint " + row.name())));
    problem.reaches().forEach(reach -> rules.add(new Rule(Kind.REACH, reach, reach.toString())));
    problem
        .budget()
        .ifPresent(
            budget -> rules.add(new Rule(Kind.BUDGET, budget, "budget " + Decimals.text(budget))));
  }

  /** Names what the problem asks for apart from the rules from a position on. */
  List<String> kindsBefore(int position) {
    return Stream.of(
            problem.nodes().stream().filter(Node::isRequired).map(node -> "the required nodes"),
            problem.demands().stream().map(demand -> "the quotas"),
            rules.subList(0, position).stream().map(rule -> plural(rule.kind)))
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  /** Returns the problem of spending least under the first so many rules. */
  Problem upTo(int count) {
    Map<Kind, Set<Object>> subjects = new EnumMap<>(Kind.class);
    List<Constraint> constraints = new ArrayList<>();
    Problem.Builder builder = Problem.builder(problem.name());
    for (Rule rule : rules.subList(0, count)) {
      subjects
          .computeIfAbsent(rule.kind, kind -> Collections.newSetFromMap(new IdentityHashMap<>()))
          .add(rule.subject);
      if (rule.subject instanceof Constraint row) {
        constraints.add(row);
      } else if (rule.subject instanceof Reach reach) {
        builder.reach(reach);
      } else if (rule.subject instanceof BigDecimal budget) {
        builder.budget(budget);
      }
    }
    for (Node node : problem.nodes()) {
      builder.node(copy(node, kind -> subjects.getOrDefault(kind, Set.of()).contains(node)));
    }
    for (Link link : links) {
      builder.link(copy(link, kind -> subjects.getOrDefault(kind, Set.of()).contains(link)));
    }
    problem.roots().forEach(builder::addRoot);
    problem.clusters().forEach(one -> builder.cluster(one.name(), one.members(), one.quotas()));
    problem.quotas().forEach(builder::quota);
    return builder.build().subjectTo(constraints);
  }

  private static Node copy(Node node, Predicate<Kind> keeps) {
    Node copy = Node.named(node.name()).withProfit(node.profit()).withCost(node.cost());
    for (Map.Entry<String, BigDecimal> number : node.data().entrySet()) {
      copy = copy.withData(number.getKey(), number.getValue());
    }
    copy = node.isRequired() ? copy.required() : copy;
    copy = node.opening().isPresent() ? copy.withOpening(node.opening().get()) : copy;
    copy = keeps.test(Kind.FORBIDDEN) ? copy.forbidden() : copy;
    copy = keeps.test(Kind.LEAF) ? copy.leaf() : copy;
    return keeps.test(Kind.MAX_DEGREE) ? copy.withMaxDegree(node.maxDegree().orElseThrow()) : copy;
  }

  /** What is left of an edge with one direction forbidden is no rule of its own. */
  private boolean isRemnant(Link link) {
    return link.isOneWay()
        && !link.isForbidden()
        && barred.contains(List.of(link.to(), link.from()));
  }

  private Link copy(Link link, Predicate<Kind> keeps) {
    Link copy =
        keeps.test(Kind.ONE_WAY) || isRemnant(link)
            ? Link.arc(link.from(), link.to(), link.cost())
            : Link.edge(link.from(), link.to(), link.cost());
    for (Map.Entry<String, BigDecimal> number : link.data().entrySet()) {
      copy = copy.withData(number.getKey(), number.getValue());
    }
    copy = keeps.test(Kind.FORBIDDEN) ? copy.forbidden() : copy;
    return keeps.test(Kind.REQUIRED_LINK) ? copy.required() : copy;
  }

  private void addNodes(Kind kind, Predicate<Node> has, Function<Node, String> text) {
    problem.nodes().stream()
        .filter(has)
        .map(
            node ->
                new Rule(kind, node, "node " + Names.quote(node.name()) + " " + text.apply(node)))
        .forEach(rules::add);
  }

  private void addLinks(Kind kind, Predicate<Link> has, String text) {
    links.stream()
        .filter(has)
        .map(link -> new Rule(kind, link, ends(link) + text))
        .forEach(rules::add);
  }

  private static String plural(Kind kind) {
    return switch (kind) {
      case FORBIDDEN -> "the forbidden parts";
      case ONE_WAY -> "the one-way links";
      case REQUIRED_LINK -> "the required links";
      case LEAF -> "the leaves";
      case MAX_DEGREE -> "the limits on degrees";
      case REACH -> "the reach";
      default -> "the side constraints";
    };
  }

  static String ends(Link link) {
    return (link.isOneWay() ? "arc %s -> %s" : "edge %s -- %s")
        .formatted(Names.quote(link.from()), Names.quote(link.to()));
  }
}
