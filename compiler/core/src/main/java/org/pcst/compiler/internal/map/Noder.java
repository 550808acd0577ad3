package org.pcst.compiler.internal.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.pcst.compiler.internal.map.Lines.Spot;
import org.pcst.runtime.Position;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.UnionFind;

/**
 * Finds where lines meet: at a shared vertex, where one ends near another, and on request where
 * they cross. It takes O(n log n) for n segments that do not crowd one another.
 */
public final class Noder {
  /** A spot at which a line is cut, and the junction that is there. */
  public record Cut(Spot spot, int junction) {}

  /**
   * An end is not joined to a line that it already reaches within this many tolerances. Otherwise a
   * run of short lines would shrink to one point, and cost nothing.
   */
  private static final double DETOUR = 3;

  private record Reached(int vertex, double length) {}

  private final Lines lines;

  /** By vertex: the next one at the same point, in a circle. */
  private final int[] twin;

  private final List<Spot> spots = new ArrayList<>();

  /** Pairs of spots that are one junction. */
  private final IntList joined = new IntList();

  private final Map<Spot, Integer> numbers = new HashMap<>();
  private final List<double[]> places = new ArrayList<>();
  private int[] junctions = new int[0];

  public Noder(Lines lines) {
    this.lines = lines;
    twin = IntStream.range(0, lines.lineOf.length).toArray();
    Map<Coordinate, Integer> firstAt = new HashMap<>();
    for (int vertex = 0; vertex < twin.length; vertex++) {
      Integer earlier = firstAt.putIfAbsent(lines.flat(vertex), vertex);
      if (earlier != null) {
        twin[vertex] = twin[earlier];
        twin[earlier] = vertex;
        join(new Spot(earlier, 0), new Spot(vertex, 0));
      }
    }
    for (int line = 0; line + 1 < lines.first.length; line++) {
      number(lines.start(line));
      number(lines.end(line));
    }
  }

  /** Joins a line's ends to the lines within some metres of them. */
  public void joinEnds(int line, double tolerance) {
    joinEnd(lines.start(line), tolerance);
    joinEnd(lines.end(line), tolerance);
  }

  /** Joins a line to all that cross it, itself included. */
  public void joinCrossings(int line) {
    LineIntersector crossing = new RobustLineIntersector();
    for (int own = lines.first[line]; !lines.isLast(own); own++) {
      for (int other : lines.touching(lines.box(own))) {
        if (other != own && !(Math.abs(other - own) == 1 && lines.lineOf[other] == line)) {
          crossing.computeIntersection(
              lines.flat(own), lines.flat(own + 1), lines.flat(other), lines.flat(other + 1));
          for (int i = 0; i < crossing.getIntersectionNum(); i++) {
            Coordinate point = crossing.getIntersection(i);
            join(lines.spotOn(own, point, Lines.GRAIN), lines.spotOn(other, point, Lines.GRAIN));
          }
        }
      }
    }
  }

  /** Cuts the nearest line where it passes a point, which it does within some metres. */
  public Spot pin(Position place, double tolerance) {
    double[] flat = lines.chart.flatten(place.x(), place.y());
    Coordinate point = new Coordinate(flat[0], flat[1]);
    int[] near = lines.near(point, lines.chart.span(tolerance, place.y()));
    Spot spot = lines.spotOn(near[0], point, tolerance);
    for (int twin :
        lines.near(point, lines.distance(near[0], point) + lines.span(Lines.GRAIN, near[0]))) {
      join(spot, lines.spotOn(twin, point, tolerance));
    }
    return spot;
  }

  /** Returns the junction at a spot that was pinned, once {@link #cuts} has numbered them. */
  public int junctionAt(Spot spot) {
    return junctions[number(spot)];
  }

