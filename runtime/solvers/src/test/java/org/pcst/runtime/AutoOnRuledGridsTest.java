package org.pcst.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.pcst.runtime.internal.program.DirectedCuts;
import org.pcst.runtime.math.Rational;
import org.pcst.testing.RandomRules;
import org.pcst.testing.RuledGrids;
import org.pcst.testing.SmallForest;
import org.pcst.testing.Verdicts;

/** The parts of {@code auto} that the smallest models do not reach. */
class AutoOnRuledGridsTest {
  private static final int SCALE = Integer.getInteger("pcst.seeds", 1);

  @Test
  void agreesWithAMipWhereItMustBranch() {
    Set<String> counted = new HashSet<>();
    Method mip = new Formulation("cuts", DirectedCuts::build).withSideConstraints();
    for (int seed = 0; seed < 120 * SCALE; seed++) {
      // Any constraint gives the MIP its rows on in-degrees.
      Problem problem =
          RuledGrids.of(seed, 4, 5).subjectTo(List.of(Constraint.named("none").atMost(1)));
      Solution truth = mip.solve(problem);
      assertThat(truth.status()).isIn(Status.OPTIMAL, Status.INFEASIBLE);
      Solution solution =
          new Auto().solve(problem, SolveOptions.defaults().withThreads(1 + seed % 2));
      Verdicts.assertProved(solution, truth.objective(), problem.name());
      counted.addAll(solution.statistics().keySet());
    }
    assertThat(counted).contains("branches", "flowRounds", "layerings", "probes", "annealings");
  }

  @Test
  void agreesWithEnumerationWhereConstraintsHaveTheirOwnVariables() {
    int byMip = 0;
    int total = 400 * SCALE;
    for (int seed = 0; seed < total; seed++) {
      Problem problem = withOwnVariables(RandomRules.of(seed, 6, RandomRules.ALL), seed);
      Solution solution = new Auto().solve(problem, SolveOptions.defaults().withThreads(1));
      Verdicts.assertProved(solution, optimum(problem), problem.name());
      byMip += solution.statistics().containsKey("variables") ? 1 : 0;
    }
    assertThat(byMip).isBetween(total / 50, total / 2);
  }

  /** Rows on a whole variable that may need a parity, and on a continuous one. */
  private static Problem withOwnVariables(Problem problem, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Constraint.Own whole = new Constraint.Own("k", Rational.ZERO, Rational.of(3), true);
    Constraint.Own real = new Constraint.Own("z", Rational.ZERO, Rational.INFINITY, false);
    List<Constraint> rows = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      Constraint.Builder row = Constraint.named("row" + k);
      for (Node node : problem.nodes()) {
        row.plus(random.nextInt(2), new Constraint.OfNode(node.name()));
      }
      for (Edge edge : problem.edges()) {
        row.plus(random.nextInt(5) / 4, new Constraint.OfArc(edge.from(), edge.to()));
      }
      int side = random.nextInt(2);
      rows.add(
          k == 0
              ? row.plus(-2, whole).between(side, side)
              : k == 1 ? row.plus(-1, real).atMost(side) : row.plus(0.5, real).atMost(3 + side));
    }
    return problem.subjectTo(rows);
  }

  private static Optional<BigDecimal> optimum(Problem problem) {
    List<BigDecimal> values = new ArrayList<>();
    SmallForest.forEach(
        Backend.withConstraints(problem, List.of()),
        forest -> {
          if (forest.isFeasible()
              && Checker.check(problem, forest.names(), forest.edges()).isFeasible()) {
            values.add(forest.value());
          }
        });
    return values.isEmpty()
        ? Optional.empty()
        : Optional.of(
            problem.objective().isMaximized() ? Collections.max(values) : Collections.min(values));
  }
}
