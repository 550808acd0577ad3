package org.pcst.compiler.internal.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pcst.compiler.internal.graph.Geography;
import org.pcst.runtime.Coverage;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;
import org.pcst.runtime.Solution;
import org.pcst.runtime.internal.report.Summary;

/** The tables of where a network's money goes, and of what it collects. */
final class Breakdown {
  private final Solution solution;
  private final Problem problem;
  private final Set<String> chosen;

  /** Whether junctions cut the lines, so that a count of links would mean nothing. */
  private final boolean cutIntoPieces;

  Breakdown(Solution solution, Geography geography) {
    cutIntoPieces = !geography.junctions().isEmpty();
    this.solution = solution;
    problem = solution.problem();
    chosen = new HashSet<>(solution.nodes());
  }

  /** Returns the parts that are not zero, and last their total. */
  List<Object> costs() {
    if (solution.objective().isEmpty()) {
      return List.of();
    }
    boolean net = problem.objective() == Objective.MAXIMIZE_NET;
    boolean outlayOnly = problem.objective() == Objective.MAXIMIZE_PROFIT;
    BigDecimal spent = solution.spent().orElseThrow();
    BigDecimal links = sum(solution.edges().stream().map(Edge::cost));
    BigDecimal nodes = sum(nodes(true).map(Node::cost));
    List<BigDecimal> penalties =
        nodes(false).map(Node::penalty).filter(one -> one.signum() > 0 && !outlayOnly).toList();
    long built = solution.links().stream().filter(link -> !link.isExisting()).count();
    Map<String, BigDecimal> parts = new LinkedHashMap<>();
    parts.put((cutIntoPieces ? "Links" : Numbers.count(built, "link")) + " built", links);
    parts.put("Costs at the nodes", nodes);
    parts.put(
        Numbers.count(solution.roots().size() - problem.roots().size(), "node") + " opened",
        spent.subtract(links).subtract(nodes));
    parts.put(
        "Penalties of " + Numbers.count(penalties.size(), "site") + " left out",
        sum(penalties.stream()));
    parts.values().removeIf(amount -> amount.signum() == 0);
    BigDecimal profit = net ? solution.profit().orElseThrow() : BigDecimal.ZERO;
    BigDecimal largest = parts.values().stream().reduce(profit, BigDecimal::max);
    List<Object> rows = new ArrayList<>();
    if (net) {
      rows.add(part("Profit reached", profit, largest));
    }
    parts.forEach((name, amount) -> rows.add(part(name, net ? amount.negate() : amount, largest)));
    BigDecimal total = sum(parts.values().stream());
    rows.add(
        part(
            net ? "Net" : outlayOnly ? "Spent" : "Total",
            net ? profit.subtract(total) : total,
            largest));
    return rows;
  }

  List<Object> quotas() {
    List<Object> rows = new ArrayList<>();
    Map<String, Integer> positions = new HashMap<>();
    problem.clusters().forEach(cluster -> positions.put(cluster.name(), positions.size()));
    for (Coverage coverage : solution.coverage()) {
      int cluster = coverage.cluster().map(positions::get).orElse(-1);
      Quota quota = coverage.quota().orElse(Quota.profit(0));
      boolean ofCluster = cluster >= 0;
      Stream<Node> members =
          ofCluster
              ? problem.clusters().get(cluster).members().stream().map(problem::node)
              : problem.nodes().stream();
      BigDecimal total =
          members.map(quota::contributionOf).reduce(BigDecimal.ZERO, BigDecimal::add);
      rows.add(
          Map.of(
              "name",
              coverage.cluster().orElse("Everywhere")
                  + Summary.unit(quota).map(unit -> " (" + unit + ")").orElse(""),
              "colour",
              ofCluster ? Page.colour(cluster) : "#52606d",
              "collected",
              Numbers.amount(coverage.collected()),
              "quota",
              coverage.quota().isEmpty() ? "none" : Numbers.amount(quota.amount()),
              "total",
              Numbers.amount(total),
              "width",
              share(coverage.collected(), total),
              "mark",
              share(quota.amount(), total)));
    }
    return rows;
  }

  private Stream<Node> nodes(boolean connected) {
    return problem.nodes().stream().filter(node -> chosen.contains(node.name()) == connected);
  }

  private static Object part(String name, BigDecimal amount, BigDecimal largest) {
    return Map.of(
        "name", name, "value", Numbers.amount(amount), "width", share(amount.abs(), largest));
  }

  private static BigDecimal sum(Stream<BigDecimal> amounts) {
    return amounts.reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static String share(BigDecimal part, BigDecimal whole) {
    return String.format(
        Locale.ROOT,
        "%.1f",
        whole.signum() == 0 ? 0 : 100 * part.doubleValue() / whole.doubleValue());
  }
}
