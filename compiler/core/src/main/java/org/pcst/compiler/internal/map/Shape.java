package org.pcst.compiler.internal.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** The points, lines or polygons of one feature. Heights are dropped. */
public final class Shape {
  /** By dimension. */
  public enum Kind {
    POINT,
    LINE,
    AREA
  }

  public static final GeometryFactory FACTORY = new GeometryFactory();

  private final Geometry geometry;

  private Shape(Geometry geometry) {
    this.geometry = geometry;
  }

  /** Returns null for none, or an empty one. */
  public static @Nullable Shape of(@Nullable Geometry geometry) {
    return geometry == null || geometry.isEmpty() ? null : new Shape(geometry);
  }

  /** Returns the highest among its parts. */
  public Kind kind() {
    return Kind.values()[geometry.getDimension()];
  }

  /** Returns the point itself, or one that lies on the line or inside the polygon. */
  public double[] point() {
    Coordinate inside = geometry.getInteriorPoint().getCoordinate();
    return flat(inside == null ? geometry.getCoordinate() : inside);
  }

  public List<double[]> lines() {
    List<double[]> lines = new ArrayList<>();
    geometry.apply(
        (GeometryFilter)
            part -> {
              if (part instanceof LineString line && !line.isEmpty()) {
                lines.add(flat(line.getCoordinates()));
              }
            });
    return lines;
  }

  /** Returns its lines as one, in their order. */
  public double[] path() {
    return withoutRepeats(flat(geometry.getCoordinates()));
  }

  /** Returns a line without the points that repeat the one before. */
  public static double[] withoutRepeats(double[] line) {
    return flat(CoordinateArrays.removeRepeatedPoints(coordinates(line)));
  }

  /** Returns the rings of each polygon, the outer one first. */
  public List<List<double[]>> polygons() {
    List<List<double[]>> polygons = new ArrayList<>();
    geometry.apply(
        (GeometryFilter)
            part -> {
              if (part instanceof Polygon polygon && !polygon.isEmpty()) {
                polygons.add(new Shape(polygon.getBoundary()).lines());
              }
            });
    return polygons;
  }

  /** Returns the corners of the box around it: the least x and y, then the greatest. */
  public double[] box() {
    Envelope box = geometry.getEnvelopeInternal();
    return new double[] {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()};
  }

  /**
   * Returns a ring through some points, closed if they leave it open; empty if they are too few.
   */
  public static LinearRing ring(Coordinate[] points) {
    if (points.length < 3) {
      return FACTORY.createLinearRing();
    }
    Coordinate[] closed = Arrays.copyOf(points, points.length + 1);
    closed[points.length] = points[0];
    return FACTORY.createLinearRing(
        points[0].equals2D(points[points.length - 1]) ? points : closed);
  }

  /** Returns a line through some points; empty if they are too few. */
  public static LineString line(Coordinate[] points) {
    return FACTORY.createLineString(points.length < 2 ? new Coordinate[0] : points);
  }

  public static Coordinate[] coordinates(double[] points) {
    Coordinate[] coordinates = new Coordinate[points.length / 2];
    Arrays.setAll(coordinates, i -> new Coordinate(points[2 * i], points[2 * i + 1]));
    return coordinates;
  }

  private static double[] flat(Coordinate... coordinates) {
    double[] points = new double[2 * coordinates.length];
    // Adding 0 turns -0 into 0, which is the same vertex.
    Arrays.setAll(points, i -> coordinates[i / 2].getOrdinate(i % 2) + 0.0);
    return points;
  }
}
