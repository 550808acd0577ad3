package org.pcst.runtime.internal.potential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.ReducedCosts;
import org.pcst.testing.Certificates;
import org.pcst.testing.Networks;
import org.pcst.testing.SteinerProblems;

class TerminalFlowsTest {
  private static final List<Networks.Case> CASES = SteinerProblems.cases(200, false);

  @Test
  void everyCertificateHoldsForEveryTreeWithoutANeedlessLeaf() {
    for (Networks.Case test : CASES) {
      Network network = test.network();
      List<Tree> trees =
          Networks.trees(network).filter(TerminalFlowsTest::endsAtTerminals).toList();
      Territories territories =
          Territories.around(network, network.root, 1 + (int) (test.seed() % 3), test.search());
      TerminalFlows flows =
          new TerminalFlows(territories, SteinerProblems.spanning(network, network.root));
      List<Potentials> all = new ArrayList<>(List.of(Potentials.ofAscent(territories)));
      for (int sweeps = 1; sweeps < 100; sweeps *= 4) {
        all.add(flows.run(sweeps, () -> false));
        flows = Objects.requireNonNullElse(flows.widened(() -> false), flows);
      }
      all.forEach(
          potentials ->
              trees.forEach(tree -> Certificates.assertHolds(potentials.costs, tree, test)));
    }
  }

  @Test
  void closingArcsKeepsTheBoundBelowABetterTree() {
    for (Networks.Case test : CASES) {
      Network network = test.network();
      Territories territories = Territories.around(network, network.root, 2, test.search());
      TerminalFlows flows =
          new TerminalFlows(territories, SteinerProblems.spanning(network, network.root));
      for (int round = 0; round < 4; round++) {
        ReducedCosts costs = flows.run(20, () -> false).costs;
        assertThat(costs.wholeBound()).as("%s", test).isLessThanOrEqualTo(test.optimum());
        flows.restrict(costs.usableArcs(test.optimum() + 1));
      }
    }
  }

  @Test
  void closesNearlyAllOfTheGapThatAscentLeavesOnGrids() {
    double before = 0;
    double after = 0;
    for (int seed = 0; seed < 30; seed++) {
      Network network = new Lowering(SteinerProblems.grid(seed, 5, 20, false)).network();
      Territories territories =
          Territories.around(network, network.root, 2, SteinerProblems.search(network));
      Tree start = SteinerProblems.spanning(network, network.root);
      TerminalFlows flows = new TerminalFlows(territories, start);
      double bound = 0;
      for (int round = 0; round < 8; round++) {
        bound = Math.max(bound, flows.run(100, () -> false).costs.roughBound());
        flows = Objects.requireNonNullElse(flows.widened(() -> false), flows);
      }
      double optimum = (double) SteinerProblems.optimumBySeparators(network);
      before +=
          (optimum - Potentials.ofAscent(territories).costs.roughBound()) / start.typicalEdgeCost();
      after += (optimum - bound) / start.typicalEdgeCost();
    }
    assertThat(after).isBetween(-1e-6, 0.25 * before);
  }

  private static boolean endsAtTerminals(Tree tree) {
    boolean[] goesOn = tree.network.required.clone();
    Arrays.stream(tree.order).skip(1).forEach(v -> goesOn[tree.parent(v)] = true);
    return Arrays.stream(tree.order).allMatch(v -> goesOn[v]);
  }
}
