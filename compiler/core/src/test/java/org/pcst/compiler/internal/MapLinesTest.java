package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcst.runtime.Cluster;
import org.pcst.runtime.Link;
import org.pcst.runtime.Position;

/** How lines become edges, and nodes join them. */
class MapLinesTest {
  private static final String ENDS = "root a\nnode a at (0, 0)\nnode b at (50, 80) required\n";
  private static final String ROADS = "edges from \"r.csv\" { cost = distance }\n";
  private static final String SNAP = "edges snap cost distance\n";

  @Test
  void linesMeetAtASharedVertexOrWhereOneEndsNearAnother() {
    assertThat(new Maps().roads("0 0, 50 0, 100 0", "50 -9, 50 0, 50 80").optimum(ENDS + ROADS))
        .isEqualTo(130);
    for (String end : List.of("50 0", "50 0.05", "50 -0.05")) {
      assertThat(new Maps().roads("0 0, 100 0", end + ", 50 80").optimum(ENDS + ROADS))
          .isEqualTo(130);
    }
  }

  @Test
  void aWiderGapIsNamedAndNeedsATolerance() {
    Maps maps = new Maps().roads("0 0, 100 0", "50 0.4, 50 80");
    assertThat(maps.messages(ENDS + ROADS))
        .contains("W209", "2 pieces", "0.4", "(50, 0)", "`tolerance`");
    assertThat(maps.optimum(ENDS + ROADS.replace("}", ", tolerance = 0.5 }"))).isEqualTo(130);
  }

  @Test
  void linesThatCrossMeetOnlyOnRequest() {
    Maps maps = new Maps().roads("0 0, 100 0", "50 -20, 50 80");
    assertThat(maps.messages(ENDS + ROADS)).contains("W209", "crossings = true");
    assertThat(maps.optimum(ENDS + ROADS.replace("}", ", crossings = true }"))).isEqualTo(130);
  }

  @Test
  void aRunOfLinesShorterThanTheToleranceKeepsItsLength() {
    String[] steps =
        IntStream.range(0, 50).mapToObj(i -> i + " 0, " + (i + 1) + " 0").toArray(String[]::new);
    assertThat(
            new Maps()
                .roads(steps)
                .optimum(
                    "root a\nnode a at (0, 0)\nnode b at (50, 0) required\nedges from \"r.csv\" { tolerance = 5 }"))
        .isEqualTo(50);
  }

  @Test
  void piecesShareTheCostAndTheDataOfTheirLineExactly() {
    Model model =
        new Maps()
            .shapes("r.csv", "price,delay", "100,7|LINESTRING (0 0, 90 0)")
            .load(
                "data delay[E]\nroot a\nnode a at (30, 1)\nnode b at (60, 1)\nedges from \"r.csv\" { cost = price, delay = delay }\nedges snap cost 0");
    List<Link> pieces =
        model.problem().links().stream().filter(link -> link.cost().signum() > 0).toList();
    assertThat(pieces)
        .extracting(link -> link.cost().toPlainString())
        .containsExactly("33.333333333", "33.333333334", "33.333333333");
    assertThat(
            pieces.stream().map(link -> link.data("delay")).reduce(BigDecimal::add).orElseThrow())
        .isEqualByComparingTo("7");
  }

  @Test
  void aHouseJoinsTheNearestPointOfALoopOrOfTheLongerOfTwoWays() {
    String model = "root a\nnode a at (0, 0)\nnode b at (20, 35) required\n" + ROADS + SNAP;
    assertThat(new Maps().roads("0 0, 0 30, 40 30, 40 0, 0 0").optimum(model)).isEqualTo(55);
    assertThat(new Maps().roads("0 0, 40 0", "0 0, 0 30, 40 30, 40 0").optimum(model))
        .isEqualTo(55);
  }

  @Test
  void aRequiredRingIsNotCutShortInSilence() {
    String model =
        "root a\nnode a at (0, 0)\nedges from \"r.csv\" { cost = distance, required = true }";
    assertThat(new Maps().roads("0 0, 100 0", "100 0, 200 0, 200 100, 100 0").messages(model))
        .contains("r.csv:3:", "W201", "ring");
    assertThat(new Maps().roads("0 0, 40 0", "0 0, 20 30, 40 0").messages(model))
        .contains("W201", "ring");
    assertThat(new Maps().roads("0 0, 40 0", "40 0, 10 0, 0 0").optimum(model)).isEqualTo(40);
  }

