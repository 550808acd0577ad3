package org.pcst.compiler.internal.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Progress;
import org.pcst.runtime.Solution;
import org.pcst.runtime.internal.report.Summary;

/** What a page folds away: the search's history and its statistics, with every digit. */
final class SolverDetails {
  private static final int MAX_POINTS = 400;

  private final Solution solution;
  private final Problem problem;

  SolverDetails(Solution solution) {
    this.solution = solution;
    problem = solution.problem();
  }

  List<Map<String, String>> statistics() {
    Map<String, String> rows = new LinkedHashMap<>();
    rows.put("method", solution.method());
    rows.put("status", Summary.spelling(solution.status()));
    solution
        .objective()
        .ifPresent(value -> rows.put(Summary.noun(problem.objective()), Numbers.exact(value)));
    solution.bound().ifPresent(bound -> rows.put("bound", Numbers.exact(bound)));
    solution.gap().ifPresent(gap -> rows.put("gap", Summary.percent(gap)));
    rows.put("time", Summary.seconds(solution.time()));
    rows.put("nodes in the model", Numbers.count(problem.nodes().size()));
    rows.put("edges in the model", Numbers.count(problem.edges().size()));
    solution
        .statistics()
        .forEach(
            (name, value) ->
                rows.put(
                    name.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT),
                    Numbers.exact(new BigDecimal(value.toString()))));
    return Page.entries(rows);
  }

  Chart history(List<Progress> history) {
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
}
