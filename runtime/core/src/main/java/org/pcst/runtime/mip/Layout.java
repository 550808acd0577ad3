package org.pcst.runtime.mip;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Demand;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.math.Rational;

/** What the two views of an {@link Instance} share: the rooted graph and its numbers. */
final class Layout {
  final RootedGraph rooted;
  final Graph graph;
  final int root;
  final int[] hops;
  final int forcedHops;
  final Rational[] cost;
  final Rational[] penalty;
  final Rational[] profit;
  final Rational unreached;
  final List<Demand> demands;

  private final Problem problem;
  private @Nullable Labels labels;

  Layout(Problem problem, boolean keepRootFree) {
    this.problem = problem;
    List<Node> nodes = problem.nodes();
    int size = nodes.size();
    rooted = new RootedGraph(problem, keepRootFree);
    graph = rooted.graph;
    root = rooted.root;
    cost = numbers(Node::cost);
    penalty = numbers(Node::penalty);
    profit = numbers(Node::profit);
    hops = rooted.hops();
    unreached =
        IntStream.range(0, size)
            .filter(v -> hops[v] == graph.nodeCount)
            .mapToObj(v -> penalty[v])
            .reduce(Rational.ZERO, Rational::plus);
    demands = problem.demands();
    forcedHops =
        IntStream.concat(
                demands.stream().mapToInt(this::hopsToMeet),
                IntStream.range(0, size).filter(v -> nodes.get(v).isRequired()).map(v -> hops[v]))
            .filter(level -> level < graph.nodeCount)
            .max()
            .orElse(0);
  }

  Node node(int index) {
    return problem.nodes().get(index);
  }

  synchronized Labels labels() {
    if (labels == null) {
      labels =
          new Labels(
              problem.nodes().stream().map(Node::name).toList(),
              demands.stream().map(demand -> demand.cluster().orElse("all")).toList());
    }
    return labels;
  }

  private Rational[] numbers(Function<Node, BigDecimal> number) {
    List<Node> nodes = problem.nodes();
    return IntStream.range(0, graph.nodeCount)
        .mapToObj(v -> v < nodes.size() ? Rational.of(number.apply(nodes.get(v))) : Rational.ZERO)
        .toArray(Rational[]::new);
  }

  private int hopsToMeet(Demand demand) {
    BigDecimal missing = demand.quota().amount();
    int level = 0;
    for (int i : Sorting.range(demand.members().size(), i -> hopsOf(demand.members().get(i)))) {
      if (missing.signum() > 0) {
        missing = missing.subtract(demand.quota().contributionOf(demand.members().get(i)));
        level = hopsOf(demand.members().get(i));
      }
    }
    return level;
  }

  private int hopsOf(Node node) {
    return hops[problem.indexOf(node.name())];
  }
}
