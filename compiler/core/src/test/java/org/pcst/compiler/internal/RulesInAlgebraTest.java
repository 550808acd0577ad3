package org.pcst.compiler.internal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ilog.cplex.IloCplex;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.compiler.internal.algebra.Interpreter;
import org.pcst.compiler.internal.emit.Exporter;
import org.pcst.compiler.internal.method.MethodCall;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.Status;
import org.pcst.runtime.internal.cplex.CplexFiles;
import org.pcst.runtime.internal.cplex.CplexLocator;
import org.pcst.runtime.internal.program.FixedTree;
import org.pcst.runtime.internal.program.Program;
import org.pcst.runtime.internal.program.Size;
import org.pcst.runtime.internal.report.Summary;
import org.pcst.runtime.internal.run.Limits;
import org.pcst.runtime.mip.Instance;
import org.pcst.testing.ModelText;
import org.pcst.testing.RandomProblems;
import org.pcst.testing.Tools;

/** What the rules mean for a user's algebra, and for the files and classes made of it. */
class RulesInAlgebraTest {
  private static final List<String> METHODS =
      List.of("auto", "F1-DL", "UDCF", "DCF on highs", "MSTF");

  /** The best forest is P, a, b and Q alone, at 3. */
  private static final String PLANTS =
      """
      root P
      root Q
      node a required
      node b required
      edge P -- a cost 1
      edge a -- b cost 2
      edge b -- Q cost 4
      edge P -- Q cost 0
      """;

  /** The best network joins a and b to the grid, at 3. */
  private static final String GRID =
      """
      root G
      node a required opening 10
      node b required opening 20
      edge G -- a cost 1
      edge G -- b cost 2
      arc a -> b cost 5
      """;

