package org.pcst.runtime.internal.ascent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Network;
import org.pcst.testing.Networks;

class PricedAscentTest {
  private static final int MEMBERS = 800;

  /** On a star the cheapest members of each quota are its optimum, and prices can prove that. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void thePricesOfLargeQuotasSettleInAFewSteps(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem.Builder star = Problem.builder("star").root("r");
    long optimum = 0;
    for (int q = 1; q <= 4; q++) {
      long[] costs = random.longs(MEMBERS, 1, 1000L * q).sorted().toArray();
      List<String> members = new ArrayList<>();
      for (long cost : costs) {
        String name = q + "-" + members.size();
        star.node(Node.named(name).withProfit(1)).edge("r", name, cost);
        members.add(name);
      }
      int demand = q * MEMBERS / 5;
      star.cluster("ward" + q, members, Quota.profit(demand));
      optimum += Arrays.stream(costs).limit(demand).sum();
    }
    Network network = new Lowering(star.build()).network();
    PricedAscent ascent =
        new PricedAscent(
            network,
            network.root,
            new Networks.Case(seed, network, optimum).search(),
            PricedAscent.typicalPrices(network),
            0.4,
            bound -> {});
    assertThat(ascent.balance(6).wholeBound()).isBetween(optimum - optimum / 2000, optimum);
  }
}
