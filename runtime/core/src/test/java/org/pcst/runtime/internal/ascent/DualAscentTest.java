package org.pcst.runtime.internal.ascent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.reduce.ReducedCosts;
import org.pcst.runtime.internal.reduce.Reducer;
import org.pcst.runtime.internal.reduce.Workspace;
import org.pcst.testing.Networks;

class DualAscentTest {
  @Test
  void theCutsAroundTheRootBoundAQuotaWithoutAPrice() {
    Problem path =
        Problem.builder("path")
            .root("r")
            .node(Node.named("a").withProfit(1))
            .node(Node.named("b").withProfit(5))
            .node(Node.named("c").withProfit(5))
            .edge("r", "a", 3)
            .edge("a", "b", 4)
            .edge("b", "c", 9)
            .quota(Quota.profit(2))
            .build();
    Network network = new Lowering(path).network();
    assertThat(
            new DualAscent(network, network.root, new Networks.Case(0, network, 7).search())
                .run(new double[1])
                .wholeBound())
        .isEqualTo(7);
  }

  @Test
  void boundsAndFixesValidlyAtAnyPrices() {
    int tight = 0;
    for (Networks.Case test : Networks.cases(4000, 8).toList()) {
      Network network = Reducer.propagate(test.network());
      Search search = test.search();
      Networks.trees(network)
          .max(Comparator.comparingLong(tree -> tree.cost))
          .ifPresent(search::offer);
      SplittableRandom random = new SplittableRandom(test.seed());
      double[] prices =
          Arrays.stream(PricedAscent.typicalPrices(network))
              .map(price -> price * random.nextDouble(3))
              .toArray();
      DualAscent ascent = new DualAscent(network, network.root, search);
      if (random.nextBoolean()) {
        ascent.follow(
            Networks.trees(network).min(Comparator.comparingLong(tree -> tree.cost)).orElseThrow());
      }
      ReducedCosts costs = ascent.run(prices);
      assertThat(costs.wholeBound()).as("%s", test).isLessThanOrEqualTo(test.optimum());
      tight += costs.wholeBound() == test.optimum() ? 1 : 0;

      // The closest possible incumbent fixes the most. A lone node without value is not covered.
      Workspace work = new Workspace(network);
      costs.fix(work, test.optimum() + 1);
      long lone =
          network.root < 0 && network.quotas.count() == 0
              ? network.constant - Arrays.stream(network.prize).max().orElseThrow()
              : Search.INFINITY;
      assertThat(Math.min(lone, Networks.optimum(work.toNetwork())))
          .as("%s", test)
          .isEqualTo(test.optimum());
    }
    assertThat(tight).isGreaterThan(1000);
  }
}
