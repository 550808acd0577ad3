package org.pcst.testing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;
import org.pcst.runtime.Reach;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.RoughRows;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.Reducer;

/** Seeded street grids whose rules mostly bind, and mostly leave a network. */
public final class RuledGrids {
  /** A lowered network, what is within reach of it, and all feasible trees of that. */
  public record Case(long seed, Network whole, Network network, List<Tree> trees) {
    public long optimum() {
      return trees.stream().mapToLong(tree -> tree.cost).min().orElseThrow();
    }

    @Override
    public String toString() {
      return "seed " + seed;
    }
  }

  private RuledGrids() {}

  public static Problem of(long seed, int rows, int columns) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = rows * columns;
    boolean penalties = random.nextInt(3) == 0;
    int degree = random.nextInt(3) == 0 ? random.nextInt(2, 4) : 0;
    boolean oneWay = random.nextInt(3) == 0;
    boolean openings = random.nextInt(5) == 0;
    Problem.Builder builder = Problem.builder("ruled " + seed).root("" + (n / 2));
    List<Node> nodes = new ArrayList<>();
    for (int v = 0; v < n; v++) {
      Node node = Node.named("" + v).withProfit(random.nextInt(4) == 0 ? 0 : random.nextInt(30));
      node = penalties ? node.withPenalty(random.nextInt(25)) : node;
      node = random.nextInt(8) == 0 ? node.withCost(random.nextInt(10)) : node;
      node = degree > 0 ? node.withMaxDegree(degree) : node;
      node = oneWay && random.nextInt(8) == 0 ? node.leaf() : node;
      nodes.add(openings && random.nextInt(4) == 0 ? node.withOpening(random.nextInt(60)) : node);
      builder.node(nodes.get(v));
      for (int other : new int[] {v - columns, v % columns > 0 ? v - 1 : -1}) {
        if (other >= 0 && oneWay && random.nextInt(3) == 0) {
          builder.link(Link.arc("" + v, "" + other, random.nextInt(20)));
          builder.link(Link.arc("" + other, "" + v, random.nextInt(20)));
        } else if (other >= 0) {
          Link link = Link.edge("" + v, "" + other, random.nextInt(20));
          builder.link(random.nextInt(3 * n) == 0 ? link.required() : link);
        }
      }
    }
    int wards = random.nextInt(1, 4);
    for (int k = 0; k < wards; k++) {
      List<Node> members = nodes.subList(k * n / wards, (k + 1) * n / wards);
      BigDecimal share = BigDecimal.valueOf(random.nextInt(2, 7), 1);
      builder.cluster(
          "W" + k, members.stream().map(Node::name).toList(), Quota.share(share, members));
    }
    addLimits(builder, random, n, (rows + columns) / 2);
    return withRow(builder.build(), random);
  }

  /** Returns the feasible ones among this many grids of nine nodes that have rules on trees. */
  public static Stream<Case> cases(int count) {
    return LongStream.range(0, count)
        .boxed()
        .flatMap(
            seed -> {
              Network whole = new Lowering(of(seed, 3, 3)).network();
              return Stream.ofNullable(Reducer.propagate(whole))
                  .filter(network -> !network.isPlain())
                  .map(network -> new Case(seed, whole, network, trees(network)));
            })
        .filter(test -> !test.trees.isEmpty());
  }

  private static void addLimits(
      Problem.Builder builder, SplittableRandom random, int size, int radius) {
    switch (random.nextInt(4)) {
      case 0 -> builder.reach(Reach.hops(radius + random.nextInt(-1, 2)));
      case 1 -> builder.reach(Reach.cost(radius * random.nextInt(7, 11)));
      default -> {}
    }
    if (random.nextInt(3) == 0) {
      builder.budget(size * random.nextInt(3, 7));
      builder.objective(List.of(Objective.values()).get(random.nextInt(3)));
    }
  }

  private static Problem withRow(Problem problem, SplittableRandom random) {
    Constraint.Builder row = Constraint.named("few");
    int n = problem.nodes().size();
    problem
        .nodes()
        .forEach(node -> row.plus(random.nextInt(-1, 4), new Constraint.OfNode(node.name())));
    for (Edge edge : problem.edges()) {
      row.plus(random.nextInt(2), new Constraint.OfArc(edge.from(), edge.to()));
    }
    return random.nextInt(5) == 0 ? problem.subjectTo(List.of(row.atMost(n * 2 / 3))) : problem;
  }

  private static List<Tree> trees(Network network) {
    List<Tree> trees = new ArrayList<>();
    grow(network, Tree.noArcs(network), 0, trees);
    RoughRows rows = new RoughRows(network);
    return trees.stream()
        .filter(tree -> tree.isFeasible() && network.ways.areKeptBy(tree))
        .filter(
            tree ->
                rows.count() == 0
                    || Arrays.stream(rows.slacks(tree)).allMatch(slack -> slack > -1e-9))
        .toList();
  }

  private static void grow(Network network, int[] arcInto, int node, List<Tree> trees) {
    Graph graph = network.graph;
    if (node == arcInto.length) {
      if (hangsFromRoot(network, arcInto)) {
        trees.add(new Tree(network, network.root, arcInto.clone()));
      }
      return;
    }
    for (int out = graph.first[node]; out < graph.first[node + 1] && node != network.root; out++) {
      if (network.ways.isOpen(graph.reverse[out]) && arcInto[graph.head[out]] != out) {
        arcInto[node] = graph.reverse[out];
        grow(network, arcInto, node + 1, trees);
      }
    }
    arcInto[node] = -1;
    grow(network, arcInto, node + 1, trees);
  }

  private static boolean hangsFromRoot(Network network, int[] arcInto) {
    for (int start = 0; start < arcInto.length; start++) {
      int v = start;
      for (int steps = 0; arcInto[v] >= 0 && steps < arcInto.length; steps++) {
        v = network.graph.tail(arcInto[v]);
      }
      if (arcInto[start] >= 0 && v != network.root) {
        return false;
      }
    }
    return true;
  }
}
