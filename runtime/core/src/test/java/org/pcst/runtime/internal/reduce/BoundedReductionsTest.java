package org.pcst.runtime.internal.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pcst.runtime.internal.ascent.DualAscent;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.testing.Networks;
import org.pcst.testing.SteinerProblems;

/**
 * The reductions that use a certificate, each with a ceiling just above the optimum and without.
 */
class BoundedReductionsTest {
  private static final List<Networks.Case> CASES =
      Stream.of(
              Networks.cases(2000 * SteinerProblems.SCALE, 9)
                  .filter(test -> ExtendedTest.suits(test.network()))
                  .toList(),
              SteinerProblems.cases(300, false),
              SteinerProblems.cases(150, true))
          .flatMap(List::stream)
          .toList();

  private interface Bounded {
    void apply(Workspace work, ReducedCosts costs, Search search);
  }

  @Test
  void extendedTestKeepsAnOptimum() {
    assertKeepsAnOptimum(ExtendedTest::apply);
  }

  @Test
  void forcedPartsKeepAnOptimum() {
    assertKeepsAnOptimum(
        (work, costs, search) ->
            ForcedParts.apply(work, costs.root, costs.usableArcs(search.best())));
  }

  @Test
  void allTogetherKeepAnOptimum() {
    assertKeepsAnOptimum((work, costs, search) -> costs.fixThoroughly(work, search, true));
  }

  /** Long pieces need room to grow. */
  @Test
  void extendedAndTerminalDistanceTestsKeepTheOptimumOfLargerGrids() {
    for (int seed = 0; seed < 300 * SteinerProblems.SCALE; seed++) {
      Network network = new Lowering(SteinerProblems.grid(seed, 5, 8, seed % 3 == 0)).network();
      long optimum = SteinerProblems.optimumBySeparators(network);
      Search search = SteinerProblems.search(network);
      search.capAt(seed % 2 == 0 ? optimum + 1 : Search.INFINITY);
      Workspace work = new Workspace(network);
      ExtendedTest.apply(work, ascend(network, search), search);
      TerminalDistanceTest.apply(work, search);
      assertThat(
              SteinerProblems.optimumBySeparators(
                  Reducer.propagate(work.toNetwork()), SteinerProblems.search(network)))
          .as("seed %d", seed)
          .isEqualTo(optimum);
    }
  }

  private static void assertKeepsAnOptimum(Bounded reduction) {
    int used = 0;
    for (Networks.Case test : CASES) {
      Search search = test.search();
      search.capAt(test.seed() % 4 < 2 ? test.optimum() + 1 : Search.INFINITY);
      Workspace work = new Workspace(test.network());
      reduction.apply(work, ascend(test.network(), search), search);
      used += Math.min(1, work.edits());
      assertThat(Networks.optimum(work.toNetwork())).as("%s", test).isEqualTo(test.optimum());
    }
    assertThat(used).as("cases that it reduced").isGreaterThan(300);
  }

  private static ReducedCosts ascend(Network network, Search search) {
    return new DualAscent(network, network.root, search).run(new double[network.quotas.count()]);
  }
}
