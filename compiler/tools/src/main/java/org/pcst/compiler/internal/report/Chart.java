package org.pcst.compiler.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A line chart, laid out for the {@code chart} macro. */
final class Chart {
  /** A point of a series. One with a number can be chosen, and has a title of its own. */
  record Point(double x, double y, int number, String title) {
    Point(double x, double y) {
      this(x, y, -1, "");
    }
  }

  private record Series(String name, List<Point> points) {}

  // Places are in percent of the chart's box, so that its text keeps one size at any width.
  private static final int LEFT = 0;
  private static final int RIGHT = 100;
  private static final int TOP = 0;
  private static final int BOTTOM = 100;

  /** Lines that lie on each other stay visible. */
  private static final List<String> DASHES = List.of("none", "7 4", "2 4");

  private final List<Series> series = new ArrayList<>();
  private final String across;
  private final String up;
  private List<Double> spanned = List.of();
  private boolean steps;
  private boolean logarithmic;
  private double floor = Double.NEGATIVE_INFINITY;
  private double ceiling = Double.POSITIVE_INFINITY;

  Chart(String across, String up) {
    this.across = across;
    this.up = up;
  }

  /** Holds each value until the next, rather than joining dots. */
  Chart inSteps() {
    steps = true;
    return this;
  }

  /** Makes the horizontal axis logarithmic. */
  Chart logarithmic() {
    logarithmic = true;
    return this;
  }

  /** Keeps the vertical axis within a range; values beyond it are drawn at its edge. */
  Chart within(double least, double most) {
    floor = least;
    ceiling = most;
    return this;
  }

  /** Makes the vertical axis show at least this range. */
  Chart spanning(double least, double most) {
    spanned = List.of(least, most);
    return this;
  }

  void add(String name, List<Point> points) {
    if (!points.isEmpty()) {
      series.add(new Series(name, points));
    }
  }

  Map<String, Object> layOut() {
    List<Point> all =
        series.stream().flatMap(one -> one.points().stream()).map(this::shown).toList();
    double[] xs = ticks(all.stream().mapToDouble(Point::x).summaryStatistics(), logarithmic);
    double[] ys =
        ticks(
            Stream.concat(spanned.stream(), all.stream().map(Point::y))
                .mapToDouble(y -> y)
                .summaryStatistics(),
            false);
    List<Object> lines = new ArrayList<>();
    for (Series one : series) {
      StringBuilder path = new StringBuilder();
      List<Object> dots = new ArrayList<>();
      for (Point point : one.points()) {
        String x = place(shown(point).x(), xs, LEFT, RIGHT);
        String y = place(shown(point).y(), ys, BOTTOM, TOP);
        path.append(
            path.isEmpty() ? "M" + x + " " + y : steps ? "H" + x + "V" + y : "L" + x + " " + y);
        if (!steps || one.points().size() == 1) {
          String title =
              point.number() < 0 ? label(point.x()) + ": " + label(point.y()) : point.title();
          dots.add(Map.of("x", x, "y", y, "number", point.number(), "title", title));
        }
      }
      lines.add(
          Map.of(
              "name",
              one.name(),
              "colour",
              Page.colour(lines.size()),
              "dashes",
              DASHES.get(lines.size() % DASHES.size()),
              "path",
              path.toString(),
              "dots",
              dots));
    }
    return Map.of(
        "across",
        across,
        "up",
        up,
        "lines",
        lines,
        "xTicks",
        Arrays.stream(xs)
            .mapToObj(
                x ->
                    Map.of(
                        "at",
                        place(x, xs, LEFT, RIGHT),
                        "label",
                        Numbers.brief(logarithmic ? Math.pow(10, x) : x)))
            .toList(),
        "yTicks",
        Arrays.stream(ys)
            .mapToObj(y -> Map.of("at", place(y, ys, BOTTOM, TOP), "label", Numbers.brief(y)))
            .toList());
  }

  private Point shown(Point point) {
    return new Point(
        logarithmic ? Math.log10(point.x()) : point.x(),
        Math.max(floor, Math.min(ceiling, point.y())));
  }

  /** Returns round values that enclose a range. */
  private static double[] ticks(DoubleSummaryStatistics range, boolean whole) {
    double least = range.getCount() == 0 ? 0 : range.getMin();
    double width = Math.max(range.getMax() - least, Math.max(1e-6 * Math.abs(least), 1e-9));
    width = range.getMax() > least ? width : Math.max(1, Math.abs(least) / 10);
    double power = Math.pow(10, Math.floor(Math.log10(width / 5)));
    double step =
        Math.max(
            whole ? 1 : 0,
            power
                * (width / power <= 6
                    ? 1
                    : width / power <= 12 ? 2 : width / power <= 30 ? 5 : 10));
    return LongStream.rangeClosed(
            (long) Math.floor(least / step + 1e-9), (long) Math.ceil((least + width) / step - 1e-9))
        .mapToDouble(k -> k * step)
        .toArray();
  }

  private static String place(double value, double[] ticks, int from, int to) {
    return String.format(
        Locale.ROOT,
        "%.2f",
        from + (to - from) * (value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0]));
  }

  private static String label(double value) {
    return Numbers.exact(BigDecimal.valueOf(value).round(new MathContext(9)));
  }
}
