package org.pcst.compiler.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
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
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.compiler.internal.typing.Library;
import org.pcst.runtime.Auto;
import org.pcst.runtime.Cluster;
import org.pcst.runtime.Coverage;
import org.pcst.runtime.Demand;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;
import org.pcst.runtime.Solution;
import org.pcst.runtime.internal.model.ModelData;
import org.pcst.runtime.internal.model.ParamTable;
import org.pcst.runtime.internal.model.Recipe;
import org.pcst.testing.Enumeration;
import org.pcst.testing.ModelText;
import org.pcst.testing.RandomProblems;
import org.pcst.testing.RandomRules;
import org.pcst.testing.SmallForest;
import org.pcst.testing.Verdicts;
import org.pcst.testing.WeightedClusters;

/** Members' weights, from a table to every method and to generated classes. */
class WeightsTest {
  private static final int SEEDS = Integer.getInteger("pcst.seeds", 1);

  static Stream<String> exactMethods() {
    return Stream.concat(
        Library.FORMULATIONS.stream(), Stream.of("F1-DL { reduce = true }", "branch-and-cut"));
  }

  @ParameterizedTest
  @MethodSource("exactMethods")
  void anExactMethodAgreesWithEnumeration(String method) {
    for (int i = 0; i < 3 * SEEDS; i++) {
      Problem problem = random(method.hashCode() + (long) i, method.startsWith("F2") ? 5 : 6);
      Verdicts.assertProved(
          Models.solve(throughTables(problem, method)),
          Enumeration.optimum(problem),
          problem.name());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HSP",
        "HSPI",
        "lagrangian(R1, SGA6) { iterations = 50 }",
        "lagrangian(R2, SGA6) { iterations = 50 }",
        "lagrangian(R3, cutting-plane)",
        "lagrangian(R4, VTVM-VA) { iterations = 50 }"
      })
  void aThesisMethodBracketsTheOptimum(String method) {
    for (int seed = 0; seed < 25 * SEEDS; seed++) {
      Problem problem = random(seed, 8);
      Optional<BigDecimal> optimum = Enumeration.optimum(problem);
      Solution solution = Models.solve(throughTables(problem, method));
      Verdicts.assertNotWrong(solution, optimum, problem.name());
      assertThat(solution.objective().isPresent())
          .as(problem.name())
          .isEqualTo(optimum.isPresent());
    }
  }

  @Test
  void autoAgreesWithEnumeration() {
    for (int seed = 0; seed < 150 * SEEDS; seed++) {
      Problem plain = random(seed, 11);
      Verdicts.assertProved(new Auto().solve(plain), Enumeration.optimum(plain), plain.name());
      Problem ruled = WeightedClusters.on(RandomRules.of(seed, 6, RandomRules.ALL), seed);
      Verdicts.assertProved(new Auto().solve(ruled), SmallForest.optimum(ruled), ruled.name());
    }
  }

  @Test
  void generatedClassesAndAlgebraSeeThem(@TempDir Path folder) throws Exception {
    Map<String, Model> models = new TreeMap<>();
    for (String method : List.of("auto", "F1-DL", "DCF on cplex")) {
      models.put(
          "m" + models.size(),
          Models.load(Models.resource("tables/species-targets/m.pcst"), method));
    }
    try (GeneratedClasses classes = new GeneratedClasses(folder, models)) {
      for (String name : models.keySet()) {
        Solution solution = classes.solve(name);
        assertThat(solution.objective()).contains(BigDecimal.valueOf(6));
        assertThat(solution.coverage())
            .extracting(Coverage::collected)
            .containsExactly(BigDecimal.valueOf(4), BigDecimal.valueOf(11));
      }
    }
  }

  @Test
  void storedDataKeepsThemAndTheFormatBeforeStillOpens() throws IOException {
    Problem problem = random(1, 9);
    byte[] bytes =
        new ModelData(problem, Map.of(), List.of(), ParamTable.EMPTY, Recipe.NONE).toBytes();
    assertThat(quotas(ModelData.read(new ByteArrayInputStream(bytes)).problem()))
        .isEqualTo(quotas(problem));
    try (InputStream old =
        Files.newInputStream(Models.resource("stored/two-measures-3.pcstdata"))) {
      assertThat(ModelText.of(ModelData.read(old).problem()))
          .isEqualTo(
              ModelText.of(
                  Models.load(Models.resource("rules/two-measures/m.pcst"), null).problem()));
    }
  }

  @Test
  void theBuilderRefusesABadWeight() {
    assertThatThrownBy(() -> Quota.weighted(Map.of("a", -1), 1))
        .hasMessageContaining("out of range");
    assertThatThrownBy(
            () ->
                Problem.builder("p")
                    .node(Node.named("a"))
                    .cluster("K", List.of("a"), Quota.weighted(Map.of("b", 1), 1))
                    .build())
        .hasMessage("there is no node b");
  }

  private static Problem random(long seed, int nodes) {
    return WeightedClusters.on(RandomProblems.mixed(seed, nodes), seed);
  }

  private static List<Quota> quotas(Problem problem) {
    return problem.demands().stream().map(Demand::quota).toList();
  }

  private static Model throughTables(Problem problem, String method) {
    StringBuilder members = new StringBuilder("cluster,node,weight\n");
    StringBuilder clusters = new StringBuilder("id,quota\n");
    for (Cluster cluster : problem.clusters()) {
      Quota quota = cluster.quota().orElseThrow();
      clusters.append(cluster.name() + "," + quota + "\n");
      quota
          .weights()
          .forEach(
              (node, weight) -> members.append(cluster.name() + "," + node + "," + weight + "\n"));
    }
    String text =
        ModelText.of(problem).replaceAll("(?m)^cluster .*$", "")
            + "clusters from \"c.csv\"\nmembers from \"m.csv\"\n";
    Model model =
        Models.valid(
            Models.compile(
                Map.of(
                    "test.pcst", text.getBytes(UTF_8),
                    "c.csv", clusters.toString().getBytes(UTF_8),
                    "m.csv", members.toString().getBytes(UTF_8)),
                Models.overrides(method)));
    assertThat(quotas(model.problem())).isEqualTo(quotas(problem));
    return model;
  }
}
