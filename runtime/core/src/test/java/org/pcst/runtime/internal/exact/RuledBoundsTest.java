package org.pcst.runtime.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcst.runtime.internal.anneal.Annealing;
import org.pcst.runtime.internal.ascent.DualAscent;
import org.pcst.runtime.internal.ascent.PricedAscent;
import org.pcst.runtime.internal.flow.FlowRelaxation;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.network.Layers;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Origins;
import org.pcst.runtime.internal.network.Quotas;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.ReducedCosts;
import org.pcst.testing.Certificates;
import org.pcst.testing.Networks;
import org.pcst.testing.RuledGrids;
import org.pcst.testing.Wards;

/** Holds each bound and cut under rules to all the trees, where no heuristic can hide a fault. */
class RuledBoundsTest {
  private static final List<RuledGrids.Case> CASES =
      RuledGrids.cases(700 * Integer.getInteger("pcst.seeds", 1)).toList();

  @Test
  void jumpCutsAndRoomRowsKeepEveryTree() {
    int jumps = 0;
    for (RuledGrids.Case test : CASES) {
      Network network = test.network();
      boolean[] usable = new boolean[network.graph.arcCount];
      for (int arc = 0; arc < usable.length; arc++) {
        usable[arc] = network.ways.isOpen(arc) && network.graph.head[arc] != network.root;
      }
      Columns columns = new Columns(network, network.root, usable, true);
      SplittableRandom random = new SplittableRandom(test.seed());
      List<Row> rows = new ArrayList<>();
      for (int round = 0; round < 10 && network.ways.limitPaths(); round++) {
        double[] point = new double[columns.count];
        Arrays.setAll(
            point,
            j -> j < network.nodeCount() ? 1 : random.nextBoolean() ? 0 : random.nextDouble());
        rows.addAll(new JumpCuts(columns, 0).separate(point, () -> false));
      }
      jumps += rows.size();
      rows.addAll(
          FirstRows.ascentCuts(
              columns, network, PricedAscent.typicalPrices(network), search(test)));
      IntStream.range(0, network.nodeCount()).mapToObj(columns::room).forEach(rows::add);
      for (Tree tree : test.trees()) {
        double[] point = CutSeparatorTest.incidence(tree, columns);
        assertThat(rows.stream().allMatch(row -> row.slack(point) > -1e-9)).as("%s", test).isTrue();
      }
    }
    assertThat(jumps).isGreaterThan(3000);
  }

  @Test
  void ascentsWithTollsAndWithJumpsHoldForEveryTree() {
    int raised = 0;
    int hastened = 0;
    for (RuledGrids.Case test : CASES) {
      Network network = test.network();
      double[] prices = PricedAscent.typicalPrices(network);
      ReducedCosts plain =
          new PricedAscent(network, network.root, search(test), prices, 0.4, bound -> {})
              .balance(9);
      ReducedCosts tolled = new Tolls(search(test), bound -> {}).ascend(network, prices);
      PricedAscent priced =
          new PricedAscent(network, network.root, search(test), prices, 0.4, bound -> {});
      priced.balance(9);
      ReducedCosts finished = priced.finish();
      hastened += network.ways.limitPaths() && finished.wholeBound() > plain.wholeBound() ? 1 : 0;
      for (Tree tree : test.trees()) {
        Certificates.assertHolds(finished, tree, test);
        Certificates.assertHolds(plain, tree, test);
        Certificates.assertHolds(tolled == null ? plain : tolled, tree, test);
      }
      raised += tolled != null && tolled.wholeBound() > plain.wholeBound() ? 1 : 0;
    }
    assertThat(raised).isGreaterThan(20);
    assertThat(hastened).isGreaterThan(20);
  }

  @Test
  void noTreeWithinABudgetExceedsTheFirstBoundOnProfit() {
    int bounded = 0;
    for (RuledGrids.Case test : CASES) {
      SplittableRandom random = new SplittableRandom(test.seed());
      int n = test.whole().nodeCount();
      long unit = random.nextLong(1, 4);
      long[] profits = random.longs(n, 0, 9).map(profit -> unit * profit).toArray();
      Quotas.Row quota =
          new Quotas.Row(IntStream.range(0, n).toArray(), profits, random.nextLong(1, 30 * unit));
      Search search = search(test);
      search.capAt(test.optimum() + random.nextInt(1, 30));
      long bound = ProfitBound.beyond(quota, search);
      bounded += bound < Arrays.stream(profits).sum() ? 1 : 0;
      Origins origins = test.network().origins;
      assertThat(
              test.trees().stream()
                  .filter(tree -> tree.cost < search.best())
                  .mapToLong(
                      tree ->
                          Arrays.stream(tree.order)
                              .mapToLong(v -> profits[origins.ofNode[v].anyNode()])
                              .sum())
                  .max()
                  .orElseThrow())
          .as("%s", test)
          .isLessThanOrEqualTo(bound);
    }
    assertThat(bounded).isGreaterThan(20);
  }

  @Test
  void flowsKeepTheOptimum() {
    List<RuledGrids.Case> cases =
        CASES.stream().filter(test -> FlowSearch.suits(test.network())).toList();
    for (RuledGrids.Case test : cases) {
      Search search = search(test);
      search.capAt(test.optimum() + 1);
      FlowRelaxation flows =
          new FlowRelaxation(
              test.trees().get(0), PricedAscent.typicalPrices(test.network()), search);
      for (int round = 0; round < 4; round++) {
        flows.round(new SplittableRandom(test.seed()));
        assertThat(flows.bound()).as("%s", test).isLessThanOrEqualTo(test.optimum());
      }
    }
    assertThat(cases).hasSizeGreaterThan(100);
  }

  @Test
  void layersHoldEveryTreeAtItsCostAndLiftItBack() {
    List<RuledGrids.Case> cases =
        CASES.stream().filter(test -> Layers.suit(test.network())).toList();
    for (RuledGrids.Case test : cases) {
      Network layered = Layers.of(test.network(), Integer.MAX_VALUE);
      for (Tree tree : test.trees().stream().filter(Wards::hasNoNeedlessLeaf).limit(30).toList()) {
        Search search = search(test);
        search.offer(tree);
        Tree image = search.bestIn(layered, layered.root);
        Search other = search(test);
        other.offer(image);
        assertThat(List.of(image.cost, other.best())).as("%s", test).containsOnly(tree.cost);
      }
      ReducedCosts costs =
          new DualAscent(layered, layered.root, search(test))
              .run(PricedAscent.typicalPrices(layered));
      assertThat(costs.wholeBound()).as("%s", test).isLessThanOrEqualTo(test.optimum());
    }
    assertThat(cases).hasSizeGreaterThan(50);
  }

  @Test
  void annealingKeepsTheWaysAndMostlyFindsTheOptimumFromTheRootAlone() {
    int optimal = 0;
    for (RuledGrids.Case test : CASES) {
      Network network = test.network();
      Search search = search(test);
      Tree annealed =
          Annealing.improve(
              new Tree(network, network.root, Tree.noArcs(network)),
              PricedAscent.typicalPrices(network),
              40_000,
              search,
              new SplittableRandom(test.seed()));
      assertThat(network.ways.areKeptBy(annealed)).as("%s", test).isTrue();
      optimal += search.hasTree() && search.best() == test.optimum() ? 1 : 0;
    }
    assertThat(optimal).isGreaterThan(CASES.size() * 8 / 10);
  }

  private static Search search(RuledGrids.Case test) {
    return new Networks.Case(test.seed(), test.whole(), 0).search();
  }
}
