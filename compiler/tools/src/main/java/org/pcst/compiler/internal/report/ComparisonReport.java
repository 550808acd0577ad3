package org.pcst.compiler.internal.report;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pcst.compiler.internal.study.Comparison;
import org.pcst.compiler.internal.study.Means;
import org.pcst.compiler.internal.study.RunRecord;
import org.pcst.compiler.internal.study.TextTable;
import org.pcst.runtime.internal.report.Summary;

/** The page for a comparison: its tables, a performance profile, and a sweep's trade-off curve. */
public final class ComparisonReport {
  /** Times below this are clock noise, and count as equal. */
  private static final double MIN_SECONDS = 1e-3;

  private ComparisonReport() {}

  public static void write(Comparison comparison, Path file) throws IOException {
    List<Object> charts = new ArrayList<>();
    comparison
        .sweptParameter()
        .ifPresent(
            name ->
                charts.add(
                    Map.of(
                        "title",
                        "Trade-off",
                        "text",
                        "The value of the best network for each " + name + ".",
                        "chart",
                        tradeOff(comparison, name).layOut())));
    if (comparison.sweptParameter().isEmpty() || comparison.byMethod().size() > 1) {
      charts.add(
          Map.of(
              "title",
              "Performance profile",
              "text",
              "The share of the models that each method finished within a factor of the fastest.",
              "chart",
              profile(comparison).layOut()));
    }
    Means means = comparison.means();
    Page.write(
        file,
        "comparison.vm",
        Map.of(
            "title",
            "Comparison",
            "charts",
            charts,
            "caption",
            means.caption(),
            "means",
            cells(means.table()),
            "runs",
            cells(comparison.runs())));
  }

  private static Object cells(TextTable table) {
    return Map.of(
        "header",
        table.header(),
        "rows",
        table.rows(),
        "text",
        IntStream.range(0, table.header().size()).mapToObj(table::isText).toList());
  }

  private static Chart tradeOff(Comparison comparison, String parameter) {
    Map<String, List<Chart.Point>> curves = new LinkedHashMap<>();
    boolean percent = false;
    for (RunRecord run : comparison.records()) {
      percent |= run.sweep().endsWith("%");
      BigDecimal x = run.sweptNumber().orElse(null);
      BigDecimal y = run.number("objective").or(() -> run.number("bound")).orElse(null);
      if (x != null && y != null) {
        curves
            .computeIfAbsent(run.model() + ", " + run.method(), unused -> new ArrayList<>())
            .add(new Chart.Point(x.doubleValue(), y.doubleValue()));
      }
    }
    Chart chart =
        new Chart(
            parameter + (percent ? " (%)" : ""),
            comparison.records().stream()
                .flatMap(run -> run.goal().stream())
                .distinct()
                .map(Summary::noun)
                .reduce((first, second) -> first + " or " + second)
                .orElse("cost"));
    curves.forEach(
        (name, points) ->
            chart.add(
                name, points.stream().sorted(Comparator.comparingDouble(Chart.Point::x)).toList()));
    return chart;
  }

  /** Dolan and Mor&eacute;'s (2002) profile. */
  private static Chart profile(Comparison comparison) {
    Map<String, Double> fastest = new HashMap<>();
    comparison
        .records()
        .forEach(
            run ->
                fastest.merge(
                    run.instance(),
                    run.isFinished()
                        ? Math.max(MIN_SECONDS, run.seconds())
                        : Double.POSITIVE_INFINITY,
                    Math::min));
    Function<RunRecord, Double> ratio =
        run -> Math.max(MIN_SECONDS, run.seconds()) / fastest.getOrDefault(run.instance(), 1.0);
    double end =
        Math.pow(
            10,
            Math.floor(
                    Math.log10(
                        comparison.records().stream()
                            .filter(RunRecord::isFinished)
                            .mapToDouble(ratio::apply)
                            .max()
                            .orElse(1)))
                + 1);
    Chart chart = new Chart("times the fastest", "% of the models").inSteps().logarithmic();
    comparison
        .byMethod()
        .forEach(
            (method, runs) -> {
              List<Chart.Point> points = new ArrayList<>(List.of(new Chart.Point(1, 0)));
              runs.stream()
                  .filter(RunRecord::isFinished)
                  .map(ratio)
                  .sorted()
                  .forEach(
                      factor ->
                          points.add(
                              new Chart.Point(factor, 100.0 * points.size() / fastest.size())));
              points.add(new Chart.Point(end, points.get(points.size() - 1).y()));
              chart.add(method, points);
            });
    return chart;
  }
}
