package org.pcst.runtime.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.Decimals;

/** A problem's rules beyond one root, required nodes and quotas, in a few words each. */
public final class RuleList {
  private final List<String> rules = new ArrayList<>();

  private RuleList() {}

  public static List<String> of(Problem problem) {
    RuleList list = new RuleList();
    if (problem.objective() == Objective.MAXIMIZE_PROFIT) {
      list.rules.add("maximize profit");
    }
    problem.budget().ifPresent(budget -> list.rules.add("budget " + Decimals.text(budget)));
    problem.reaches().forEach(reach -> list.rules.add(reach.toString()));
    if (problem.roots().size() > 1) {
      list.rules.add(problem.roots().size() + " roots");
    }
    List<Node> nodes = problem.nodes();
    list.count(nodes, node -> node.opening().isPresent(), "opening", "openings");
    list.count(nodes, Node::isForbidden, "forbidden node", "forbidden nodes");
    list.count(nodes, node -> node.maxDegree().isPresent(), "degree limit", "degree limits");
    list.count(nodes, Node::isLeaf, "leaf", "leaves");
    List<Link> links = detailedLinks(problem);
    list.count(links, link -> link.isOneWay() && !link.isForbidden(), "arc", "arcs");
    list.count(links, Link::isRequired, "required link", "required links");
    list.count(links, Link::isExisting, "existing link", "existing links");
    list.count(links, Link::isForbidden, "forbidden link", "forbidden links");
    return list.rules;
  }

  /** Returns whether a network may have several trees, or none. */
  public static boolean allowsForest(Problem problem) {
    return problem.roots().size() > 1 || problem.hasOpenings();
  }

  /**
   * Returns the links that may have rules, an id or data, without making an object of the others.
   */
  public static List<Link> detailedLinks(Problem problem) {
    return Stream.concat(
            IntStream.range(0, problem.edges().size())
                .filter(edge -> !Backend.isPlain(problem, edge))
                .boxed()
                .flatMap(edge -> Backend.linksOf(problem, edge).stream()),
            Backend.forbiddenLinks(problem).stream())
        .toList();
  }

  private <T> void count(List<T> parts, Predicate<T> rule, String one, String several) {
    long count = parts.stream().filter(rule).count();
    if (count > 0) {
      rules.add(count + " " + (count == 1 ? one : several));
    }
  }
}
