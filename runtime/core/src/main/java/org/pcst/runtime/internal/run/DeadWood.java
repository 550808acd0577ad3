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
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Demand;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;

/** Where only profit counts, nothing keeps a method from building links that bring none. */
final class DeadWood {
  /** The checks against side constraints may look at about this many nodes and terms in all. */
  private static final long EFFORT = 3_000_000;

  private final Problem problem;
  private final Outcome whole;
  private final List<Edge> edges;
  private final List<Demand> demands;
  private final BigDecimal[] spare;
  private final Map<String, List<Integer>> demandsOn = new HashMap<>();
  private final Map<String, List<Edge>> edgesAt = new HashMap<>();
  private final Set<String> held;
  private final Set<String> dropped = new HashSet<>();

  /** The nodes that a side constraint names, alone or as an end of an arc. */
  private final Set<String> constrained = new HashSet<>();

  private final long effortOfCheck;
  private long effort;

  private DeadWood(Problem problem, Outcome whole, List<Link> links) {
    this.problem = problem;
    this.whole = whole;
    held = new HashSet<>(problem.roots());
    links.stream()
        .filter(Link::isRequired)
        .forEach(link -> held.addAll(List.of(link.from(), link.to())));
    long terms = 0;
    for (Constraint row : problem.constraints()) {
      terms += row.terms().size();
      for (Constraint.Variable variable : row.terms().keySet()) {
        if (variable instanceof Constraint.OfNode node) {
          constrained.add(node.node());
        } else if (variable instanceof Constraint.OfArc arc) {
          constrained.addAll(List.of(arc.from(), arc.to()));
        }
      }
    }
    effortOfCheck = terms + problem.nodes().size() + problem.edges().size();
    edges = whole.edges().stream().filter(edge -> !isNeedless(edge)).toList();
    whole.nodes().forEach(name -> edgesAt.put(name, new ArrayList<>()));
    for (Edge edge : edges) {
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
    return wood.rest();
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
    List<Edge> own = edgesAt(name);
    boolean rooted = !problem.roots().isEmpty() || problem.hasOpenings();
    return !dropped.contains(name)
        && node.profit().signum() == 0
        && !node.isRequired()
        && !held.contains(name)
        && (own.isEmpty() ? rooted : own.size() == 1 && (!rooted || own.get(0).to().equals(name)))
        && demandsOn(name).stream()
            .allMatch(q -> spare[q].compareTo(demands.get(q).quota().contributionOf(node)) >= 0);
  }

  private boolean drop(String name) {
    dropped.add(name);
    if (constrained.contains(name) && !keepsConstraints()) {
      dropped.remove(name);
    }
    return dropped.contains(name);
  }

  private boolean keepsConstraints() {
    effort += effortOfCheck;
    if (effort > EFFORT + effortOfCheck) {
      return false;
    }
    Outcome rest = rest();
    return Checker.check(problem, rest.nodes(), rest.edges(), rest.witness().own()).isFeasible();
  }

  /** Returns whether opening a link's far end does as well for no more. */
  private boolean isNeedless(Edge edge) {
    return !(held.contains(edge.from()) && held.contains(edge.to()))
        && !constrained.contains(edge.to())
        && problem
            .node(edge.to())
            .opening()
            .filter(cost -> cost.compareTo(edge.cost()) <= 0)
            .isPresent();
  }

  private Outcome rest() {
    return new Outcome(
        true,
        whole.nodes().stream().filter(name -> !dropped.contains(name)).toList(),
        edges.stream()
            .filter(edge -> !dropped.contains(edge.from()) && !dropped.contains(edge.to()))
            .toList(),
        whole.witness(),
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
