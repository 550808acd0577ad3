package org.pcst.compiler.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcst.testing.ModelText;
import org.pcst.testing.RandomRules;

/** A planner's rules in what the commands print, write and verify. */
class RuleOutputsTest {
  /** The best network: Plant, Ash and Elm; Spare alone; and Far, opened, with Yew. */
  static final String PLAN =
      """
      param funds = 31
      data schools[V]
      maximize profit
      budget funds
      root Plant
      root Spare
      node Plant at (0, 0)
      node Spare at (0, 6)
      node Ash profit 10 schools 1 at (3, 0)
      node Elm profit 20 schools 2 at (6, 2)
      node Bog profit 99 forbidden at (3, 3)
      node Far profit 5 opening 20 at (12, 5)
      node Yew profit 7 leaf at (10, 7)
      edges from "links.csv" { id = id, existing = existing, oneWay = oneWay }
      edge Elm -- Far forbidden
      cluster Town { Ash, Elm } quota 50% quota 2 schools
      """;

  static final String LINKS =
      """
      id,from,to,cost,existing,oneWay
      =R1,Ash,Plant,,yes,
      R2,Ash,Elm,8,,yes
      R3,Elm,Ash,1,,yes
      R4,Ash,Bog,1,,
      R5,Elm,Far,1,,
      <b>&,Yew,Far,3,,
      """;

  private Cli cli;

  @BeforeEach
  void writeThePlan(@TempDir Path folder) throws IOException {
    cli = new Cli(folder);
    cli.write("m.pcst", PLAN);
    cli.write("links.csv", LINKS);
  }

  @Test
  void checkListsTheRules() {
    assertThat(cli.run("check m.pcst").out())
        .endsWith(
            "; maximize profit, budget 31, 2 roots, 1 opening, 1 forbidden node, 1 leaf, 2 arcs,"
                + " 1 existing link, 1 forbidden link\n");
  }

  @Test
  void theSummaryHasWhatIsSpentAndOpened() {
    assertThat(cli.run("solve m.pcst").out().replaceAll(" +", " "))
        .contains(
            "profit 42\n",
            "spent 31 of 31\n",
            "forest 6 of 7 nodes\n",
            "Spare given\n",
            "Far opened for 20\n",
            "Town 3 >= 2 schools\n",
            "Plant -- Ash existing (=R1)\n",
            "Ash -> Elm 8 (R2)\n");
  }

  @Test
  void jsonPointsEachEdgeAwayFromItsRoot() {
    assertThat(cli.run("solve m.pcst --json").out())
        .contains(
            "\"objective\":42,",
            "\"spent\":31,\"profit\":42,\"roots\":[\"Plant\",\"Spare\",\"Far\"]",
            "{\"from\":\"Plant\",\"to\":\"Ash\",\"cost\":0,\"id\":\"=R1\",\"existing\":true}",
            "{\"from\":\"Far\",\"to\":\"Yew\",\"cost\":3,\"id\":\"<b>&\"}",
            "{\"name\":\"Town\",\"collected\":30,\"quota\":15}",
            "{\"name\":\"Town\",\"collected\":3,\"quota\":2,\"unit\":\"schools\"}");
  }

  @Test
  void eachFileSaysWhatWasBuilt() throws IOException {
    cli.run("solve m.pcst --output t.csv --output t.dot --output t.geojson --output t.sol");
    assertThat(cli.read("t.csv").lines())
        .containsExactlyInAnyOrder(
            "from,to,cost,id,existing",
            "Plant,Ash,0,'=R1,yes",
            "Ash,Elm,8,R2,no",
            "Far,Yew,3,<b>&,no",
            "Spare,,,,");
    assertThat(cli.read("t.dot"))
        .contains(
            "\"Far\", shape=box", "\"=R1: 0\", style=dashed", "\"R2: 8\", dir=forward", "<b>&amp;");
    assertThat(cli.read("t.geojson"))
        .contains(
            "\"existing\":true,\"from\":\"Plant\",\"id\":\"=R1\"",
            "\"name\":\"Far\",\"opened\":true,\"opening\":20",
            "\"forbidden\":true,\"name\":\"Bog\"",
            "\"data\":{\"schools\":2}");
    assertThat(cli.read("t.sol")).contains("V Spare\n", "E Far Yew\n").doesNotContain("Problem");
  }

