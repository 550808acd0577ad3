package org.pcst.runtime;

/**
 * A node's place: a point of the plane, or a longitude and a latitude in degrees.
 *
 * @param geographic whether {@code x} is a longitude and {@code y} a latitude
 */
public record Position(double x, double y, boolean geographic) {
  private static final double EARTH_RADIUS_KM = 6371.0088;

  /** Checks the range. */
  public Position {
    if (geographic && !(Math.abs(x) <= 360 && Math.abs(y) <= 90)) {
      throw new IllegalArgumentException(
          "there is no place at longitude " + x + " and latitude " + y);
    }
    if (!(Math.abs(x) <= 1e12 && Math.abs(y) <= 1e12)) {
      throw new IllegalArgumentException("a coordinate must be between -10^12 and 10^12");
    }
  }

  /** Returns the Euclidean distance, or between geographic points the haversine distance in km. */
  public double distanceTo(Position other) {
    if (geographic != other.geographic) {
      throw new IllegalArgumentException("one point is geographic and the other is not");
    }
    if (!geographic) {
      return StrictMath.hypot(x - other.x, y - other.y);
    }
    double north = StrictMath.sin(Math.toRadians(y - other.y) / 2);
    double east = StrictMath.sin(Math.toRadians(x - other.x) / 2);
    double haversine =
        north * north
            + StrictMath.cos(Math.toRadians(y))
                * StrictMath.cos(Math.toRadians(other.y))
                * east
                * east;
    return 2 * EARTH_RADIUS_KM * StrictMath.asin(Math.min(1, Math.sqrt(haversine)));
  }
}
