package org.pcst.runtime.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.internal.ascent.DualAscent;
import org.pcst.runtime.internal.lp.LinearProgram;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.reduce.ReducedCosts;
import org.pcst.runtime.internal.reduce.Reducer;
import org.pcst.runtime.internal.reduce.Workspace;
import org.pcst.runtime.internal.run.Limits;
import org.pcst.runtime.internal.simplex.DualSimplex;
import org.pcst.testing.Networks;
import org.pcst.testing.RandomProblems;
import org.pcst.testing.SteinerProblems;

/** The efforts on networks that no reduction has made easy. */
class PortfolioTest {
  private static final LinearProgram.Factory SIMPLEX = DualSimplex::new;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void branchingOnAscentAloneAgreesWithEnumeration(boolean withPrizes) {
    for (Networks.Case test : SteinerProblems.cases(400, withPrizes)) {
      Search search = test.search();
      search.capAt(test.seed() % 4 < 2 ? test.optimum() + 1 : Search.INFINITY);
      branchOnAscent(test.network(), search);
      assertThat(List.of(search.best(), search.bound()))
          .as("%s", test)
          .containsOnly(test.optimum());
    }
  }

  @Test
  void branchingOnAscentAloneAgreesWithSeparators() {
    long branches = 0;
    for (int seed = 0; seed < 100 * SteinerProblems.SCALE; seed++) {
      Network network = new Lowering(SteinerProblems.grid(seed, 5, 10, seed % 2 == 0)).network();
      Search search = SteinerProblems.search(network);
      branchOnAscent(network, search);
      branches += search.statistics().get("ascentBranches").longValue();
      assertThat(search.best())
          .as("seed %d", seed)
          .isEqualTo(SteinerProblems.optimumBySeparators(network));
    }
    assertThat(branches).isGreaterThan(300L * SteinerProblems.SCALE);
  }

  /** With little memory the dynamic programmes hand over, and with none only the LP is left. */
  @ParameterizedTest
  @ValueSource(longs = {0, 60_000, Long.MAX_VALUE})
  void provesTheOptimumWithAnyMemory(long bytes) {
    for (int seed = 0; seed < 30 * SteinerProblems.SCALE; seed++) {
      Network network = new Lowering(SteinerProblems.grid(seed, 6, 9, seed % 3 == 0)).network();
      Search search = SteinerProblems.search(network);
      Worker worker = new Worker(search, SIMPLEX, 0, true);
      for (Network rest = network; rest != null; ) {
        Workspace next =
            new Portfolio(standing(rest, search), bytes).run(worker, Crew.alone(worker));
        rest = next == null ? null : Reducer.reduce(next, search);
      }
      assertThat(search.best())
          .as("seed %d", seed)
          .isEqualTo(SteinerProblems.optimumBySeparators(network));
    }
  }

  @Test
  void oneThreadAlwaysTakesTheSameCourseAndTwoAgreeWithIt() {
    Network network = new Lowering(RandomProblems.hypercube(6)).network();
    Search first = solve(network, 1);
    Search second = solve(network, 1);
    Search shared = solve(network, 2);
    assertThat(List.of(first.best(), first.bound(), shared.best(), shared.bound()))
        .containsOnly(39L);
    assertThat(second.statistics()).isEqualTo(first.statistics()).containsKey("flowRounds");
    assertThat(second.bestTree().arcInto).isEqualTo(first.bestTree().arcInto);
  }

  private static Search solve(Network network, int threads) {
    SolveOptions options = SolveOptions.defaults().withThreads(threads);
    Search search = new Search(network, new Limits(options), options, (best, bound) -> {});
    new ExactSolver(search, SIMPLEX, 0).solve();
    return search;
  }

  private static Standing standing(Network network, Search search) {
    ReducedCosts costs = new DualAscent(network, network.root, search).run(new double[0]);
    return new Standing(costs, search.bound(), Long.MAX_VALUE, search, search::raiseBound);
  }

  private static void branchOnAscent(Network network, Search search) {
    try (Effort.Hand hand =
        new AscentSearch(standing(network, search), false)
            .join(new Worker(search, SIMPLEX, 0, true))) {
      for (long work = 1; work > 0; ) {
        work = hand.step();
      }
    }
  }
}
