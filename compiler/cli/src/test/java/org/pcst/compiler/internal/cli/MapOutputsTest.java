package org.pcst.compiler.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.testing.Folders;
import org.pcst.testing.Tools;

/** Plans on the ready model's map, written out, and through GDAL both ways. */
class MapOutputsTest {
  private static final List<String> LAYERS = List.of("streets", "buildings", "wards");

  /** One quota makes it quick; the wards are only counted. */
  private static final String MODEL =
      """
      root "Boiler House"
      edges from "streets.geojson" { id = name, cost = distance }
      nodes from "buildings.geojson" { id = address, profit = demand }
      clusters from "wards.geojson" { id = name }
      edges snap cost distance
      quota 25%
      solve with auto { threads = 1 }
      """;

  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void copyTheMap() throws IOException {
    cli = new Cli(folder);
    for (Path file : Folders.list(Folders.checkout().resolve("models/millbrook"), "*")) {
      Files.copy(file, folder.resolve(file.getFileName()));
    }
    cli.write("m.pcst", MODEL);
  }

  @Test
  void theReadyModelGivesItsAnswer() throws IOException {
    assertThat(cli.read("heating.pcst"))
        .contains("// expect: optimal " + solve("heating.pcst").get("objective") + "\n");
  }

  @ParameterizedTest
  @CsvSource({
    "shp, 1, -lco ENCODING=UTF-8",
    "gpkg, 1, -nlt PROMOTE_TO_MULTI -dim XYZ",
    "json, 1000, -f GeoJSON -lco RFC7946=YES",
    "csv, 1, -lco GEOMETRY=AS_WKT",
    "shp, 1, -t_srs EPSG:31467"
  })
  void gdalsConversionsGiveTheSamePlan(String extension, double metres, String options)
      throws Exception {
    for (String layer : LAYERS) {
      gdal("ogr2ogr", options + " " + layer + "." + extension + " " + layer + ".geojson");
    }
    String converted = MODEL.replace("geojson", extension);
    cli.write(
        "c.pcst",
        extension.equals("csv") ? converted.replace("{ id", "{ geometry = WKT, id") : converted);
    Map<String, Object> before = solve("m.pcst");
    Map<String, Object> after = solve("c.pcst");
    assertThat(objective(after) * metres).isCloseTo(objective(before), withinPercentage(0.5));
    assertThat(after.get("clusters")).isEqualTo(before.get("clusters"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"geojson", "gpkg"})
  void gdalReadsAPlanInTheRightPlace(String extension) throws Exception {
    double length = objective(solve("m.pcst --output plan." + extension));
    gdal(
        "ogr2ogr",
        "-t_srs EPSG:25832 -nln plan -lco GEOMETRY_NAME=shape back.gpkg plan."
            + extension
            + " "
            + (extension.equals("gpkg") ? "links" : "plan"));
    Files.writeString(
        folder.resolve("q.sql"),
        "SELECT sum(ST_Length(shape)) AS a, min(ST_MinY(shape)) AS b FROM plan WHERE cost > 0");
    List<Double> found =
        Pattern.compile("= (\\S+)")
            .matcher(gdal("ogrinfo", "-q -sql @q.sql back.gpkg"))
            .results()
            .map(one -> Double.valueOf(one.group(1)))
            .toList();
    assertThat(found.get(0)).isCloseTo(length, within(0.01));
    assertThat(found.get(1)).isBetween(6_039_979.0, 6_039_996.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "geojson", "gpkg"})
  void aPlanIsReadBackAsWhatExists(String extension) throws IOException {
    solve("m.pcst --output plan." + extension);
    cli.write("next.pcst", MODEL + "edges from \"plan." + extension + "\" { existing = true }");
    assertThat(objective(solve("next.pcst"))).isCloseTo(0, within(0.01));
  }

  @Test
  void geoJsonIsInDegreesOrSaysThatItIsNot() throws IOException {
    solve("m.pcst --output plan.geojson --output plan.csv");
    assertThat(cli.read("plan.geojson"))
        .contains("[7.77", ",54.50", "\"id\":\"Mill Lane\"")
        .doesNotContain("[4204");
    assertThat(cli.read("plan.csv")).contains("Mill Lane,\"LINESTRING (4204");
    assertThat(cli.run("verify m.pcst plan.csv").code()).isZero();
    cli.write("t.pcst", Cli.TRIANGLE);
    assertThat(cli.run("solve t.pcst --output t.geojson").err())
        .contains("warning", "plane", "crs");
    assertThat(cli.read("t.geojson")).contains("[0.0,1.0]");
  }

  @Test
  void aModelWithoutAMapLoadsNoMapLibrary() throws Exception {
    cli.write("n.csv", "id,lon,lat,profit\na,9,50,1\nb,9.1,50,2\n");
    cli.write("t.pcst", "root a\nnodes from \"n.csv\"\nedges complete cost distance\nquota 100%");
    String loaded =
        run(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "solve",
                "t.pcst"));
    assertThat(loaded).contains("t: optimal");
    assertThat(
            loaded
                .lines()
                .filter(
                    line ->
                        line.matches(
                            ".* (org.locationtech|org.sqlite|crosby|com.google.protobuf|com.linuxense|org.dhatim)\\..*")))
        .isEmpty();
  }

  private Map<String, Object> solve(String arguments) throws IOException {
    Cli.Outcome outcome = cli.run("solve " + arguments + " --json");
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.json()).containsEntry("status", "optimal");
    return outcome.json();
  }

  private static double objective(Map<String, Object> json) {
    return ((Number) json.get("objective")).doubleValue();
  }

  private String gdal(String program, String arguments) throws Exception {
    return run(
        Stream.concat(
                Stream.of(Tools.onPath(program).toString()), Stream.of(arguments.split(" ", -1)))
            .toList());
  }

  private String run(List<String> command) throws Exception {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
