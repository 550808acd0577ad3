package org.pcst.compiler.internal.map;

import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKTReader;
import org.pcst.runtime.Position;

/** Shapes as a table's cells and a database's blobs hold them. */
public final class ShapeText {
  private static final Pattern SRID = Pattern.compile("(?i)SRID=(\\d{1,6});");
  private static final Pattern HEX =
      Pattern.compile("(?:\\\\x)?(0[01](?:\\p{XDigit}\\p{XDigit}){8,}+)");
  private static final Pattern CURVE = Pattern.compile("(?i)CIRCULARSTRING|CURVE|SURFACE");
  private static final Pattern KIND =
      Pattern.compile("(?i)(?:MULTI)?(?:(POINT)|(LINESTRING)|POLYGON)");
  private static final int MAX_DEPTH = 20;

  /** Set where a cell says its own reference system. */
  private int epsg;

  private final WKTReader reader = new WKTReader(Shape.FACTORY);

  public ShapeText() {
    reader.setFixStructure(true);
  }

  /** Returns the code that the last cell with one gave, or 0. */
  public int epsg() {
    return epsg;
  }

  /** Reads WKT, or the extended WKT or hexadecimal WKB that PostGIS writes. */
  public @Nullable Shape read(String cell) throws MapException {
    Matcher hex = HEX.matcher(cell);
    if (hex.matches()) {
      Geometry geometry = binary(HexFormat.of().parseHex(hex.group(1)));
      epsg = geometry.getSRID() > 0 ? geometry.getSRID() : epsg;
      return Shape.of(geometry);
    }
    Matcher srid = SRID.matcher(cell);
    String text = srid.lookingAt() ? cell.substring(srid.end()) : cell;
    epsg = srid.lookingAt() ? Integer.parseInt(srid.group(1)) : epsg;
    try {
      return text.isEmpty() ? null : Shape.of(reader.read(shallow(text)));
    } catch (ParseException | IllegalArgumentException e) {
      throw CURVE.matcher(text).find()
          ? curved()
          : new MapException(
              "this is not a shape in WKT",
              text.length() >= 254 && !text.endsWith(")")
                  ? "it seems cut short, as a spreadsheet cuts a long cell; export the layer again"
                  : "write it as in LINESTRING (0 0, 30 40), between double quotes");
    }
  }

  /** Returns the kind of a cell's shape; null if it is empty or unreadable. */
  public Shape.@Nullable Kind kindOf(String cell) {
    Matcher word = KIND.matcher(cell);
    if (word.lookingAt()) {
      return word.group(1) != null
          ? Shape.Kind.POINT
          : word.group(2) != null ? Shape.Kind.LINE : Shape.Kind.AREA;
    }
    try {
      Shape shape = read(cell);
      return shape == null ? null : shape.kind();
    } catch (MapException reportedWhenItIsRead) {
      return null;
    }
  }

  /** Reads WKB. */
  public static Geometry binary(byte[] bytes) throws MapException {
    try {
      return new WKBReader(Shape.FACTORY).read(bytes);
    } catch (ParseException | IllegalArgumentException | StackOverflowError e) {
      throw String.valueOf(e.getMessage()).contains("Unknown WKB type")
          ? curved()
          : new MapException("a shape is damaged", "export the layer again");
    }
  }

  /** Returns a line as WKT. */
  public static String of(List<Position> line) {
    return line.stream()
        .map(point -> digits(point.x()) + " " + digits(point.y()))
        .collect(Collectors.joining(", ", "LINESTRING (", ")"));
  }

  private static String digits(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static String shallow(String text) throws ParseException {
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      if (depth > MAX_DEPTH) {
        throw new ParseException("too deep");
      }
    }
    return text;
  }

  private static MapException curved() {
    return new MapException(
        "a shape has true curves, which are not read",
        "straighten them first: ogr2ogr -nlt CONVERT_TO_LINEAR");
  }
}
