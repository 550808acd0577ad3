package org.pcst.compiler.internal.report;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pcst.runtime.Coverage;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Progress;
import org.pcst.runtime.Quota;
import org.pcst.runtime.Solution;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.report.RuleList;
import org.pcst.runtime.internal.report.Summary;

/**
 * The page for one solve: the map, the costs, the quotas, the search's history and its statistics.
 */
public final class SolutionReport {
  private static final int MAX_POINTS = 400;

  private final Solution solution;
  private final Problem problem;
  private final Set<String> chosen;

  private SolutionReport(Solution solution) {
    this.solution = solution;
    problem = solution.problem();
    chosen = new HashSet<>(solution.nodes());
  }

  public static void write(Solution solution, List<Progress> history, Path file)
      throws IOException {
    SolutionReport report = new SolutionReport(solution);
    Placement placement = new Placement(solution);
    Map<String, Object> values = new HashMap<>();
    values.put("title", solution.problem().name());
    values.put("status", Summary.spelling(solution.status()));
    values.put("verdict", report.verdict());
    values.put(
        "messages",
        Stream.concat(
                solution.obstacles().stream().map(Obstacle::message), solution.notes().stream())
            .toList());
    values.put("rules", String.join(", ", RuleList.of(solution.problem())));
    values.put("figures", report.figures());
    values.put("costs", report.costs());
    values.put("quotas", report.quotas());
    values.put("history", report.history(history).layOut());
    values.put("statistics", report.statistics());
    values.put("laidOut", placement.computed);
    MapData map = new MapData(solution);
    values.put(
        "legend",
        map.legend().entrySet().stream().map(one -> entry(one.getKey(), one.getValue())).toList());
    values.put("network", Page.json(map.network(placement)));
    values.put("script", Page.resource("map.js"));
    Page.write(file, "solution.vm", values);
  }

  private String verdict() {
    String found =
        switch (solution.status()) {
          case OPTIMAL -> "This network is proved to be the best.";
          case FEASIBLE ->
              "This network meets every quota and rule, and is not proved to be the best.";
          case BOUND -> "The method gave a bound, and no network.";
          case INFEASIBLE -> "No network can meet the model.";
          case UNKNOWN -> "The method found neither a network nor a bound.";
        };
    return found
        + (solution.stop() == Stop.FINISHED
            ? ""
            : " Stopped: " + Summary.spelling(solution.stop()).replace('-', ' ') + ".");
  }

  private List<Object> figures() {
    List<Object> figures = new ArrayList<>();
    solution.objective().ifPresent(value -> figures.add(entry(goal(), Page.number(value))));
    solution
        .bound()
        .ifPresent(
            bound ->
                figures.add(
                    entry(maximizes() ? "Upper bound" : "Lower bound", Page.number(bound))));
    solution.gap().ifPresent(gap -> figures.add(entry("Gap", Summary.percent(gap))));
    if (problem.budget().isPresent() || countsProfitAlone()) {
      String limit = problem.budget().map(budget -> " of " + Page.number(budget)).orElse("");
      solution.spent().ifPresent(spent -> figures.add(entry("Spent", Page.number(spent) + limit)));
    }
    figures.add(
        entry("Nodes connected", count(chosen.size()) + " of " + count(problem.nodes().size())));
    figures.add(entry("Time", Summary.seconds(solution.time())));
    return figures;
  }

  private List<Object> costs() {
    if (solution.objective().isEmpty()) {
      return List.of();
    }
    Map<String, BigDecimal> parts = new LinkedHashMap<>();
    boolean net = problem.objective() == Objective.MAXIMIZE_NET;
    if (net) {
      parts.put("Profits collected", sum(true, Node::profit));
    }
    parts.put(
        count((int) solution.links().stream().filter(link -> !link.isExisting()).count())
            + " links built",
        solution.edges().stream().map(Edge::cost).reduce(BigDecimal.ZERO, BigDecimal::add));
    parts.put("Costs of connected nodes", sum(true, Node::cost));
    if (problem.hasOpenings()) {
      BigDecimal others =
          parts.values().stream().skip(net ? 1 : 0).reduce(BigDecimal.ZERO, BigDecimal::add);
      parts.put(
          count(solution.roots().size() - problem.roots().size()) + " nodes opened",
          solution.spent().orElseThrow().subtract(others));
    }
    if (!countsProfitAlone()) {
      parts.put(
          "Penalties of " + count(problem.nodes().size() - chosen.size()) + " nodes left out",
          sum(false, Node::penalty));
    }
    BigDecimal largest = Collections.max(parts.values());
    List<Object> rows = new ArrayList<>();
    parts.forEach(
        (name, amount) ->
            rows.add(
                Map.of(
                    "name",
                    name,
                    "value",
                    Page.number(net && !rows.isEmpty() ? amount.negate() : amount),
                    "width",
                    share(amount, largest))));
    rows.add(
        Map.of(
            "name",
            net ? "Net" : countsProfitAlone() ? "Spent" : "Total",
            "value",
            Page.number(
                (countsProfitAlone() ? solution.spent() : solution.objective()).orElseThrow()),
            "width",
            "0"));
    return rows;
  }

