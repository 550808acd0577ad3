package org.pcst.compiler.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.Decimals;
import org.pcst.testing.ModelText;
import org.pcst.testing.RandomRules;
import org.pcst.testing.SmallForest;

class ExplainTest {
  private static final String PLAN =
      "param prize = 4; root r; node a penalty 9; node b penalty prize; node c required;"
          + " node d penalty 9 forbidden; node e profit 5; edge r -- a cost 2; edge a -- b cost 7;"
          + " edge r -- c cost 3; edge r -- d cost 1; edge c -- e cost 6;"
          + " cluster K { e } quota 5; cluster L { a }";

  private Cli cli;

  @BeforeEach
  void useAFolder(@TempDir Path folder) {
    cli = new Cli(folder);
  }

  @Test
  void eachDecisionIsReversed() throws IOException {
    Cli.Outcome outcome = explain(PLAN, "a b c d r K L");
    assertThat(outcome.code()).isZero();
    assertThat(outcome.out())
        .containsSubsequence(
            "m: optimal, cost 24",
            "a is connected because leaving it out would raise the cost by 7, from 24 to 31.",
            "saves    1 link for 2: r -- a",
            "b is left out because connecting it would raise the cost by 3, from 24 to 27.",
            "adds     b",
            "c is required (m.pcst:5:8), and no network without it can keep the other rules.",
            "m.pcst:13  cluster K quota 5",
            "d is forbidden (m.pcst:6:18); connecting it would lower the cost by 8",
            "r is a root, and no network can do without it",
            "Dropping the quota of cluster K would lower the cost by 6, from 24 to 18.",
            "Cluster L changes nothing, because it has no quota.");
  }

  @Test
  void everyKindOfMethodTakesTheReversal() throws IOException {
    for (String method : List.of("auto", "F1-DL", "branch-and-cut")) {
      assertThat(lines(explain(PLAN, "a b K -D prize=5 --json --with " + method)))
          .extracting(line -> List.of(line.get("name"), line.get("status"), line.get("difference")))
          .containsExactly(
              List.of("a", "optimal", 7), List.of("b", "optimal", 2), List.of("K", "optimal", -6));
    }
  }

  @Test
  void agreesWithEnumeration() throws IOException {
    Set<Object> seen = new HashSet<>();
    for (int seed = 0; seed < 60; seed++) {
      Problem problem = RandomRules.of(seed, 6, RandomRules.ALL);
      BigDecimal best = SmallForest.optimum(problem).orElse(null);
      cli.write("m.pcst", ModelText.of(problem));
      // Some of the parallel links that the Java API keeps apart are one link in a model.
      if (best == null || problem.links().size() > problem.edges().size()) {
        continue;
      }
      for (Map<String, Object> line : lines(cli.run("explain m.pcst n1 n2 n3 --json"))) {
        String name = String.valueOf(line.get("name"));
        if (Set.of("connected", "opened", "left-out").contains(line.get("decision"))) {
          int wanted = "left-out".equals(line.get("decision")) ? 1 : 0;
          Constraint reversal =
              Constraint.named("x").plus(1, new Constraint.OfNode(name)).between(wanted, wanted);
          Optional<BigDecimal> other = SmallForest.optimum(problem.subjectTo(List.of(reversal)));
          assertThat(line.get("status") + " " + line.get("difference"))
              .as("seed %s, %s", seed, name)
              .isEqualTo(
                  other
                      .map(value -> "optimal " + Decimals.text(value.subtract(best)))
                      .orElse("infeasible null"));
          seen.addAll(List.of(line.get("decision"), line.get("status")));
        }
      }
    }
    assertThat(seen).contains("connected", "opened", "left-out", "optimal", "infeasible");
  }

