package org.pcst.compiler.internal;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Layers in different reference systems, and positions that are probably wrong. */
class MapSystemsTest {
  /** A kilometre north along the central meridian of UTM zone 32, from 9 E, 50.5 N. */
  private static final String STREET =
      Maps.collection(
          Maps.UTM, Maps.feature("", "LineString", "[[500000,5594224],[500000,5595224]]"));

  private static final String HOUSES = "id,lon,lat,required\na,9,50.5005,1\nb,9,50.5055,1\n";
  private static final String ROADS = "edges from \"r.geojson\" { cost = distance }\n";
  private static final String SITES = "root a\nnodes from \"n.csv\"\n";
  private static final String SNAP = "edges snap cost distance\n";

  @Test
  void theFirstLayerSetsTheSystemAndTheUnit() {
    Maps maps = new Maps().with("r.geojson", STREET).with("n.csv", HOUSES);
    assertThat(maps.optimum(ROADS + SITES + SNAP)).isCloseTo(556, within(0.1));
    assertThat(maps.messages(SITES + ROADS + SNAP))
        .contains("W505", "in kilometres here", "put its line first");
    assertThat(Models.optimum(Models.valid(maps.compile(SITES + ROADS + SNAP))))
        .isCloseTo(0.556, within(1e-4));
  }

  @Test
  void aTableSaysItsSystemWithCrs() {
    Maps maps =
        new Maps()
            .with(
                "r.geojson",
                Maps.collection("", Maps.feature("", "LineString", "[[9,50.5],[9,50.51]]")))
            .with("n.csv", "id,x,y,required\na,500000,5594300,1\nb,500030,5594700,1\n");
    assertThat(maps.messages(ROADS + SITES + SNAP)).contains("E507", "not degrees", "crs = ");
    assertThat(maps.optimum(ROADS + SITES.strip() + " { crs = \"EPSG:25832\" }\n" + SNAP))
        .isCloseTo(0.43, within(1e-3));
  }

  @Test
  void theToleranceIsInMetresWhateverTheUnit() {
    String model =
        "root a\nnode a at (0, 0)\nnode b at (50, 80) required\nedges from \"r.csv\" { crs = \"EPSG:%d\" }";
    Maps maps = new Maps().roads("0 0, 100 0", "50 0.3, 50 80");
    assertThat(maps.messages(model.formatted(2263))).doesNotContain("W209");
    assertThat(maps.messages(model.formatted(25832))).contains("W209");
  }

  @Test
  void wardsInAnotherSystemFindTheirNodes() {
    String ward =
        Maps.feature(
            "'name':'South'",
            "Polygon",
            "[[[499000,5594000],[501000,5594000],[501000,5594500],[499000,5594500]]]");
    Model model =
        new Maps()
            .with("w.geojson", Maps.collection(Maps.UTM, ward))
            .with("n.csv", HOUSES)
            .load(SITES + "clusters from \"w.geojson\"\nedges complete cost distance");
    assertThat(model.problem().clusters().get(0).members()).containsExactly("a");
  }

  @Test
  void aSystemThatIsGuessedOrOverruledOrStretchedIsNamed() {
    assertThat(new Maps().with("r.geojson", STREET.replace(Maps.UTM, "")).messages(ROADS))
        .contains("W505", "not degrees");
    assertThat(new Maps().roads("9.001 50.5, 9.002 50.6").messages("edges from \"r.csv\""))
        .contains("W505", "look like degrees");
    assertThat(
            new Maps()
                .with("r.geojson", STREET)
                .messages("edges from \"r.geojson\" { crs = \"EPSG:25833\" }"))
        .contains("W505", "EPSG:25832");
    assertThat(new Maps().with("r.geojson", STREET.replace("25832", "3857")).messages(ROADS))
        .contains("W505", "1.41 times");
    assertThat(
            new Maps()
                .with("r.geojson", STREET)
                .messages("edges from \"r.geojson\" { crs = \"UTM\" }"))
        .contains("E404", "unknown reference system");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x,y     | a,10,60;b,10.15,60;c,10,60.1             |                      | look like degrees
          lon,lat | a,10,60;b,11,61;c,12,60                  | at = (lon, lat)      | geo(lon, lat)
          lon,lat | a,10,60;b,11,61;c,12,60                  | at = geo(lat, lon)   | geo(lon, lat)
          lon,lat | a,10,60;b,11,61;c,0,0                    |                      | c lies at 0, 0
          x,y     | a,5e5,6e6;b,500100,6e6;c,5e5,6000100;d,0,0 |                    | d lies at 0, 0
          lon,lat | a,10,60;b,10.1,60;c,10,60.1;d,60.05,10.1 |                      | coordinates swapped
          x,y     | a,10,60;b,10.15,60;c,10,60.1             | crs = "plane"        |
          x,y     | a,0,0;b,3.125,0;c,0.5,4.375              |                      |
          lon,lat | a,0,0;b,1,0;c,0,1                        |                      |
          lon,lat | a,10,60;b,10.1,60;c,-70,-30              |                      |
          """)
  void aDoubtfulPositionIsNamedAndASoundOneIsNot(
      String header, String rows, String block, String warning) {
    String messages =
        new Maps()
            .with("n.csv", "id," + header + "\n" + rows.replace(';', '\n'))
            .messages(
                "nodes from \"n.csv\" {"
                    + requireNonNullElse(block, "")
                    + "}\nedges complete cost distance");
    if (warning == null) {
      assertThat(messages).isEmpty();
    } else {
      assertThat(messages).contains("W506", warning);
    }
  }

  @Test
  void aWholeLayerThatIsSwappedOrElsewhereIsNamed() {
    Maps maps = new Maps().with("r.geojson", STREET);
    assertThat(
            maps.with("n.csv", HOUSES.replace("lon,lat", "lat,lon")).messages(ROADS + SITES + SNAP))
        .contains("W506", "swapped");
    assertThat(
            maps.with("n.csv", "id,x,y\na,3500000,5596000\nb,3500010,5596000")
                .messages(ROADS + SITES + SNAP))
        .contains("W506", "far from every line");
  }
}
