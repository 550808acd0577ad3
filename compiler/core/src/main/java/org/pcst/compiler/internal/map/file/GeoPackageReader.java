package org.pcst.compiler.internal.map.file;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.pcst.compiler.internal.map.MapException;
import org.pcst.compiler.internal.map.Shape;
import org.pcst.compiler.internal.map.ShapeText;
import org.pcst.compiler.internal.map.crs.ReferenceSystem;
import org.pcst.compiler.internal.map.crs.ReferenceSystems;
import org.pcst.compiler.internal.source.SourceFiles;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/**
 * Reads a layer of a GeoPackage. It opens a copy, read-only, so the user's file is never locked.
 */
final class GeoPackageReader {
  /** By the code in a shape's flags: the bytes of the box that precedes its WKB. */
  private static final int[] BOX_BYTES = {0, 32, 48, 48, 64, 0, 0, 0};

  /** A layer may be a view, and a view may never end. This allows some billion steps. */
  private static final int STEPS = 1_000_000;

  private static final int MAX_BATCHES = 4000;

  private record Entry(String column, String type, int system) {}

  private final Connection database;

  private GeoPackageReader(Connection database) {
    this.database = database;
  }

  /**
   * Returns the layer that is asked for.
   *
   * @param journal the changes that a program which has the file open has saved beside it
   */
  static Layer read(byte[] bytes, byte @Nullable [] journal, Request request) throws MapException {
    try (ScratchFolder folder = new ScratchFolder()) {
      Path copy = Files.write(folder.file("map.gpkg"), bytes);
      if (journal != null) {
        Files.write(folder.file("map.gpkg-wal"), journal);
      }
      SQLiteConfig settings = new SQLiteConfig();
      settings.setReadOnly(true);
      try (Connection database = settings.createConnection("jdbc:sqlite:" + copy.toUri())) {
        limitWork(database);
        return new GeoPackageReader(database).read(request);
      }
    } catch (SQLException e) {
      throw e.getErrorCode() == SQLiteErrorCode.SQLITE_INTERRUPT.code
          ? MapFile.tooLarge()
          : e.getCause() == null
              ? MapFile.damaged("a GeoPackage")
              : noScratch(String.valueOf(e.getCause().getMessage()));
    } catch (IOException e) {
      throw noScratch(SourceFiles.reason(e));
    }
  }

  private static MapException noScratch(String reason) {
    return new MapException(
        "SQLite cannot start: " + reason,
        "it needs a folder to write to and run from; name one with -Djava.io.tmpdir");
  }

  private static void limitWork(Connection database) throws SQLException {
    ProgressHandler.setHandler(
        database,
        STEPS,
        new ProgressHandler() {
          private int batches;

          @Override
          protected int progress() {
            return ++batches > MAX_BATCHES ? 1 : 0;
          }
        });
  }

  private Layer read(Request request) throws SQLException, MapException {
    Map<String, Entry> entries = new LinkedHashMap<>();
    try (Statement query = database.createStatement();
        ResultSet row =
            query.executeQuery(
                "SELECT c.table_name, g.column_name, g.geometry_type_name, g.srs_id"
                    + " FROM gpkg_contents c LEFT JOIN gpkg_geometry_columns g ON lower(c.table_name) = lower(g.table_name)"
                    + " WHERE c.data_type IN ('features', 'attributes') AND c.table_name <> 'layer_styles' ORDER BY 1")) {
      while (row.next()) {
        entries.put(text(row, 1), new Entry(text(row, 2), text(row, 3), row.getInt(4)));
      }
    }
    boolean mustChoose = request.layer().isEmpty() && entries.size() > 1;
    List<String> fitting = new ArrayList<>();
    for (Map.Entry<String, Entry> entry : entries.entrySet()) {
      if (mustChoose && fits(entry.getKey(), entry.getValue(), request.kinds())) {
        fitting.add(entry.getKey());
      }
    }
    String name = request.choose(List.copyOf(entries.keySet()), fitting);
    Entry entry = requireNonNull(entries.get(name));
    Layer layer = features(name, entry.column());
    layer.hasShapes = !entry.column().isEmpty();
    layer.system = system(entry.system());
    return layer;
  }

