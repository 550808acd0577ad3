package org.pcst.runtime.internal.separators;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.testing.Networks;
import org.pcst.testing.RandomProblems;
import org.pcst.testing.SteinerProblems;

class SeparatorSearchTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void agreesWithEnumeration(boolean withPrizes) {
    for (Networks.Case test : SteinerProblems.cases(400, withPrizes)) {
      assertThat(SteinerProblems.optimumBySeparators(test.network()))
          .as("%s", test)
          .isEqualTo(test.optimum());
    }
  }

  @Test
  void twoThreadsInSmallStepsAgreeWithOne() {
    for (int seed = 0; seed < 30; seed++) {
      Network network = new Lowering(SteinerProblems.grid(seed, 5, 9, true)).network();
      Search search = SteinerProblems.search(network);
      Decomposition order = Decomposition.of(network, 14, new SplittableRandom(seed));
      SeparatorSearch separators = new SeparatorSearch(network, order, Long.MAX_VALUE, search);
      IntStream.range(0, 2)
          .parallel()
          .forEach(
              unused -> {
                SeparatorSearch.Sweeper hand = separators.new Sweeper();
                while (!separators.isComplete()) {
                  hand.advance(100);
                }
              });
      assertThat(search.best())
          .as("seed %d", seed)
          .isEqualTo(SteinerProblems.optimumBySeparators(network));
    }
  }

  @Test
  void endsWithoutAResultWhenItsMemoryIsFull() {
    Network network = new Lowering(SteinerProblems.grid(0, 7, 7, false)).network();
    Search search = SteinerProblems.search(network);
    Decomposition order = Decomposition.of(network, 14, new SplittableRandom(0));
    SeparatorSearch separators = new SeparatorSearch(network, order, 10_000, search);
    separators.new Sweeper().advance(Long.MAX_VALUE);
    assertThat(separators.isFull()).isTrue();
    assertThat(separators.isComplete()).isFalse();
  }

  @Test
  void aLadderIsNarrowAndAHypercubeIsNot() {
    SplittableRandom random = new SplittableRandom(0);
    assertThat(
            Decomposition.of(
                    new Lowering(SteinerProblems.grid(0, 2, 200, false)).network(), 14, random)
                .width)
        .isBetween(3, 4);
    assertThat(Decomposition.of(new Lowering(RandomProblems.hypercube(7)).network(), 14, random))
        .isNull();
  }

  @Test
  void patternsUseAllFifteenPlaces() {
    long apart = IntStream.range(0, Patterns.MOST_PLACES).mapToLong(Patterns::single).sum();
    long joined = Patterns.unite(Patterns.unite(apart, 15, 1), 14, 1);
    assertThat(joined).isEqualTo(0x11DCBA987654321L);
    assertThat(Patterns.withoutFirst(joined)).isEqualTo(0xDDCBA987654321L);
    assertThat(Patterns.withoutFirst(apart)).isEqualTo(-1);
  }
}
