package org.pcst.compiler.internal.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.pcst.compiler.internal.study.Comparison;
import org.pcst.compiler.internal.study.RunRecord;

/** Performance profiles (Dolan and Mor&eacute;, 2002) of the methods of a comparison. */
final class Profiles {
  /** Times below this are clock noise, and count as equal. */
  private static final double MIN_SECONDS = 1e-3;

  private Profiles() {}

  /** Returns the charts, each with a title and a text. */
  static List<Object> of(Comparison comparison) {
    return List.of(
        Map.of(
            "title",
            "Performance profile",
            "text",
            "The share of the models that each method proved, or brought within the gap asked for, in"
                + " a multiple of the fastest proof's time. A run that ends without a proof does not"
                + " count, however quick.",
            "chart",
            ofTime(comparison).layOut()),
        Map.of(
            "title",
            "Quality profile",
            "text",
            "The share of the models on which each method's network is this close to the best one"
                + " that any method found.",
            "chart",
            ofQuality(comparison).layOut()));
  }

  private static Chart ofTime(Comparison comparison) {
    Map<String, Double> fastest = new HashMap<>();
    comparison.records().stream()
        .filter(RunRecord::isProved)
        .forEach(run -> fastest.merge(run.instance(), seconds(run), Math::min));
    return profile(
        comparison,
        new Chart("times the fastest proof", "% of the models proved").logarithmic(),
        run ->
            Optional.ofNullable(fastest.get(run.instance()))
                .filter(least -> run.isProved())
                .map(least -> seconds(run) / least),
        1,
        most -> Math.pow(10, Math.floor(Math.log10(most)) + 1));
  }

  private static Chart ofQuality(Comparison comparison) {
    Map<String, Double> best = new HashMap<>();
    for (RunRecord run : comparison.records()) {
      value(run)
          .ifPresent(
              value -> best.merge(run.instance(), value, run.maximizes() ? Math::max : Math::min));
    }
    return profile(
        comparison,
        new Chart("% from the best network", "% of the models"),
        run ->
            value(run).map(value -> percentApart(value, best.getOrDefault(run.instance(), value))),
        0,
        most -> most > 0 ? 1.1 * most : 1);
  }

  /** Draws for each method the share of the instances whose measure is at most so much. */
  private static Chart profile(
      Comparison comparison,
      Chart chart,
      Function<RunRecord, Optional<Double>> measure,
      double start,
      DoubleUnaryOperator endAfter) {
    long instances = comparison.records().stream().map(RunRecord::instance).distinct().count();
    double end =
        endAfter.applyAsDouble(
            comparison.records().stream()
                .flatMap(run -> measure.apply(run).stream())
                .reduce(start, Math::max));
    comparison
        .byMethod()
        .forEach(
            (method, runs) -> {
              List<Chart.Point> points = new ArrayList<>(List.of(new Chart.Point(start, 0)));
              runs.stream()
                  .flatMap(run -> measure.apply(run).stream())
                  .sorted()
                  .forEach(
                      at -> points.add(new Chart.Point(at, 100.0 * points.size() / instances)));
              points.add(new Chart.Point(end, points.get(points.size() - 1).y()));
              chart.add(method, points);
            });
    return chart.inSteps().spanning(0, 100);
  }

  private static double percentApart(double value, double best) {
    return value == best ? 0 : 100 * Math.abs(value - best) / Math.abs(best == 0 ? value : best);
  }

  private static Optional<Double> value(RunRecord run) {
    return run.number("objective").map(BigDecimal::doubleValue);
  }

  private static double seconds(RunRecord run) {
    return Math.max(MIN_SECONDS, run.seconds());
  }
}
