package org.pcst.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pcst.testing.RandomRules;
import org.pcst.testing.SmallForest;

class RulesCheckerTest {
  @Test
  void theBestForestThatPassesIsTheOptimum() {
    int feasible = 0;
    for (long seed = 0; seed < 1000; seed++) {
      Problem problem = RandomRules.of(seed, 6, RandomRules.ALL);
      List<BigDecimal> passed = new ArrayList<>();
      SmallForest.forEach(
          problem,
          forest -> {
            Checker.Verdict verdict = Checker.check(problem, forest.names(), forest.edges());
            if (forest.isFeasible()) {
              assertThat(verdict.violations()).as(problem.name()).isEmpty();
              assertThat(verdict.objective())
                  .as(problem.name())
                  .isEqualByComparingTo(forest.value());
              assertThat(verdict.spent()).as(problem.name()).isEqualByComparingTo(forest.spent());
            }
            if (verdict.isFeasible()) {
              passed.add(verdict.objective());
            }
          });
      feasible += passed.isEmpty() ? 0 : 1;
      assertThat(
              passed.stream()
                  .reduce(problem.objective().isMaximized() ? BigDecimal::max : BigDecimal::min)
                  .map(BigDecimal::stripTrailingZeros))
          .as(problem.name())
          .isEqualTo(SmallForest.optimum(problem).map(BigDecimal::stripTrailingZeros));
    }
    assertThat(feasible).isBetween(550, 850);
  }

  @Test
  void eachBrokenRuleGetsItsSentence() {
    Problem problem =
        Problem.builder("m")
            .node(Node.named("a").withMaxDegree(1))
            .node(Node.named("b").leaf())
            .node(Node.named("c").forbidden())
            .node(Node.named("d"))
            .node(Node.named("e"))
            .node(Node.named("f"))
            .root("a")
            .addRoot("g")
            .link(Link.edge("a", "b", 4))
            .link(Link.edge("b", "c", 4))
            .link(Link.arc("d", "a", 1))
            .link(Link.edge("a", "e", 1).forbidden())
            .link(Link.edge("f", "g", 1).required())
            .budget(7)
            .reach(Reach.hops(1))
            .build();
    List<Edge> edges =
        List.of(edge("a", "b", 4), edge("b", "c", 4), edge("a", "d", 1), edge("a", "e", 1));

    assertThat(Checker.check(problem, List.of("a", "b", "c", "d", "e", "f"), edges).violations())
        .containsExactlyInAnyOrder(
            "the root g is left out",
            "node c is forbidden",
            "edge a -- e is forbidden",
            "the problem has no link that may be used from a to d",
            "leaf b relays",
            "node c is 2 hops from its root, beyond reach 1 hops",
            "the tree of node f has no root and no opening",
            "required edge f -- g is left out",
            "node a has 3 links, beyond its maxDegree of 1",
            "the network costs 8, beyond the budget of 7");
  }

  @Test
  void aTreeIsOpenedWhereItsEdgesStart() {
    Problem problem =
        Problem.builder("m")
            .node(Node.named("a").withOpening(9))
            .node(Node.named("b").withOpening(2))
            .node(Node.named("c").withOpening(5))
            .edge("a", "b", 1)
            .edge("b", "c", 1)
            .build();
    List<String> all = List.of("a", "b", "c");

    assertThat(Checker.check(problem, all, List.of(edge("a", "b", 1), edge("b", "c", 1))).roots())
        .containsExactly("a");
    assertThat(Checker.check(problem, all, List.of(edge("a", "b", 1), edge("c", "b", 1))).roots())
        .containsExactly("b");
    assertThat(Checker.check(problem, List.of(), List.of()).isFeasible()).isTrue();
  }

  @Test
  void theBuilderRefusesContradictions() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Link.edge("a", "b", 1).required().forbidden())
        .withMessage("edge a -- b is both required and forbidden");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Node.named("a").forbidden().required())
        .withMessage("node a is both required and forbidden");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Problem.builder("m").node(Node.named("a")).reach(Reach.cost(9)).build())
        .withMessage("reach 9 needs a root or an opening");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Problem.builder("m").node(Node.named("a").forbidden()).root("a").build())
        .withMessage("the root a is forbidden");
  }

  private static Edge edge(String from, String to, int cost) {
    return new Edge(from, to, BigDecimal.valueOf(cost));
  }
}
