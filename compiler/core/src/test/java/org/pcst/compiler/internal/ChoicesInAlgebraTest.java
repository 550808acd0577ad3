package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcst.runtime.Solution;

/** {@code if}, conditions as numbers, text, {@code log} and {@code exp} in constraints. */
class ChoicesInAlgebraTest {
  /** Each node's price is a bit of the optimum, which so tells the nodes that a line forces in. */
  private static final String STAR =
      """
      param rate = 0
      param hub = "b"
      root r
      node a profit 0
      node b profit 2
      node c profit 9
      node "town-4"
      edge r -- a cost 1
      edge r -- b cost 2
      edge r -- c cost 4
      edge r -- "town-4" cost 8
      """;

  private static final Map<String, Integer> OPTIMA =
      Map.ofEntries(
          Map.entry("constraint k[j in N]: y[j] >= if profit[j] > 1 then 1 else 0", 6),
          Map.entry("constraint k[j in N]: y[j] >= (profit[j] in {2, 3.5})", 2),
          Map.entry("constraint k[j in N if profit[j]]: y[j] >= 1", 6),
          Map.entry("constraint k: if rate > 0 then y[a] / (1 / rate) else y[c] >= 1", 4),
          Map.entry("constraint k: if rate > 0\n then y[a]\n else y[c] + y[b] >= 2", 6),
          Map.entry("constraint k if rate == 0 or 1 / rate > 2: y[a] == true", 1),
          Map.entry("constraint k: 2 * sum(j in N) (if j == c then y[j] else -1) >= -4", 4),
          Map.entry(
              "constraint k[j in N]: 1 <= if profit[j] > 0 then y[j] * 2 / profit[j] * 5 else 1 <= 5",
              6),
          Map.entry("constraint k[j in {a, b}]: y[if profit[j] > 0 then c else j] == 1", 5),
          Map.entry("constraint k[j in N if profit[j] > 0 and log(profit[j]) > 1]: y[j] == 1", 4),
          Map.entry("constraint k: y[b] >= exp(log(profit[b])) - 1", 2),
          Map.entry("constraint k: exp(profit[b]) * y[a] >= 7.389", 1),
          Map.entry("constraint k if hub == \"b\": y[hub] + y[\"town-\" + 2 * 2] == 2", 10),
          Map.entry("constraint k[j in N if j == hub or hub in {\"x\"}]: y[j] == 1", 2),
          Map.entry("constraint k[j in {hub, a}]: y[j] == 1", 3),
          Map.entry(
              "var least[j in N] >= if j == a then 1 else 0 <= 1\nconstraint k[j in N]: y[j] >= least[j]",
              1));

  @Test
  void eachLineMeansTheSameDirectlyAndAsJava(@TempDir Path folder) throws Exception {
    Map<String, Model> models = new TreeMap<>();
    Map<String, Integer> optima = new TreeMap<>();
    new TreeMap<>(OPTIMA)
        .forEach(
            (line, optimum) -> {
              assertThat(Models.optimum(Models.load(STAR + line, "auto")))
                  .as(line)
                  .isEqualTo(optimum.doubleValue());
              // Both kinds of class print their rows alike, so they take turns.
              String solver = models.size() % 2 == 0 ? "scip" : "cplex";
              String name = solver + models.size();
              String own = "formulation Own extends Arborescence {\n" + line + "\n}";
              models.put(name, Models.load(STAR + own, "Own on " + solver));
              optima.put(name, optimum);
            });
    try (GeneratedClasses classes = new GeneratedClasses(folder, models)) {
      for (Map.Entry<String, Integer> optimum : optima.entrySet()) {
        Solution solution = classes.solve(optimum.getKey());
        assertThat(solution.objective().orElseThrow().intValueExact())
            .as(optimum.getKey())
            .isEqualTo(optimum.getValue());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          y[a] >= if y[b] > 0 then 1 else 0        | a variable cannot stand here
          y[a] >= if rate > 0 then y[d] else 0     | unknown index or node d
          if rate then y[a] >= 1 else y[b] >= 1    | give each its own line
          y[a] >= log(rate)                        | the logarithm of zero
          y[a] >= log(y[b])                        | a variable cannot stand here
          y[a] >= hub                              | found the text "b"
          y["town-" + 5] >= 1                      | unknown node "town-5"
          sum(k in 1..4) y["town-" + k] >= 1       | strings, numbers and params alone
          y[a] * (if rate > 0 then y[b] else 1) >= 1 | a product of two variables
          """)
  void aMistakeIsExplained(String relation, String message) {
    assertThat(Models.render(Models.compile(STAR + "constraint k: " + relation, "auto")))
        .contains(message);
  }
}
