package org.pcst.compiler.internal.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.pcst.runtime.Position;
import org.pcst.runtime.internal.graph.UnionFind;

/** Holds the index and the noder to plain loops over every pair. */
class NoderTest {
  private static final Chart PLANE = new Chart(new Position(0, 0, false), 1);
  private static final double TOLERANCE = 0.1;

  @Test
  void theNearestSpotIsTheNearestOfAll() {
    for (int seed = 0; seed < 100; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<double[]> courses = lines(random, 1 + seed);
      Lines lines = new Lines(courses, PLANE);
      for (int i = 0; i < 20; i++) {
        Coordinate point = new Coordinate(random.nextDouble(-50, 150), random.nextDouble(-50, 150));
        double[] foot = lines.point(lines.nearest(point.x, point.y));
        double least =
            courses.stream()
                .mapToDouble(line -> drawn(line).distance(Shape.FACTORY.createPoint(point)))
                .min()
                .orElseThrow();
        assertThat(point.distance(new Coordinate(foot[0], foot[1])))
            .as("seed %d", seed)
            .isCloseTo(least, within(Lines.GRAIN));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void linesAreJoinedWhereTheyMeetAndNowhereElse(boolean crossings) {
    for (int seed = 0; seed < 400; seed++) {
      List<double[]> courses = lines(new SplittableRandom(seed), 2 + seed % 12);
      Noder noder = new Noder(new Lines(courses, PLANE));
      for (int line = 0; line < courses.size(); line++) {
        noder.joinEnds(line, TOLERANCE);
        if (crossings) {
          noder.joinCrossings(line);
        }
      }
      List<List<Noder.Cut>> cuts = noder.cuts();
      UnionFind found = new UnionFind(courses.size());
      UnionFind expected = new UnionFind(courses.size());
      for (int a = 0; a < courses.size(); a++) {
        for (int b = 0; b < a; b++) {
          if (!Collections.disjoint(junctions(cuts.get(a)), junctions(cuts.get(b)))) {
            found.union(a, b);
          }
          if (meet(drawn(courses.get(a)), drawn(courses.get(b)), crossings)) {
            expected.union(a, b);
          }
        }
      }
      for (int a = 0; a < courses.size(); a++) {
        for (int b = 0; b < a; b++) {
          assertThat(found.find(a) == found.find(b))
              .as("seed %d, lines %d and %d", seed, a, b)
              .isEqualTo(expected.find(a) == expected.find(b));
        }
      }
    }
  }

  @Test
  void nearnessOnTheEarthIsTrueFarNorthAndAcrossTheDateLine() {
    Position house = new Position(179.9995, 70, true);
    // The first is nearer in degrees, and the second on the ground.
    List<double[]> courses =
        List.of(
            new double[] {179.99, 70.002, -179.99, 70.002},
            new double[] {-179.997, 69.99, -179.997, 70.01});
    Lines lines = new Lines(courses, new Chart(house, 0));
    Lines.Spot spot = lines.nearest(house.x(), house.y());
    assertThat(lines.lineOf(spot)).isEqualTo(1);
    assertThat(lines.point(spot)).containsExactly(new double[] {-179.997, 70}, within(1e-9));
  }

  private static List<Integer> junctions(List<Noder.Cut> cuts) {
    return cuts.stream().map(Noder.Cut::junction).toList();
  }

  private static boolean meet(LineString one, LineString other, boolean crossings) {
    return (crossings && one.intersects(other))
        || !Collections.disjoint(List.of(one.getCoordinates()), List.of(other.getCoordinates()))
        || Stream.of(one.getStartPoint(), one.getEndPoint())
            .anyMatch(end -> end.distance(other) <= TOLERANCE)
        || Stream.of(other.getStartPoint(), other.getEndPoint())
            .anyMatch(end -> end.distance(one) <= TOLERANCE);
  }

  /** Some pass through an earlier line's vertex, and some start just within or beyond its reach. */
  private static List<double[]> lines(SplittableRandom random, int count) {
    List<double[]> lines = new ArrayList<>();
    while (lines.size() < count) {
      double[] line = random.doubles(2L * random.nextInt(2, 5), 0, 100).toArray();
      double[] other = lines.isEmpty() ? line.clone() : lines.get(random.nextInt(lines.size()));
      int way = lines.isEmpty() ? -1 : random.nextInt(4);
      if (way == 0) {
        System.arraycopy(other, 2, line, 2 * random.nextInt(line.length / 2), 2);
      } else if (way == 1) {
        Coordinate near =
            new LineSegment(other[0], other[1], other[2], other[3])
                .pointAlongOffset(random.nextInt(5) / 4.0, random.nextDouble(-2, 2) * TOLERANCE);
        line[0] = near.x;
        line[1] = near.y;
      }
      lines.add(line);
    }
    return lines;
  }

  private static LineString drawn(double[] line) {
    return Shape.line(Shape.coordinates(line));
  }
}
