package org.pcst.compiler.internal.map.file;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.pcst.compiler.internal.map.MapException;
import org.pcst.compiler.internal.map.Shape;

/** The shapes in a {@code .shp} file (Esri's technical description, 1998). */
final class ShapeRecords {
  private static final int MAGIC = 9994;
  private static final int HEADER_BYTES = 100;
  private static final int BOX_BYTES = 32;

  private ShapeRecords() {}

  /**
   * Returns one for each record, empty if it has none.
   *
   * @param index the {@code .shx}, without which an edited file's dead records cannot be told
   */
  static List<Geometry> read(byte[] bytes, byte @Nullable [] index) throws MapException {
    ByteBuffer file = ByteBuffer.wrap(bytes);
    List<Geometry> shapes = new ArrayList<>();
    try {
      if (file.getInt(0) != MAGIC || bytes.length < 2L * file.getInt(24)) {
        throw MapFile.damaged("a Shapefile");
      }
      int end = index == null ? 2 * file.getInt(24) : index.length;
      for (int at = HEADER_BYTES; at + 8 <= end; ) {
        int start = index == null ? at : 2 * ByteBuffer.wrap(index).getInt(at);
        ByteBuffer record = file.slice(start + 8, 2 * file.getInt(start + 4));
        at += 8 + (index == null ? record.limit() : 0);
        shapes.add(shape(record.order(ByteOrder.LITTLE_ENDIAN)));
      }
    } catch (IndexOutOfBoundsException | BufferUnderflowException | IllegalArgumentException e) {
      throw MapFile.damaged("a Shapefile");
    }
    return shapes;
  }

  /** Types with heights and measures are 10 and 20 higher, and have those numbers last. */
  private static Geometry shape(ByteBuffer record) throws MapException {
    int type = record.getInt();
    return switch (type > 30 ? -1 : type % 10) {
      case 0 -> Shape.FACTORY.createGeometryCollection();
      case 1 -> Shape.FACTORY.createPoint(points(record, 1)[0]);
      case 8 ->
          Shape.FACTORY.createMultiPointFromCoords(
              points(record, record.position(4 + BOX_BYTES).getInt()));
      case 3 -> Shape.FACTORY.buildGeometry(parts(record).stream().map(Shape::line).toList());
      case 5 -> polygons(parts(record));
      default ->
          throw new MapException(
              "it holds 3D solids, which are not read", "export their footprints as polygons");
    };
  }

  private static List<Coordinate[]> parts(ByteBuffer record) {
    int count = record.position(4 + BOX_BYTES).getInt();
    int total = record.getInt();
    int starts = record.position();
    record.position(starts + 4 * Objects.checkIndex(count, record.limit() / 4));
    List<Coordinate[]> parts = new ArrayList<>();
    for (int part = 0; part < count; part++) {
      int end = part + 1 == count ? total : record.getInt(starts + 4 * part + 4);
      parts.add(points(record, end - record.getInt(starts + 4 * part)));
    }
    return parts;
  }

  private static Coordinate[] points(ByteBuffer record, int count) {
    Coordinate[] points = new Coordinate[Objects.checkIndex(count, record.remaining() / 16 + 1)];
    Arrays.setAll(points, i -> new Coordinate(record.getDouble(), record.getDouble()));
    return points;
  }

  /** A ring inside an odd number of others is a hole. Not every writer turns its rings rightly. */
  private static Geometry polygons(List<Coordinate[]> parts) {
    List<LinearRing> rings =
        parts.stream()
            .sorted(Comparator.comparingDouble(part -> -Area.ofRing(part)))
            .map(Shape::ring)
            .filter(ring -> !ring.isEmpty())
            .toList();
    List<List<LinearRing>> polygons = new ArrayList<>();
    for (LinearRing ring : rings) {
      polygons.stream()
          .filter(
              outer ->
                  holds(outer.get(0), ring)
                      && outer.stream().skip(1).noneMatch(hole -> holds(hole, ring)))
          .findFirst()
          .ifPresentOrElse(
              outer -> outer.add(ring), () -> polygons.add(new ArrayList<>(List.of(ring))));
    }
    return Shape.FACTORY.buildGeometry(
        polygons.stream()
            .map(
                all ->
                    Shape.FACTORY.createPolygon(
                        all.get(0), all.stream().skip(1).toArray(LinearRing[]::new)))
            .toList());
  }

  private static boolean holds(LinearRing outer, LinearRing inner) {
    return outer.getEnvelopeInternal().covers(inner.getEnvelopeInternal())
        && Arrays.stream(inner.getCoordinates())
            .limit(3)
            .allMatch(point -> PointLocation.isInRing(point, outer.getCoordinates()));
  }
}
