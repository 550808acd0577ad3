package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.compiler.internal.typing.Library;
import org.pcst.runtime.Auto;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Formulation;
import org.pcst.runtime.Method;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.Solver;
import org.pcst.runtime.Status;
import org.pcst.runtime.internal.program.DirectedCuts;
import org.pcst.testing.DisguisedRows;
import org.pcst.testing.LongNumbers;
import org.pcst.testing.RandomRules;
import org.pcst.testing.SmallForest;
import org.pcst.testing.Verdicts;

/** Every formulation keeps every rule, in any mix: each is held to enumeration. */
class FormulationRulesTest {
  private static final int SEEDS = 120 * Integer.getInteger("pcst.seeds", 1);

  @TempDir Path folder;

  static Stream<String> formulations() {
    return Library.FORMULATIONS.stream();
  }

  @ParameterizedTest
  @MethodSource("formulations")
  void agreesWithEnumeration(String name) {
    List<Method> methods = List.of(method(name + " on scip"), method(name + " on highs"));
    Method relaxed = method(name + " on highs relaxed");
    long first = 1_000_000L * Library.FORMULATIONS.indexOf(name);
    for (long seed = first; seed < first + SEEDS; seed++) {
      Problem problem = problem(seed, name.startsWith("F2") ? 6 : 7);
      Optional<BigDecimal> optimum = SmallForest.optimum(problem);
      Verdicts.assertProved(methods.get((int) (seed % 2)).solve(problem), optimum, problem.name());
      Verdicts.assertNotWrong(relaxed.solve(problem), optimum, problem.name() + " relaxed");
    }
  }

  @Test
  void theRuntimesOwnProgramAgrees() {
    Method method =
        new Formulation("auto", DirectedCuts::build).on(Solver.SCIP).withSideConstraints();
    assertAgrees(method, 20_000_000, 2 * SEEDS, 7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"F1-DL", "UDCF on highs", "DCF"})
  void reducingChangesNoOptimum(String name) {
    Method method = method(name + " { reduce = true }");
    double removed = 0;
    for (long seed = 21_000_000; seed < 21_000_000 + SEEDS; seed++) {
      Problem ruled =
          RandomRules.of(seed, 7, seed % 4 == 0 ? RandomRules.ALL : RandomRules.REWRITES);
      Problem problem = seed % 3 == 0 ? DisguisedRows.on(ruled, seed) : ruled;
      Solution solution = method.solve(seed % 2 == 0 ? withSlack(ruled, problem) : problem);
      Verdicts.assertProved(solution, SmallForest.optimum(problem), problem.name());
      removed += solution.statistics().getOrDefault("arcsRemovedPercent", 0).doubleValue();
      if (problem.budget().isPresent() && solution.status() == Status.OPTIMAL) {
        assertThat(solution.notes())
            .singleElement()
            .asString()
            .startsWith("reduce was skipped, because HSPI cannot honour");
      }
    }
    assertThat(removed).isPositive();
  }

  /** A side constraint gives an undirected formulation arcs, while its objective stays on edges. */
  @ParameterizedTest
  @ValueSource(strings = {"UDCF", "MSTF on highs", "DCF"})
  void compiledSideConstraintsChangeNoRule(String name) {
    Model model = Models.load("node a\nconstraint any: sum(j in V) y[j] >= 0\n", name);
    assertAgrees(model.method().method(), 22_000_000, SEEDS, 6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"F1-DL", "F3-SC on highs", "EUDCF", "EDCF on highs"})
  void longNumbersAreHeldToTheLastDigit(String name) {
    Method method = method(name);
    for (long seed = 24_000_000; seed < 24_000_000 + SEEDS; seed++) {
      Problem problem = LongNumbers.in(RandomRules.of(seed, 6, RandomRules.ALL), seed);
      Optional<BigDecimal> optimum = SmallForest.optimum(problem);
      Solution solution = method.solve(problem);
      Verdicts.assertNotWrong(solution, optimum, problem.name());
      if (optimum.isPresent()) {
        Verdicts.assertProved(solution, optimum, problem.name());
      }
    }
  }

  @Test
  void autoKeepsTheRulesBesideVariablesOfTheModelsOwn() {
    for (long seed = 25_000_000; seed < 25_000_000 + 2 * SEEDS; seed++) {
      Problem ruled = RandomRules.of(seed, 7, RandomRules.ALL);
      Problem plain = DisguisedRows.on(ruled, seed);
      Verdicts.assertProved(
          new Auto().solve(withSlack(ruled, plain)), SmallForest.optimum(plain), ruled.name());
    }
  }

  /** These are too large to enumerate, and the two methods share no code that keeps a rule. */
  @ParameterizedTest
  @ValueSource(strings = {"EDCF", "F3-SC on highs", "EUDCF"})
  void agreesWithAutoOnLargerProblems(String name) {
    Method method = method(name);
    long first = 26_000_000 + 100_000L * name.length();
    for (long seed = first; seed < first + SEEDS / 2; seed++) {
      Problem problem = RandomRules.of(seed, 20, RandomRules.ALL);
      Solution expected = new Auto().solve(problem, SolveOptions.defaults().withThreads(1));
      assertThat(expected.status()).as(problem.name()).isIn(Status.OPTIMAL, Status.INFEASIBLE);
      Verdicts.assertProved(method.solve(problem), expected.objective(), problem.name());
    }
  }

  @Test
  void generatedClassesAgree() throws Exception {
    Map<String, Model> models = new TreeMap<>();
    for (String name :
        List.of("F1-RLT", "EUDCF on highs", "F3-SC on cplex", "MSTF on cplex", "DCF on cplex")) {
      models.put("m" + models.size(), Models.load("node a\n", name));
    }
    try (GeneratedClasses classes = new GeneratedClasses(folder, models)) {
      long first = 23_000_000;
      for (String name : models.keySet()) {
        assertAgrees(classes.method(name), first, SEEDS / 8, 6);
        first += 100_000;
      }
    }
  }

  private static void assertAgrees(Method method, long first, int count, int maxNodes) {
    for (long seed = first; seed < first + count; seed++) {
      Problem problem = problem(seed, maxNodes);
      Verdicts.assertProved(method.solve(problem), SmallForest.optimum(problem), problem.name());
    }
  }

  private static Problem withSlack(Problem ruled, Problem constrained) {
    return ruled.subjectTo(constrained.constraints().stream().map(row -> withSlack(row)).toList());
  }

  /** Returns the same row as an equation, with a variable for its value. */
  private static Constraint withSlack(Constraint row) {
    Constraint.Builder equation = Constraint.named(row.name());
    row.terms().forEach((variable, value) -> equation.plus(value, variable));
    return equation
        .plus(-1, new Constraint.Own("of_" + row.name(), row.lower(), row.upper(), false))
        .between(0, 0);
  }

  private static Problem problem(long seed, int maxNodes) {
    Problem problem = RandomRules.of(seed, maxNodes, RandomRules.ALL);
    return seed % 3 == 0 ? DisguisedRows.on(problem, seed) : problem;
  }

  private static Method method(String text) {
    return Models.load("node a\n", text).method().method();
  }
}
