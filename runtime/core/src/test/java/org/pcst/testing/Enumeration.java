package org.pcst.testing;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;

/** Solves a small problem by trying every set of nodes. It shares no code with the solvers. */
public final class Enumeration {
  private Enumeration() {}

  /** Returns the optimal value, or nothing if the problem is infeasible. */
  public static Optional<BigDecimal> optimum(Problem problem) {
    List<Edge> edges = problem.edges().stream().sorted(Comparator.comparing(Edge::cost)).toList();
    int[][] ends =
        edges.stream()
            .map(edge -> new int[] {problem.indexOf(edge.from()), problem.indexOf(edge.to())})
            .toArray(int[][]::new);
    int needed = problem.root().map(root -> 1 << problem.indexOf(root)).orElse(0);
    for (Node node : problem.nodes()) {
      needed |= node.isRequired() ? 1 << problem.indexOf(node.name()) : 0;
    }
    boolean net = problem.objective() == Objective.MAXIMIZE_NET;
    BigDecimal best = null;
    for (int set = 1; set < 1 << problem.nodes().size(); set++) {
      BigDecimal loss = (set & needed) == needed ? spanningCost(edges, ends, set) : null;
      if (loss != null && meetsQuotas(problem, set)) {
        for (int v = 0; v < problem.nodes().size(); v++) {
          Node node = problem.nodes().get(v);
          loss =
              loss.add(
                  !has(set, v)
                      ? node.penalty()
                      : net ? node.cost().subtract(node.profit()) : node.cost());
        }
        best = best == null ? loss : best.min(loss);
      }
    }
    return Optional.ofNullable(best).map(loss -> net ? loss.negate() : loss);
  }

  private static BigDecimal spanningCost(List<Edge> edges, int[][] ends, int set) {
    int[] label = IntStream.range(0, 32 - Integer.numberOfLeadingZeros(set)).toArray();
    BigDecimal cost = BigDecimal.ZERO;
    int pieces = Integer.bitCount(set);
    for (int e = 0; e < ends.length; e++) {
      if (has(set, ends[e][0]) && has(set, ends[e][1]) && label[ends[e][0]] != label[ends[e][1]]) {
        int old = label[ends[e][0]];
        int fresh = label[ends[e][1]];
        Arrays.setAll(label, v -> label[v] == old ? fresh : label[v]);
        cost = cost.add(edges.get(e).cost());
        pieces--;
      }
    }
    return pieces == 1 ? cost : null;
  }

  static boolean meetsQuotas(Problem problem, int set) {
    return problem.clusters().stream()
            .allMatch(
                cluster ->
                    cluster
                        .quota()
                        .map(quota -> meets(problem, set, cluster.members(), quota))
                        .orElse(true))
        && problem.quotas().stream()
            .allMatch(
                quota ->
                    meets(problem, set, problem.nodes().stream().map(Node::name).toList(), quota));
  }

  private static boolean meets(Problem problem, int set, List<String> members, Quota quota) {
    BigDecimal collected = BigDecimal.ZERO;
    for (String member : members) {
      if (has(set, problem.indexOf(member))) {
        collected =
            collected.add(
                quota.unit() == Quota.Unit.WEIGHT
                    ? quota.weights().getOrDefault(member, BigDecimal.ZERO)
                    : quota.unit() == Quota.Unit.NODES
                        ? BigDecimal.ONE
                        : problem.node(member).profit());
      }
    }
    return collected.compareTo(quota.amount()) >= 0;
  }

  private static boolean has(int set, int node) {
    return (set >> node & 1) == 1;
  }
}
