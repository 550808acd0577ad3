package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pcst.compiler.internal.emit.Exporter;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.typing.Library;
import org.pcst.runtime.Auto;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Goal;
import org.pcst.runtime.Hsp;
import org.pcst.runtime.Method;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.Solver;
import org.pcst.runtime.Status;
import org.pcst.runtime.internal.cplex.CplexFiles;
import org.pcst.runtime.internal.cplex.CplexLocator;
import org.pcst.runtime.internal.report.SolutionJson;
import org.pcst.runtime.internal.report.Summary;
import org.pcst.testing.Enumeration;
import org.pcst.testing.ModelText;
import org.pcst.testing.RandomProblems;
import org.pcst.testing.RandomRules;
import org.pcst.testing.Tools;

class OwnObjectiveTest {
  private static final String PIPES =
      """
      root Plant
      node Ash required
      node Elm required
      edge Plant -- Ash cost 10
      edge Plant -- Elm cost 11
      edge Ash -- Elm cost 2
      """;
  private static final String SIZED =
      PIPES
          + """
          formulation Sized extends F3-SC {
            minimize sum((i, j) in A) cost[i, j] * (x[i, j] + 5 * f[i, j])
          }
          """;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Solver.class)
  void aFormulationsObjectiveIsWhatIsReported(Solver solver) {
    Solution solution = Models.solve(Models.load(SIZED, "Sized" + Models.on(solver)));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).contains(new BigDecimal("122"));
    assertThat(solution.spent()).contains(new BigDecimal("12"));
    assertThat(solution.notes())
        .containsExactly("the objective is the model's own; the tree's plain cost is 12");
  }

  @Test
  void theLibrarysObjectivesAreThePlainOne() {
    for (String name : Library.FORMULATIONS) {
      assertThat(
              Models.solve(
                      Models.load(
                          PIPES
                              + "node Far penalty 3\nnode Fir cost 1 penalty 2.5\nedge Ash -- Fir cost 1",
                          name))
                  .hasOwnObjective())
          .as(name)
          .isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          maximize sum((i, j) in A) cost[i, j] * x[i, j] | 21
          minimize 7 - sum((i, j) in A) cost[i, j] * x[i, j] | -14
          var t; constraint c[(i, j) in A]: t >= cost[i, j] * x[i, j]; minimize t | 10
          var t; constraint c: 3 * t >= sum((i, j) in A) cost[i, j] * x[i, j] - 2; minimize t | 3.333333333333333333
          var k integer; constraint c: 5 * k >= sum((i, j) in A) cost[i, j] * x[i, j]; minimize k / 2 | 1.5
          var t <= 4; maximize t + x[Plant, Elm] | 5
          var t >= 0; lazy constraint c: t <= 2 + x[Elm, Ash]; maximize t | 3
          minimize sum((i, j) in A) (cost[i, j] * 1000 + 0.000000001) * x[i, j] | 12000.000000002
          var t; constraint c: t >= sum((i, j) in A) (cost[i, j] + 0.123456789) * x[i, j]; minimize t | 12.246913578
          """)
  void aModelsObjectiveIsExactUnderEveryMethod(String lines, BigDecimal value) {
    for (String method :
        List.of("auto", "auto on highs", "F1-MTZ", "F3-MC on highs", "EUDCF", "DMST")) {
      Solution solution = Models.solve(Models.load(PIPES + lines.replace("; ", "\n"), method));
      assertThat(solution.status()).as("%s", solution).isEqualTo(Status.OPTIMAL);
      assertThat(solution.objective()).as(method).contains(value);
      assertThat(solution.isMaximized()).isEqualTo(lines.contains("maximize"));
    }
  }

  /** The plain value, written out as a goal, has the plain optimum whatever the rules. */
  @Test
  void aGoalKeepsEveryRule() {
    for (int seed = 0; seed < 150; seed++) {
      Problem problem = RandomRules.of(seed, 6, RandomRules.ALL);
      Solution plain =
          new Auto().solve(problem.toBuilder().objective(Objective.MAXIMIZE_PROFIT).build());
      Goal.Builder profit = Goal.maximize();
      problem
          .nodes()
          .forEach(node -> profit.plus(node.profit(), new Constraint.OfNode(node.name())));
      Solution own = new Auto().solve(problem.withGoal(profit.build()));
      assertThat(own.status()).as("%s", ModelText.of(problem)).isEqualTo(plain.status());
      assertThat(own.objective()).as("%s", ModelText.of(problem)).isEqualTo(plain.objective());
    }
  }

  /** Auto turns most of these into costs, and a formulation takes them as they are. */
  @Test
  void aGoalOnNodesAndArcsHasOneOptimum() {
    Method formulation = Models.load("root r", "F1-DL").method().method();
    for (int seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Problem graph =
          seed % 3 == 0 ? RandomProblems.mixed(seed, 7) : RandomRules.of(seed, 6, RandomRules.ALL);
      int sign = random.nextBoolean() ? 1 : -1;
      Goal.Builder goal =
          (sign > 0 ? Goal.minimize() : Goal.maximize()).plus(random.nextInt(-9, 9));
      graph
          .nodes()
          .forEach(
              node ->
                  goal.plus(random.nextInt(-90, 90) / 10.0, new Constraint.OfNode(node.name())));
      for (Edge edge : graph.edges()) {
        goal.plus(sign * random.nextInt(9), edge);
        goal.plus(
            sign * random.nextInt(1 + seed % 2 * 3), new Constraint.OfArc(edge.from(), edge.to()));
      }
      Problem problem = graph.withGoal(goal.build());
      Solution auto = new Auto().solve(problem);
      Solution written = formulation.solve(problem);
      assertThat(auto.status()).as("seed %d", seed).isEqualTo(written.status());
      assertThat(auto.objective()).as("seed %d", seed).isEqualTo(written.objective());
    }
  }

  @ParameterizedTest
  @EnumSource(Solver.class)
  void anUnboundedProgramIsCalledSo(Solver solver) {
    String runaway = PIPES + "var t[j in V] <= 5\nminimize sum((i, j) in A) x[i, j] + t[Ash]\n";
    for (String method : List.of("auto", "F1-DL", "EDCF", "F1-DL relaxed", "EDCF relaxed")) {
      Solution solution = Models.solve(Models.load(runaway, method + Models.on(solver)));
      assertThat(solution.status()).as("%s", solution).isEqualTo(Status.UNKNOWN);
      assertThat(solution.notes().get(0)).startsWith("the program is unbounded").contains("t[Ash]");
      String impossible = runaway + "constraint few: sum((i, j) in A) x[i, j] <= 1";
      assertThat(Models.solve(Models.load(impossible, method + Models.on(solver))).status())
          .isEqualTo(Status.INFEASIBLE);
    }
  }

  @ParameterizedTest
  @EnumSource(Solver.class)
  void aContinuousVariableOfAnySizeIsOptimal(Solver solver) {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 60; round++) {
      BigDecimal scale =
          BigDecimal.valueOf(random.nextInt(1, 10)).scaleByPowerOfTen(random.nextInt(-3, 10));
      BigDecimal rest =
          BigDecimal.valueOf(random.nextInt(1, 10)).scaleByPowerOfTen(random.nextInt(-1, 4));
      String model =
          """
          root r
          node b
          node c
          edge r -- b cost 1
          edge b -- c cost 1
          var k >= 0 %s
          constraint z: %s * k >= %s + 1 - 0.6 * y[b] - 0.4 * y[c]
          minimize %2$s * k
          """
              .formatted(
                  round % 2 == 0 ? "" : "<= 1e12", scale.toPlainString(), rest.toPlainString());
      Solution solution = Models.solve(Models.load(model, "auto" + Models.on(solver)));
      assertThat(solution.status()).as(model).isEqualTo(Status.OPTIMAL);
      assertThat(solution.objective().orElseThrow()).as(model).isEqualByComparingTo(rest);
    }
  }

  @Test
  void noArcEntersARootBesideAnOpening() {
    String model =
        "root a\nnode b opening 1\nedge a -- b cost 1\nmaximize sum((i, j) in E) (x[i, j] + 2 * x[j, i])";
    for (String method : List.of("auto", "DCF", "F1-DL", "UDCF")) {
      assertThat(Models.optimum(Models.load(model, method))).as(method).isOne();
    }
  }

  @Test
  void ownVariablesAreShownByTheirIndices() {
    String model =
        PIPES
            + """
            node "Upper Town" required
            edge Ash -- "Upper Town" cost 1
            var depth[j in N, k in 2..2] >= 0
            var idle binary
            constraint one[j in N]: depth[j, 2] == sum(k in succ[j]) x[j, k] / 4
            """;
    for (String method : List.of("auto", "F1-MTZ")) {
      Solution solution = Models.solve(Models.load(model, method));
      assertThat(solution.value("depth", "Ash", 2)).isEqualByComparingTo("0.5");
      assertThat(solution.value("depth", "Elm", 2)).isZero();
      assertThat(solution.toString()).contains("values   depth[Ash, 2]  0.5");
      assertThat(SolutionJson.of(solution, List.of()))
          .contains("\"values\":{\"depth\":[{\"index\":[\"Ash\",2],\"value\":0.5}],\"idle\":[")
          .doesNotContain("duals");
    }
  }

  /** Each dual is held against the change of the bound when the row's right side moves. */
  @ParameterizedTest
  @EnumSource(Solver.class)
  void aRelaxationHasEveryVariableAndItsDuals(Solver solver) {
    String graph = PIPES.replace("Elm required", "Elm profit 8");
    for (String lines :
        List.of(
            "constraint c: 2 * y[Elm] >= 1 + STEP",
            "constraint c: -0.001 * y[Elm] <= -0.0005 + STEP / 1000",
            "lazy constraint c: 123456.7 * y[Elm] == 60000 + STEP",
            "maximize net\nconstraint c: y[Elm] <= 0.5 + STEP",
            "var t\nconstraint c: t <= 3 + STEP\nmaximize 2.5 * t - x[Plant, Ash]",
            "var t\nconstraint c: t >= 300000 + STEP\nminimize t / 3 + x[Plant, Ash]")) {
      String method = "F3-MC relaxed" + Models.on(solver);
      Solution at = Models.solve(Models.load(graph + lines.replace("STEP", "0"), method));
      double moved = Models.bound(Models.load(graph + lines.replace("STEP", "0.25"), method));
      double step = lines.contains("/ 1000") ? 0.00025 : 0.25;
      double slope = (moved - at.bound().orElseThrow().doubleValue()) / step;
      assertThat(at.duals().get("c")).as(lines).hasSize(1);
      assertThat(at.duals().get("c").get(0).value().doubleValue())
          .as(lines)
          .isCloseTo(slope, within(1e-3 * Math.abs(slope)));
      assertThat(at.value("y", "Ash")).isOne();
      assertThat(at.values()).containsKeys("x", "y");
    }
  }

  @ParameterizedTest
  @EnumSource(Solver.class)
  void lazyRowsAreAddedWhenTheyAreViolated(Solver solver) {
    String lazy =
        """
        formulation Lazy extends Arborescence {
          var depth[j in V] >= 0 <= n
          constraint tail[(i, j) in A]: x[i, j] <= y[i]
          lazy constraint order[(i, j) in A]: depth[j] >= depth[i] + 1 - (n + 1) * (1 - x[i, j])
        }
        """;
    long added = 0;
    for (int seed = 0; seed < 25; seed++) {
      Problem problem = RandomProblems.mixed(seed, 8);
      Solution solution =
          Models.solve(Models.load(ModelText.of(problem) + lazy, "Lazy" + Models.on(solver)));
      assertThat(solution.objective().map(BigDecimal::stripTrailingZeros))
          .as("%s", ModelText.of(problem))
          .isEqualTo(Enumeration.optimum(problem).map(BigDecimal::stripTrailingZeros));
      added += solution.statistics().getOrDefault("cuts", 0).longValue();
    }
    assertThat(added).isPositive();
  }

  @ParameterizedTest
  @EnumSource(Exporter.Format.class)
  void filesHoldTheObjectiveAndTheLazyRows(Exporter.Format format) throws IOException {
    Tools.require(CplexLocator.isAvailable(), "CPLEX");
    Path file = folder.resolve("m." + Summary.spelling(format));
    String model =
        PIPES + "var t >= 0 <= 9\nlazy constraint c: t <= 2 + x[Elm, Ash]\nmaximize 1.5 * t + 4";
    Exporter.export(Models.load(model, "F1-DL"), format, file, new Diagnostics());
    assertThat(CplexFiles.optimumOf(file)).isCloseTo(8.5, within(1e-9));
  }

  @Test
  void methodsThatCannotHonourItSaySo() {
    String model = PIPES + "minimize x[Plant, Ash]";
    assertThat(Models.compile(model, "HSPI").firstError())
        .startsWith("test.pcst:7:1")
        .contains("HSPI cannot honour an objective");
    assertThatThrownBy(() -> new Hsp().solve(Models.load(model, null).problem()))
        .hasMessageContaining("HSP cannot honour an objective");
    assertThat(Models.render(Models.compile(SIZED + "solve with Sized", "F1-DL")))
        .contains("drops its objective");
    assertThat(Models.solve(Models.load(SIZED, "Sized { reduce = true }")).notes())
        .anyMatch(note -> note.startsWith("reduce was skipped"));
  }
}
