package org.pcst.compiler.internal.map;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.pcst.runtime.Position;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Sorting;

/** Lines, with an index of their segments. Vertices are numbered through all the lines. */
public final class Lines {
  /** Points that are closer than this many metres are one. */
  public static final double GRAIN = 1e-3;

  /** Rounding a vertex, as to seven places of a degree, moves it less than this many metres. */
  private static final double ROUNDING = 0.02;

  /** A small map of unknown units has its rounding held to this share of it. */
  private static final double ROUNDING_SHARE = 2e-4;

  /**
   * A place on a line.
   *
   * @param vertex the one at or before it
   * @param share how far it is towards the next, below 1
   */
  public record Spot(int vertex, double share) implements Comparable<Spot> {
    @Override
    public int compareTo(Spot other) {
      return vertex != other.vertex
          ? Integer.compare(vertex, other.vertex)
          : Double.compare(share, other.share);
    }
  }

  /** The narrowest gap between two sets of lines. */
  public record Gap(Position place, double metres, boolean crosses) {}

  final Chart chart;

  /** By line, and one more: its first vertex. */
  final int[] first;

  final int[] lineOf;
  final double[] points;
  private final double[] flat;
  private final BoxTree index;

  /** Each line needs two points or more. */
  public Lines(List<double[]> lines, Chart chart) {
    this.chart = chart;
    first = new int[lines.size() + 1];
    for (int line = 0; line < lines.size(); line++) {
      first[line + 1] = first[line] + lines.get(line).length / 2;
    }
    lineOf = new int[first[lines.size()]];
    points = new double[2 * lineOf.length];
    for (int line = 0; line < lines.size(); line++) {
      Arrays.fill(lineOf, first[line], first[line + 1], line);
      System.arraycopy(lines.get(line), 0, points, 2 * first[line], lines.get(line).length);
    }
    flat = chart.flatten(points);
    index = new BoxTree(segments().toArray(), this::box);
  }

  public int lineOf(Spot spot) {
    return lineOf[spot.vertex()];
  }

  public Spot start(int line) {
    return new Spot(first[line], 0);
  }

  public Spot end(int line) {
    return new Spot(first[line + 1] - 1, 0);
  }

  public boolean isEnd(Spot spot) {
    return spot.equals(start(lineOf(spot))) || spot.equals(end(lineOf(spot)));
  }

  public double[] point(Spot spot) {
    return spot.share() == 0
        ? Arrays.copyOfRange(points, 2 * spot.vertex(), 2 * spot.vertex() + 2)
        : chart.along(points, spot.vertex(), spot.share());
  }

  /** Returns the vertices that lie strictly between two spots of a line. */
  public double[] between(Spot from, Spot to) {
    int past = to.share() == 0 ? to.vertex() : to.vertex() + 1;
    return Arrays.copyOfRange(points, 2 * from.vertex() + 2, 2 * Math.max(past, from.vertex() + 1));
  }

  /** Returns whether two points are within some metres of each other. */
  public boolean areWithin(double metres, double[] one, double[] other) {
    return at(chart.flatten(one), 0).distance(at(chart.flatten(other), 0))
        <= chart.span(metres, one[1]);
  }

  /** Returns the spot nearest to a point. Of several, it is the one on the earliest line. */
  public Spot nearest(double... point) {
    Coordinate target = at(chart.flatten(point), 0);
    BoxTree.Nearest best = new BoxTree.Nearest();
    index.nearest(new Envelope(target), one -> distance(one, target), best);
    int earliest = best.item;
    for (int tie : near(target, best.distance + chart.span(GRAIN * GRAIN, point[1]))) {
      earliest = Math.min(earliest, tie);
    }
    return spotOn(earliest, target, GRAIN);
  }

  /**
   * Returns the same place on each other line that overlaps a spot's there, and does not just cross
   * it.
   */
  public List<Spot> twinsOf(Spot spot) {
    Coordinate target = at(chart.flatten(point(spot)), 0);
    double width = Math.min(span(ROUNDING, spot.vertex()), ROUNDING_SHARE * extent());
    Map<Integer, Spot> byLine = new TreeMap<>();
    for (int other : near(target, width)) {
      if (lineOf[other] != lineOf(spot)
          && segmentsAt(spot).anyMatch(own -> areInLine(segment(own), segment(other), width))) {
        byLine.putIfAbsent(lineOf[other], spotOn(other, target, GRAIN));
      }
    }
    return List.copyOf(byLine.values());
  }

  /** Returns whether some line passes within some metres of a point. */
  public boolean pass(Position point, double metres) {
    return near(at(chart.flatten(point.x(), point.y()), 0), chart.span(metres, point.y())).length
        > 0;
  }

