package org.pcst.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class CheckerTest {
  private static final Problem PROBLEM =
      Problem.builder("p")
          .root("r")
          .node(Node.named("a").withProfit(0.7).withCost(1).required())
          .node(Node.named("b").withProfit(0.1).withPenalty(4))
          .node(Node.named("c").withPenalty(9))
          .edge("r", "a", 2)
          .edge("a", "b", 3)
          .edge("r", "b", 5)
          .edge("b", "c", 1)
          .cluster("K", List.of("a", "b"), Quota.profit(0.8))
          .build();

  @Test
  void valuesAFeasibleTreeExactly() {
    Checker.Verdict verdict = check("r a b", "a r 2", "a b 3");
    assertThat(verdict.violations()).isEmpty();
    assertThat(verdict.objective()).isEqualTo(BigDecimal.valueOf(2 + 3 + 1 + 9));
    assertThat(verdict.coverage().get(0).collected()).isEqualTo(new BigDecimal("0.8"));
  }

  @Test
  void namesEachBrokenRule() {
    assertThat(check("b").violations())
        .containsExactly(
            "the root r is left out",
            "required node a is left out",
            "cluster K collects 0.1 of a quota of 0.8");
    assertThat(check("r a b", "r a 2").violations())
        .containsExactly("the tree falls into 2 pieces");
    assertThat(check("r a b", "r a 2", "a b 3", "r b 5").violations())
        .containsExactly("the edges close a cycle");
    assertThat(check("r a b", "r a 2", "a b 3", "b a 3").violations())
        .containsExactly("the edges close a cycle");
    assertThat(check("r a b", "r a 1", "a b 3").violations())
        .containsExactly("edge r -- a cost 1 costs 2 in the problem");
    assertThat(check("r a b c", "r a 2", "a b 3", "r c 1").violations())
        .containsExactly("the problem has no edge r -- c");
    assertThat(check("r a b", "r a 2", "a b 3", "b c 1").violations())
        .containsExactly("edge b -- c cost 1 has an end outside the tree");
    assertThat(check("r a b b z", "r a 2", "a b 3").violations())
        .containsExactly("node b is listed twice", "the problem has no node z");
  }

  private static Checker.Verdict check(String nodes, String... edges) {
    return Checker.check(
        PROBLEM,
        List.of(nodes.split(" ", -1)),
        Arrays.stream(edges)
            .map(edge -> edge.split(" ", -1))
            .map(parts -> new Edge(parts[0], parts[1], new BigDecimal(parts[2])))
            .toList());
  }
}