  /** Returns each line's cuts from its start to its end. Junctions are numbered as they come. */
  public List<List<Cut>> cuts() {
    List<Spot> order = spots.stream().sorted().toList();
    for (int i = 1; i < order.size(); i++) {
      Spot before = order.get(i - 1);
      Spot spot = order.get(i);
      if (spot.vertex() == before.vertex()
          && lines.areWithin(Lines.GRAIN, lines.point(before), lines.point(spot))) {
        join(before, spot);
      }
    }
    UnionFind same = new UnionFind(spots.size());
    for (int i = 0; i < joined.size(); i += 2) {
      same.union(joined.get(i), joined.get(i + 1));
    }
    // A junction lies on a line that passes through it, if one does, so that this line stays true.
    Spot[] anchor = new Spot[spots.size()];
    for (Spot spot : order) {
      int group = same.find(number(spot));
      if (anchor[group] == null || (lines.isEnd(anchor[group]) && !lines.isEnd(spot))) {
        anchor[group] = spot;
      }
    }
    int[] junction = new int[spots.size()];
    Arrays.fill(junction, -1);
    junctions = new int[spots.size()];
    List<List<Cut>> cuts = new ArrayList<>();
    for (Spot spot : order) {
      int group = same.find(number(spot));
      if (junction[group] < 0) {
        junction[group] = places.size();
        places.add(lines.point(anchor[group]));
      }
      if (lines.lineOf(spot) == cuts.size()) {
        cuts.add(new ArrayList<>());
      }
      junctions[number(spot)] = junction[group];
      cuts.get(lines.lineOf(spot)).add(new Cut(spot, junction[group]));
    }
    return cuts;
  }

  /** Returns the point of each junction, once {@link #cuts} has numbered them. */
  public List<double[]> places() {
    return places;
  }

  private void joinEnd(Spot end, double tolerance) {
    Coordinate point = lines.flat(end.vertex());
    double radius = lines.span(tolerance, end.vertex());
    Map<Integer, Double> reached = new HashMap<>();
    for (int other : lines.near(point, radius)) {
      LineSegment segment = lines.segment(other);
      if (segment.p0.equals2D(point) || segment.p1.equals2D(point)) {
        continue;
      }
      explore(end.vertex(), 0, DETOUR * radius, reached);
      double before = segment.segmentFraction(point) * segment.getLength();
      double after = segment.getLength() - before;
      if (Math.min(
              reached.getOrDefault(other, Double.POSITIVE_INFINITY) + before,
              reached.getOrDefault(other + 1, Double.POSITIVE_INFINITY) + after)
          > DETOUR * radius) {
        // An end that lies beside another line's end joins it there, and leaves no stub.
        boolean atEnd = lines.isEnd(new Spot(before < after ? other : other + 1, 0));
        join(
            lines.spotOn(other, point, atEnd ? Math.max(tolerance, Lines.GRAIN) : Lines.GRAIN),
            end);
        explore(other, before, DETOUR * radius, reached);
        explore(other + 1, after, DETOUR * radius, reached);
      }
    }
  }

  /** Notes how far the vertices are that the lines lead to from one, up to a limit. */
  private void explore(int start, double length, double limit, Map<Integer, Double> reached) {
    PriorityQueue<Reached> queue = new PriorityQueue<>(Comparator.comparingDouble(Reached::length));
    for (Reached next = new Reached(start, length);
        next != null && next.length() <= limit;
        next = queue.poll()) {
      int vertex = next.vertex();
      if (next.length() < reached.getOrDefault(vertex, Double.POSITIVE_INFINITY)) {
        reached.put(vertex, next.length());
        queue.add(new Reached(twin[vertex], next.length()));
        if (!lines.isLast(vertex)) {
          queue.add(new Reached(vertex + 1, next.length() + lines.segment(vertex).getLength()));
        }
        if (vertex > lines.first[lines.lineOf[vertex]]) {
          queue.add(new Reached(vertex - 1, next.length() + lines.segment(vertex - 1).getLength()));
        }
      }
    }
  }

  private void join(Spot one, Spot other) {
    joined.add(number(one));
    joined.add(number(other));
  }

  private int number(Spot spot) {
    return numbers.computeIfAbsent(
        spot,
        unused -> {
          spots.add(spot);
          return spots.size() - 1;
        });
  }
}
