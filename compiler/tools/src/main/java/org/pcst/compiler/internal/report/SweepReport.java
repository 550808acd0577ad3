package org.pcst.compiler.internal.report;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pcst.compiler.internal.study.Comparison;
import org.pcst.compiler.internal.study.Replay;
import org.pcst.compiler.internal.study.RunRecord;
import org.pcst.compiler.internal.study.TextTable;
import org.pcst.runtime.Objective;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.report.Summary;

/** The page for a sweep: what is spent against what is reached, with the map of each point. */
public final class SweepReport {
  /** Beyond either limit, only evenly spaced points have a map. */
  private static final int MAX_MAPS = 200;

  private static final long MAX_CONNECTED_NODES = 1_000_000;

  /** A number of each point. */
  private record Measure(String name, Function<SweepPoint, Optional<BigDecimal>> of) {}

  private final Comparison comparison;
  private final String parameter;
  private final Maps maps = new Maps();
  private final List<SweepPoint> points = new ArrayList<>();
  private final Map<String, String> fixedParameters = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> names = new LinkedHashSet<>();

  /** Reads the runs' models for their maps. */
  public SweepReport(Comparison comparison, String parameter, Replay replay) throws IOException {
    this.comparison = comparison;
    this.parameter = parameter;
    List<RunRecord> runs = comparison.records();
    boolean models = runs.stream().map(run -> run.text("file")).distinct().count() > 1;
    boolean methods = comparison.byMethod().size() > 1;
    long size = runs.stream().mapToLong(RunRecord::nodeCount).sum();
    long stride = 1 + Math.max((runs.size() - 1) / MAX_MAPS, size / MAX_CONNECTED_NODES);
    for (RunRecord run : runs) {
      String curve =
          (models ? run.text("file") : "")
              + (models && methods ? ", " : "")
              + (methods ? run.method() : "");
      SweepPoint point = SweepPoint.of(points.size(), run, curve);
      Replay.Plan plan = points.size() % stride == 0 ? replay.of(run).orElse(null) : null;
      points.add(plan == null ? point : point.with(plan, maps));
      if (run.goal().isPresent()) {
        names.add(run.text("model"));
      }
      if (plan != null) {
        warnings.addAll(plan.model().warningLines());
        plan.model()
            .parameters()
            .forEach(
                (name, value) ->
                    fixedParameters.merge(name, value, (a, b) -> a.equals(b) ? a : "varies"));
      }
    }
    fixedParameters.remove(parameter);
  }

  public void write(Path file) throws IOException {
    Measure goal = new Measure(goal(), SweepPoint::objective);
    Measure spent = firstKnown(new Measure("cost to build", SweepPoint::spent), goal);
    Measure sites =
        firstKnown(
            new Measure("sites connected", SweepPoint::sites),
            new Measure("nodes connected", SweepPoint::nodes));
    Measure reached = firstKnown(new Measure("profit reached", SweepPoint::profit), sites);
    Map<String, Object> values =
        ComparisonReport.values(comparison, comparison.byMethod().size() > 1);
    values.putAll(maps.values());
    values.put("title", names.isEmpty() ? "Sweep" : Names.listed(List.copyOf(names), 3));
    values.put("parameter", parameter);
    values.put("tradeOff", chart(spent, reached).layOut());
    values.put("byParameter", byParameter().layOut());
    values.put("table", table(spent, reached, sites, goal));
    values.put("parameters", Page.entries(fixedParameters));
    values.put("rules", "");
    values.put("warnings", List.copyOf(warnings));
    values.put("points", Page.json(points.stream().map(this::forScript).toList()));
    values.put("script", Page.script("plan", "viewport", "drawing", "map", "lists", "sweep"));
    Page.write(file, "sweep.vm", values);
  }

  /** Returns a measure if every network has it and not all are 0; older study files lack some. */
  private Measure firstKnown(Measure wanted, Measure otherwise) {
    List<Optional<BigDecimal>> values =
        points.stream().filter(point -> point.objective().isPresent()).map(wanted.of).toList();
    return values.stream().allMatch(Optional::isPresent)
            && values.stream().flatMap(Optional::stream).anyMatch(value -> value.signum() > 0)
        ? wanted
        : otherwise;
  }

