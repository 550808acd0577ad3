package org.pcst.compiler.internal.map.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.pcst.compiler.internal.map.MapException;
import org.pcst.compiler.internal.map.Shape;
import org.pcst.compiler.internal.map.crs.ReferenceSystem;
import org.pcst.compiler.internal.source.NearNames;
import org.pcst.runtime.internal.Names;

/**
 * Turns OpenStreetMap's nodes, ways and relations into features. It keeps only the tags that the
 * model reads.
 */
final class OsmElements {
  private static final String CREDIT = "\u00a9 OpenStreetMap contributors";

  /** A closed way with one of these tags is a loop, not an area. */
  private static final List<String> LINEAR = List.of("highway", "railway", "barrier");

  private final Request request;
  private final boolean wantsLines;

  /** What a feature must have if the model has no filter of its own. */
  private final String usualTag;

  private final Layer layer = new Layer();
  private final List<String> tags;
  private final Set<String> seen = new HashSet<>();
  private final Map<Long, long[]> ways = new HashMap<>();
  private final OsmNodes nodes = new OsmNodes();

  OsmElements(Request request) {
    this.request = request;
    wantsLines = request.kinds().contains(Shape.Kind.LINE);
    usualTag =
        wantsLines
            ? "highway"
            : request.kinds().contains(Shape.Kind.POINT) ? "building" : "boundary";
    tags =
        request.columns().stream()
            .filter(name -> !List.of("id", "osm_id").contains(name))
            .sorted()
            .toList();
    Stream.concat(Stream.of("id", "osm_id"), tags.stream()).forEach(layer::column);
    layer.system = ReferenceSystem.WGS84;
    layer.credit = CREDIT;
    layer.usualTag = usualTag;
  }

  void node(long id, double longitude, double latitude, Map<String, String> all)
      throws MapException {
    nodes.add(id, longitude, latitude);
    if (request.kinds().contains(Shape.Kind.POINT) && isWanted(all)) {
      add(
          "node",
          id,
          all,
          Shape.Kind.POINT,
          () -> Shape.FACTORY.createPoint(new Coordinate(longitude, latitude)));
    }
  }

  void way(long id, long[] points, Map<String, String> all) throws MapException {
    if (wantsLines) {
      if (isWanted(all)) {
        add("way", id, all, Shape.Kind.LINE, () -> Shape.FACTORY.buildGeometry(runs(points)));
      }
      return;
    }
    ways.put(id, points);
    boolean closed = points.length > 3 && points[0] == points[points.length - 1];
    boolean area =
        all.containsKey("building")
            || "yes".equals(all.get("area"))
            || LINEAR.stream().noneMatch(all::containsKey);
    if (closed && area && isWanted(all)) {
      add("way", id, all, Shape.Kind.AREA, () -> area(List.of(points), true));
    }
  }

  void relation(long id, long[] memberWays, Map<String, String> all) throws MapException {
    if (!wantsLines
        && all.getOrDefault("type", "").matches("multipolygon|boundary")
        && isWanted(all)) {
      add(
          "relation",
          id,
          all,
          Shape.Kind.AREA,
          () -> {
            List<long[]> known =
                Arrays.stream(memberWays).mapToObj(ways::get).filter(Objects::nonNull).toList();
            return area(known, known.size() == memberWays.length);
          });
    }
  }

  Layer finish() {
    for (String tag : tags) {
      if (!seen.contains(tag)) {
        NearNames.nearest(tag, seen)
            .ifPresent(
                near ->
                    request
                        .warnings()
                        .accept(
                            "nothing in this map has the tag "
                                + Names.quote(tag)
                                + ", so it is always empty",
                            "did you mean " + Names.quote(near) + "?"));
      }
    }
    return layer;
  }

  private boolean isWanted(Map<String, String> all) {
    seen.addAll(all.keySet());
    return request.filtered() ? !all.isEmpty() : isUsual(all);
  }

  private boolean isUsual(Map<String, String> all) {
    return !List.of("no", "entrance").contains(all.getOrDefault(usualTag, "no"));
  }

  private void add(
      String type, long id, Map<String, String> all, Shape.Kind kind, Supplier<Geometry> geometry)
      throws MapException {
    String[] cells = new String[2 + tags.size()];
    Arrays.setAll(
        cells,
        c ->
            c == 0
                ? type + "/" + id
                : c == 1 ? Long.toString(id) : all.getOrDefault(tags.get(c - 2), ""));
    layer.unusual.set(layer.size(), !isUsual(all));
    layer.add(cells, kind, () -> Shape.of(geometry.get()));
  }

  /** An extract lacks the nodes beyond its edge, so a way may come in several runs. */
  private List<LineString> runs(long[] way) {
    List<LineString> runs = new ArrayList<>();
    List<Coordinate> run = new ArrayList<>();
    for (int i = 0; i <= way.length; i++) {
      Coordinate point = i < way.length ? nodes.get(way[i]) : null;
      if (point != null) {
        run.add(point);
      } else {
        if (run.size() > 1) {
          runs.add(Shape.line(run.toArray(Coordinate[]::new)));
        }
        run.clear();
      }
    }
    return runs;
  }

  /** Of an area that the extract cuts, only its known points are returned: enough for a site. */
  private Geometry area(List<long[]> rings, boolean whole) {
    Coordinate[] points =
        rings.stream()
            .flatMapToLong(Arrays::stream)
            .mapToObj(nodes::get)
            .filter(Objects::nonNull)
            .toArray(Coordinate[]::new);
    if (whole && points.length == rings.stream().mapToInt(ring -> ring.length).sum()) {
      if (rings.size() == 1) {
        return Shape.FACTORY.createPolygon(Shape.ring(points));
      }
      Polygonizer polygons = new Polygonizer(true);
      rings.forEach(ring -> polygons.add(runs(ring)));
      if (!polygons.getGeometry().isEmpty()) {
        return polygons.getGeometry();
      }
    }
    return Shape.FACTORY.createMultiPointFromCoords(points);
  }
}
