package org.pcst.compiler.internal.map;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;
import org.pcst.runtime.Position;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Sorting;

/** Lines, with an index of their segments. Vertices are numbered through all the lines. */
public final class Lines {
  /** Points that are closer than this many metres are one. */
  public static final double GRAIN = 1e-3;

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
  private final STRtree index = new STRtree();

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
    for (int vertex = 0; vertex < lineOf.length; vertex++) {
      if (!isLast(vertex)) {
        index.insert(box(vertex), vertex);
      }
    }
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
    Object some =
        index.nearestNeighbour(
            new Envelope(target),
            target,
            (one, other) ->
                segment((Integer) (one.getItem() == target ? other : one).getItem())
                    .distance(target));
    double least = segment((Integer) some).distance(target);
    int[] ties = near(target, least + chart.span(GRAIN * GRAIN, point[1]));
    return spotOn(Arrays.stream(ties).min().orElse((Integer) some), target, GRAIN);
  }

  /** Returns whether some line passes within some metres of a point. */
  public boolean pass(Position point, double metres) {
    return near(at(chart.flatten(point.x(), point.y()), 0), chart.span(metres, point.y())).length
        > 0;
  }

  /** Returns the longer side of the box around the lines, on the chart. */
  public double extent() {
    Envelope box = (Envelope) index.getRoot().getBounds();
    return Math.max(box.getWidth(), box.getHeight());
  }

  /** Returns where other lines, on the same chart, come nearest to these. */
  public Gap gapTo(Lines others) {
    Object[] pair =
        index.nearestNeighbour(
            others.index,
            (mine, theirs) ->
                segment((Integer) mine.getItem())
                    .distance(others.segment((Integer) theirs.getItem())));
    int vertex = (Integer) pair[0];
    Coordinate[] ends = segment(vertex).closestPoints(others.segment((Integer) pair[1]));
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
    Envelope box = new Envelope(target);
    box.expandBy(distance);
    int[] found =
        Arrays.stream(touching(box))
            .filter(one -> segment(one).distance(target) <= distance)
            .sorted()
            .toArray();
    return found.length < 2 ? found : Sorting.by(found, one -> segment(one).distance(target));
  }

  int[] touching(Envelope box) {
    IntList found = new IntList();
    index.query(box, segment -> found.add((Integer) segment));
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

  private static Coordinate at(double[] points, int index) {
    return new Coordinate(points[2 * index], points[2 * index + 1]);
  }
}
