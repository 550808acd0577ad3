package org.pcst.compiler.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.ByteString;
import com.linuxense.javadbf.DBFDataType;
import com.linuxense.javadbf.DBFField;
import com.linuxense.javadbf.DBFWriter;
import crosby.binary.Fileformat;
import crosby.binary.Osmformat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.DeflaterInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.io.WKBWriter;
import org.pcst.compiler.internal.map.Shape;
import org.pcst.runtime.Node;
import org.sqlite.SQLiteConfig;

/** Each format, sound and damaged. Every sound file holds one street of length 50. */
class MapFilesTest {
  private static final String LINE =
      Maps.feature("'name':'Kiln Row','rate':2", "LineString", "[[0,0],[30,40]]");
  private static final String OSM =
      """
      <?xml version="1.0"?>
      <osm>
        <node id="3" lon="9.002" lat="0"/><node id="1" lon="9" lat="0"/><node id="2" lon="9.001" lat="0"/>
        <node id="4" lon="9.001" lat="0.001"/><node id="5" lon="9.002" lat="0.001"/>
        <node id="6" lon="9.002" lat="0.002"/>
        <node id="7" lon="9" lat="0.0005"><tag k="power" v="plant"/></node>
        <way id="10"><nd ref="1"/><nd ref="2"/><nd ref="3"/><nd ref="99"/><tag k="highway" v="service"/></way>
        <way id="11"><nd ref="4"/><nd ref="5"/><nd ref="6"/><nd ref="4"/><tag k="building" v="yes"/>
          <tag k="building:levels" v="3"/></way>
        <way id="12" action="delete"><nd ref="1"/><nd ref="6"/><tag k="highway" v="path"/></way>
        <way id="13"><nd ref="4"/><nd ref="5"/><nd ref="6"/></way>
        <way id="14"><nd ref="4"/><nd ref="6"/></way>
        <relation id="20"><member type="way" ref="13" role="outer"/><member type="way" ref="14" role="outer"/>
          <tag k="type" v="boundary"/><tag k="boundary" v="administrative"/></relation>
      </osm>""";

  @TempDir Path folder;

  static Stream<String> geoJson() {
    return Stream.of(
        Maps.collection("", LINE),
        LINE,
        "\uFEFF[" + LINE + ",]",
        "\u001e" + LINE + "\n",
        Maps.collection("", LINE.replace("LineString", "LINESTRING").replace("rate", "RATE")),
        Maps.collection("", Maps.feature("'tags':{'a':[1]}", "Point", "[1,2]"), LINE),
        Maps.feature(
            "'rate':'2'",
            "MultiLineString",
            "[[[0,0,7],[15,20,7],[15,20,8]],[[15,20],[30,40]],[]]"),
        "{\"geometry\":{\"geometries\":[{\"coordinates\":[[0,0],[30,40]],\"type\":\"LineString\"}],\"type\":\"GeometryCollection\"},\"properties\":{\"rate\":2.0},\"type\":\"Feature\"}");
  }

  @ParameterizedTest
  @MethodSource("geoJson")
  void geoJsonIsReadInEveryUsualForm(String text) {
    assertThat(
            total(
                new Maps()
                    .with("r.GeoJSON", text)
                    .load("edges from \"r.GeoJSON\" { cost = rate * distance, crs = \"plane\" }")))
        .isEqualTo(100);
  }

  @Test
  void anEmptyLayerChangesNothing() {
    Maps maps =
        new Maps()
            .with("r.geojson", Maps.collection(Maps.UTM, LINE))
            .with("works.geojson", Maps.collection(""));
    String model =
        """
        edges from "works.geojson" { forbidden = state == "closed" }
        edges from "r.geojson" { cost = rate * distance }
        """;
    assertThat(maps.messages(model)).contains("has no features").doesNotContain("error", "header");
    assertThat(total(Models.valid(maps.compile(model)))).isEqualTo(100);
    assertThat(maps.messages(model.replace("rate", "price")))
        .contains("its columns are name, rate");
  }

