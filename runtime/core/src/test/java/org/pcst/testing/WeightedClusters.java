package org.pcst.testing;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;

/** Seeded problems with overlapping clusters, in each of which a node has another weight. */
public final class WeightedClusters {
  private WeightedClusters() {}

  /** Returns a problem's graph, with such clusters in place of its quotas. */
  public static Problem on(Problem graph, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem.Builder builder = Problem.builder(graph.name()).objective(graph.objective());
    graph.nodes().forEach(builder::node);
    graph.roots().forEach(builder::addRoot);
    graph.links().forEach(builder::link);
    graph.budget().ifPresent(builder::budget);
    graph.reaches().forEach(builder::reach);
    for (int k = 1 + random.nextInt(4); k > 0; k--) {
      int places = random.nextInt(3);
      Map<String, BigDecimal> weights = new LinkedHashMap<>();
      for (Node node : graph.nodes()) {
        if (weights.isEmpty() || random.nextInt(5) < 3) {
          weights.put(node.name(), BigDecimal.valueOf(random.nextInt(12), places));
        }
      }
      BigDecimal total = weights.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
      BigDecimal share = BigDecimal.valueOf(random.nextInt(1, 9), 1);
      builder.cluster("K" + k, weights.keySet(), Quota.weighted(weights, total.multiply(share)));
    }
    return builder.build();
  }
}
