package org.pcst.runtime.internal.methods;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Demand;
import org.pcst.runtime.Node;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.graph.UnionFind;

/**
 * Decides feasibility, side constraints apart. Quotas only gain from more nodes, so a tree exists
 * exactly when some connected component, taken whole, is one.
 */
final class Obstacles {
  private final Problem problem;
  private final UnionFind components;
  private final List<Demand> demands;

  private Obstacles(Problem problem) {
    this.problem = problem;
    demands = problem.demands();
    components = Backend.graphOf(problem).components();
  }

  /** Returns what makes the problem infeasible: nothing if it has a tree. */
  static List<Obstacle> of(Problem problem) {
    Obstacles obstacles = new Obstacles(problem);
    Optional<String> anchor =
        problem
            .root()
            .or(
                () ->
                    problem.nodes().stream().filter(Node::isRequired).map(Node::name).findFirst());
    return obstacles.around(anchor.orElseGet(obstacles::mostPromisingNode));
  }

  private List<Obstacle> around(String anchor) {
    int home = components.find(problem.indexOf(anchor));
    String origin = (problem.root().isPresent() ? "the root " : "node ") + Names.quote(anchor);
    List<Obstacle> found = new ArrayList<>();
    for (int v = 0; v < problem.nodes().size(); v++) {
      Node node = problem.nodes().get(v);
      if (node.isRequired() && components.find(v) != home) {
        String message = "required node " + Names.quote(node.name()) + " has no path to " + origin;
        found.add(Backend.obstacle(message, Obstacle.Kind.REQUIRED_NODE, node.name()));
      }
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
    int best = 0;
    for (int v = 1; v < met.length; v++) {
      if (met[v] > met[best] || (met[v] == met[best] && share[v] > share[best])) {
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