  @Test
  void bothDirectionsOfAStreetAreSplit() {
    Maps maps = new Maps().roads("0 0, 100 0", "100 0, 0 0");
    for (int x : List.of(0, 100)) {
      assertThat(
              maps.optimum(
                  "root a\nnode a at ("
                      + x
                      + ", 0)\nnode b at (50, 3) required\nedges from \"r.csv\" { oneWay = true }\n"
                      + SNAP))
          .isEqualTo(53);
    }
  }

  @Test
  void linesThatOverlapAreAllSplitAndOneThatCrossesIsNot() {
    String model =
        "root a\nnode a at (0, 0)\nnode b at (50, 10) required\nedges snap cost 0\nedges from \"r.csv\"";
    for (String cheap : List.of("0 0, 30 0, 100 0", "100 0, 50 0, 0 0", "0 0, 30 -0.004, 100 0")) {
      Maps maps =
          new Maps()
              .shapes(
                  "r.csv", "cost", "100|LINESTRING (0 0, 100 0)", "10|LINESTRING (" + cheap + ")");
      assertThat(maps.optimum(model)).isCloseTo(5, within(1e-6));
    }
    assertThat(
            new Maps()
                .roads("100 0, 0 0", "0 0, 30 0, 70 0, 100 0")
                .optimum(model + " { oneWay = true }"))
        .isEqualTo(50);
    Maps bridge =
        new Maps()
            .shapes(
                "r.csv",
                "cost",
                "100|LINESTRING (0 0, 100 0)",
                "1|LINESTRING (0 0, 50 -20, 50 20)");
    assertThat(bridge.optimum(model.replace("(50, 10)", "(50, 0) leaf"))).isEqualTo(50);
  }

  @Test
  void aHouseOnTheLineStillPaysItsConnectionAndBlocksNothing() {
    Maps maps = new Maps().roads("0 0, 100 0");
    String model = "root a\nnode a at (0, 0)\nnode b at (100, 0) required\n" + ROADS;
    assertThat(maps.optimum(model + "node c at (50, 0) required\nedges snap cost 7 + distance"))
        .isEqualTo(121);
    assertThat(maps.optimum(model + "node c at (50, 0) leaf\n" + SNAP)).isEqualTo(100);
    assertThat(maps.load(model + "node c at (50, 0)\n" + SNAP).geography().junctions()).isEmpty();
  }

  @Test
  void aNodeWithALinkOfItsOwnIsNotSnapped() {
    String model = "root a\nnode a at (0, 0)\nnode b at (9, 1) required\nedge a -- b cost 50\n";
    assertThat(new Maps().roads("0 0, 100 0").optimum(model + ROADS + SNAP)).isEqualTo(50);
  }

  @Test
  void edgesBetweenPlacedNodesAreLinesToo() {
    String model =
        "root a\nnode a at (0, 0)\nnode b at (10, 0)\nnode c at (4, 3) required\nedge a -- b cost 100\n";
    assertThat(new Maps().optimum(model + SNAP)).isEqualTo(43);
  }

  @Test
  void aSecondLayerClosesARoadAndItsHousesJoinAnother() {
    Maps maps =
        new Maps()
            .roads("0 0, 100 0", "0 0, 0 20, 100 20")
            .shapes("c.csv", "why", "works|LINESTRING (100 0, 0 0)");
    assertThat(
            maps.optimum(
                "root a\nnode a at (0, 0)\nnode b at (50, 5) required\nedges from \"c.csv\" { forbidden = true }\n"
                    + ROADS
                    + SNAP))
        .isEqualTo(85);
  }

  @Test
  void linesWithRulesAndNothingToRefineCostTheirLength() {
    Maps maps =
        new Maps()
            .shapes(
                "r.csv",
                "state",
                "old|LINESTRING (0 0, 50 0)",
                "new|LINESTRING (50 0, 50 80)",
                "shut|LINESTRING (0 0, 50 80)")
            .shapes("c.csv", "why", "works|LINESTRING (0 0, 50 80)");
    String roads = "edges from \"r.csv\" { %s }\n";
    String built = roads.formatted("existing = state == \"old\"");
    assertThat(maps.optimum(ENDS + built)).isEqualTo(80);
    assertThat(maps.optimum(ENDS + "edges from \"c.csv\" { forbidden = true }\n" + built))
        .isEqualTo(80);
    assertThat(maps.optimum(ENDS + roads.formatted("forbidden = state == \"shut\"")))
        .isEqualTo(130);
    assertThat(maps.optimum(ENDS + roads.formatted("required = state == \"old\""))).isEqualTo(130);
    assertThat(maps.messages(ENDS + "edges from \"c.csv\"\n" + built))
        .contains("E212", "cost = distance");
  }

