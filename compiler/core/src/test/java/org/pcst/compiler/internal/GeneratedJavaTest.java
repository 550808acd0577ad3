package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.compiler.internal.typing.Library;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.internal.Names;
import org.pcst.testing.Folders;
import org.pcst.testing.ModelText;
import org.pcst.testing.RandomConstraints;
import org.pcst.testing.RandomProblems;
import org.pcst.testing.SmallTree;
import org.pcst.testing.Verdicts;

/**
 * Compiles the generated classes without a warning, runs them, and compares with the direct solve.
 */
class GeneratedJavaTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"scip", "highs relaxed", "cplex", "cplex relaxed"})
  void everyFormulationMatchesTheDirectSolve(String target) throws Exception {
    Map<String, String> texts =
        Map.of(
            "thesis",
            Files.readString(Models.resource("thesis/p5.pcst")),
            "net",
            Files.readString(Models.resource("cases/net-worth.pcst")),
            "awkward",
            AlgebraTest.AWKWARD);
    Map<String, Model> generated = new TreeMap<>();
    Map<String, Model> direct = new TreeMap<>();
    for (String name : Library.FORMULATIONS) {
      texts.forEach(
          (kind, text) -> {
            String packageName = kind + "." + Names.ascii(name);
            generated.put(packageName, Models.load(text, name + " on " + target));
            direct.put(
                packageName, Models.load(text, name + " on " + target.replace("cplex", "scip")));
          });
    }
    compareAll(generated, direct);
  }

  @Test
  void runtimeMethodsMatchTheDirectSolve() throws Exception {
    Map<String, Model> models = new TreeMap<>();
    for (String method :
        List.of(
            "auto",
            "HSP",
            "HSPI",
            "lagrangian",
            "lagrangian(R1, VTVM-VA) { iterations = 70, step = 0.5 }",
            "branch-and-cut on scip { reduce = false }",
            "MSTF { reduce = true }",
            "auto on scip { timeLimit = 90.5, gap = 0%, threads = 1, seed = 3 }")) {
      models.put("m" + models.size(), Models.load(Models.resource("thesis/p5.pcst"), method));
    }
    models.put("side", Models.load(AlgebraTest.AWKWARD, "auto"));
    for (String name :
        List.of(
            "String",
            "Problem",
            "Auto",
            "class",
            "2nd plan",
            "\u0645\u062f\u064a\u0646\u0629",
            "*/ \\\\u000a")) {
      models.put(
          "m" + models.size(),
          Models.load("model \"" + name + "\"\nroot r\nnode a penalty 2", "auto"));
    }
    Map<String, Model> direct = new TreeMap<>(models);
    for (String name : List.of("F1-DL", "EDCF")) {
      models.put(
          "reduced" + Names.ascii(name),
          Models.load(AlgebraTest.AWKWARD, name + " on cplex { reduce = true }"));
      direct.put("reduced" + Names.ascii(name), Models.load(AlgebraTest.AWKWARD, name));
    }
    compareAll(models, direct);
  }

  @Test
  void aPlannersRulesMatchTheDirectSolve() throws Exception {
    Map<String, Model> models = new TreeMap<>();
    for (Path rule : Folders.list(Models.resource("rules"), "*")) {
      models.put("m" + models.size(), Models.load(rule.resolve("m.pcst"), "auto"));
    }
    compareAll(models, models);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "F1-DL", "UDCF on highs", "DCF", "MSTF on cplex"})
  void aMethodSolvesAnyProblemThatItIsGiven(String method) throws Exception {
    String few = "constraint few: sum(j in V) y[j] <= 4\n";
    Map<String, Model> models =
        Map.of(
            "cost",
            Models.load("node a\n", method),
            "net",
            Models.load("maximize net\nnode a\n" + few, method));
    try (GeneratedClasses classes = new GeneratedClasses(folder, models)) {
      for (int seed = 0; seed < 40; seed++) {
        Problem plain = RandomProblems.mixed(seed, 6);
        List<SmallTree> trees = SmallTree.all(plain);
        Problem problem =
            seed % 2 == 0 || trees.isEmpty() ? plain : RandomConstraints.on(plain, seed, trees);
        for (String name : models.keySet()) {
          Stream<SmallTree> allowed =
              trees.stream()
                  .filter(
                      tree ->
                          problem.constraints().stream().allMatch(tree::satisfies)
                              && (name.equals("cost") || tree.nodes().count() <= 4));
          Solution solution = classes.method(name).solve(problem);
          Optional<BigDecimal> optimum = SmallTree.best(problem, allowed);
          Verdicts.assertNotWrong(solution, optimum, problem.name());
          if (solution.notes().isEmpty()) {
            Verdicts.assertProved(solution, optimum, problem.name());
          }
        }
      }
    }
  }

  private void compareAll(Map<String, Model> generated, Map<String, Model> direct)
      throws Exception {
    try (GeneratedClasses classes = new GeneratedClasses(folder, generated)) {
      for (String name : generated.keySet()) {
        Solution expected = Models.solve(direct.get(name));
        Solution actual = classes.solve(name);
        assertThat(ModelText.of(actual.problem())).isEqualTo(ModelText.of(expected.problem()));
        assertThat(List.of(actual.method(), actual.status(), actual.objective()))
            .as(name)
            .isEqualTo(List.of(expected.method(), expected.status(), expected.objective()));
        assertThat(actual.bound().map(BigDecimal::doubleValue).orElse(0.0))
            .as(name)
            .isCloseTo(expected.bound().map(BigDecimal::doubleValue).orElse(0.0), within(1e-3));
      }
    }
  }
}
