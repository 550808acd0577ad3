package org.pcst.compiler.internal.map.crs;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.BasicCoordinateTransform;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** The way from one reference system to another. */
public final class Transform {
  public static final Transform NONE = new Transform(null, 1);

  private final @Nullable CoordinateTransform steps;

  /** Results keep about a micrometre, so that the last bits of a sine do not reach a cost. */
  private final double grain;

  private Transform(@Nullable CoordinateTransform steps, double grain) {
    this.steps = steps;
    this.grain = grain;
  }

  /** The two must be the same, or both {@linkplain ReferenceSystem#isOnEarth on the Earth}. */
  public static Transform between(ReferenceSystem from, ReferenceSystem to) {
    return from.isSameAs(to)
        ? NONE
        : new Transform(
            new BasicCoordinateTransform(
                ReferenceSystems.create(from.definition()),
                ReferenceSystems.create(to.definition())),
            to.isGeographic() ? 1e11 : 1e6);
  }

  /** Returns pairs of x and y in the other system; NaN for a point that has no place there. */
  public double[] apply(double... points) {
    if (steps == null) {
      return points;
    }
    double[] moved = new double[points.length];
    ProjCoordinate result = new ProjCoordinate();
    for (int i = 0; i < points.length; i += 2) {
      try {
        steps.transform(new ProjCoordinate(points[i], points[i + 1]), result);
        moved[i] = Math.rint(result.x * grain) / grain;
        moved[i + 1] = Math.rint(result.y * grain) / grain;
      } catch (Proj4jException | IllegalStateException e) {
        Arrays.fill(moved, i, i + 2, Double.NaN);
      }
    }
    return moved;
  }
}
