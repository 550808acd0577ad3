package org.pcst.compiler.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Reach;
import org.pcst.testing.Folders;
import org.pcst.testing.ModelText;

/** A planner's rules in tables and in {@code .stp} files. */
class RuleFilesTest {
  private static final String SITES =
      """
      id,root,opening,forbidden,maxDegree,leaf,schools
      a,yes,,,,,
      b,x,,no,2,,1.5
      c,,0,,,yes,
      d,,40,yes,0,,2
      """;
  private static final String LINKS =
      """
      id,from,to,cost,required,existing,forbidden,oneWay,metres
      R1,a,b,5,yes,,,,410
      R2,b,c,,,yes,,,
      ,c,d,7,,,yes,,
      R4,d,a,8,,,,yes,3
      """;
  private static final String GRAPH =
      """
      SECTION Graph
      Nodes 3
      Root 1
      E 1 2 4
      %s
      END
      %s
      EOF
      """;

  @Test
  void aBlockNamesTheRulesOfNodes() {
    Problem problem =
        load(
                """
                data schools[V]
                nodes from "t.csv" {
                  root = root, opening = opening, forbidden = forbidden
                  maxDegree = maxDegree, leaf = leaf, schools = schools, cost = 2 * schools
                }
                """,
                SITES)
            .problem();
    assertThat(problem.roots()).containsExactly("a", "b");
    assertThat(problem.nodes())
        .containsExactly(
            Node.named("a"),
            Node.named("b").withMaxDegree(2).withData("schools", 1.5).withCost(3),
            Node.named("c").withOpening(0).leaf(),
            Node.named("d")
                .withOpening(40)
                .forbidden()
                .withMaxDegree(0)
                .withData("schools", 2)
                .withCost(4));
  }

  @Test
  void aBlockNamesTheRulesOfLinks() {
    Model model =
        load(
            """
            data metres[E]
            edges from "t.csv" {
              id = id, required = required, existing = existing, forbidden = forbidden
              oneWay = oneWay, metres = metres
            }
            """,
            LINKS);
    assertThat(model.problem().links())
        .containsExactlyInAnyOrder(
            Link.edge("a", "b", 5).required().withId("R1").withData("metres", 410),
            Link.edge("b", "c", 0).existing().withId("R2"),
            Link.arc("d", "a", 8).withId("R4").withData("metres", 3),
            Link.edge("c", "d", 7).forbidden());
    assertThat(model.warnings()).isEmpty();
  }

  @Test
  void columnsThatNoBlockNamesMeanNothing() {
    Model sites = load("nodes from \"t.csv\"", SITES);
    Model links = load("edges from \"t.csv\"", LINKS.replace("c,,,yes", "c,6,,yes"));
    assertThat(sites.problem().roots()).isEmpty();
    assertThat(sites.problem().nodes()).allMatch(node -> node.equals(Node.named(node.name())));
    assertThat(links.problem().links())
        .hasSize(4)
        .allMatch(link -> link.equals(Link.edge(link.from(), link.to(), link.cost())));
    assertThat(sites.warnings()).hasSize(5);
    assertThat(links.warnings()).hasSize(4);
    assertThat(load("data schools[V]\nnodes from \"t.csv\"", SITES).warningLines())
        .contains("test.pcst:2:12: W503: the table's column schools is not used");
  }

