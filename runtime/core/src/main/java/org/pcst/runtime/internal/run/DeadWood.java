package org.pcst.runtime.internal.run;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pcst.runtime.Checker;
import org.pcst.runtime.Demand;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;

/** Where only profit counts, nothing keeps a method from building links that bring none. */
final class DeadWood {
  private final Problem problem;
  private final Outcome whole;
  private final List<Demand> demands;
  private final BigDecimal[] spare;
  private final Map<String, List<Integer>> demandsOn = new HashMap<>();
  private final Map<String, List<Edge>> edgesAt = new HashMap<>();
  private final Set<String> held;
  private final Set<String> dropped = new HashSet<>();

  private DeadWood(Problem problem, Outcome whole, List<Link> links) {
    this.problem = problem;
    this.whole = whole;
    held = new HashSet<>(problem.roots());
    links.stream()
        .filter(Link::isRequired)
        .forEach(link -> held.addAll(List.of(link.from(), link.to())));
    whole.nodes().forEach(name -> edgesAt.put(name, new ArrayList<>()));
    for (Edge edge : whole.edges()) {
      edgesAt(edge.from()).add(edge);
      edgesAt(edge.to()).add(edge);
    }
    demands = problem.demands();
    spare = new BigDecimal[demands.size()];
    for (int q = 0; q < spare.length; q++) {
      spare[q] = demands.get(q).quota().amount().negate();
      for (Node member : demands.get(q).members()) {
        if (edgesAt.containsKey(member.name())) {
          spare[q] = spare[q].add(demands.get(q).quota().contributionOf(member));
          demandsOn.computeIfAbsent(member.name(), name -> new ArrayList<>()).add(q);
        }
      }
    }
  }

  /** Returns a feasible network without the ends that have no profit and that no rule needs. */
  static Outcome cutFrom(Problem problem, Outcome network, List<Link> links) {
    DeadWood wood = new DeadWood(problem, network, links);
    // A constraint that needed a node may stop needing it once another is gone.
    for (int before = -1; wood.dropped.size() > before; ) {
      before = wood.dropped.size();
      wood.cut();
    }
    return wood.dropped.isEmpty() ? network : wood.rest();
  }

  private void cut() {
    Deque<String> open = new ArrayDeque<>(whole.nodes());
    while (!open.isEmpty()) {
      String name = open.pop();
      if (isDead(name) && drop(name)) {
        for (Edge edge : edgesAt(name)) {
          String other = edge.from().equals(name) ? edge.to() : edge.from();
          edgesAt(other).remove(edge);
          open.push(other);
        }
        Node node = problem.node(name);
        demandsOn(name)
            .forEach(
                q -> spare[q] = spare[q].subtract(demands.get(q).quota().contributionOf(node)));
      }
    }
  }

  private boolean isDead(String name) {
    Node node = problem.node(name);
    List<Edge> edges = edgesAt(name);
    boolean rooted = !problem.roots().isEmpty() || problem.hasOpenings();
    return !dropped.contains(name)
        && node.profit().signum() == 0
        && !node.isRequired()
        && !held.contains(name)
        && (edges.isEmpty()
            ? rooted
            : edges.size() == 1 && (!rooted || edges.get(0).to().equals(name)))
        && demandsOn(name).stream()
            .allMatch(q -> spare[q].compareTo(demands.get(q).quota().contributionOf(node)) >= 0);
  }

  private boolean drop(String name) {
    dropped.add(name);
    if (!problem.constraints().isEmpty()) {
      Outcome rest = rest();
      Checker.Verdict verdict = Checker.check(problem, rest.nodes(), rest.edges(), rest.values());
      if (!verdict.isFeasible() || !verdict.isDecided()) {
        dropped.remove(name);
      }
    }
    return dropped.contains(name);
  }

  private Outcome rest() {
    return new Outcome(
        true,
        whole.nodes().stream().filter(name -> !dropped.contains(name)).toList(),
        whole.edges().stream()
            .filter(edge -> !dropped.contains(edge.from()) && !dropped.contains(edge.to()))
            .toList(),
        whole.values(),
        whole.bound(),
        whole.stop(),
        whole.statistics(),
        whole.notes(),
        null);
  }

  private List<Edge> edgesAt(String name) {
    return edgesAt.getOrDefault(name, List.of());
  }

  private List<Integer> demandsOn(String name) {
    return demandsOn.getOrDefault(name, List.of());
  }
}
