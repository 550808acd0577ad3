package org.pcst.runtime.internal.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Neighbours;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.testing.Networks;
import org.pcst.testing.SteinerProblems;

class LocalSearchTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void findsNearlyEveryOptimumFromASpanningTree(boolean withPrizes) {
    List<Networks.Case> cases = SteinerProblems.cases(200, withPrizes);
    int optimal = 0;
    for (Networks.Case test : cases) {
      Network network = test.network();
      LocalSearch local =
          new LocalSearch(
              SteinerProblems.spanning(network, network.root),
              arcs(network),
              1000,
              100_000,
              test.search(),
              new SplittableRandom(test.seed()));
      assertThat(local.advance(Long.MAX_VALUE)).isTrue();
      assertThat(local.best().isFeasible()).as("%s", test).isTrue();
      assertThat(local.best().cost).as("%s", test).isBetween(test.optimum(), local.bestCost());
      optimal += local.best().cost == test.optimum() ? 1 : 0;
    }
    assertThat(optimal).isGreaterThan(cases.size() * 95 / 100);
  }

  @Test
  void aMoveLeavesAWholeTreeOfItsCostOrIsTakenBackWhole() {
    for (int seed = 0; seed < 40; seed++) {
      Network network = new Lowering(SteinerProblems.grid(seed, 6, 6, seed % 2 == 0)).network();
      Tree start = SteinerProblems.spanning(network, network.root);
      LiveTree tree = new LiveTree(start);
      Moves moves =
          new Moves(tree, arcs(network), start.typicalEdgeCost(), new SplittableRandom(seed));
      for (int i = 0; i < 300; i++) {
        int[] parents = tree.parent.clone();
        if (moves.attempt(tree.cost + (long) start.typicalEdgeCost())) {
          tree.commit();
        } else {
          tree.rollBack(0);
          assertThat(tree.parent).isEqualTo(parents);
        }
        Graph graph = network.graph;
        Tree same =
            Tree.along(network, tree.root, arc -> tree.parent[graph.head[arc]] == graph.tail(arc));
        assertThat(same.isFeasible()).as("seed %d", seed).isTrue();
        assertThat(same.order).hasSize(tree.size);
        assertThat(same.cost).as("seed %d", seed).isEqualTo(tree.cost);
      }
    }
  }

  private static Neighbours arcs(Network network) {
    return new Neighbours(network.graph, network.cost, edge -> true);
  }
}
