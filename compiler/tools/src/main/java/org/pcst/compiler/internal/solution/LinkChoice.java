package org.pcst.compiler.internal.solution;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Checker;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Link;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.graph.PairIndex;

/** Finds the link that each pair of nodes in a solution file stands for. */
final class LinkChoice {
  private final Problem problem;
  private final List<Claim.Join> joins;

  /** The position of an edge in the problem, by its ends. */
  private final PairIndex edges = new PairIndex();

  LinkChoice(Problem problem, List<Claim.Join> joins) {
    this.problem = problem;
    this.joins = joins;
    for (int e = 0; e < problem.edges().size(); e++) {
      Edge edge = problem.edges().get(e);
      edges.putIfAbsent(problem.indexOf(edge.from()), problem.indexOf(edge.to()), e);
    }
  }

  /** Returns the edges at their stated costs, or else at the least in their stated direction. */
  List<Edge> asStated() {
    return joins.stream()
        .map(join -> edge(join, stated(join).orElseGet(() -> least(join))))
        .toList();
  }

  /** Returns the edges again, once a check has shown which way each leads from its root. */
  List<Edge> asUsed(Checker.Verdict verdict) {
    Map<Integer, BigDecimal> used = new HashMap<>();
    verdict.links().forEach(link -> used.put(between(link.from(), link.to()), link.cost()));
    return joins.stream()
        .map(
            join ->
                edge(
                    join,
                    stated(join)
                        .orElseGet(
                            () -> used.getOrDefault(between(join.from(), join.to()), least(join)))))
        .toList();
  }

  /** A stated cost counts only where it picks one of several links. */
  private Optional<BigDecimal> stated(Claim.Join join) {
    int edge = between(join.from(), join.to());
    BigDecimal cost = join.cost();
    List<Link> links = edge < 0 ? List.of() : Backend.linksOf(problem, edge);
    return cost == null || links.size() < 2
        ? Optional.empty()
        : links.stream().map(Link::cost).filter(one -> one.compareTo(cost) == 0).findFirst();
  }

  private BigDecimal least(Claim.Join join) {
    int edge = between(join.from(), join.to());
    return edge < 0
        ? BigDecimal.ZERO
        : Backend.linksLeaving(problem, edge, join.from()).stream()
            .findFirst()
            .map(Link::cost)
            .orElse(problem.edges().get(edge).cost());
  }

  private int between(String from, String to) {
    int first = problem.indexOf(from);
    int second = problem.indexOf(to);
    return first < 0 || second < 0 || first == second ? -1 : edges.get(first, second);
  }

  private static Edge edge(Claim.Join join, BigDecimal cost) {
    return new Edge(join.from(), join.to(), cost);
  }
}