  /** A layer that declares no type of shape is judged by those that it holds. */
  private boolean fits(String table, Entry entry, Set<Shape.Kind> kinds) throws SQLException {
    if (!entry.type().matches("(?i)GEOM.*")) {
      return fits(entry.type(), kinds);
    }
    try {
      Layer layer = features(table, entry.column());
      return IntStream.range(0, layer.size())
          .mapToObj(layer::kind)
          .anyMatch(kind -> kind != null && kinds.contains(kind));
    } catch (MapException reportedIfItIsChosen) {
      return true;
    }
  }

  private static boolean fits(String type, Set<Shape.Kind> kinds) {
    return (type.matches("(?i).*POINT") && kinds.contains(Shape.Kind.POINT))
        || (type.matches("(?i).*(STRING|CURVE)") && kinds.contains(Shape.Kind.LINE))
        || (type.matches("(?i).*(POLYGON|SURFACE)") && kinds.contains(Shape.Kind.AREA));
  }

  private Layer features(String table, String shapeColumn) throws SQLException, MapException {
    Layer layer = new Layer();
    // The name comes from the file's own list, and is quoted; the model's text never gets here.
    try (Statement query = database.createStatement();
        ResultSet row =
            query.executeQuery("SELECT * FROM \"" + table.replace("\"", "\"\"") + '"')) {
      int[] columns = new int[row.getMetaData().getColumnCount()];
      for (int c = 0; c < columns.length; c++) {
        String name = row.getMetaData().getColumnName(c + 1);
        columns[c] = name.equalsIgnoreCase(shapeColumn) ? -1 : layer.column(name);
      }
      while (row.next()) {
        String[] cells = new String[Arrays.stream(columns).max().orElse(-1) + 1];
        Geometry geometry = null;
        for (int c = 0; c < columns.length; c++) {
          Object value = row.getObject(c + 1);
          if (columns[c] >= 0) {
            cells[columns[c]] =
                value instanceof Double number
                    ? Layer.cell(number)
                    : value == null || value instanceof byte[] ? "" : value.toString();
          } else if (value instanceof byte[] blob) {
            geometry = geometry(blob);
          }
        }
        layer.add(cells, geometry);
      }
    }
    return layer;
  }

  private static @Nullable Geometry geometry(byte[] blob) throws MapException {
    int start = blob.length < 8 ? 8 : 8 + BOX_BYTES[blob[3] >> 1 & 7];
    if (start > blob.length || blob[0] != 'G' || blob[1] != 'P') {
      throw MapFile.damaged("a GeoPackage");
    }
    boolean empty = (blob[3] & 0x10) != 0;
    return empty ? null : ShapeText.binary(Arrays.copyOfRange(blob, start, blob.length));
  }

  /** The standard's ids 0 and -1, and GDAL's 99999, stand for no system. */
  private @Nullable ReferenceSystem system(int id) throws SQLException {
    try (PreparedStatement query =
        database.prepareStatement(
            "SELECT definition, organization, organization_coordsys_id FROM gpkg_spatial_ref_sys"
                + " WHERE srs_id = ? AND srs_id > 0 AND srs_id <> 99999")) {
      query.setInt(1, id);
      try (ResultSet row = query.executeQuery()) {
        return row.next()
            ? ReferenceSystems.described(
                    text(row, 1), text(row, 2).equalsIgnoreCase("EPSG") ? row.getInt(3) : 0)
                .orElse(null)
            : null;
      }
    }
  }

  private static String text(ResultSet row, int column) throws SQLException {
    return requireNonNullElse(row.getString(column), "");
  }
}
