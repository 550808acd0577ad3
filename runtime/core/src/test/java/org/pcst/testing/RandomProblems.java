package org.pcst.testing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;

/** Small seeded problems that mix every feature: the same seed gives the same problem. */
public final class RandomProblems {
  private RandomProblems() {}

  /** Returns a problem of up to this many nodes. It may be disconnected or infeasible. */
  public static Problem mixed(long seed, int maxNodes) {
    SplittableRandom random = new SplittableRandom(seed);
    int n =
        random.nextInt(4) == 0
            ? 1 + random.nextInt(maxNodes)
            : Math.max(1, maxNodes - random.nextInt(3));
    int range = pick(random, 2, 5, 20, 20, 1000);
    int places = pick(random, 0, 0, 0, 1, 6);
    Function<Integer, BigDecimal> number =
        most -> BigDecimal.valueOf(random.nextLong(most * (long) Math.pow(10, places) + 1), places);
    Problem.Builder builder = Problem.builder("seed " + seed);
    if (random.nextInt(4) == 0) {
      builder.objective(Objective.MAXIMIZE_NET);
    }
    int withProfit = pick(random, 30, 60, 100);
    int withPenalty = pick(random, 0, 40, 100);
    int withCost = pick(random, 0, 0, 40);
    int required = pick(random, 0, 0, 10, 40);
    List<Node> nodes = new ArrayList<>();
    for (int v = 0; v < n; v++) {
      Node node =
          Node.named("v" + v)
              .withProfit(random.nextInt(100) < withProfit ? number.apply(range) : BigDecimal.ZERO)
              .withPenalty(
                  random.nextInt(100) < withPenalty ? number.apply(range) : BigDecimal.ZERO)
              .withCost(random.nextInt(100) < withCost ? number.apply(range) : BigDecimal.ZERO);
      nodes.add(random.nextInt(100) < required ? node.required() : node);
      builder.node(nodes.get(v));
    }
    if (random.nextInt(3) > 0) {
      builder.root("v" + random.nextInt(n));
    }
    int floor = pick(random, 0, 0, range);
    boolean connected = random.nextInt(4) > 0;
    int extra = random.nextInt(2 * n + 1);
    for (int e = connected ? 1 : n; e < n + extra; e++) {
      int from = e < n ? e : random.nextInt(n);
      builder.edge(
          "v" + from,
          "v" + random.nextInt(Math.min(e, n)),
          number.apply(range).add(BigDecimal.valueOf(floor)));
    }
    for (int k = pick(random, 0, 0, 1, 2, 4); k > 0; k--) {
      List<Node> members = nodes.stream().filter(unused -> random.nextInt(5) < 2).toList();
      builder.cluster("K" + k, members.stream().map(Node::name).toList(), quota(random, members));
    }
    if (random.nextInt(3) == 0) {
      builder.quota(quota(random, nodes));
    }
    return builder.build();
  }

  /**
   * Returns a connected, rooted problem by the thesis's recipe: the nodes other than the root are
   * dealt into clusters, each of which must yield half its profit.
   */
  public static Problem clustered(long seed, int nodeCount, int edgeCount, int clusterCount) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem.Builder builder = Problem.builder("seed " + seed).root("0");
    List<List<Node>> clusters =
        Stream.<List<Node>>generate(ArrayList::new).limit(clusterCount).toList();
    for (int v = 1; v < nodeCount; v++) {
      int profit = random.nextInt(10, 26);
      Node node = Node.named("" + v).withProfit(profit).withPenalty((profit + 1) / 2);
      clusters.get(v % clusterCount).add(node);
      builder.node(node).edge("" + v, "" + random.nextInt(v), random.nextInt(10, 41));
    }
    for (int e = nodeCount - 1; e < edgeCount; e++) {
      builder.edge(
          "" + random.nextInt(nodeCount), "" + random.nextInt(nodeCount), random.nextInt(10, 41));
    }
    for (int k = 0; k < clusterCount; k++) {
      builder.cluster(
          "K" + k,
          clusters.get(k).stream().map(Node::name).toList(),
          Quota.share(0.5, clusters.get(k)));
    }
    return builder.build();
  }

  /** Returns a Steiner problem on a hypercube, which takes very long to prove from 7 dimensions. */
  public static Problem hypercube(int dimensions) {
    Problem.Builder builder = Problem.builder("hypercube");
    for (int v = 0; v < 1 << dimensions; v++) {
      builder.node(
          Integer.bitCount(v) % 2 == 0 ? Node.named("" + v).required() : Node.named("" + v));
      for (int bit = 1; bit <= v; bit <<= 1) {
        if ((v & bit) != 0) {
          builder.edge("" + v, "" + (v ^ bit), 1);
        }
      }
    }
    return builder.build();
  }

  private static Quota quota(SplittableRandom random, List<Node> members) {
    return random.nextInt(4) == 0
        ? Quota.nodes(random.nextInt(members.size() + 1))
        : Quota.share(pick(random, 10, 30, 50, 50, 70, 100) / 100.0, members);
  }

  private static int pick(SplittableRandom random, int... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
