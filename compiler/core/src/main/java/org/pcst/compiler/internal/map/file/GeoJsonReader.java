package org.pcst.compiler.internal.map.file;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.pcst.compiler.internal.map.MapException;
import org.pcst.compiler.internal.map.Shape;
import org.pcst.compiler.internal.map.crs.ReferenceSystems;

/**
 * Reads GeoJSON: a collection, one feature, a bare geometry, or a sequence of those. It streams,
 * and takes an object's members in any order.
 */
final class GeoJsonReader {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_RS_CONTROL_CHAR, JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .build();

  /** The members of one object. */
  private static final class Members {
    String type = "";
    @Nullable String id;
    @Nullable Object coordinates;
    @Nullable Geometry geometry;
    boolean isCollection;
    final List<Geometry> parts = new ArrayList<>();
    String[] cells = new String[0];
  }

  private final String text;
  private final JsonParser json;
  private final Layer layer = new Layer();
  private final Map<Integer, String> ids = new HashMap<>();

  private GeoJsonReader(String text, JsonParser json) {
    this.text = text;
    this.json = json;
    layer.degreesByDefault = true;
  }

  static Layer read(String text) throws MapException {
    try (JsonParser json = JSON.createParser(text.toCharArray())) {
      return new GeoJsonReader(text, json).readAll();
    } catch (JsonProcessingException e) {
      throw new MapException(
          "this is not valid JSON: "
              + e.getOriginalMessage().replaceFirst("(?s)\\s*[:(].*", "").toLowerCase(Locale.ROOT),
          "mend it here, or export the layer again",
          e.getLocation() == null ? -1 : (int) e.getLocation().getCharOffset());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Layer readAll() throws IOException, MapException {
    while (json.nextToken() != null) {
      if (json.currentToken() == JsonToken.START_ARRAY) {
        features();
      } else {
        feature();
      }
    }
    if (!ids.isEmpty() && !layer.hasColumn("id")) {
      layer.addColumn("id", row -> ids.getOrDefault(row, ""));
    }
    return layer;
  }

  private void features() throws IOException, MapException {
    expect(JsonToken.START_ARRAY, "a list of features");
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (json.currentToken() != JsonToken.VALUE_NULL) {
        feature();
      }
    }
  }

  private void feature() throws IOException, MapException {
    int start = offset();
    Members members = object();
    if (members.id != null) {
      ids.put(layer.size(), members.id);
    }
    if (members.type.equals("feature") || members.geometry != null) {
      layer.add(members.cells, members.geometry);
    } else if (!members.isCollection) {
      layer.add(members.cells, geometry(members, start));
    }
  }

  private Members object() throws IOException, MapException {
    expect(JsonToken.START_OBJECT, "an object in braces");
    Members members = new Members();
    while (json.nextToken() != JsonToken.END_OBJECT) {
      String name = json.currentName().toLowerCase(Locale.ROOT);
      if (json.nextToken() == JsonToken.VALUE_NULL) {
        continue;
      }
      switch (name) {
        case "type" -> members.type = value().toLowerCase(Locale.ROOT);
        case "id" -> members.id = value();
        case "crs" -> crs();
        case "coordinates" -> members.coordinates = coordinates();
        case "properties" -> members.cells = properties();
        case "geometry" -> members.geometry = geometry();
        case "geometries" -> {
          expect(JsonToken.START_ARRAY, "a list of geometries");
          while (json.nextToken() != JsonToken.END_ARRAY) {
            members.parts.add(geometry());
          }
        }
        case "features" -> {
          members.isCollection = true;
          features();
        }
        default -> json.skipChildren();
      }
    }
    return members;
  }

  private String[] properties() throws IOException {
    List<@Nullable String> cells = new ArrayList<>();
    if (json.currentToken() != JsonToken.START_OBJECT) {
      json.skipChildren();
      return new String[0];
    }
    while (json.nextToken() != JsonToken.END_OBJECT) {
      int column = layer.column(json.currentName());
      json.nextToken();
      while (cells.size() <= column) {
        cells.add(null);
      }
      cells.set(column, value());
    }
    return cells.toArray(String[]::new);
  }

  /** A list or an object is its text. */
  private String value() throws IOException {
    if (json.currentToken().isStructStart()) {
      int start = offset();
      json.skipChildren();
      return text.substring(start, offset() + 1);
    }
    return switch (json.currentToken()) {
      case VALUE_NULL -> "";
      case VALUE_NUMBER_FLOAT -> Layer.cell(json.getDoubleValue());
      default -> json.getText();
    };
  }

  /** RFC 7946 dropped this member, but GDAL and QGIS still write it. */
  private void crs() throws IOException, MapException {
    int start = offset();
    Matcher name =
        Pattern.compile("\"(?:name|code)\"\\s*:\\s*\"?([^\"}]+)|^([^{].*)").matcher(value());
    String written = name.find() ? requireNonNullElse(name.group(1), name.group(2)) : "";
    layer.system =
        ReferenceSystems.parse(written)
            .orElseThrow(
                () ->
                    new MapException(
                        "this reference system is not known",
                        "remove it, and give the system between the braces: crs = \"EPSG:25832\"",
                        start));
  }

  /** Returns a point, or a list of what this returns. */
  private Object coordinates() throws IOException, MapException {
    expect(JsonToken.START_ARRAY, "coordinates in square brackets");
    if (json.nextToken().isScalarValue()) {
      double x = number();
      json.nextToken();
      Coordinate point = new Coordinate(x, number());
      while (json.nextToken() != JsonToken.END_ARRAY) {
        json.skipChildren();
      }
      return point;
    }
    List<Object> parts = new ArrayList<>();
    for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
      parts.add(coordinates());
    }
    return parts;
  }

