package org.pcst.runtime.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;
import org.pcst.testing.Networks;
import org.pcst.testing.SteinerProblems;

class GroupsTest {
  @Test
  void theRewrittenNetworkHasTheSameOptimumAndLeadsBackToIt() {
    int rewritten = 0;
    for (int seed = 0; seed < 300; seed++) {
      Network network = new Lowering(groups(seed, 1)).network();
      long optimum = Networks.optimum(network);
      Network plain = Groups.asTerminals(network, seed % 2 == 0 ? optimum + 1 : Search.INFINITY);
      if (plain != null) {
        rewritten++;
        assertThat(plain.isUnrestricted()).isTrue();
        Search search = SteinerProblems.search(network);
        Tree best =
            Networks.trees(plain).min(Comparator.comparingLong(tree -> tree.cost)).orElseThrow();
        search.offer(best);
        assertThat(List.of(best.cost, search.best())).as("seed %d", seed).containsOnly(optimum);
      }
    }
    assertThat(rewritten).isGreaterThan(250);
  }

  @Test
  void aQuotaOfTwoNodesIsNoGroup() {
    assertThat(Groups.asTerminals(new Lowering(groups(0, 2)).network(), Search.INFINITY)).isNull();
  }

  private static Problem groups(int seed, int wanted) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem.Builder builder = Problem.builder("groups").root("0");
    for (int v = 1; v < 8; v++) {
      builder.node(Node.named("" + v).withPenalty(random.nextInt(4) == 0 ? random.nextInt(9) : 0));
      builder.edge("" + v, "" + random.nextInt(v), random.nextInt(10));
      builder.edge("" + v, "" + random.nextInt(v), random.nextInt(10));
    }
    for (int group = 0; group < 3; group++) {
      builder.cluster(
          "G" + group,
          random.ints(1, 8).distinct().limit(3).mapToObj(v -> "" + v).toList(),
          Quota.nodes(wanted));
    }
    return builder.build();
  }
}
