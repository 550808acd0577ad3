package org.pcst.testing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Reach;

/**
 * One choice, for each node of a small problem, of the link that feeds it. It knows every rule, and
 * shares no code with the solvers or the checker.
 */
public final class SmallForest {
  private static final int OUTSIDE = -2;
  private static final int TOP = -1;

  private final Problem problem;
  private final List<Link> links;
  private final boolean rooted;
  private final int[] parent;
  private final Link[] into;

  private SmallForest(Problem problem) {
    this.problem = problem;
    links = problem.links();
    rooted = !problem.roots().isEmpty() || problem.hasOpenings();
    parent = new int[problem.nodes().size()];
    into = new Link[parent.length];
  }

  /** Shows a visitor every forest of usable links, whatever else it breaks. It is reused. */
  public static void forEach(Problem problem, Consumer<SmallForest> visitor) {
    new SmallForest(problem).decide(0, visitor);
  }

  /** Returns the optimal value, or nothing if the problem is infeasible. */
  public static Optional<BigDecimal> optimum(Problem problem) {
    List<BigDecimal> values = new ArrayList<>();
    forEach(
        problem,
        forest -> {
          if (forest.isFeasible()) {
            values.add(forest.value());
          }
        });
    return values.stream()
        .reduce(problem.objective().isMaximized() ? BigDecimal::max : BigDecimal::min);
  }

  public List<String> names() {
    return nodes().mapToObj(v -> node(v).name()).toList();
  }

  public List<Edge> edges() {
    return nodes()
        .filter(v -> parent[v] >= 0)
        .mapToObj(v -> new Edge(node(parent[v]).name(), node(v).name(), into[v].cost()))
        .toList();
  }

  public BigDecimal spent() {
    return sum(
        v ->
            node(v)
                .cost()
                .add(
                    parent[v] >= 0
                        ? into[v].cost()
                        : isRoot(v) ? BigDecimal.ZERO : node(v).opening().orElse(BigDecimal.ZERO)));
  }

  public BigDecimal value() {
    BigDecimal cost =
        problem.nodes().stream()
            .map(Node::penalty)
            .reduce(spent(), BigDecimal::add)
            .subtract(sum(v -> node(v).penalty()));
    BigDecimal profit = sum(v -> node(v).profit());
    return switch (problem.objective()) {
      case MINIMIZE_COST -> cost;
      case MAXIMIZE_NET -> profit.subtract(cost);
      case MAXIMIZE_PROFIT -> profit;
    };
  }

  /** Judges every rule, and the constraints that have no variables of their own. */
  public boolean isFeasible() {
    return (rooted || nodes().filter(v -> parent[v] == TOP).count() == 1)
        && IntStream.range(0, parent.length).allMatch(this::keepsItsRules)
        && links.stream().filter(Link::isRequired).allMatch(this::isBuilt)
        && problem.budget().map(budget -> spent().compareTo(budget) <= 0).orElse(true)
        && problem.demands().stream()
            .allMatch(
                demand ->
                    demand.members().stream()
                            .filter(member -> parent[problem.indexOf(member.name())] != OUTSIDE)
                            .map(demand.quota()::contributionOf)
                            .reduce(BigDecimal.ZERO, BigDecimal::add)
                            .compareTo(demand.quota().amount())
                        >= 0)
        && problem.constraints().stream().allMatch(this::satisfies);
  }

  private boolean keepsItsRules(int v) {
    Node node = node(v);
    if (parent[v] == OUTSIDE) {
      return !node.isRequired();
    }
    long children = Arrays.stream(parent).filter(other -> other == v).count();
    long degree = children + (parent[v] >= 0 ? 1 : 0);
    return !node.isForbidden()
        && degree <= node.maxDegree().orElse(Integer.MAX_VALUE)
        && (!node.isLeaf() || degree <= 1 || (rooted && parent[v] == TOP))
        && problem.reaches().stream()
            .allMatch(reach -> depth(v, reach).compareTo(reach.limit()) <= 0);
  }

  private boolean isBuilt(Link link) {
    Set<String> ends = Set.of(link.from(), link.to());
    return nodes()
        .anyMatch(
            v ->
                parent[v] >= 0
                    && into[v].isRequired()
                    && ends.equals(Set.of(into[v].from(), into[v].to())));
  }

  private boolean satisfies(Constraint row) {
    BigDecimal sum =
        sum(
            v ->
                coefficient(row, new Constraint.OfNode(node(v).name()))
                    .add(
                        parent[v] < 0
                            ? BigDecimal.ZERO
                            : coefficient(
                                row,
                                new Constraint.OfArc(node(parent[v]).name(), node(v).name()))));
    return (!row.lower().isFinite() || sum.compareTo(row.lower().toDecimal()) >= 0)
        && (!row.upper().isFinite() || sum.compareTo(row.upper().toDecimal()) <= 0);
  }

  private static BigDecimal coefficient(Constraint row, Constraint.Variable variable) {
    return row.terms().containsKey(variable)
        ? row.terms().get(variable).toDecimal()
        : BigDecimal.ZERO;
  }

  private BigDecimal depth(int v, Reach reach) {
    return parent[v] < 0 ? BigDecimal.ZERO : depth(parent[v], reach).add(reach.lengthOf(into[v]));
  }

  private void decide(int v, Consumer<SmallForest> visitor) {
    if (v == parent.length) {
      visitor.accept(this);
      return;
    }
    if (isRoot(v) || !rooted || node(v).opening().isPresent()) {
      parent[v] = TOP;
      if (rooted || IntStream.range(0, v).noneMatch(w -> parent[w] == TOP)) {
        decide(v + 1, visitor);
      }
    }
    if (isRoot(v)) {
      return;
    }
    parent[v] = OUTSIDE;
    if (IntStream.range(0, v).noneMatch(w -> parent[w] == v)) {
      decide(v + 1, visitor);
    }
    String name = node(v).name();
    for (Link link : links) {
      boolean forward = link.to().equals(name);
      if (!link.isForbidden() && (forward || (link.from().equals(name) && !link.isOneWay()))) {
        parent[v] = problem.indexOf(forward ? link.from() : link.to());
        into[v] = link;
        int above = parent[v];
        while (above >= 0 && above < v) {
          above = parent[above];
        }
        if (above != v && above != OUTSIDE) {
          decide(v + 1, visitor);
        }
      }
    }
  }

  private BigDecimal sum(IntFunction<BigDecimal> ofNode) {
    return nodes().mapToObj(ofNode).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private IntStream nodes() {
    return IntStream.range(0, parent.length).filter(v -> parent[v] != OUTSIDE);
  }

  private boolean isRoot(int v) {
    return problem.roots().contains(node(v).name());
  }

  private Node node(int v) {
    return problem.nodes().get(v);
  }
}
