package org.pcst.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.pcst.runtime.math.Rational;
import org.pcst.testing.DisguisedRows;
import org.pcst.testing.RandomRules;
import org.pcst.testing.SmallForest;
import org.pcst.testing.Verdicts;

class AutoRulesTest {
  private static final int SCALE = Integer.getInteger("pcst.seeds", 1);

  @Test
  void agreesWithEnumerationOnEveryMixOfRules() {
    Set<Obstacle.Kind> blamed = EnumSet.noneOf(Obstacle.Kind.class);
    for (int seed = 0; seed < 5000 * SCALE; seed++) {
      Solution solution =
          assertProved(RandomRules.of(seed, seed % 5 == 0 ? 9 : 7, RandomRules.ALL));
      solution.obstacles().forEach(obstacle -> blamed.add(obstacle.kind()));
    }
    assertThat(blamed).isEqualTo(EnumSet.complementOf(EnumSet.of(Obstacle.Kind.CONSTRAINT)));
  }

  @Test
  void agreesWithEnumerationWithSideRows() {
    for (int seed = 0; seed < 3000 * SCALE; seed++) {
      assertProved(
          DisguisedRows.on(
              RandomRules.of(seed, 7, seed % 2 == 0 ? RandomRules.ALL : RandomRules.REWRITES),
              seed));
    }
  }

  @Test
  void claimsNothingWrongWithoutAnyTime() {
    for (int seed = 0; seed < 1500 * SCALE; seed++) {
      Problem problem = RandomRules.of(seed, 7, RandomRules.ALL);
      Verdicts.assertNotWrong(
          new Auto().solve(problem, SolveOptions.defaults().withTimeLimit(Duration.ZERO)),
          SmallForest.optimum(problem),
          problem.name());
    }
  }

  @Test
  void theThesisMethodsTakeRewritesOfTheGraph() {
    for (int seed = 0; seed < 600 * SCALE; seed++) {
      Problem problem = RandomRules.of(seed, 7, RandomRules.REWRITES);
      Optional<BigDecimal> optimum = SmallForest.optimum(problem);
      Verdicts.assertProved(new BranchAndCut().solve(problem), optimum, problem.name());
      Relaxation relaxation = List.of(Relaxation.values()).get(seed % Relaxation.values().length);
      for (Method method :
          List.of(new Hsp(), new Hspi(), new Lagrangian(relaxation, DualMethod.SGA6))) {
        Solution solution = method.solve(problem);
        Verdicts.assertNotWrong(solution, optimum, problem.name());
        assertThat(solution.objective().isPresent()).isEqualTo(optimum.isPresent());
      }
    }
  }

  @Test
  void theThesisMethodsRefuseTheOtherRulesByName() {
    List<Problem.Builder> problems =
        List.of(
            pair().objective(Objective.MAXIMIZE_PROFIT),
            pair().budget(7),
            pair().reach(Reach.hops(2)),
            pair().node(Node.named("b").withMaxDegree(2)),
            pair().node(Node.named("b").leaf()),
            pair().link(Link.arc("a", "b", 1)));
    List<String> names =
        List.of(
            "maximize profit", "budget 7", "reach 2 hops", "b maxDegree 2", "b leaf", "arc a -> b");
    for (int i = 0; i < names.size(); i++) {
      Problem problem = problems.get(i).build();
      for (Method method : List.of(new BranchAndCut(), new Hsp(), new Hspi(), new Lagrangian())) {
        assertThatThrownBy(() -> method.solve(problem))
            .isInstanceOf(SolverException.class)
            .hasMessageContaining(names.get(i));
      }
    }
  }

  @Test
  void namesTheRuleThatCannotBeMet() {
    assertThat(obstacle(path().budget(6)))
        .isEqualTo(
            "budget 6 cannot be met together with the required nodes: the cheapest network costs at least 7");
    assertThat(obstacle(path().reach(Reach.hops(5)).reach(Reach.cost(6)).budget(100)))
        .startsWith("reach 6 cannot be met");
    assertThat(obstacle(path().node(Node.named("b").leaf()).budget(100)))
        .startsWith("node b leaf cannot be met");
    assertThat(obstacle(path().node(Node.named("b").forbidden())))
        .isEqualTo("required node c has no path to the root a");
    assertThat(
            obstacle(
                pair()
                    .node(Node.named("c").required())
                    .link(Link.arc("b", "c", 1).forbidden())
                    .link(Link.arc("c", "b", 1))))
        .startsWith("arc b -> c forbidden cannot be met");
    assertThat(obstacle(pair().addRoot("b").link(Link.edge("a", "b", 1).required())))
        .isEqualTo("required edge a -- b would join two roots");
  }

  @Test
  void blamesARuleAndNotAHarmlessRowOnOwnVariables() {
    Constraint.Own own = new Constraint.Own("k", Rational.ZERO, Rational.INFINITY, false);
    Constraint row =
        Constraint.named("any").plus(1, own).plus(-1, new Constraint.OfNode("b")).atLeast(0);
    Solution solution =
        new Auto().solve(path().reach(Reach.cost(6)).build().subjectTo(List.of(row)));
    assertThat(solution.obstacles())
        .extracting(Obstacle::kind)
        .containsExactly(Obstacle.Kind.REACH);
  }

  @Test
  void mostProfitBuildsNoLinkToASiteThatOpensForNoMore() {
    Problem problem =
        pair()
            .objective(Objective.MAXIMIZE_PROFIT)
            .node(Node.named("b").withProfit(1).withOpening(3))
            .build();
    Solution solution = new Auto().solve(problem);
    assertThat(solution.edges()).isEmpty();
    assertThat(solution.roots()).containsExactly("a", "b");
  }

  private static String obstacle(Problem.Builder problem) {
    List<Obstacle> obstacles = new Auto().solve(problem.build()).obstacles();
    return obstacles.get(obstacles.size() - 1).message();
  }

  private static Problem.Builder pair() {
    return Problem.builder("pair").root("a").node(Node.named("b")).edge("a", "b", 3);
  }

  private static Problem.Builder path() {
    return pair().node(Node.named("c").required()).edge("b", "c", 4);
  }

  private static Solution assertProved(Problem problem) {
    Solution solution = new Auto().solve(problem, SolveOptions.defaults().withThreads(1));
    Verdicts.assertProved(solution, SmallForest.optimum(problem), problem.name());
    if (problem.objective() == Objective.MAXIMIZE_PROFIT) {
      solution.edges().forEach(edge -> assertNeeded(solution, edge));
    }
    return solution;
  }

  private static void assertNeeded(Solution solution, Edge edge) {
    Checker.Verdict without =
        Checker.check(
            solution.problem(),
            solution.nodes().stream().filter(node -> !node.equals(edge.to())).toList(),
            solution.edges().stream().filter(other -> !other.equals(edge)).toList());
    assertThat(
            without.isFeasible()
                && without.profit().compareTo(solution.profit().orElseThrow()) == 0)
        .as("%s is needless in %s", edge, solution)
        .isFalse();
  }
}
