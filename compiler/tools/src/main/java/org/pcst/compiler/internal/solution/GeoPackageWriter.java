package org.pcst.compiler.internal.solution;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pcst.compiler.internal.graph.Geography;
import org.pcst.compiler.internal.map.crs.ReferenceSystem;
import org.pcst.compiler.internal.map.file.ScratchFolder;
import org.pcst.runtime.Position;
import org.pcst.runtime.Solution;
import org.pcst.runtime.internal.AtomicFiles;
import org.sqlite.SQLiteConfig;

/** Writes a network as a GeoPackage 1.2 with two layers, in the model's own reference system. */
final class GeoPackageWriter {
  private static final String SCHEMA =
      """
      PRAGMA application_id = 1196444487;
      PRAGMA user_version = 10200;
      CREATE TABLE gpkg_spatial_ref_sys (
        srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
        organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
      CREATE TABLE gpkg_contents (
        table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
        description TEXT DEFAULT '',
        last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
        min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
        srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
      CREATE TABLE gpkg_geometry_columns (
        table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name),
        column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
        srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
        z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
      INSERT INTO gpkg_spatial_ref_sys VALUES
        ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
        ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);
      """;

  private static final int UNDEFINED_PLANE = -1;

  /** The id of a system that has no EPSG code. */
  private static final int OWN_SYSTEM = 100_000;

  private final Connection database;
  private final String credits;
  private int systemId = UNDEFINED_PLANE;

  private GeoPackageWriter(Connection database, Geography geography) {
    this.database = database;
    credits = String.join("; ", geography.credits());
  }

  static void write(Solution solution, Geography geography, Path file) throws IOException {
    try (ScratchFolder folder = new ScratchFolder()) {
      Path draft = folder.file("plan.gpkg");
      try (Connection database =
          new SQLiteConfig().createConnection("jdbc:sqlite:" + draft.toUri())) {
        new GeoPackageWriter(database, geography).fill(solution, geography);
      } catch (SQLException e) {
        throw new IOException(e.getMessage(), e);
      }
      AtomicFiles.write(file, out -> Files.copy(draft, out));
    }
  }

  private void fill(Solution solution, Geography geography) throws SQLException {
    database.setAutoCommit(false);
    try (Statement statement = database.createStatement()) {
      statement.executeUpdate(SCHEMA);
    }
    addSystem(ReferenceSystem.WGS84);
    ReferenceSystem system = PlanFeatures.systemOf(solution.problem(), geography).orElse(null);
    systemId = system == null ? UNDEFINED_PLANE : addSystem(system);
    addLayer("links", "LINESTRING", PlanFeatures.links(solution, geography));
    addLayer("nodes", "POINT", PlanFeatures.nodes(solution, geography));
    database.commit();
  }

  private int addSystem(ReferenceSystem system) throws SQLException {
    int id = system.epsg() == 0 ? OWN_SYSTEM : system.epsg();
    run(
        "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)",
        system.name(),
        id,
        system.epsg() == 0 ? "NONE" : "EPSG",
        id,
        system.wellKnownText());
    return id;
  }

  private void addLayer(String name, String type, List<PlanFeatures.Feature> features)
      throws SQLException {
    List<Map<String, Object>> rows =
        features.stream().map(feature -> flat(feature.properties())).toList();
    Map<String, String> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    rows.forEach(
        row ->
            row.forEach(
                (column, value) ->
                    columns.put(
                        column,
                        value instanceof Boolean
                            ? "BOOLEAN"
                            : value instanceof Double ? "REAL" : "TEXT")));
    run(
        "CREATE TABLE "
            + name
            + " (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom "
            + type
            + columns.entrySet().stream()
                .map(
                    column ->
                        ", \"" + column.getKey().replace("\"", "\"\"") + "\" " + column.getValue())
                .collect(Collectors.joining())
            + ")");
    run(
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, description, srs_id) VALUES (?, 'features', ?, ?, ?)",
        name,
        name,
        credits,
        systemId);
    run("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)", name, type, systemId);
    try (PreparedStatement insert =
        database.prepareStatement(
            "INSERT INTO " + name + " VALUES (NULL, ?" + ", ?".repeat(columns.size()) + ")")) {
      for (int row = 0; row < rows.size(); row++) {
        insert.setBytes(1, blob(features.get(row).points()));
        int position = 2;
        for (Map.Entry<String, String> column : columns.entrySet()) {
          insert.setObject(
              position++,
              rows.get(row)
                  .getOrDefault(
                      column.getKey(), column.getValue().equals("BOOLEAN") ? false : null));
        }
        insert.executeUpdate();
      }
    }
  }

  /** Each kind of data gets a column. */
  private static Map<String, Object> flat(Map<String, Object> properties) {
    Map<String, Object> row = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    properties.forEach(
        (name, value) -> {
          if (value instanceof Map<?, ?> data) {
            data.forEach(
                (measure, amount) -> row.put("data_" + measure, ((Number) amount).doubleValue()));
          } else if (value instanceof List<?> names) {
            row.put(name, names.stream().map(String::valueOf).collect(Collectors.joining(", ")));
          } else {
            row.put(name, value instanceof Number number ? (Object) number.doubleValue() : value);
          }
        });
    return row;
  }

  /** Returns the standard's header without a box, and then WKB; both big-endian. */
  private byte[] blob(List<Position> points) {
    boolean line = points.size() > 1;
    ByteBuffer bytes = ByteBuffer.allocate(13 + (line ? 4 : 0) + 16 * points.size());
    bytes.put(new byte[] {'G', 'P', 0, 0}).putInt(systemId).put((byte) 0).putInt(line ? 2 : 1);
    if (line) {
      bytes.putInt(points.size());
    }
    points.forEach(point -> bytes.putDouble(point.x()).putDouble(point.y()));
    return bytes.array();
  }

  private void run(String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      for (int i = 0; i < values.length; i++) {
        statement.setObject(i + 1, values[i]);
      }
      statement.executeUpdate();
    }
  }
}