  /** Returns the nearest spot of each line that passes within some metres of a point. */
  public List<Spot> passing(Position point, double metres) {
    Coordinate target = at(chart.flatten(point.x(), point.y()), 0);
    Map<Integer, Spot> byLine = new TreeMap<>();
    for (int segment : near(target, chart.span(metres, point.y()))) {
      byLine.putIfAbsent(lineOf[segment], spotOn(segment, target, GRAIN));
    }
    return List.copyOf(byLine.values());
  }

  /** Returns the longer side of the box around the lines, on the chart. */
  public double extent() {
    return index.extent();
  }

  /** Returns where other lines, on the same chart, come nearest to these. */
  public Gap gapTo(Lines others) {
    BoxTree.Nearest best = new BoxTree.Nearest();
    LineSegment theirs = new LineSegment();
    for (int other : others.segments().toArray()) {
      double before = best.distance;
      LineSegment candidate = others.segment(other);
      index.nearest(others.box(other), one -> segment(one).distance(candidate), best);
      theirs = best.distance < before ? candidate : theirs;
    }
    int vertex = best.item;
    Coordinate[] ends = segment(vertex).closestPoints(theirs);
    double metres = ends[0].distance(ends[1]) / span(1, vertex);
    return new Gap(chart.position(point(spotOn(vertex, ends[0], 0)), 0), metres, metres == 0);
  }

  boolean isLast(int vertex) {
    return vertex + 1 == first[lineOf[vertex] + 1];
  }

  Coordinate flat(int vertex) {
    return at(flat, vertex);
  }

  /** Returns the segment that starts at a vertex, on the chart. */
  LineSegment segment(int vertex) {
    return new LineSegment(flat(vertex), flat(vertex + 1));
  }

  /** Returns how long some metres are on the chart, at a vertex. */
  double span(double metres, int vertex) {
    return chart.span(metres, points[2 * vertex + 1]);
  }

  /** Returns the segments within a distance on the chart, the nearest first. */
  int[] near(Coordinate target, double distance) {
    IntList close = new IntList();
    index.within(
        new Envelope(target),
        distance,
        one -> {
          if (distance(one, target) <= distance) {
            close.add(one);
          }
        });
    int[] found = close.toArray();
    Arrays.sort(found);
    return found.length < 2 ? found : Sorting.by(found, one -> distance(one, target));
  }

  int[] touching(Envelope box) {
    IntList found = new IntList();
    index.within(box, 0, found::add);
    return found.toArray();
  }

  Envelope box(int segment) {
    return new Envelope(flat(segment), flat(segment + 1));
  }

  /**
   * Returns a segment's spot nearest to a point, or its end if that is within some metres of it.
   */
  Spot spotOn(int vertex, Coordinate target, double metres) {
    LineSegment segment = segment(vertex);
    double share = segment.segmentFraction(target);
    boolean later = share > 0.5;
    return (later ? 1 - share : share) * segment.getLength() <= span(metres, vertex)
        ? new Spot(later ? vertex + 1 : vertex, 0)
        : new Spot(vertex, share);
  }

  /** JTS's own goes through {@code hypot}, which is slow. */
  double distance(int segment, Coordinate target) {
    double x = target.x - flat[2 * segment];
    double y = target.y - flat[2 * segment + 1];
    double alongX = flat[2 * segment + 2] - flat[2 * segment];
    double alongY = flat[2 * segment + 3] - flat[2 * segment + 1];
    double projected = x * alongX + y * alongY;
    double share =
        projected <= 0 ? 0 : Math.min(1, projected / (alongX * alongX + alongY * alongY));
    return Math.sqrt(
        (x - share * alongX) * (x - share * alongX) + (y - share * alongY) * (y - share * alongY));
  }

  private IntStream segmentsAt(Spot spot) {
    return IntStream.rangeClosed(spot.vertex() - (spot.share() == 0 ? 1 : 0), spot.vertex())
        .filter(vertex -> vertex >= first[lineOf(spot)] && !isLast(vertex));
  }

  private static boolean areInLine(LineSegment one, LineSegment other, double width) {
    return one.getLength() < other.getLength()
        ? areInLine(other, one, width)
        : one.distancePerpendicular(other.p0) <= width
            && one.distancePerpendicular(other.p1) <= width;
  }

  private IntStream segments() {
    return IntStream.range(0, lineOf.length).filter(vertex -> !isLast(vertex));
  }

  private static Coordinate at(double[] points, int index) {
    return new Coordinate(points[2 * index], points[2 * index + 1]);
  }
}
