package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;
import org.pcst.runtime.Solution;
import org.pcst.runtime.Solver;
import org.pcst.runtime.Status;
import org.pcst.runtime.internal.report.SolutionJson;
import org.pcst.testing.Enumeration;
import org.pcst.testing.Folders;
import org.pcst.testing.ModelText;
import org.pcst.testing.RandomProblems;
import org.pcst.testing.SmallTree;
import org.pcst.testing.Verdicts;

/** Small models that floating point, or a stand-in root, gets wrong. */
class ExactCasesTest {
  private static final String PAIR =
      "root r\nnode a profit 1 penalty 5\nnode b profit 2 penalty 7\nedge r -- a cost 1\nedge r -- b cost 2\n";

  @TempDir Path folder;

  @Test
  void eachGivesItsAnswerDirectlyAndAsJava() throws Exception {
    Map<String, Model> models = new TreeMap<>();
    for (Path file : Folders.list(Models.resource("exact"), "*.pcst")) {
      if (!file.endsWith("cplex-stale-bound.pcst")) {
        Models.assertExpectation(file, null);
        models.put("m" + models.size(), Models.load(file, null));
      }
    }
    assertThat(models).hasSizeGreaterThan(10);
    try (GeneratedClasses classes = new GeneratedClasses(folder, models)) {
      for (String name : models.keySet()) {
        Solution direct = Models.solve(models.get(name));
        Solution generated = classes.solve(name);
        assertThat(List.of(generated.status(), generated.objective(), generated.bound()))
            .isEqualTo(List.of(direct.status(), direct.objective(), direct.bound()));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Solver.class)
  void anEquationOnNearlyEqualNumbersKeepsItsSolutions(Solver solver) {
    for (int seed = 0; seed < 60; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      long large = (long) Math.pow(10, random.nextDouble(4, 9));
      long[] profit =
          random
              .longs(6, 0, 12)
              .map(small -> small + (random.nextInt(3) > 0 ? large : 0))
              .toArray();
      Problem.Builder builder = Problem.builder("equation " + seed);
      for (int v = 0; v < profit.length; v++) {
        builder.node(Node.named("" + v).withProfit(profit[v]));
        builder
            .edge("" + v, "" + random.nextInt(v + 1), random.nextInt(30))
            .edge("" + v, "" + Math.max(0, v - 1), random.nextInt(30));
      }
      long sum = profit[1] + profit[2] + profit[3];
      Problem problem = builder.quota(Quota.profit(sum)).build();
      String text =
          ModelText.of(problem) + "constraint exactly: sum(j in V) profit[j] * y[j] == " + sum;
      Verdicts.assertProved(
          Models.solve(Models.load(text, (seed % 2 == 0 ? "F1-DL" : "F3-MC") + Models.on(solver))),
          SmallTree.best(
              problem,
              SmallTree.all(problem).stream()
                  .filter(tree -> tree.nodes().mapToLong(v -> profit[v]).sum() == sum)),
          problem.name());
    }
  }

  @Test
  void cplexKeepsItsProofDespiteAStaleBound() throws IOException {
    Models.on(Solver.CPLEX);
    Models.assertExpectation(Models.resource("exact/cplex-stale-bound.pcst"), null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y[a] / 3 + 2 * y[b] / 3 >= 1",
        "sqrt(2) * sqrt(profit[b]) * y[b] + y[a] >= 3",
        "sum(j in N if profit[j] / cost[j] > 9) y[j] == 2",
        "sum(j in N if cost[j] == 0 or 1 / cost[j] < 0) y[j] == 2",
        "y[a] + y[b] >= floor(sum(k in 1..20) 0.1)",
        "y[a] + y[b] == sum(k in 999999999..999999999) (k + k + k) - 2999999995"
      })
  void arithmeticIsExactInBothForms(String relation) throws Exception {
    Model model = Models.load(PAIR + "constraint both: " + relation, "F1-DL");
    assertThat(Models.optimum(model)).isEqualTo(3);
    try (GeneratedClasses classes = new GeneratedClasses(folder, Map.of("m", model))) {
      assertThat(classes.solve("m").objective()).contains(BigDecimal.valueOf(3));
    }
  }

  @ParameterizedTest
  @EnumSource(Solver.class)
  void costsThatNoGoodTreePaysDoNotCostTheProof(Solver solver) {
    String text =
        PAIR.replace("penalty 5", "penalty 900000000000") + "edge a -- b cost 999999999999.001\n";
    assertThat(Models.optimum(Models.load(text, "F1-DL" + Models.on(solver)))).isEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource(Solver.class)
  void aSolverThatCannotTellTheLastUnitSaysSo(Solver solver) {
    String text =
        "root r\nnode a required\nnode b\nedge r -- a cost 900000000000.002\nedge r -- b cost 900000000000\nedge a -- b cost 0.001\n";
    Solution settled = Models.solve(Models.load(text, "F1-DL" + Models.on(solver)));
    Verdicts.assertProved(
        settled, Optional.of(new BigDecimal("900000000000.001")), "the library's");
    assertThat(settled.notes()).singleElement().asString().contains("exact search settled it");

    String shallow = "formulation Shallow extends F1-DL { constraint near[j in N]: u[j] <= 1 }\n";
    Solution open = Models.solve(Models.load(text + shallow, "Shallow" + Models.on(solver)));
    assertThat(open.status()).isEqualTo(Status.FEASIBLE);
    assertThat(open.notes()).singleElement().asString().contains("there is no proof");
    Verdicts.assertNotWrong(open, Optional.of(new BigDecimal("900000000000.002")), "the user's");
  }

  @Test
  void anLpThatIsInfeasibleByAHairStillHasAnAnswer() {
    String text =
        """
        maximize net
        node v0 profit 200.0005
        node v1 profit 200.0007 cost 100.0006
        node v2 profit 100
        node v3 profit 0 cost 300
        node v4 profit 200.0005 penalty 300 cost 100.0001
        root v1
        edge v1 -- v0 cost 200.0006
        edge v2 -- v0 cost 200.0007
        edge v3 -- v1 cost 100.0006
        edge v4 -- v2 cost 100.0002
        cluster K1 { v3, v4 } quota 200.0005
        formulation Mine extends F2-P {
        var delay4[j in V] >= 0 <= 500.0014
        constraint soon4[j in V]: delay4[j] <= 500.0014
        constraint travel4[(i, j) in A]: delay4[j] >= delay4[i] + cost[i, j] - (500.0014 + cost[i, j]) * (1 - x[i, j])
        constraint start: x[root, v3] == 1
        }
        solve with Mine on scip relaxed
        """;
    assertThat(Models.solve(Models.load(text, null)).status())
        .isIn(Status.BOUND, Status.INFEASIBLE);
  }

  @ParameterizedTest
  @EnumSource(Solver.class)
  void nearTiesBeyondASolversPrecisionDoNotLiftItsBound(Solver solver) {
    for (int seed = 0; seed < 40; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Supplier<BigDecimal> number =
          () -> BigDecimal.valueOf(10_000_000_000L + random.nextInt(20), 8);
      Problem.Builder builder = Problem.builder("ties " + seed).root("0");
      for (int v = 1; v < 9; v++) {
        builder.node(Node.named("" + v).withPenalty(number.get()));
        builder
            .edge("" + v, "" + random.nextInt(v), number.get())
            .edge("" + v, "" + random.nextInt(v), number.get());
      }
      Problem problem = builder.build();
      Verdicts.assertNotWrong(
          Models.solve(
              Models.load(
                  ModelText.of(problem), (seed % 2 == 0 ? "EUDCF" : "F1-DL") + Models.on(solver))),
          Enumeration.optimum(problem),
          problem.name());
    }
  }

  @ParameterizedTest
  @EnumSource(Solver.class)
  void chainsOfVariablesKeepTheirSizes(Solver solver) {
    for (String link :
        List.of("100 * t[k] == t[k - 1]", "t[k] == 100 * t[k - 1]", "t[k] <= t[k - 1] / 7")) {
      String chain =
          "var t[k in 1..12] >= 0\nconstraint first: t[1] == y[a]\nconstraint next[k in 2..12]: "
              + link;
      assertThat(Models.optimum(Models.load(PAIR + chain, "F1-DL" + Models.on(solver))))
          .as(link)
          .isEqualTo(3);
    }
  }

  @Test
  void aFamilyIsRoundedOnlyForItsOwnTotalAndTheWarningTravels() {
    Model model =
        Models.load(
            "root r\nnode a profit 1 / 3\nedge r -- a cost 2 / 3\nnode b\nedge r -- b cost 2000000000\nquota 1%\n",
            null);
    assertThat(model.problem().node("a").profit()).hasToString("0.333333333");
    assertThat(model.problem().edges().get(0).cost()).hasToString("0.666667");
    assertThat(SolutionJson.of(Models.solve(model), model.warningLines()))
        .contains("\"warnings\":[\"test.pcst:3:1: W303: the costs and penalties add up");
  }

  @Test
  void autoHandsATightDegreeLimitOverAndKeepsTheAnswer() {
    int handedOver = 0;
    for (int seed : new int[] {0, 17, 24, 27}) {
      String text =
          ModelText.of(RandomProblems.clustered(seed, 36, 70, 2))
              + "constraint path[j in N]: sum(k in succ[j]) x[j, k] <= 1\n";
      Solution solution = Models.solve(Models.load(text, "auto { threads = 1 }"));
      Verdicts.assertProved(
          solution, Models.solve(Models.load(text, "EDCF")).objective(), "seed " + seed);
      handedOver += solution.statistics().containsKey("nonZeros") ? 1 : 0;
    }
    assertThat(handedOver).isPositive();
  }
}
