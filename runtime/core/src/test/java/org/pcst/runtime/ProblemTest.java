package org.pcst.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemTest {
  private final Problem.Builder builder = Problem.builder("p").root("r").node(Node.named("a"));

  @Test
  void keepsTheCheapestParallelEdgeAndNoSelfLoop() {
    Problem problem =
        builder.edge("r", "a", 7).edge("a", "r", 2).edge("r", "a", 5).edge("a", "a", 0).build();
    assertThat(problem.edges()).containsExactly(new Edge("a", "r", BigDecimal.valueOf(2)));
  }

  @Test
  void isNotChangedByItsBuilder() {
    Problem problem = builder.build();
    builder.node(Node.named("b")).edge("r", "b", 1);
    assertThat(problem.nodes()).hasSize(2);
    assertThat(problem.edges()).isEmpty();
    assertThat(problem.indexOf("b")).isEqualTo(-1);
  }

  @Test
  void takesADoubleAsTheDecimalThatItPrintsAs() {
    assertThat(Node.named("a").withProfit(0.1 + 0.2).profit()).isEqualTo(new BigDecimal("0.3"));
    assertThat(Node.named("a").withProfit(1e3).profit()).isEqualTo(new BigDecimal("1000"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 1.1e12, 1e-12, Double.NaN, Double.POSITIVE_INFINITY})
  void refusesNumbersOutOfRange(double cost) {
    assertThatThrownBy(() -> builder.edge("r", "a", cost))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("10^12");
  }

  @Test
  void refusesNumbersTooManyDigitsApart() {
    builder.node(Node.named("b").withPenalty(1e12)).edge("r", "a", 1e-9);
    assertThatThrownBy(builder::build).hasMessageContaining("9 decimal places");
  }

  @Test
  void refusesUnknownNodesAndRepeatedClusters() {
    assertThatThrownBy(() -> builder.edge("r", "b", 1)).hasMessage("there is no node b");
    assertThatThrownBy(() -> builder.cluster("K", List.of("b c")))
        .hasMessage("there is no node \"b c\"");
    builder.cluster("K", List.of("a"));
    assertThatThrownBy(() -> builder.cluster("K", List.of("r")))
        .hasMessage("there are two clusters K");
    assertThatThrownBy(() -> Problem.builder("empty").build())
        .hasMessageContaining("at least one node");
  }
}
