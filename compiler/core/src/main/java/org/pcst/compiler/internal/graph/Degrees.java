package org.pcst.compiler.internal.graph;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Tells longitudes and latitudes from other coordinates. It takes pairs of x and y. */
final class Degrees {
  private Degrees() {}

  static boolean canBe(double[] points) {
    return IntStream.range(0, points.length)
        .allMatch(i -> Math.abs(points[i]) <= (i % 2 == 0 ? 360 : 90));
  }

  /** A drawing starts near its origin, or has round numbers. A place on the Earth does neither. */
  static boolean seemToBe(double[] points) {
    if (points.length < 4 || !canBe(points)) {
      return false;
    }
    double extent = 0;
    double offset = 0;
    for (int axis = 0; axis < 2; axis++) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int i = axis; i < points.length; i += 2) {
        least = Math.min(least, points[i]);
        most = Math.max(most, points[i]);
      }
      extent = Math.max(extent, most - least);
      offset = Math.max(offset, Math.max(least, -most));
    }
    return (offset > 10 * extent && withDecimals(points, 1) > 0)
        || (2 * offset > extent && 2 * withDecimals(points, 100) > points.length);
  }

  private static long withDecimals(double[] points, double scale) {
    return Arrays.stream(points)
        .filter(one -> Math.abs(one * scale - Math.rint(one * scale)) > 1e-6)
        .count();
  }
}