  private String goal() {
    if (comparison.records().stream().anyMatch(RunRecord::hasOwnObjective)) {
      return "objective";
    }
    return comparison.records().stream()
        .flatMap(run -> run.goal().stream())
        .distinct()
        .map(goal -> goal == Objective.MINIMIZE_COST ? "total cost" : Summary.noun(goal))
        .reduce((first, second) -> first + " or " + second)
        .orElse("total cost");
  }

  private Chart byParameter() {
    boolean percent = points.stream().anyMatch(point -> point.run().sweep().endsWith("%"));
    return chart(
        new Measure(parameter + (percent ? " (%)" : ""), point -> point.run().sweptNumber()),
        new Measure(goal(), point -> point.objective().or(() -> point.run().number("bound"))));
  }

  private Chart chart(Measure across, Measure up) {
    Map<String, List<Chart.Point>> curves = new LinkedHashMap<>();
    for (SweepPoint point : points) {
      BigDecimal x = across.of.apply(point).orElse(null);
      BigDecimal y = up.of.apply(point).orElse(null);
      if (x != null && y != null) {
        curves
            .computeIfAbsent(point.curve(), unused -> new ArrayList<>())
            .add(new Chart.Point(x.doubleValue(), y.doubleValue(), point.number(), point.title()));
      }
    }
    Chart chart = new Chart(across.name, up.name);
    curves.forEach(
        (name, line) ->
            chart.add(
                name, line.stream().sorted(Comparator.comparingDouble(Chart.Point::x)).toList()));
    return chart;
  }

  private Object table(Measure spent, Measure reached, Measure sites, Measure goal) {
    List<Measure> measures = new ArrayList<>();
    Measure price =
        new Measure(
            "extra cost per " + (reached.equals(sites) ? "connection" : "profit"),
            point -> before(point).flatMap(earlier -> price(earlier, point, spent, reached)));
    for (Measure measure : List.of(spent, reached, sites, goal, price)) {
      // Under some objectives the goal repeats what is spent or reached.
      if (measures.stream()
          .noneMatch(
              other -> other.equals(measure) || (measure.equals(goal) && agree(other, goal)))) {
        measures.add(measure);
      }
    }
    List<String> header = new ArrayList<>(List.of(parameter));
    measures.forEach(measure -> header.add(measure.name));
    header.add("how sure");
    List<List<String>> rows = new ArrayList<>();
    for (SweepPoint point : points) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  point.run().sweptValue()
                      + (point.curve().isEmpty() ? "" : ", " + point.curve())));
      measures.forEach(measure -> row.add(measure.of.apply(point).map(Numbers::amount).orElse("")));
      row.add(point.certainty());
      rows.add(row);
    }
    return Page.cells(new TextTable(header, rows, 1));
  }

  private boolean agree(Measure first, Measure second) {
    return points.stream().allMatch(point -> first.of.apply(point).equals(second.of.apply(point)));
  }

  private static Optional<BigDecimal> price(
      SweepPoint earlier, SweepPoint point, Measure spent, Measure reached) {
    Function<Measure, Optional<BigDecimal>> rise =
        measure ->
            measure.of.apply(point).flatMap(now -> measure.of.apply(earlier).map(now::subtract));
    return rise.apply(reached)
        .filter(gain -> gain.signum() != 0)
        .flatMap(
            gain -> rise.apply(spent).map(outlay -> outlay.divide(gain, MathContext.DECIMAL64)));
  }

  /** Returns the point before, on the same curve. */
  private Optional<SweepPoint> before(SweepPoint point) {
    return IntStream.iterate(point.number() - 1, i -> i >= 0, i -> i - 1)
        .mapToObj(points::get)
        .filter(other -> other.curve().equals(point.curve()))
        .findFirst();
  }

  private Object forScript(SweepPoint point) {
    String absence =
        point.objective().isEmpty()
            ? "There is no network: " + point.certainty() + ". " + point.run().reason()
            : "This point has no map. Its model has moved or changed, or the sweep has too many points.";
    return Map.of(
        "title",
        point.title(),
        "map",
        point.map(),
        "before",
        before(point).map(SweepPoint::number).orElse(-1),
        "figures",
        point.figures(),
        "absence",
        point.map() < 0 ? absence : "");
  }
}