  @Test
  void closingAStreetLeavesOpenAnotherBetweenTheSameJunctions() {
    Maps maps =
        new Maps()
            .roads("0 0, 50 80", "0 0, 0 80, 50 80")
            .shapes("c.csv", "why", "works|LINESTRING (0 0, 50 80)");
    assertThat(maps.optimum(ENDS + ROADS + "edges from \"c.csv\" { forbidden = true }"))
        .isEqualTo(130);
  }

  @Test
  void aResultKeepsEachLinksIdAndShapeFromTheEndNearerTheRoot() {
    Model model = new Maps().roads("50 80, 50 40, 20 10, 0 0").load(ENDS + ROADS);
    Link link = Models.solve(model).links().get(0);
    assertThat(link.id()).contains("1");
    assertThat(model.geography().bendsFrom("a", link))
        .containsExactly(new Position(20, 10, false), new Position(50, 40, false));
  }

  @Test
  void rowsWithNamedEndsPlaceTheirNodesEvenIfDrawnBackwards() {
    Model model =
        new Maps()
            .shapes(
                "r.csv",
                "from,to",
                "a,b|LINESTRING (30 40, 0 40, 0 0)",
                "b,c|LINESTRING (30 40, 60 80)")
            .load("root a\nnode c required\nedges from \"r.csv\" { geometry = WKT }");
    assertThat(Models.optimum(model)).isEqualTo(120);
    assertThat(model.problem().node("a").position()).contains(new Position(0, 0, false));
  }

  @Test
  void aPolygonHoldsTheSitesInItAndABorderCountsOnce() {
    Model model =
        new Maps()
            .roads("0 0, 100 0")
            .with("n.csv", "id,x,y,profit\na,10,5,1\nhole,30,5,1\nborder,50,5,1\nb,70,5,1\n")
            .shapes(
                "w.csv",
                "name",
                "West|POLYGON ((-5 -9, 50 -9, 50 9, -5 9, -5 -9), (25 2, 35 2, 35 8, 25 8, 25 2))",
                "East|POLYGON ((50 -9, 99 -9, 99 9, 50 9, 50 -9))")
            .load(
                "root a\nnodes from \"n.csv\"\nclusters from \"w.csv\" { geometry = WKT, quota = 100% }\n"
                    + ROADS
                    + SNAP);
    assertThat(model.problem().clusters())
        .extracting(Cluster::members)
        .containsExactly(List.of("a", "border"), List.of("b"));
  }

  @Test
  void aLineAboutAllNodesSaysThatItTakesInJunctions() {
    Maps maps = new Maps().roads("0 0, 100 0");
    assertThat(maps.messages(ENDS + ROADS + SNAP + "quota 50% nodes"))
        .contains("W505", "2 junctions", "profit = 1");
    assertThat(maps.messages(ENDS + ROADS + SNAP + "each node leaf"))
        .contains("W505", "leaf = ...");
    // With a cost, the root gets a spur to the junction under it.
    assertThat(maps.optimum(ENDS + ROADS + SNAP + "each node cost degree"))
        .isEqualTo(130 + 1 + 2 + 3 + 1);
  }

  @Test
  void aHintTellsAShapeThatIsEmptyFromOneThatIsNotRead() {
    Maps maps =
        new Maps()
            .roads("0 0, 100 0")
            .shapes("n.csv", "id", "h|")
            .shapes("w.csv", "name", "West|POLYGON ((0 0, 90 0, 50 90, 0 0))");
    assertThat(
            maps.messages(
                ENDS + ROADS + SNAP + "nodes from \"n.csv\" { geometry = WKT, penalty = 9 }"))
        .contains("W209", "its row has no position");
    assertThat(maps.messages(ENDS + ROADS + SNAP + "clusters from \"w.csv\" { quota = 50% }"))
        .contains("W301", "geometry = WKT");
  }

  @Test
  void whatCannotBeSnappedIsExplained() {
    Maps maps = new Maps().roads("0 0, 100 0").shapes("n.csv", "id,penalty", "h,9|POINT (3 4)");
    assertThat(maps.messages(ENDS + SNAP)).contains("E507", "no line to snap to");
    assertThat(maps.messages("root a\nnode a at (0, 0)\nnodes from \"n.csv\"\n" + ROADS + SNAP))
        .contains("W209", "geometry = WKT");
    assertThat(
            maps.messages(
                "root a\nnode a at (0, 0)\nnodes from \"n.csv\" { geometry = WKT, penalty = penalty }\n"
                    + ROADS))
        .contains("W209", "edges snap");
    assertThat(maps.messages("root plant\nnode b at (3, 4) penalty 5\n" + ROADS + SNAP))
        .contains("W209", "the root plant has no link");
  }
}