  private double number() throws IOException, MapException {
    try {
      return json.currentToken().isNumeric()
          ? json.getDoubleValue()
          : Double.parseDouble(json.getText());
    } catch (NumberFormatException e) {
      throw new MapException(
          "expected a coordinate", "a point is two numbers, as in [24.94, 60.17]", offset());
    }
  }

  private Geometry geometry() throws IOException, MapException {
    int start = offset();
    return geometry(object(), start);
  }

  private static Geometry geometry(Members members, int start) throws MapException {
    Object nested = requireNonNullElse(members.coordinates, List.of());
    try {
      return switch (members.type) {
        case "point" -> nested.equals(List.of()) ? Shape.FACTORY.createPoint() : point(nested);
        case "linestring" -> line(nested);
        case "polygon" -> polygon(nested);
        case "multipoint" -> collection(nested, GeoJsonReader::point);
        case "multilinestring" -> collection(nested, GeoJsonReader::line);
        case "multipolygon" -> collection(nested, GeoJsonReader::polygon);
        case "geometrycollection" -> Shape.FACTORY.buildGeometry(members.parts);
        default ->
            throw new MapException(
                "this is not a GeoJSON feature or geometry",
                "convert Esri's JSON or TopoJSON first: ogr2ogr map.geojson FILE",
                start);
      };
    } catch (ClassCastException | IllegalArgumentException e) {
      throw new MapException(
          "these coordinates do not make a " + members.type,
          "check the depth of their brackets against the type",
          start);
    }
  }

  private static Geometry point(Object nested) {
    return Shape.FACTORY.createPoint((Coordinate) nested);
  }

  private static Geometry line(Object nested) {
    return Shape.line(points(nested));
  }

  private static Geometry polygon(Object nested) {
    List<LinearRing> rings =
        ((List<?>) nested).stream().map(ring -> Shape.ring(points(ring))).toList();
    return rings.isEmpty()
        ? Shape.FACTORY.createPolygon()
        : Shape.FACTORY.createPolygon(
            rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
  }

  private static Geometry collection(Object nested, Function<Object, Geometry> part) {
    return Shape.FACTORY.buildGeometry(((List<?>) nested).stream().map(part).toList());
  }

  private static Coordinate[] points(Object nested) {
    return ((List<?>) nested).stream().map(Coordinate.class::cast).toArray(Coordinate[]::new);
  }

  private void expect(JsonToken token, String what) throws MapException {
    if (json.currentToken() != token) {
      throw new MapException(
          "expected " + what, "GeoJSON is a FeatureCollection; export the layer again", offset());
    }
  }

  private int offset() {
    return (int) json.currentTokenLocation().getCharOffset();
  }
}