  @Test
  void aFaultInGeoJsonIsLocated() {
    String model = "edges from \"r.geojson\" { cost = rate }";
    assertThat(
            new Maps()
                .with("r.geojson", "{\"features\":[\n" + LINE + "\n" + LINE + "]}")
                .messages(model))
        .contains("r.geojson:3:", "E509", "not valid JSON");
    assertThat(
            new Maps().with("r.geojson", LINE.replace("[[0,0],[30,40]]", "[0,0]")).messages(model))
        .contains("E509", "brackets");
    assertThat(
            new Maps()
                .with("r.geojson", Maps.collection("", LINE, LINE.replace(":2", ":\"dear\"")))
                .messages(model))
        .contains("r.geojson:2:", "dear");
    assertThat(new Maps().with("r.geojson", LINE).messages("nodes from \"r.geojson\""))
        .contains("E509", "holds lines");
    assertThat(
            new Maps()
                .with(
                    "r.geojson",
                    Maps.collection("", LINE, "{\"type\":\"Feature\",\"geometry\":null}"))
                .messages(model))
        .contains("W505", "has no line");
  }

  @Test
  void aPositionThatReplacesAnotherLayersDrawsAWarning() {
    Maps maps =
        new Maps()
            .with(
                "a.json",
                Maps.collection(Maps.UTM, Maps.feature("'id':1", "Point", "[500090,5500010]")))
            .with(
                "b.json",
                Maps.collection(Maps.UTM, Maps.feature("'id':1", "Point", "[500020,5500010]")))
            .with("b.csv", "id,x,y\n1,500020,5500010\n");
    String model = "nodes from \"%s\"\nnodes from \"%s\"";
    for (String both :
        List.of(model.formatted("a.json", "b.json"), model.formatted("a.json", "b.csv"))) {
      assertThat(maps.messages(both)).containsOnlyOnce("W511");
      assertThat(Models.valid(maps.compile(both)).problem().node("1").position().orElseThrow().x())
          .isEqualTo(500020);
    }
    assertThat(maps.messages(model.formatted("b.csv", "a.json"))).containsOnlyOnce("W511");
    assertThat(maps.messages(model.formatted("b.csv", "b.json"))).doesNotContain("W511");
  }

  @Test
  void aBuildingIsAPointInsideItsOutline() {
    String outline = "[[[0,0],[9,0],[9,1],[1,1],[1,8],[9,8],[9,9],[0,9],[0,0]]]";
    Model model =
        new Maps()
            .with("b.geojson", Maps.collection(Maps.UTM, Maps.feature("", "Polygon", outline)))
            .load("nodes from \"b.geojson\"");
    assertThat(model.problem().node("b-1").position().orElseThrow().x()).isBetween(0.0, 1.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LINESTRING (0 0, 30 40)",
        "linestring z(0 0 1,30 40 2)",
        "SRID=25832;MULTILINESTRING((0 0,30 40))",
        "010200000002000000000000000000000000000000000000000000000000003E400000000000004440"
      })
  void aCellHoldsWktOrWkb(String cell) {
    assertThat(
            total(new Maps().with("r.csv", "geom\n\"" + cell + "\"").load("edges from \"r.csv\"")))
        .isEqualTo(50);
  }

  @Test
  void oneColumnMayHoldStreetsAndHouses() {
    Maps maps =
        new Maps()
            .shapes(
                "all.csv",
                "id",
                "a|POINT (0 0)",
                "way|LINESTRING (0 0, 30 40)",
                "b|SRID=25832;POINT (30 40)");
    Model model = maps.load("nodes from \"all.csv\" { geometry = WKT }\nedges from \"all.csv\"");
    assertThat(model.problem().nodes()).map(Node::name).containsExactly("a", "b");
    assertThat(total(model)).isEqualTo(50);
    assertThat(maps.messages("root a\nclusters from \"all.csv\" { geometry = WKT }"))
        .contains("expected polygons");
  }

