package org.pcst.runtime.internal.program;

import java.math.BigDecimal;
import java.util.Map;
import java.util.stream.IntStream;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Instance;

/**
 * The names that only {@code Rules.pcst} may use, each a method of its spelling. Nodes are those of
 * the {@link Instance}; reaches and an arc's links count from 1.
 */
final class RuleNumbers {
  private final Instance data;
  private final Problem problem;
  private final OpenLinks links;
  private final boolean undirected;
  private final boolean pricesEdges;

  RuleNumbers(Program program) {
    data = program.data();
    problem = data.problem();
    links = new OpenLinks(problem);
    undirected = !program.tree().isDirected();
    // An undirected formulation has arcs too once it has side constraints, but they cost nothing.
    Map<Integer, Rational> costs = program.loss().terms();
    pricesEdges =
        undirected
            || program.tree().list().stream()
                .skip(data.nodes().length)
                .allMatch(arc -> costs.getOrDefault(arc.column(), Rational.ZERO).signum() == 0);
  }

  /** Returns whether a node or a link that every tree must hold is missing from an instance. */
  static boolean isStranded(Instance data) {
    Problem problem = data.problem();
    Graph graph = Backend.graphOf(problem);
    return IntStream.range(0, graph.nodeCount)
            .anyMatch(v -> data.required(v) && !Instance.contains(data.nodes(), v))
        || IntStream.range(0, graph.edgeCount)
            .filter(edge -> isRequired(problem, edge))
            .map(edge -> graph.arcOf[edge])
            .anyMatch(arc -> !data.hasEdge(graph.tail(arc), graph.head[arc]));
  }

  boolean stranded() {
    return isStranded(data);
  }

  /** Returns whether the formulation has a variable for each edge, and none for its directions. */
  boolean undirected() {
    return undirected;
  }

  /** Returns whether the formulation's objective charges for edges, whichever way they are used. */
  boolean pricesEdges() {
    return pricesEdges;
  }

  boolean artificial(int node) {
    return node == problem.nodes().size();
  }

  /** Returns whether a tree may use an arc of the instance. */
  boolean open(int from, int to) {
    return artificial(from) || !links.between(from, to).isEmpty();
  }

  boolean mustBuild(int first, int second) {
    int edge = links.edge(first, second);
    return edge >= 0 && isRequired(problem, edge);
  }

  /** Returns the number of an arc's open links; 0 if there is only the one that it is priced by. */
  int choices(int from, int to) {
    int count = links.between(from, to).size();
    return count == 1 && surcharge(from, to, 1).signum() == 0 ? 0 : count;
  }

  /** Returns what one of an arc's links costs beyond the arc. */
  Rational surcharge(int from, int to, int choice) {
    return Rational.of(link(from, to, choice).cost()).minus(data.exact().cost(from, to));
  }

  boolean budgeted() {
    return problem.budget().isPresent();
  }

  Rational budget() {
    return Rational.of(problem.budget().orElseThrow());
  }

  /** Returns whether a node has more neighbours than it may be joined to. */
  boolean capped(int node) {
    return !artificial(node)
        && maxDegree(node) < Math.max(data.pred(node).length, data.succ(node).length);
  }

  int maxDegree(int node) {
    Node site = problem.nodes().get(node);
    return Math.min(
        site.maxDegree().orElse(Integer.MAX_VALUE),
        site.isLeaf() && !links.isRooted() ? 1 : Integer.MAX_VALUE);
  }

  boolean leaf(int node) {
    return !artificial(node) && links.isLeafUnlessOpened(node);
  }

  /** Returns the number of reaches that some tree could break. */
  int reaches() {
    return links.limits.size();
  }

  Rational limit(int reach) {
    return Rational.of(links.limits.get(reach - 1).most());
  }

  /** Returns a length that no path to a node is below. */
  Rational nearest(int reach, int node) {
    return artificial(node)
        ? Rational.ZERO
        : Rational.of(links.limits.get(reach - 1).nearest().get(node));
  }

  /** Returns the length of an arc's shortest open link; 0 if it has none. */
  Rational length(int reach, int from, int to) {
    return Rational.of(
        links.between(from, to).stream()
            .map(links.limits.get(reach - 1).reach()::lengthOf)
            .reduce(BigDecimal::min)
            .orElse(BigDecimal.ZERO));
  }

  /** Returns how much longer one of an arc's links is than its shortest. */
  Rational detour(int reach, int from, int to, int choice) {
    return Rational.of(links.limits.get(reach - 1).reach().lengthOf(link(from, to, choice)))
        .minus(length(reach, from, to));
  }

  Link link(int from, int to, int choice) {
    return links.between(from, to).get(choice - 1);
  }

  private static boolean isRequired(Problem problem, int edge) {
    return !Backend.isPlain(problem, edge)
        && Backend.linksOf(problem, edge).stream().anyMatch(Link::isRequired);
  }
}