  @Test
  void anUnreadRuleDrawsAWarningWithTheBlockToWrite() {
    String table = "id,profit,required,x,y,leaf,opening,root\na,1,yes,0,0,no,0,\n";
    assertThat(load("maximize net\nnodes from \"t.csv\"", table).warnings())
        .singleElement()
        .satisfies(
            warning -> {
              assertThat(warning.message()).isEqualTo("the table's column opening is not used");
              assertThat(warning.hint())
                  .endsWith(
                      "{ profit = profit, required = required, at = (x, y), opening = opening }");
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ cost = opening }",
        "{ opening = 3 }",
        "\nnodes from \"t.csv\" { opening = opening }"
      })
  void aRuleThatIsReadAnywhereDrawsNoWarning(String rest) {
    assertThat(load("nodes from \"t.csv\" " + rest, "id,opening\na,2\n").warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRowWithACostRefinesTheLinkThatItMatches(boolean tableFirst) {
    String table = "edges from \"t.csv\" { existing = true }\n";
    String lines =
        """
        arc b -> a cost 5 km 2
        edge b -- c cost 4 km 3
        edge b -- c cost 6 km 1
        arc c -> d cost 1
        arc d -> c cost 1
        edge d -- e cost 2 required
        edge d -- e cost 2 km 7
        """;
    Model model =
        load(
            "data km[E]\n" + (tableFirst ? table + lines : lines + table),
            "from,to,cost\na,b,0\na,b,5.0\nc,b,4\nd,c,1\nd,e,2\n");
    assertThat(model.problem().links())
        .containsExactlyInAnyOrder(
            Link.arc("b", "a", 0).existing().withData("km", 2),
            Link.edge("b", "c", 0).existing().withData("km", 3),
            Link.edge("b", "c", 6).withData("km", 1),
            Link.arc("c", "d", 1),
            Link.arc("d", "c", 0).existing(),
            Link.edge("d", "e", 0).existing().required().withData("km", 7));
    assertThat(model.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"R2,a,b,5,yes,", "R1,a,b,6,yes,"})
  void aTwinWithoutTheDataOfAReachDrawsAWarning(String row) {
    String model =
        "data km[E]\nroot a\nedges from \"t.csv\" { id = id, existing = built, km = km }\n";
    String table = "id,from,to,cost,built,km\nR1,a,b,5,,3\n" + row;
    assertThat(load(model, table).warnings()).isEmpty();
    assertThat(load(model + "reach 2 km", table + "0").warnings()).isEmpty();
    assertThat(load(model + "reach 2 km", table).warningLines())
        .containsExactly(
            "t.csv:3:1: W201: edge a -- b is a second link beside that on line 2,"
                + " and has no km for the reach to count");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cost = cost | s,,,",
        "existing = true | s,,4,",
        "existing = true | ,s,,",
        "existing = built | s,,,yes"
      })
  void anOrdinaryRowNeedsBothEnds(String block, String row) {
    assertThat(
            compile("edges from \"t.csv\" { " + block + " }", "from,to,cost,built\na,b,1,\n" + row)
                .firstError())
        .contains("this row has no name for");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "profit = homes | each node penalty 12 * profit | 0",
        "profit = homes | node a penalty profit | 0",
        "profit = homes, penalty = 12 * profit | | 0",
        "profit = homes | constraint enough: sum(j in V) profit[j] * y[j] >= 1 | 0",
        "profit = homes | each node profit 2 * profit | 1",
        "profit = homes | each node penalty 12 | 1"
      })
  void profitsThatAnExpressionReadsAreUsed(String block, String line, int warnings) {
    String model =
        "root r\nedge r -- a cost 1\nnodes from \"t.csv\" { %s }\n%s"
            .formatted(block, Objects.toString(line, ""));
    assertThat(load(model, "id,homes\na,2\n").warningLines())
        .filteredOn(warning -> warning.contains("W203"))
        .hasSize(warnings);
  }

