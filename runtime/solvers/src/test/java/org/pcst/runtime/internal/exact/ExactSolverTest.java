package org.pcst.runtime.internal.exact;

import java.math.BigDecimal;
import org.pcst.runtime.BranchAndCut;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.testing.Enumeration;
import org.pcst.runtime.internal.Limits;
import org.pcst.runtime.internal.network.Lowering;
import java.util.Map;
import org.pcst.runtime.Problem;
import org.pcst.testing.RandomProblems;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.Solver;
import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;

class ExactSolverTest {
  @Test
  void racingThreadsAgreeWithEnumeration() {
    for (int seed = 0; seed < 200; seed++) {
      Problem problem = RandomProblems.clustered(seed, 13, 26, 1 + seed % 4);
      assertThat(solve(problem, 2).objective()).as(problem.name()).isEqualByComparingTo(Enumeration.optimum(problem).orElseThrow());
    }
  }

  /** Too large to enumerate, and large enough for recombination, restarts and narrowed pruning. */
  @Test
  void largerProblemsAgreeWithTheThesisProcedure() {
    long recombinations = 0;
    for (int seed = 0; seed < 6; seed++) {
      Problem recipe = RandomProblems.clustered(seed, seed == 0 ? 1800 : 700, seed == 0 ? 2400 : 1800, 1 + seed % 2);
      Result result = solve(recipe, 1 + seed / 3);
      assertThat(result.objective()).as(recipe.name()).isEqualByComparingTo(new BranchAndCut().solve(recipe).objective().orElseThrow());
      recombinations += result.statistics().getOrDefault("recombinations", 0).longValue();
    }
    assertThat(recombinations).isPositive();
  }

  private record Result(BigDecimal objective, Map<String, Number> statistics) {}

  private static Result solve(Problem problem, int threads) {
    Lowering lowering = new Lowering(problem);
    SolveOptions options = SolveOptions.defaults().withThreads(threads);
    Search search = new Search(lowering.network(), new Limits(options), options, (best, bound) -> {});
    new ExactSolver(search, Engine.lazily(Solver.HIGHS), 0).solve();
    assertThat(search.bound()).isEqualTo(search.best());
    return new Result(lowering.objective(search.best()), search.statistics());
  }
}