  private List<Object> quotas() {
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
              coverage.cluster().orElse("All nodes"),
              "colour",
              ofCluster ? Page.colour(cluster) : "#52606d",
              "collected",
              Page.number(coverage.collected()),
              "quota",
              coverage.quota().isEmpty()
                  ? "none"
                  : Page.number(quota.amount())
                      + Summary.unit(quota).map(unit -> " " + unit).orElse(""),
              "total",
              Page.number(total),
              "width",
              share(coverage.collected(), total),
              "mark",
              share(quota.amount(), total)));
    }
    return rows;
  }

  private Chart history(List<Progress> history) {
    Chart chart = new Chart("seconds", Summary.noun(problem.objective())).inSteps();
    chart.add("best network", series(history, Progress::objective, solution.objective()));
    chart.add("bound", series(history, Progress::bound, solution.bound()));
    // The first bounds are far off, and would flatten the part that matters.
    solution
        .objective()
        .or(solution::bound)
        .map(BigDecimal::doubleValue)
        .ifPresent(
            end -> {
              double margin =
                  Math.max(
                      0.1 * Math.abs(end),
                      2
                          * Math.abs(
                              end - solution.bound().map(BigDecimal::doubleValue).orElse(end)));
              chart.within(end - margin, end + margin);
            });
    return chart;
  }

  private List<Chart.Point> series(
      List<Progress> history,
      Function<Progress, Optional<BigDecimal>> value,
      Optional<BigDecimal> last) {
    List<Chart.Point> points = new ArrayList<>();
    for (int i = 0; i < history.size(); i += 1 + history.size() / MAX_POINTS) {
      double at = history.get(i).elapsed().toNanos() / 1e9;
      value
          .apply(history.get(i))
          .ifPresent(number -> points.add(new Chart.Point(at, number.doubleValue())));
    }
    last.ifPresent(
        number ->
            points.add(new Chart.Point(solution.time().toNanos() / 1e9, number.doubleValue())));
    return points;
  }

  private List<Object> statistics() {
    List<Object> rows =
        new ArrayList<>(
            List.of(
                entry("method", solution.method()),
                entry("nodes", count(problem.nodes().size())),
                entry("edges", count(problem.edges().size()))));
    solution
        .statistics()
        .forEach(
            (name, value) ->
                rows.add(
                    entry(
                        name.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT),
                        Page.number(new BigDecimal(value.toString())))));
    return rows;
  }

  private BigDecimal sum(boolean connected, Function<Node, BigDecimal> amount) {
    return problem.nodes().stream()
        .filter(node -> chosen.contains(node.name()) == connected)
        .map(amount)
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private boolean maximizes() {
    return problem.objective().isMaximized();
  }

  private boolean countsProfitAlone() {
    return problem.objective() == Objective.MAXIMIZE_PROFIT;
  }

  private String goal() {
    String noun = Summary.noun(problem.objective());
    return Character.toUpperCase(noun.charAt(0)) + noun.substring(1);
  }

  private static String share(BigDecimal part, BigDecimal whole) {
    return String.format(
        Locale.ROOT,
        "%.1f",
        whole.signum() == 0 ? 0 : 100 * part.doubleValue() / whole.doubleValue());
  }

  private static String count(int number) {
    return Page.number(BigDecimal.valueOf(number));
  }

  private static Object entry(String name, String value) {
    return Map.of("name", name, "value", value);
  }
}