  @Test
  void aLayersNameIsNeverSql() throws Exception {
    String name = "a\"; DROP TABLE b; --";
    Maps maps = new Maps().with("r.gpkg", geoPackage(name, "b"));
    assertThat(
            total(
                maps.load(
                    "edges from \"r.gpkg\" { layer = \"" + name.replace("\"", "\\\"") + "\" }")))
        .isEqualTo(50);
    assertThat(maps.messages("edges from \"r.gpkg\" { layer = \"b WHERE 0\" }"))
        .contains("E509", "no layer", "\"b\"");
    assertThat(maps.messages("edges from \"r.gpkg\"")).contains("E509", "several layers");
  }

  @Test
  void aLayerOfNoDeclaredTypeIsChosenByItsShapes() throws Exception {
    geoPackage("houses", "roads");
    Path file = folder.resolve("made.gpkg");
    try (Connection database = new SQLiteConfig().createConnection("jdbc:sqlite:" + file);
        Statement sql = database.createStatement()) {
      sql.executeUpdate("UPDATE gpkg_geometry_columns SET geometry_type_name = 'GEOMETRY'");
      sql.executeUpdate(
          "UPDATE houses SET geom = x'47500000000000000101000000" + "00".repeat(16) + "'");
    }
    Model model =
        new Maps()
            .with("all.gpkg", Files.readAllBytes(file))
            .load("nodes from \"all.gpkg\"\nedges from \"all.gpkg\"");
    assertThat(model.problem().indexOf("all-1")).isZero();
    assertThat(total(model)).isEqualTo(50);
  }

  @Test
  void aShapefileIsReadWithItsEncodingAndFromAZip() throws IOException {
    Map<String, byte[]> parts = shapefile(Charset.forName("GBK"));
    Maps maps = new Maps();
    parts.forEach(maps::with);
    for (String model :
        List.of("edges from \"r.shp\" { id = name }", "edges from \"r.zip\" { id = name }")) {
      Model loaded = maps.with("r.zip", zip(parts)).load(model);
      assertThat(total(loaded)).isEqualTo(50);
      assertThat(loaded.problem().links().get(0).id()).contains("\u957f\u8857");
    }
    assertThat(new Maps().with("r.shp", parts.get("r.shp")).messages("edges from \"r.shp\""))
        .contains("E509", "r.dbf is missing");
  }

