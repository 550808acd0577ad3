package org.pcst.compiler.internal.map;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.pcst.runtime.Position;
import org.pcst.runtime.internal.graph.IntList;

/** Points, to be shared out among polygons. */
public final class Points {
  private final List<Position> positions;
  private final BoxTree index;

  /** Those that an earlier area had on its border. */
  private final BitSet taken = new BitSet();

  public Points(List<Position> positions) {
    this.positions = positions;
    index =
        new BoxTree(
            IntStream.range(0, positions.size()).toArray(),
            point -> new Envelope(coordinate(point)));
  }

  /**
   * Returns the points in an area, in their order. One on a border belongs to the first area that
   * has it there, so that neighbours do not both count it.
   *
   * @param polygons the rings of each, the outer one first
   */
  public int[] inside(List<List<double[]>> polygons) {
    IntList found = new IntList();
    for (List<double[]> rings : polygons) {
      LinearRing[] all =
          rings.stream()
              .map(ring -> Shape.ring(Shape.coordinates(ring)))
              .toArray(LinearRing[]::new);
      Polygon polygon = Shape.FACTORY.createPolygon(all[0], Arrays.copyOfRange(all, 1, all.length));
      IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(polygon);
      index.within(
          polygon.getEnvelopeInternal(),
          0,
          point -> {
            int location = locator.locate(coordinate(point));
            if (location == Location.INTERIOR) {
              found.add(point);
            } else if (location == Location.BOUNDARY && !taken.get(point)) {
              found.add(point);
              taken.set(point);
            }
          });
    }
    return Arrays.stream(found.toArray()).sorted().distinct().toArray();
  }

  private Coordinate coordinate(int point) {
    return new Coordinate(positions.get(point).x(), positions.get(point).y());
  }
}