  @Test
  void rowsWithoutACostRefine() {
    String table = "from,to\nb,a\n";
    String lines = "edge a -- b cost 3\nedges from \"t.csv\" { %s = true }";
    assertThat(load(lines.formatted("forbidden"), table).problem().links())
        .containsExactly(Link.edge("a", "b", 3).forbidden());
    assertThat(load("edges from \"t.csv\" { existing = true }", table).problem().links())
        .containsExactly(Link.edge("b", "a", 0).existing());
    assertThat(compile(lines.formatted("oneWay"), table).firstError())
        .contains("no column is called cost");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "maxDegree = schools | t.csv:2:11: expected a number",
        "leaf = opening | t.csv:5:4: expected yes or no",
        "metres = schools | test.pcst:2:22: metres is data of edges",
        "schools = schools | test.pcst:2:22: unknown field schools"
      })
  void aBadFieldIsLocated(String field, String error) {
    String model = "data metres[E]\nnodes from \"t.csv\" { " + field + " }";
    assertThat(compile(model, SITES.replace("a,yes,,,,,", "a,yes,,,,,many")).diagnostics())
        .map(one -> one.span() + ": " + one.message())
        .anyMatch(line -> line.startsWith(error));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A 2 3 5 | arc 2 -> 3 cost 5",
        "Edges 1; Arcs 1; a 3 2 5 | arc 3 -> 2 cost 5",
        "A 2 3 5 7 | arc 2 -> 3 cost 5; arc 3 -> 2 cost 7",
        "AA 2 3 5 5 | edge 2 -- 3 cost 5",
        "Budget 7.5 | budget 7.5",
        "HopLimit 2 | reach 2 hops"
      })
  void theGraphSectionHasArcsAndLimits(String lines, String meaning) {
    Model model = Models.valid(graph(lines, ""));
    assertThat(ModelText.of(model.problem()).lines()).contains(meaning.split("; ", -1));
    assertThat(model.warnings()).isEmpty();
  }

  @Test
  void otherSectionsGiveProfitsCostsAndDegrees() {
    Problem problem =
        Models.valid(
                graph(
                    "Budget 9",
                    "SECTION ProfitableVertices; ProfitableVertices 1; PV 2 8; END; "
                        + "SECTION NodeWeights; NW 0; NW 1.5; NW 3; END; "
                        + "SECTION MaximumDegrees; MD 3 1; END"))
            .problem();
    assertThat(problem.objective()).isEqualTo(Objective.MAXIMIZE_PROFIT);
    assertThat(problem.nodes())
        .containsExactly(
            Node.named("1"),
            Node.named("2").withProfit(8).withCost(1.5),
            Node.named("3").withCost(3).withMaxDegree(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A 2 3 | | 5:1: this line has too few fields",
        "A 2 4 1 | | 5:5: there is no node `4`",
        "Arcs 9 | | 5:1: the file announces 9 arcs",
        "HopLimit 1.5 | | 5:10: expected a count",
        "Budget 1; Budget 2 | | 6:1: `Budget` is given twice",
        " | Budget 1 | 7:1: this line is outside any section",
        " | SECTION NodeWeights; NW 1; NW 1; END | 8:1: there are 2 lines like this for 3 nodes",
        " | SECTION MaximumDegrees; MD 1; MD 1; MD 1; MD 1; END | 8:1: there are 4 lines",
        " | SECTION NodeWeights; NW 2 1; NW 2 1; END | 9:1: the weight of node 2 is given twice",
        " | SECTION Terminals; T 2 -1; PV 3 1; END | 8:1: a `T` line with a weight cannot be mixed"
      })
  void aBadLineIsLocated(String inGraph, String after, String error) {
    assertThat(graph(Objects.toString(inGraph, ""), Objects.toString(after, "")).firstError())
        .startsWith("test.stp:" + error);
  }

  @Test
  void aModelsLinesReplaceTheFilesRootAndLimits() {
    Problem problem =
        load(
                "graph from \"t.csv\"\nroot 2\nbudget 3\nreach 1 hops\nreach 8",
                GRAPH.formatted("Budget 9\nHopLimit 5", ""))
            .problem();
    assertThat(problem.roots()).containsExactly("2");
    assertThat(problem.budget()).contains(BigDecimal.valueOf(3));
    assertThat(problem.reaches()).containsExactly(Reach.hops(1), Reach.cost(8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gene", "hop-budget", "dialects", "rules"})
  void thePublicFilesLoadWithoutAWarning(String folder) {
    assertThat(Folders.list(Folders.data().resolve(folder), "*.{stp,pcst}"))
        .isNotEmpty()
        .allSatisfy(file -> assertThat(Models.load(file, null).warnings()).isEmpty());
  }

  private static Compilation graph(String inGraph, String after) {
    return GraphFilesTest.compile(GRAPH.formatted(inGraph, after).replace("; ", "\n"));
  }

  private static Compilation compile(String model, String table) {
    return Models.compile(
        Map.of("test.pcst", model.getBytes(UTF_8), "t.csv", table.getBytes(UTF_8)), Overrides.NONE);
  }

  private static Model load(String model, String table) {
    return Models.valid(compile(model, table));
  }
}
