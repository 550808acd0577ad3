package org.pcst.runtime.internal.methods;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;

/** Names the rules that a method cannot honour. */
final class Refusals {
  private Refusals() {}

  /** Throws if the problem has any rule beyond one root, required nodes and quotas. */
  static void refuseRules(Problem problem, String method) {
    Optional<String> rule =
        firstLimit(problem)
            .or(() -> problem.roots().stream().skip(1).map(root -> "several roots").findFirst())
            .or(() -> problem.hasOpenings() ? Optional.of("openings") : Optional.empty())
            .or(() -> ofNodes(problem, node -> node.isForbidden() ? "forbidden" : ""))
            .or(() -> links(problem).filter(Link::isRequired).map(Link::toString).findFirst());
    if (rule.isPresent()) {
      throw new SolverException(method + " cannot honour " + rule.get());
    }
  }

  /** Throws if the problem has a rule that is more than a rewrite of an undirected graph. */
  static void refuseLimits(Problem problem, String method) {
    Optional<String> rule = firstLimit(problem);
    if (rule.isPresent()) {
      throw new SolverException(
          method + " cannot honour " + rule.get() + "; solve with auto or with a formulation");
    }
  }

  /** Returns the first rule that is more than a rewrite of an undirected graph. */
  static Optional<String> firstLimit(Problem problem) {
    return problem
        .goal()
        .map(goal -> "an objective of the model's own")
        .or(
            () ->
                Optional.of("maximize profit")
                    .filter(rule -> problem.objective() == Objective.MAXIMIZE_PROFIT))
        .or(() -> problem.budget().map(budget -> "budget " + Decimals.text(budget)))
        .or(() -> problem.reaches().stream().map(Object::toString).findFirst())
        .or(() -> ofNodes(problem, Refusals::limitOf))
        .or(() -> links(problem).filter(Link::isOneWay).map(Link::toString).findFirst());
  }

  private static String limitOf(Node node) {
    return node.maxDegree().isPresent()
        ? "maxDegree " + node.maxDegree().getAsInt()
        : node.isLeaf() ? "leaf" : "";
  }

  private static Optional<String> ofNodes(Problem problem, Function<Node, String> rule) {
    return problem.nodes().stream()
        .filter(node -> !rule.apply(node).isEmpty())
        .map(node -> "node " + Names.quote(node.name()) + " " + rule.apply(node))
        .findFirst();
  }

  private static Stream<Link> links(Problem problem) {
    return IntStream.range(0, problem.edges().size())
        .filter(edge -> !Backend.isPlain(problem, edge))
        .boxed()
        .flatMap(edge -> Backend.linksOf(problem, edge).stream());
  }
}
