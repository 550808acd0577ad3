package org.pcst.runtime.internal.subsets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.potential.Potentials;
import org.pcst.runtime.internal.potential.TerminalFlows;
import org.pcst.runtime.internal.potential.Territories;
import org.pcst.testing.Networks;
import org.pcst.testing.RandomProblems;
import org.pcst.testing.SteinerProblems;

class SubsetSearchTest {
  private static final List<Networks.Case> CASES = SteinerProblems.cases(500, false);

  /** Without a tree to beat, only the separators prune. */
  @Test
  void findsTheOptimumWithoutAnyTree() {
    for (Networks.Case test : CASES) {
      Search search = test.search();
      run(potentials(test.network(), test.seed(), search), Search.INFINITY, search);
      assertThat(search.best()).as("%s", test).isEqualTo(test.optimum());
    }
  }

  @Test
  void findsTheOptimumJustBelowItsCeilingAndNothingAtIt() {
    for (Networks.Case test : CASES) {
      Search search = test.search();
      Potentials potentials = potentials(test.network(), test.seed(), search);
      run(potentials, test.optimum(), search);
      assertThat(search.best()).as("%s", test).isGreaterThanOrEqualTo(test.optimum());
      run(potentials, test.optimum() + 1, search);
      assertThat(search.best()).as("%s", test).isEqualTo(test.optimum());
    }
  }

  @Test
  void agreesWithSeparatorsOnLargerGrids() {
    for (int seed = 0; seed < 150 * SteinerProblems.SCALE; seed++) {
      Network network = new Lowering(SteinerProblems.grid(seed, 5, 7, false)).network();
      Search search = SteinerProblems.search(network);
      Potentials potentials = potentials(network, seed, search);
      if (potentials.territories.terminals.length <= 16) {
        long optimum = SteinerProblems.optimumBySeparators(network);
        run(potentials, optimum + 1 + seed % 3, search);
        assertThat(search.best()).as("seed %d", seed).isEqualTo(optimum);
      }
    }
  }

  @Test
  void takesMoreTerminalsThanAWordHasBits() {
    int tried = 0;
    for (int seed = 0; tried < 4; seed++) {
      Network network = new Lowering(SteinerProblems.grid(seed, 2, 90, false)).network();
      Search search = SteinerProblems.search(network);
      Potentials potentials = potentials(network, 3, search);
      // Ties multiply along a ladder.
      if (potentials.territories.terminals.length > 64
          && Arrays.stream(network.cost).distinct().count() > 100) {
        tried++;
        long optimum = SteinerProblems.optimumBySeparators(network);
        run(potentials, optimum + 1, search);
        assertThat(search.best()).as("seed %d", seed).isEqualTo(optimum);
      }
    }
  }

  @Test
  void twoThreadsShareOneSearch() {
    for (int seed = 0; seed < 20; seed++) {
      Network network = new Lowering(SteinerProblems.grid(seed, 4, 6, false)).network();
      Search search = SteinerProblems.search(network);
      SubsetSearch subsets =
          new SubsetSearch(potentials(network, 0, search), Search.INFINITY, Long.MAX_VALUE, search);
      IntStream.range(0, 2)
          .parallel()
          .forEach(
              unused -> {
                for (SubsetSearch.Builder hand = subsets.new Builder(); !subsets.isComplete(); ) {
                  hand.step();
                }
              });
      assertThat(search.best()).isEqualTo(SteinerProblems.optimumBySeparators(network));
    }
  }

  @Test
  void endsWithoutAResultWhenItsMemoryIsFull() {
    Network network = new Lowering(RandomProblems.hypercube(5)).network();
    Search search = SteinerProblems.search(network);
    SubsetSearch subsets =
        new SubsetSearch(potentials(network, 0, search), Search.INFINITY, 20_000, search);
    finish(subsets);
    assertThat(subsets.isFull()).isTrue();
    assertThat(subsets.isComplete()).isFalse();
  }

  @Test
  void claimsNothingOnceTheSearchHasStopped() {
    Network network = CASES.get(0).network();
    Search search = CASES.get(0).search();
    SubsetSearch subsets =
        new SubsetSearch(potentials(network, 0, search), Search.INFINITY, Long.MAX_VALUE, search);
    search.abandon();
    finish(subsets);
    assertThat(subsets.isComplete()).isFalse();
  }

  /** By the seed those of an ascent, or of flows after a few or many sweeps. */
  private static Potentials potentials(Network network, long seed, Search search) {
    Territories territories =
        Territories.around(network, network.root, 1 + (int) (seed % 5), search);
    return seed % 4 == 0
        ? Potentials.ofAscent(territories)
        : new TerminalFlows(territories, SteinerProblems.spanning(network, network.root))
            .run(1 << (3 * (seed % 4)), () -> false);
  }

  private static void run(Potentials potentials, long ceiling, Search search) {
    SubsetSearch subsets = new SubsetSearch(potentials, ceiling, Long.MAX_VALUE, search);
    finish(subsets);
    assertThat(subsets.isComplete() || search.best() == search.bound()).isTrue();
  }

  private static void finish(SubsetSearch subsets) {
    SubsetSearch.Builder hand = subsets.new Builder();
    for (long work = 1; work > 0; ) {
      work = hand.step();
    }
  }
}
