package org.pcst.compiler.internal.map.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.linuxense.javadbf.DBFException;
import com.linuxense.javadbf.DBFReader;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.pcst.compiler.internal.map.MapException;
import org.pcst.compiler.internal.map.crs.ReferenceSystems;

/**
 * Reads a Shapefile: its shapes, and the attributes, system and encoding in the files beside it.
 */
final class ShapefileReader {
  private static final int DBF_CODE_PAGE = 29;

  private ShapefileReader() {}

  /**
   * Returns the one layer.
   *
   * @param beside gives a file of its folder by name, or null
   */
  static Layer read(
      String name, byte[] shapes, Function<String, byte @Nullable []> beside, Request request)
      throws MapException {
    String stem = name.replaceFirst("(?i)\\.shp(\\.gz)?$", ".");
    Function<String, byte @Nullable []> part =
        extension ->
            Stream.of(extension, extension.toUpperCase(Locale.ROOT))
                .flatMap(spelling -> Stream.of(stem + spelling, stem + spelling + ".gz"))
                .flatMap(file -> Stream.ofNullable(beside.apply(file)))
                .findFirst()
                .orElse(null);
    List<Geometry> geometries = ShapeRecords.read(shapes, part.apply("shx"));
    byte[] attributes = part.apply("dbf");
    byte[] system = part.apply("prj");
    if (attributes == null) {
      throw new MapException(
          stem + "dbf is missing", "a Shapefile is several files; copy its .dbf and .prj too");
    }
    Layer layer = join(geometries, attributes, encoding(request, part.apply("cpg"), attributes));
    String wkt = system == null ? "" : new String(system, UTF_8).replace("\uFEFF", "");
    layer.system = ReferenceSystems.parse(wkt).orElse(null);
    if (layer.system == null && !wkt.isBlank()) {
      request
          .warnings()
          .accept(
              stem + "prj is not understood, and is ignored",
              "give the system between the braces: crs = \"EPSG:25832\"");
    }
    return layer;
  }

  private static Layer join(
      List<Geometry> geometries, byte[] attributes, @Nullable Charset encoding)
      throws MapException {
    Layer layer = new Layer();
    try (DBFReader table = new DBFReader(new ByteArrayInputStream(attributes), encoding, true)) {
      if (table.getRecordCount() != geometries.size()) {
        throw new MapException(
            "it has "
                + geometries.size()
                + " shapes, and its .dbf has "
                + table.getRecordCount()
                + " rows",
            "the files do not belong together, or a spreadsheet has changed the .dbf; export the layer again");
      }
      // The first field says whether a row is deleted.
      int[] columns =
          IntStream.range(1, table.getFieldCount())
              .map(field -> layer.column(table.getField(field).getName()))
              .toArray();
      for (Geometry geometry : geometries) {
        Object[] values = table.nextRecord();
        if (values == null) {
          throw MapFile.damaged("a whole Shapefile");
        }
        String[] cells = new String[Arrays.stream(columns).max().orElse(-1) + 1];
        for (int c = 0; c < columns.length; c++) {
          cells[columns[c]] = cell(values[c + 1]);
        }
        if (!Boolean.TRUE.equals(values[0])) {
          layer.add(cells, geometry);
        }
      }
    } catch (DBFException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | NegativeArraySizeException e) {
      throw new MapException("its .dbf is damaged", "fetch or export it again");
    }
    return layer;
  }

  @SuppressWarnings("JavaUtilDate") // The library's type.
  private static String cell(@Nullable Object value) {
    if (value instanceof BigDecimal number) {
      // Writers pad a double to 15 places, and the digits past its own are noise.
      return number.scale() <= 0 ? number.toPlainString() : Layer.cell(number.doubleValue());
    }
    if (value instanceof Date date) {
      return date.toInstant().atZone(ZoneId.systemDefault()).toLocalDate().toString();
    }
    return value == null || value instanceof byte[] ? "" : value.toString();
  }

  /** Returns null to go by the code page that the table names. */
  private static @Nullable Charset encoding(
      Request request, byte @Nullable [] stated, byte[] attributes) {
    if (request.encoding() != null) {
      return request.encoding();
    }
    String name =
        stated == null ? "" : new String(stated, UTF_8).replaceAll("(?i)ANSI|OEM|[^\\w-]", "");
    for (String spelling :
        List.of(
            name, "windows-" + name, "cp" + name, "ISO-" + name.replaceFirst("^8859-?", "8859-"))) {
      if (spelling.matches("[A-Za-z].*") && Charset.isSupported(spelling)) {
        return Charset.forName(spelling);
      }
    }
    if (attributes.length <= DBF_CODE_PAGE) {
      return null;
    }
    int start =
        Math.min(
            attributes.length,
            ByteBuffer.wrap(attributes).order(ByteOrder.LITTLE_ENDIAN).getChar(8));
    if (new String(attributes, start, attributes.length - start, UTF_8).indexOf('\uFFFD') < 0) {
      return UTF_8;
    }
    if (attributes[DBF_CODE_PAGE] != 0) {
      return null;
    }
    request
        .warnings()
        .accept(
            "the Shapefile does not name its encoding, and is read as Windows-1252",
            "if its names look wrong, say which between the braces: encoding = \"GBK\"");
    return Charset.forName("windows-1252");
  }
}