  @Test
  void everyPartOfAShapefileMayBeGzipped() throws IOException {
    Maps maps = new Maps();
    for (Map.Entry<String, byte[]> part : shapefile(UTF_8).entrySet()) {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
        out.write(part.getValue());
      }
      maps.with(part.getKey() + ".gz", packed.toByteArray());
    }
    assertThat(total(maps.load("edges from \"r.shp.gz\""))).isEqualTo(50);
  }

  @Test
  void openStreetMapGivesStreetsBuildingsAndBoundaries() {
    Model model =
        new Maps()
            .with("m.osm", OSM)
            .load(
                """
                root "node/7"
                nodes from "m.osm" { where = power == "plant" }
                nodes from "m.osm" { profit = column("building:levels") }
                edges from "m.osm" { cost = distance * (if bridge == "" then 1000 else 5000) }
                clusters from "m.osm" { quota = 100% }
                edges snap cost 0
                """);
    assertThat(total(model)).isCloseTo(222.39, within(0.01));
    assertThat(model.problem().node("way/11").profit()).isEqualByComparingTo("3");
    assertThat(model.problem().clusters().get(0).members()).containsExactly("way/11");
    assertThat(model.geography().credits()).containsExactly("\u00a9 OpenStreetMap contributors");
    assertThat(
            new Maps()
                .with("m.osm", OSM)
                .messages("edges from \"m.osm\" { where = hihgway == \"\" }"))
        .contains("W505", "did you mean highway?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      highway != "motorway"                                        | 1
      not (highway in {"motorway", "trunk"})                       | 1
      access != "private"                                          | 1 2
      highway != "motorway" and surface == "paved"                 | 1
      not (highway == "motorway" or access == "private")           | 1
      waterway == "river"                                          | 3
      power != ""                                                  | 5
      osm_id == 4                                                  | 4
      highway != "motorway" or waterway == "river"                 | 1 3
      (highway != "" or power == "line") and highway != "motorway" | 1 5
      highway == "" and access != "private"                        | 3 5
      """)
  void aConditionTakesOtherWaysThanStreetsOnlyIfItAsksForThem(String where, String ways) {
    List<String> tags =
        List.of(
            "highway=service surface=paved",
            "highway=motorway",
            "waterway=river",
            "building=yes surface=paved access=private",
            "power=line");
    StringBuilder osm =
        new StringBuilder("<osm><node id='1' lon='9' lat='1'/><node id='2' lon='9' lat='1.001'/>");
    for (int way = 1; way <= tags.size(); way++) {
      osm.append("<way id='" + way + "'><nd ref='1'/><nd ref='2'/>")
          .append(tags.get(way - 1).replaceAll("(\\w+)=(\\w+)", "<tag k='$1' v='$2'/>"))
          .append("</way>");
    }
    Model model =
        new Maps()
            .with("m.osm", osm + "</osm>")
            .load("edges from \"m.osm\" { id = osm_id, where = " + where + " }");
    assertThat(model.problem().links())
        .map(link -> link.id().orElseThrow())
        .containsExactly(ways.split(" ", -1));
  }

  @Test
  void openStreetMapsXmlFetchesNoEntity() throws IOException {
    Path secret =
        Files.writeString(
            folder.resolve("secret.txt"),
            "<node id=\"8\" lon=\"1\" lat=\"1\"><tag k=\"building\" v=\"yes\"/></node>");
    String xml = "<!DOCTYPE osm [<!ENTITY e SYSTEM \"" + secret.toUri() + "\">]><osm>&e;</osm>";
    assertThat(new Maps().with("m.osm", xml).messages("nodes from \"m.osm\""))
        .contains("E509", "entities");
  }

  @Test
  void aPbfIsReadAndHeldToTheLimitBeforeItIsUnpacked() throws IOException {
    assertThat(total(new Maps().with("m.osm.pbf", pbf(1, 0)).load("edges from \"m.osm.pbf\"")))
        .isCloseTo(0.111195, within(1e-6));
    assertThat(new Maps().with("m.osm.pbf", pbf(17, 32 << 20)).messages("edges from \"m.osm.pbf\""))
        .contains("E003", "once unpacked");
  }

  @Test
  void aDamagedFileIsReadOrRefusedAndNeverCrashes() throws Exception {
    Map<String, byte[]> sound = new TreeMap<>(shapefile(UTF_8));
    sound.put("r.zip", zip(shapefile(UTF_8)));
    sound.putAll(
        Map.of(
            "r.gpkg",
            geoPackage("roads"),
            "r.pbf",
            pbf(1, 0),
            "r.osm",
            OSM.getBytes(UTF_8),
            "r.json",
            Maps.collection("", LINE).getBytes(UTF_8)));
    SplittableRandom random = new SplittableRandom(1);
    for (String name : sound.keySet()) {
      for (int trial = 0; trial < 60; trial++) {
        byte[] bytes = sound.get(name).clone();
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        Maps maps = new Maps();
        sound.forEach(maps::with);
        maps.with(
            name, trial % 4 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
        Compilation compilation =
            maps.compile("edges from \"" + name.replaceAll("dbf|cpg", "shp") + "\"");
        assertThat(compilation.model().isPresent() || !compilation.diagnostics().isEmpty())
            .as("%s, trial %d", name, trial)
            .isTrue();
      }
    }
  }

  private static double total(Model model) {
    return model.problem().links().stream().mapToDouble(link -> link.cost().doubleValue()).sum();
  }

  private byte[] geoPackage(String... layers) throws Exception {
    Path file = folder.resolve("made.gpkg");
    String shape =
        "4750000000000000"
            + WKBWriter.toHex(
                new WKBWriter().write(Shape.line(Shape.coordinates(new double[] {0, 0, 30, 40}))));
    try (Connection database = new SQLiteConfig().createConnection("jdbc:sqlite:" + file);
        Statement sql = database.createStatement()) {
      sql.executeUpdate(
          """
          PRAGMA page_size = 512;
          CREATE TABLE gpkg_contents (table_name, data_type);
          CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);
          CREATE TABLE gpkg_spatial_ref_sys (srs_id, definition, organization, organization_coordsys_id);
          INSERT INTO gpkg_spatial_ref_sys VALUES (7, 'undefined', 'EPSG', 25832);
          """);
      for (String layer : layers) {
        sql.executeUpdate(
            """
            INSERT INTO gpkg_contents VALUES ('%1$s', 'features');
            INSERT INTO gpkg_geometry_columns VALUES ('%1$s', 'geom', 'LINESTRING', 7);
            CREATE TABLE "%2$s" AS SELECT 1 AS fid, x'%3$s' AS geom;
            """
                .formatted(layer, layer.replace("\"", "\"\""), shape));
      }
    }
    return Files.readAllBytes(file);
  }

  private static Map<String, byte[]> shapefile(Charset encoding) {
    ByteBuffer shapes = ByteBuffer.allocate(188).putInt(9994).putInt(24, 94).putInt(104, 40);
    shapes
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(108, 3)
        .putInt(144, 1)
        .putInt(148, 2)
        .putDouble(172, 30)
        .putDouble(180, 40);
    ByteArrayOutputStream table = new ByteArrayOutputStream();
    try (DBFWriter writer = new DBFWriter(table, encoding)) {
      writer.setFields(new DBFField[] {new DBFField("NAME", DBFDataType.CHARACTER, 20)});
      writer.addRecord(new Object[] {"\u957f\u8857"});
    }
    return Map.of(
        "r.shp",
        shapes.array(),
        "r.dbf",
        table.toByteArray(),
        "r.cpg",
        encoding.name().getBytes(UTF_8));
  }

  private static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
        ZipEntry entry = new ZipEntry("map/" + file.getKey());
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }

  /** Returns blocks that each hold a street, and claim a size unless that is 0. */
  private static byte[] pbf(int blocks, int claimed) throws IOException {
    Osmformat.StringTable.Builder strings = Osmformat.StringTable.newBuilder();
    Stream.of("", "highway", "service").map(ByteString::copyFromUtf8).forEach(strings::addS);
    byte[] block =
        Osmformat.PrimitiveBlock.newBuilder()
            .setStringtable(strings)
            .addPrimitivegroup(
                Osmformat.PrimitiveGroup.newBuilder()
                    .setDense(
                        Osmformat.DenseNodes.newBuilder()
                            .addAllId(List.of(5L, 1L))
                            .addAllLon(List.of(90_000_000L, 0L))
                            .addAllLat(List.of(500_000_000L, 10_000L)))
                    .addWays(
                        Osmformat.Way.newBuilder()
                            .setId(1)
                            .addKeys(1)
                            .addVals(2)
                            .addRefs(5)
                            .addRefs(1)))
            .build()
            .toByteArray();
    byte[] blob =
        Fileformat.Blob.newBuilder()
            .setRawSize(claimed == 0 ? block.length : claimed)
            .setZlibData(
                ByteString.readFrom(new DeflaterInputStream(new ByteArrayInputStream(block))))
            .build()
            .toByteArray();
    byte[] header =
        Fileformat.BlobHeader.newBuilder()
            .setType("OSMData")
            .setDatasize(blob.length)
            .build()
            .toByteArray();
    ByteBuffer file = ByteBuffer.allocate(blocks * (4 + header.length + blob.length));
    while (file.hasRemaining()) {
      file.putInt(header.length).put(header).put(blob);
    }
    return file.array();
  }
}
