package org.pcst.compiler.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** A result in each format is read back as what exists, and more is planned on it. */
@ParameterizedClass
@ValueSource(strings = {"csv", "geojson", "gpkg"})
class SecondPhaseTest {
  private static final String MODEL =
      """
      data metres[E]
      root P
      node P at (500000, 5499990)
      edges from "r.csv" { crs = "EPSG:25832", cost = distance, metres = distance }
      nodes from "h.csv" { geometry = WKT, profit = 1, leaf = true }
      edges snap cost 300 + distance metres distance
      quota 100%
      """;
  private static final String FIRST = "h1,POINT (500090 5500010)\n";

  private final String extension;
  private Cli cli;

  SecondPhaseTest(String extension) {
    this.extension = extension;
  }

  @BeforeEach
  void planTheFirstPhase(@TempDir Path folder) throws IOException {
    cli = new Cli(folder);
    street("500000 5500000, 500030 5500000, 500100 5500000");
    assertThat(plan(MODEL, FIRST)).isEqualTo(710);
  }

  @Test
  void nothingIsPaidTwice() throws IOException {
    assertThat(next(MODEL, FIRST)).isZero();
  }

  @Test
  void aNewHousePaysForItsSpurAndForNewStreet() throws IOException {
    assertThat(next(MODEL, FIRST + "h2,POINT (500045 5500010)\n")).isEqualTo(310);
    assertThat(next(MODEL, FIRST + "h2,POINT (500090 5500020)\n")).isEqualTo(320);
    assertThat(next(MODEL, FIRST + "h2,POINT (500095 5500000)\n")).isEqualTo(305);
  }

  @Test
  void pricesMayChangeAndHousesBeRenamedOrLeftOut() throws IOException {
    assertThat(next(MODEL.replace("= distance,", "= 2 * distance,"), FIRST)).isZero();
    assertThat(next(MODEL, "h1,POINT (500045 5500010)\n" + FIRST.replace("h1", "h2")))
        .isEqualTo(310);
    assertThat(next(MODEL, "h2,POINT (500045 5500010)\n")).isEqualTo(310);
  }

  @Test
  void whatExistsKeepsItsData() throws IOException {
    String houses = FIRST + "h2,POINT (500045 5500010)\n";
    assertThat(next(MODEL + "reach 110 metres\n", houses)).isEqualTo(310);
    cli.write("m.pcst", cli.read("m.pcst").replace("110", "109"));
    assertThat(cli.run("solve m.pcst --json").json()).containsEntry("status", "infeasible");
  }

  @Test
  void aNewStreetJoinsAResultWhoseOwnStreetsAreLeftOut() throws IOException {
    street("500040 5500000, 500040 5500200");
    assertThat(next(MODEL, FIRST + "h2,POINT (500045 5500100)\n")).isEqualTo(405);
  }

  @Test
  void aHouseThatHasMovedIsPointedOut() throws IOException {
    cli.write("h.csv", "id,WKT\nh1,POINT (500091 5500010)\n");
    cli.write("m.pcst", MODEL + existing());
    assertThat(cli.run("check m.pcst").err()).contains("W505", "h1 is no longer where");
  }

  @Test
  void aPlaneWithoutASystemAndSpursOfNoLengthWorkToo() throws IOException {
    String model = MODEL.replace("500000, 5499990", "0, 0").replace("crs = \"EPSG:25832\", ", "");
    street("0 0, 1000 0");
    cli.write("h.csv", "id,WKT\nh1,POINT (900 10)\n");
    cli.write("m.pcst", model);
    assertThat(cli.run("solve m.pcst --output plan." + extension).code()).isZero();
    assertThat(next(model, "h1,POINT (900 10)\nh2,POINT (450 10)\n")).isEqualTo(310);
  }

  private void street(String points) throws IOException {
    cli.write("r.csv", "id,WKT\nA,\"LINESTRING (" + points + ")\"\n");
  }

  private String existing() {
    return "edges from \"plan." + extension + "\" { existing = true }\n";
  }

  private double plan(String model, String houses) throws IOException {
    return solve(model, houses, " --output plan." + extension);
  }

  private double next(String model, String houses) throws IOException {
    return solve(existing() + model, houses, "");
  }

  private double solve(String model, String houses, String flags) throws IOException {
    cli.write("h.csv", "id,WKT\n" + houses);
    cli.write("m.pcst", model);
    Cli.Outcome outcome = cli.run("solve m.pcst --json" + flags);
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.json()).containsEntry("status", "optimal");
    // Degrees come back to within some micrometres.
    return Math.rint(1000 * ((Number) outcome.json().get("objective")).doubleValue()) / 1000;
  }
}