  @Test
  void verifyTakesEveryFileThatSolveWrites() throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      String model = ModelText.of(RandomRules.of(seed, 7, RandomRules.ALL));
      cli.write("m.pcst", model);
      assertVerifies(model);
    }
  }

  @Test
  void aDearerParallelLinkIsNamedByItsCost() throws IOException {
    cli.write(
        "m.pcst",
        """
        data metres[E]
        root a
        node b required
        edge a -- b cost 1 metres 9
        edge a -- b cost 4 metres 2
        reach 5 metres
        """);
    assertVerifies("the dearer link");
    assertThat(cli.read("t.sol")).contains("E a b 4\n");
  }

  @Test
  void aNetworkThatOpensNothingIsAnAnswer() throws IOException {
    cli.write("m.pcst", "node a penalty 2 opening 5 at (0, 0)\n");
    assertVerifies("the empty network");
    assertThat(cli.read("t.json")).contains("\"objective\":2,", "\"roots\":[],\"nodes\":[]");
    assertThat(cli.run("solve m.pcst --report r.html --output t.geojson").out())
        .contains("nothing is opened");
    assertThat(cli.read("r.html")).contains("Penalties of 1 site left out");
    assertThat(cli.read("t.geojson")).contains("\"connected\":false");
  }

  @Test
  void verifyTurnsEdgesRoundAndNamesBrokenRules() throws IOException {
    cli.write("t.csv", "from,to\nElm,Ash\nAsh,Plant\nYew,Far\n");
    assertThat(cli.run("verify m.pcst t.csv").out()).contains("valid, with the value 42");
    assertThat(cli.run("verify m.pcst t.csv -Dfunds=30").out())
        .contains("costs 31, beyond the budget of 30");
    cli.write("t.csv", "from,to\nPlant,Ash\nAsh,Elm\nAsh,Bog\nElm,Far\n");
    Cli.Outcome outcome = cli.run("verify m.pcst t.csv");
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.out()).contains("node Bog is forbidden", "edge Elm -- Far is forbidden");
  }

  @Test
  void anInfeasibleSolveNamesTheRulesLine() {
    Cli.Outcome outcome = cli.run("solve m.pcst -Dfunds=7");
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.err()).contains("m.pcst:4:1: error[E601]", "raise the budget");
  }

  @Test
  void aStudyMaximizesProfitAndListsRefusals() throws IOException {
    assertThat(cli.run("compare m.pcst --with auto,HSP").out())
        .containsPattern("auto +optimal +42")
        .contains("HSP cannot honour `maximize profit`");
    assertThat(cli.run("compare m.pcst --sweep funds=8,31 --report r.html").code()).isZero();
    assertThat(cli.read("r.html")).contains("profit reached against cost to build");
  }

  @Test
  void theReportBreaksDownWhatIsSpent() throws IOException {
    cli.run("solve m.pcst --report r.html");
    assertThat(cli.read("r.html").replaceAll("</td><td class=\"number\">", " "))
        .contains("2 links built 11", "1 node opened 20", "Spent 31", "Town (schools) 3 2 3")
        .contains("<i class=\"existing\">", "<i class=\"forbidden\">", "<i class=\"arc\">")
        .doesNotContain("<b>&", "Penalties of");
  }

  /** Solves {@code m.pcst}, and verifies each kind of file at the solve's value. */
  private void assertVerifies(String description) throws IOException {
    Cli.Outcome solved = cli.run("solve m.pcst --json --output t.csv --output t.sol");
    assertThat(solved.code()).as(description).isIn(0, 3);
    cli.write("t.json", solved.out());
    for (String file :
        solved.code() == 0 ? List.of("t.json", "t.csv", "t.sol") : List.<String>of()) {
      assertThat(cli.run("verify m.pcst " + file).out())
          .as(description)
          .isEqualTo(file + ": valid, with the value " + solved.json().get("objective") + "\n");
    }
  }
}
