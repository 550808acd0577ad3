package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataInAlgebraTest {
  /** Without constraints the best tree is r, a, b, at 3. */
  private static final String SITES =
      """
      data schools[V]
      data metres[E]
      data weight[V]
      data \u00e9coles[V]
      root r
      node a schools 1
      node b required weight 2
      node c schools 2.5 \u00e9coles 1
      edge r -- a cost 1 metres 100
      arc a -> b cost 2 metres 300
      arc b -> a cost 2 metres 1
      edge r -- b cost 5 metres 350
      edge r -- c cost 7
      quota 1 nodes
      """;

  private static final String CABLE =
      "constraint cable: sum((i, j) in A) metres[i, j] * x[i, j] <= 399\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          constraint c: sum(j in V) schools[j] * y[j] >= 2.5                        | 10
          constraint c[j in V if schools[j] > 0]: y[j] == 0                         | 5
          constraint c: sum((i, j) in A) metres[i, j] * x[i, j] <= 399              | 5
          constraint c: sum((i, j) in A) metres[i, j] * x[i, j] <= 400              | 3
          constraint c: metres[b, a] * y[c] >= 1 + metres[a, c] + metres[r, c]      | 10
          constraint c[q in Q]: y[c] >= weight[b] - weight[q, b]                    | 10
          """)
  void aSideConstraintSeesDeclaredData(String line, double optimum) {
    for (String method : new String[] {"auto", "F1-DL", "UDCF"}) {
      assertThat(Models.optimum(Models.load(SITES + line, method))).as(method).isEqualTo(optimum);
    }
  }

  @Test
  void anArtificialRootHasNoData() {
    String model =
        """
        formulation Short extends F1-DL {
          constraint cable: sum((i, j) in A) metres[i, j] * x[i, j] + sum(j in V) schools[j] * y[j] <= 350
        }
        node d opening 50
        """;
    assertThat(Models.optimum(Models.load(SITES + model, "Short"))).isEqualTo(5);
  }

  @Test
  void generatedClassesSeeItToo() throws Exception {
    Model model =
        Models.load(
            SITES + CABLE + "constraint s: sum(j in V) \u00e9coles[j] * y[j] >= 1", "F1-DL");
    try (GeneratedClasses classes = new GeneratedClasses(folder, Map.of("m", model))) {
      assertThat(classes.solve("m").objective()).contains(BigDecimal.valueOf(12));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          constraint c[j in V]: metres[j] * y[j] <= 1        | metres takes 2 indices, not 1
          constraint c: schools[a, b] * y[a] <= 1            | schools takes one index, not 2
          constraint c[j in V]: school[j] * y[j] <= 1        | did you mean schools
          constraint c[j in V]: y[j] <= maxDegree[j]         | unknown name maxDegree
          """)
  void aMisuseIsNamed(String line, String message) {
    assertThat(Models.render(Models.compile(SITES + line, "auto"))).contains(message);
  }
}
