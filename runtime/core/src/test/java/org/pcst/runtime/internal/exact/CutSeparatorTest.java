package org.pcst.runtime.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Quotas;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.testing.Networks;

class CutSeparatorTest {
  @Test
  void noCutRemovesATreeThatEndsAtValuableNodes() {
    int cuts = 0;
    for (Networks.Case test :
        Networks.cases(1500, 8).filter(one -> one.network().root >= 0).toList()) {
      Network network = test.network();
      boolean[] usable = new boolean[network.graph.arcCount];
      for (int arc = 0; arc < usable.length; arc++) {
        usable[arc] = network.graph.head[arc] != network.root;
      }
      Columns columns = new Columns(network, network.root, usable, test.seed() % 5 > 0);
      SplittableRandom random = new SplittableRandom(test.seed());
      double[] point = new double[columns.count];
      Arrays.setAll(
          point,
          j ->
              j < network.nodeCount()
                  ? network.required[j] ? 1 : random.nextDouble()
                  : random.nextDouble(0.3));
      List<Row> rows =
          new CutSeparator(
                  columns,
                  Arrays.stream(network.quotas.rows).map(Knapsack::new).toList(),
                  test.search())
              .separate(point);
      cuts += rows.size();
      Networks.trees(network)
          .filter(CutSeparatorTest::endsAtValuableNodes)
          .map(tree -> incidence(tree, columns))
          .forEach(
              tree -> assertThat(rows).as("%s", test).allMatch(row -> row.slack(tree) > -1e-9));
    }
    assertThat(cuts).isGreaterThan(1000);
  }

  @Test
  void liftedCoversHoldForEveryChoiceThatMeetsTheQuota() {
    int violated = 0;
    for (int seed = 0; seed < 5000; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int size = random.nextInt(2, 9);
      long[] weights = random.longs(size, 1, 30).toArray();
      long demand = random.nextLong(1, Arrays.stream(weights).sum() + 1);
      double[] point =
          random.doubles(size, -0.5, 1.5).map(value -> Math.max(0, Math.min(1, value))).toArray();
      Row row =
          LiftedCover.separate(
              new Knapsack(new Quotas.Row(IntStream.range(0, size).toArray(), weights, demand)),
              point);
      for (int set = 0; row != null && set < 1 << size; set++) {
        int chosen = set;
        if (IntStream.range(0, size).mapToLong(i -> weights[i] * (chosen >> i & 1)).sum()
            >= demand) {
          assertThat(
                  row.slack(IntStream.range(0, size).mapToDouble(i -> chosen >> i & 1).toArray()))
              .as("seed %d", seed)
              .isNotNegative();
        }
      }
      violated += row != null && row.slack(point) < 0 ? 1 : 0;
    }
    assertThat(violated).isGreaterThan(1000);
  }

  private static boolean endsAtValuableNodes(Tree tree) {
    Set<Integer> parents =
        Arrays.stream(tree.order).skip(1).map(tree::parent).boxed().collect(Collectors.toSet());
    return Arrays.stream(tree.order)
        .allMatch(v -> parents.contains(v) || tree.network.isValuable(v));
  }

  static double[] incidence(Tree tree, Columns columns) {
    double[] point = new double[columns.count];
    for (int v : tree.order) {
      point[v] = 1;
      if (v != tree.root()) {
        point[columns.ofArc[tree.arcInto[v]]] = 1;
      }
    }
    return point;
  }
}