  @Test
  void oneOfSeveralRootsCanBeDoneWithout() throws IOException {
    String plants = "root r; root s; node a required; edge r -- a cost 1; edge s -- a cost 4";
    assertThat(explain(plants, "r").out())
        .contains("r is a root; leaving it out would raise the cost by 3");
    assertThat(explain(plants + " required", "s").out())
        .contains("because edge s -- a is required (m.pcst:5:");
  }

  @Test
  void onlyTheTextRoundsALongNumber() throws IOException {
    String model = "root r; node a; edge r -- a cost sqrt(2)";
    assertThat(explain(model, "a").out()).contains("by 1.41, from 0 to 1.41.");
    assertThat(explain(model, "a --json").out()).contains("\"difference\":1.414213562,");
  }

  @Test
  void aSideConstraintCountsTheLinksOfANodeThatWasForbidden() throws IOException {
    String model =
        "root r; node a forbidden; edge r -- a cost 9;"
            + " constraint cheap: sum((i, j) in A) cost[i, j] * x[i, j] <= 5";
    assertThat(explain(model, "a --json").json()).containsEntry("status", "infeasible");
  }

  @Test
  void aNameOfANodeAndAClusterGetsBothAnswers() throws IOException {
    assertThat(lines(explain(PLAN + "; cluster b { b } quota 1 nodes", "b --json")))
        .extracting(line -> line.get("kind") + " " + line.get("status"))
        .containsExactly("node infeasible", "cluster optimal");
  }

  @Test
  void leavingOutABuildingOnAStreetLeavesTheStreetOpen() throws IOException {
    cli.write("r.csv", "id,WKT\nA,\"LINESTRING (0 0, 100 0)\"\n");
    String plan =
        "root P; node P at (0, 0); node a at (50, 0); node b at (80, 5) required; edges from \"r.csv\"; edges snap cost distance";
    assertThat(explain(plan, "a").out())
        .contains("a is connected, but leaving it out would keep the cost at 85.", "drops    a")
        .doesNotContain("adds", "builds", "saves");
    assertThat(explain(plan.replace("(50, 0)", "(50, 0) penalty 7"), "a").out())
        .contains("from 85 to 92");
  }

  @Test
  void anUnknownNameLeavesTheOthersAnswered() throws IOException {
    Cli.Outcome outcome = explain(PLAN, "A b --json");
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(lines(outcome).get(0).get("error")).asString().endsWith("did you mean a?");
    assertThat(lines(outcome).get(1)).containsEntry("objective", 27);
    assertThat(cli.run("explain m.pcst").code()).isEqualTo(2);
  }

  @Test
  void anInfeasibleModelStillSaysWhetherAQuotaIsToBlame() throws IOException {
    Cli.Outcome outcome = explain(PLAN + "; budget 5", "a K");
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.out())
        .containsSubsequence(
            "conflict",
            "a has no decision to reverse, because the model is infeasible.",
            "Without the quota of cluster K, there is a network with a cost of 18.");
  }

  @Test
  void whatIsNotProvedIsNotGivenAsTheReason() throws IOException {
    assertThat(explain(PLAN, "b --with HSP").out())
        .contains("as far as the search got", "unproved the model's best has no bound")
        .doesNotContain("because");
    Cli.Outcome boundOnly = explain(PLAN, "b --with F1-DL --relaxed");
    assertThat(boundOnly.code()).isEqualTo(4);
    assertThat(boundOnly.out()).contains("b has no decision to reverse");
  }

  private Cli.Outcome explain(String lines, String arguments) throws IOException {
    cli.write("m.pcst", lines.replace("; ", "\n"));
    return cli.run("explain m.pcst " + arguments);
  }

  private static List<Map<String, Object>> lines(Cli.Outcome outcome) throws IOException {
    List<Map<String, Object>> lines = new ArrayList<>();
    for (String line : outcome.out().lines().toList()) {
      lines.add(JSON.std.with(JSON.Feature.USE_BIG_DECIMAL_FOR_FLOATS).mapFrom(line));
    }
    return lines;
  }
}
