package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pcst.runtime.Auto;
import org.pcst.runtime.Method;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.Solver;
import org.pcst.testing.ModelText;
import org.pcst.testing.RandomProblems;
import org.pcst.testing.RandomRules;

/** Solves that start from an earlier tree. */
class StartTest {
  /** Another quota and other costs, so that the earlier tree may or may not be feasible. */
  private static Problem changed(Problem problem, SplittableRandom random) {
    return problem.toBuilder()
        .replaceLinks(
            link -> random.nextInt(3) == 0 ? link.withCost(random.nextInt(1000) / 100.0) : link)
        .replaceNodes(
            node -> random.nextInt(8) == 0 && !node.isForbidden() ? node.required() : node)
        .build();
  }

  @Test
  void aStartChangesNoOptimum() {
    for (int seed = 0; seed < 300; seed++) {
      Problem problem =
          seed % 2 == 0 ? RandomRules.of(seed, 7, RandomRules.ALL) : RandomProblems.mixed(seed, 10);
      Problem next = changed(problem, new SplittableRandom(seed));
      SolveOptions warm = SolveOptions.defaults().withStart(new Auto().solve(problem));
      Solution cold = new Auto().solve(next);
      Solution started = new Auto().solve(next, warm);
      assertThat(started.status()).as("%s", ModelText.of(next)).isEqualTo(cold.status());
      assertThat(started.objective()).as("%s", ModelText.of(next)).isEqualTo(cold.objective());
    }
  }

  @ParameterizedTest
  @EnumSource(Solver.class)
  void nothingWorseThanTheStartIsReturned(Solver solver) {
    for (String name : List.of("F1-DL", "UDCF")) {
      Method method = Models.load("root r", name + Models.on(solver)).method().method();
      for (int seed = 0; seed < 12; seed++) {
        Problem problem =
            seed % 2 == 0
                ? RandomRules.of(seed, 6, RandomRules.ALL)
                : RandomProblems.mixed(seed, 7);
        Solution best = new Auto().solve(problem);
        SolveOptions warm = SolveOptions.defaults().withStart(best);
        assertThat(method.solve(problem, warm).objective()).isEqualTo(best.objective());
        assertThat(method.solve(problem, warm.withGap(1)).objective())
            .as("%s", ModelText.of(problem))
            .isEqualTo(best.objective());
        Problem next = changed(problem, new SplittableRandom(seed));
        assertThat(method.solve(next, warm).objective())
            .isEqualTo(new Auto().solve(next).objective());
      }
    }
  }

  @Test
  void autoKeepsTheStartHoweverLittleTimeItHas() {
    Problem problem = RandomProblems.clustered(1, 200, 500, 5);
    Solution best = new Auto().solve(problem, SolveOptions.defaults().withGap(0.01));
    Solution hurried =
        new Auto()
            .solve(problem, SolveOptions.defaults().withStart(best).withTimeLimit(Duration.ZERO));
    assertThat(hurried.objective().orElseThrow())
        .isLessThanOrEqualTo(best.objective().orElseThrow());
  }

  @Test
  void aTreeOfAnotherGraphDoesNoHarm() {
    Solution other = new Auto().solve(RandomProblems.clustered(1, 30, 60, 2));
    for (int seed = 0; seed < 40; seed++) {
      Problem problem = RandomProblems.clustered(seed, 8, 14, 2);
      assertThat(new Auto().solve(problem, SolveOptions.defaults().withStart(other)).objective())
          .isEqualTo(new Auto().solve(problem).objective());
    }
  }
}
