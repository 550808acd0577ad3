package org.pcst.compiler.internal.map;

import java.util.Arrays;
import org.pcst.runtime.Position;

/**
 * A plane in which right angles and nearness are true. Longitudes and latitudes get Mercator's,
 * around one meridian, so that a map may cross the date line.
 */
public final class Chart {
  private static final double METRES_PER_DEGREE = 111_195.08;
  private static final double MAX_LATITUDE = 89.9;

  private final boolean geographic;
  private final double meridian;
  private final double metres;

  /**
   * Makes one around a point of the map.
   *
   * @param metres the length of a plane's unit
   */
  public Chart(Position near, double metres) {
    geographic = near.geographic();
    meridian = near.x();
    this.metres = metres;
  }

  public Position position(double[] points, int index) {
    return new Position(points[2 * index], points[2 * index + 1], geographic);
  }

  /** Returns a line's length, as a model's {@code distance} counts it. */
  public double length(double[] line) {
    double length = 0;
    for (int i = 1; i < line.length / 2; i++) {
      length += position(line, i - 1).distanceTo(position(line, i));
    }
    return length;
  }

  /** Returns whether two points are within some metres of each other. */
  public boolean areWithin(double length, Position one, Position other) {
    double[] flat = flatten(one.x(), one.y(), other.x(), other.y());
    return Math.hypot(flat[2] - flat[0], flat[3] - flat[1]) <= span(length, one.y());
  }

  double[] flatten(double... points) {
    if (!geographic) {
      return points;
    }
    double[] flat = new double[points.length];
    for (int i = 0; i < points.length; i += 2) {
      double latitude = Math.max(-MAX_LATITUDE, Math.min(MAX_LATITUDE, points[i + 1]));
      flat[i] = Math.IEEEremainder(points[i] - meridian, 360);
      flat[i + 1] =
          Math.toDegrees(StrictMath.log(StrictMath.tan(Math.toRadians(45 + latitude / 2))));
    }
    return flat;
  }

  /** Returns the point that lies a share of the way along a line's segment, as drawn here. */
  public double[] along(double[] line, int segment, double share) {
    double[] ends = Arrays.copyOfRange(line, 2 * segment, 2 * segment + 4);
    double[] flat = flatten(ends);
    double x = ends[0] + share * (flat[2] - flat[0]);
    double y = flat[1] + share * (flat[3] - flat[1]);
    if (!geographic) {
      return new double[] {tidy(x), tidy(y)};
    }
    double latitude = Math.toDegrees(StrictMath.atan(StrictMath.sinh(Math.toRadians(y))));
    return new double[] {
      Math.abs(x) > 180 && Math.abs(ends[0]) <= 180 ? Math.IEEEremainder(x, 360) : x,
      ends[1] == ends[3] ? ends[1] : latitude
    };
  }

  /** Drops the last bits, which would make a spur of 10 m cost 10.000000001. */
  private static double tidy(double coordinate) {
    double scale = Math.pow(10, 13 - Math.floor(Math.log10(Math.max(1, Math.abs(coordinate)))));
    return Math.rint(coordinate * scale) / scale;
  }

  /** Returns how long some metres are on the chart, at a point whose own y is given. */
  double span(double length, double y) {
    return geographic
        ? length
            / METRES_PER_DEGREE
            / StrictMath.cos(Math.toRadians(Math.min(MAX_LATITUDE, Math.abs(y))))
        : length / metres;
  }
}