  /** The cheap link to a is too long for b, so the best tree takes the dear one, and costs 5. */
  private static final String ALL_RULES =
      """
      data metres[E]
      root r
      node a maxDegree 2
      node b required leaf
      node c opening 9
      node d forbidden penalty 1
      edge r -- a cost 1 metres 90
      edge r -- a cost 3 metres 10
      edge a -- b cost 1 metres 20 required
      edge a -- c cost 40
      arc c -> b cost 2
      arc b -> c cost 1
      edge r -- d existing
      edge d -- b cost 0
      reach 100 metres
      budget 50
      constraint budget: y[c] <= 0
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          constraint c: sum((i, j) in A) x[i, j] == 2                      | 3
          constraint c: y[a] * sum(j in V) 1 + n * y[b] == 6               | 3
          constraint c: y[a] * sum((i, j) in A) 1 == 4                     | 3
          constraint c[j in N]: sum(i in pred[j]) x[i, j] == y[j]          | 3
          constraint c: sum(j in succ[root]) x[root, j] == 2               | 3
          constraint c[j in N]: hops[j] * y[j] == 1                        | 3
          constraint c: sum(j in succ[Q]) x[Q, j] >= 1                     | 5
          constraint c if rooted: x[b, a] == 1                             | 6
          """)
  void withSeveralRootsASideConstraintSeesOnlyTheModelsNodes(String line, double optimum) {
    assertOptimum(PLANTS + line, optimum);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          constraint c: sum(j in succ[root]) x[root, j] <= 1               | 6
          constraint c: sum(j in succ[root]) x[root, j] == 0               | 15
          constraint c: x[a, b] + x[G, b] == 0                             | 21
          constraint c[(i, j) in A if i == b]: y[i] == 0                   | 3
          constraint c: sum((i, j) in A) cost[i, j] * x[i, j] <= 2         | 12
          """)
  void withOneRootAndOpeningsRootIsThatRoot(String line, double optimum) {
    assertOptimum(GRID + line, optimum);
  }

  @Test
  void ownVariablesGoTogetherWithTheRules() {
    String load =
        """
        var load[(i, j) in A] >= 0
        constraint served[j in N]: sum(i in pred[j]) load[i, j] - sum(k in succ[j]) load[j, k] == y[j]
        constraint carried[(i, j) in A]: load[i, j] <= x[i, j]
        """;
    assertOptimum(PLANTS + load, 5);
    assertThat(Models.solve(Models.load(PLANTS + load + "budget 4", "auto")).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aFormulationOfTheUsersGetsTheRulesAndMayReuseTheirNames() {
    String own =
        """
        formulation Mine extends Arborescence {
          var depth[j in V] >= 0
          constraint budget[(i, j) in A]: x[i, j] <= y[i]
          constraint order[(i, j) in A]: depth[j] >= depth[i] + 1 - (n + 1) * (1 - x[i, j])
        }
        """;
    assertThat(Models.optimum(Models.load(ALL_RULES + own, "Mine"))).isEqualTo(5);
    assertOptimum(ALL_RULES, 5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"F1-DL", "UDCF", "EDCF"})
  void aProblemWithoutRulesGetsNoRows(String name) {
    Model model = Models.load(Models.resource("thesis/p5.pcst"), name);
    Program alone = new Program(Instance.of(model.problem(), false), unlimited());
    Interpreter.of(requireNonNull(model.method().algebra())).build(alone);
    assertThat(Models.solve(model).statistics())
        .containsEntry("variables", alone.matrix().columnCount())
        .containsEntry("rows", alone.matrix().rowCount());
  }

  @Test
  void theEstimateOfMemoryCountsTheRulesRows() {
    String graph = ModelText.of(RandomProblems.clustered(0, 60, 200, 1));
    Model model = Models.load(graph + "reach 12 hops\nbudget 1000\n", "F1-MTZ");
    Size estimate = ((MethodCall.OfAlgebra) model.method()).size().withRulesOf(model.problem());
    Program program = program(model);
    assertThat(estimate.rows()).isCloseTo(program.matrix().rowCount(), withinPercentage(20));
    assertThat(estimate.nonZeros())
        .isCloseTo(program.matrix().nonZeroCount(), withinPercentage(40));
  }

  @Test
  void withOpeningsAloneTheNetworkMayBeEmpty() {
    for (String method : METHODS) {
      Solution solution =
          Models.solve(
              Models.load("node a opening 5 penalty 2\nnode b\nedge a -- b cost 0", method));
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.nodes()).isEmpty();
    }
  }

  @Test
  void aGivenForestIsJudgedByTheFormulationsOwnRows() {
    Model model =
        Models.load(
            PLANTS + "formulation Flat extends F1-DL {\n constraint flat[j in N]: u[j] <= 2\n}\n",
            "Flat");
    List<String> nodes = List.of("P", "Q", "a", "b");
    Edge first = new Edge("a", "P", BigDecimal.ONE);
    assertThat(violations(model, nodes, first, new Edge("b", "Q", BigDecimal.valueOf(4))))
        .isEmpty();
    assertThat(violations(model, nodes, first, new Edge("a", "b", BigDecimal.valueOf(2))))
        .singleElement()
        .asString()
        .contains("flat");
  }

  @ParameterizedTest
  @EnumSource(Exporter.Format.class)
  void anExportedFileHoldsTheRules(Exporter.Format format) throws IOException {
    String text = Files.readString(export(ALL_RULES, format));
    assertThat(text)
        .contains("rule.budget", "rule.via(r,a,2)", "rule.maxDegree(a)", "rule.built(a,b)");
    Tools.require(CplexLocator.isAvailable(), "CPLEX");
    Map<String, Integer> optima =
        Map.of(
            ALL_RULES,
            5,
            PLANTS,
            3,
            GRID + "maximize profit\nnode c profit 7 opening 1\nbudget 4",
            7);
    for (Map.Entry<String, Integer> model : optima.entrySet()) {
      assertThat(CplexFiles.optimumOf(export(model.getKey(), format)))
          .isCloseTo(model.getValue(), within(1e-6));
    }
  }

  @Test
  void aConcertModelThatTheUserBuildsHoldsTheRules() throws Exception {
    try (GeneratedClasses classes =
        new GeneratedClasses(folder, Map.of("m", Models.load(ALL_RULES, "EUDCF on cplex")))) {
      IloCplex cplex = new IloCplex();
      Object program = classes.get("m").getMethod("build", IloCplex.class).invoke(null, cplex);
      Solution solution =
          (Solution)
              program
                  .getClass()
                  .getMethod("solve", SolveOptions.class)
                  .invoke(program, SolveOptions.defaults());
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.edges()).contains(new Edge("r", "a", BigDecimal.valueOf(3)));
      assertThat(cplex.getObjValue()).isCloseTo(5, within(1e-6));
    }
  }

  private Path export(String text, Exporter.Format format) throws IOException {
    Path file = folder.resolve("model." + Summary.spelling(format));
    Exporter.export(Models.load(text, "F1-DL"), format, file, new Diagnostics());
    return file;
  }

  private static List<String> violations(Model model, List<String> nodes, Edge... edges) {
    return FixedTree.violations(program(model), nodes, Arrays.asList(edges));
  }

  private static Program program(Model model) {
    return Program.of(
        Interpreter.naming(requireNonNull(model.method().algebra())),
        Instance.of(model.problem(), true),
        unlimited());
  }

  private static Limits unlimited() {
    return new Limits(SolveOptions.defaults());
  }

  private static void assertOptimum(String model, double optimum) {
    for (String method : METHODS) {
      assertThat(Models.optimum(Models.load(model, method))).as(method).isEqualTo(optimum);
    }
  }
}
