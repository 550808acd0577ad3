package org.pcst.runtime.internal.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.testing.Networks;

/** Each reduction alone, without a good incumbent that would hide its mistakes. */
class ReductionsTest {
  private static final List<Networks.Case> CASES = Networks.cases(4000, 8).toList();

  @Test
  void degreeTestsKeepAnOptimum() {
    assertKeepsAnOptimum(Reduction.DEGREES::apply);
  }

  @Test
  void nearestNeighbourTestKeepsAnOptimum() {
    assertKeepsAnOptimum((work, search) -> NearestNeighbourTest.apply(work));
  }

  @Test
  void specialDistanceTestKeepsAnOptimum() {
    assertKeepsAnOptimum(SpecialDistanceTest::apply);
  }

  @Test
  void terminalDistanceTestKeepsAnOptimum() {
    assertKeepsAnOptimum(TerminalDistanceTest::apply);
  }

  @Test
  void propagationKeepsAnOptimum() {
    assertKeepsAnOptimum((work, search) -> Propagation.apply(work));
  }

  @Test
  void allTogetherMapBackToAnOptimum() {
    for (Networks.Case test : CASES) {
      assertMapsBack(test, search -> Reducer.reduce(new Workspace(test.network()), search));
    }
  }

  private static void assertKeepsAnOptimum(BiConsumer<Workspace, Search> reduction) {
    AtomicInteger used = new AtomicInteger();
    for (Networks.Case test : CASES) {
      assertMapsBack(
          test,
          search -> {
            Workspace work = new Workspace(test.network());
            reduction.accept(work, search);
            used.addAndGet(Math.min(1, work.edits()));
            return work.toNetwork();
          });
    }
    assertThat(used).as("cases that it reduced").hasValueGreaterThan(300);
  }

  private static void assertMapsBack(Networks.Case test, Function<Search, Network> reduction) {
    Search search = test.search();
    Network reduced = reduction.apply(search);
    assertThat(Math.min(search.best(), Networks.optimum(reduced)))
        .as("%s", test)
        .isEqualTo(test.optimum());
    if (reduced != null) {
      Networks.trees(reduced)
          .min(Comparator.comparingLong(tree -> tree.cost))
          .ifPresent(search::offer);
    }
    assertThat(search.best()).as("%s", test).isEqualTo(test.optimum());
  }
}
