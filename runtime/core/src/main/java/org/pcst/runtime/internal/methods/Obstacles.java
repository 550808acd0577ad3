package org.pcst.runtime.internal.methods;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Demand;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.UnionFind;

/**
 * Decides feasibility under the rules that are rewrites of an undirected graph. Quotas only gain
 * from more nodes, so a network exists exactly when some connected component, taken whole, is one
 * and the required links close no cycle.
 */
final class Obstacles {
  private final Problem problem;
  private final UnionFind components;
  private final List<Demand> demands;

  /** Stands for all roots and openings. */
  private final int sources;

  private final List<Link> requiredLinks;

  private Obstacles(Problem problem) {
    this.problem = problem;
    demands = problem.demands();
    List<Node> nodes = problem.nodes();
    sources = nodes.size();
    components = new UnionFind(sources + 1);
    Graph graph = Backend.graphOf(problem);
    boolean[] forbidden = new boolean[sources];
    IntStream.range(0, sources).forEach(v -> forbidden[v] = nodes.get(v).isForbidden());
    for (int arc : graph.arcOf) {
      if (!forbidden[graph.head[arc]] && !forbidden[graph.tail(arc)]) {
        components.union(graph.head[arc], graph.tail(arc));
      }
    }
    problem.roots().forEach(root -> components.union(sources, problem.indexOf(root)));
    IntStream.range(0, problem.hasOpenings() ? sources : 0)
        .filter(v -> nodes.get(v).opening().isPresent() && !forbidden[v])
        .forEach(v -> components.union(sources, v));
    requiredLinks =
        IntStream.range(0, graph.edgeCount)
            .filter(edge -> !Backend.isPlain(problem, edge))
            .mapToObj(edge -> Backend.linksOf(problem, edge).stream().filter(Link::isRequired))
            .flatMap(links -> links.limit(1))
            .toList();
  }

  /** Returns what makes the problem infeasible: nothing if it has a tree. */
  static List<Obstacle> of(Problem problem) {
    Obstacles obstacles = new Obstacles(problem);
    if (problem.hasOpenings()) {
      return obstacles.around(
          obstacles.sources, problem.roots().isEmpty() ? "an opening" : "a root or an opening");
    }
    if (!problem.roots().isEmpty()) {
      return obstacles.around(
          obstacles.sources,
          problem.roots().size() > 1
              ? "a root"
              : "the root " + Names.quote(problem.roots().get(0)));
    }
    if (problem.nodes().stream().allMatch(Node::isForbidden)) {
      String first = problem.nodes().get(0).name();
      return List.of(Backend.obstacle("every node is forbidden", Obstacle.Kind.FORBIDDEN, first));
    }
    String anchor =
        Stream.concat(
                problem.nodes().stream().filter(Node::isRequired).map(Node::name),
                obstacles.requiredLinks.stream().map(Link::from))
            .findFirst()
            .orElseGet(obstacles::mostPromisingNode);
    return obstacles.around(problem.indexOf(anchor), "node " + Names.quote(anchor));
  }

  private List<Obstacle> around(int anchor, String origin) {
    int home = components.find(anchor);
    List<Obstacle> found = new ArrayList<>();
    for (int v = 0; v < problem.nodes().size(); v++) {
      Node node = problem.nodes().get(v);
      if (node.isRequired() && components.find(v) != home) {
        String message = "required node " + Names.quote(node.name()) + " has no path to " + origin;
        found.add(Backend.obstacle(message, Obstacle.Kind.REQUIRED_NODE, node.name()));
      }
    }
    if (!requiredLinks.isEmpty()) {
      found.addAll(ofLinks(home, origin));
    }
    for (Demand demand : demands) {
      BigDecimal reach = byComponent(demand).getOrDefault(home, BigDecimal.ZERO);
      if (reach.compareTo(demand.quota().amount()) < 0) {
        String message =
            "%s has a quota of %s, but only %s is within reach of %s"
                .formatted(
                    demand
                        .cluster()
                        .map(name -> "cluster " + Names.quote(name))
                        .orElse("the model"),
                    demand.quota(),
                    Decimals.text(reach),
                    origin);
        found.add(Backend.obstacle(message, Obstacle.Kind.QUOTA, demand));
      }
    }
    return found;
  }

  private List<Obstacle> ofLinks(int home, String origin) {
    UnionFind cycles = new UnionFind(sources);
    UnionFind trees = new UnionFind(sources + 1);
    problem.roots().forEach(root -> trees.union(sources, problem.indexOf(root)));
    List<Obstacle> found = new ArrayList<>();
    for (Link link : requiredLinks) {
      int from = problem.indexOf(link.from());
      int to = problem.indexOf(link.to());
      String complaint =
          components.find(from) != home
              ? "has no path to " + origin
              : !cycles.union(from, to)
                  ? "closes a cycle of required links"
                  : !trees.union(from, to) ? "would join two roots" : null;
      if (complaint != null) {
        String message =
            "required " + Names.ends(link.from(), link.to(), link.isOneWay()) + " " + complaint;
        found.add(Backend.obstacle(message, Obstacle.Kind.REQUIRED_LINK, link));
      }
    }
    return found;
  }

  /** Returns a node of the component that comes closest to meeting every quota. */
  private String mostPromisingNode() {
    int[] met = new int[problem.nodes().size()];
    double[] share = new double[met.length];
    for (Demand demand : demands) {
      BigDecimal amount = demand.quota().amount();
      if (amount.signum() > 0) {
        byComponent(demand)
            .forEach(
                (component, reach) -> {
                  met[component] += reach.compareTo(amount) >= 0 ? 1 : 0;
                  share[component] += Math.min(1, reach.doubleValue() / amount.doubleValue());
                });
      }
    }
    int best = -1;
    for (int v = 0; v < met.length; v++) {
      if (!problem.nodes().get(v).isForbidden()
          && (best < 0 || met[v] > met[best] || (met[v] == met[best] && share[v] > share[best]))) {
        best = v;
      }
    }
    return problem.nodes().get(best).name();
  }

  private Map<Integer, BigDecimal> byComponent(Demand demand) {
    Map<Integer, BigDecimal> totals = new HashMap<>();
    for (Node member : demand.members()) {
      totals.merge(
          components.find(problem.indexOf(member.name())),
          demand.quota().contributionOf(member),
          BigDecimal::add);
    }
    return totals;
  }
}
