package org.pcst.runtime.internal.program;

import java.util.List;
import java.util.stream.IntStream;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Link;
import org.pcst.runtime.Problem;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Answer;
import org.pcst.runtime.mip.Arc;
import org.pcst.runtime.mip.Instance;
import org.pcst.runtime.mip.Mip;
import org.pcst.runtime.mip.Variables;

/**
 * The rows of the library's {@code Rules.pcst}, on the tree's variables of a finished algebra. The
 * runtime adds them, so that an algebra which knows nothing of rules keeps them too.
 */
final class Rules {
  private final Instance data;
  private final RuleNumbers numbers;
  private final Variables<Mip.Variable> x;
  private final RuleRows rows;

  /**
   * Adds the rows. Whatever the rules, they make the arcs exactly a tree directed from its root.
   */
  Rules(Program program) {
    data = program.data();
    numbers = new RuleNumbers(program);
    List<Mip.Variable> tree = program.tree().list();
    int first = data.nodes().length;
    Variables<Mip.Variable> y = new Variables<>(data, "y", "n", Mip.Variable.ZERO, true);
    Variables<Mip.Variable> link = new Variables<>(data, "link", "ee", Mip.Variable.ZERO, true);
    x = new Variables<>(data, "rule.x", "nn", Mip.Variable.ZERO, true);
    IntStream.range(0, first).forEach(i -> y.put(tree.get(i), data.nodes()[i]));
    for (int i = 0; i < data.arcs().size(); i++) {
      Arc arc = data.arcs().get(i);
      x.put(
          numbers.undirected()
              ? program.variable(Rational.ZERO, Rational.ONE, true, x.label(arc.from(), arc.to()))
              : tree.get(first + i),
          arc.from(),
          arc.to());
    }
    for (int i = 0; i < data.edges().size() && numbers.undirected(); i++) {
      link.put(tree.get(first + i), data.edges().get(i).from(), data.edges().get(i).to());
    }
    rows = new RuleRows(program, numbers, y, x, link);
  }

  /** Returns whether a problem has a rule that the sets and numbers of an instance cannot state. */
  static boolean needRows(Problem problem) {
    return problem.roots().size() > (problem.hasOpenings() ? 0 : 1)
        || problem.budget().isPresent()
        || !problem.reaches().isEmpty()
        || problem.nodes().stream().anyMatch(node -> node.isLeaf() || node.maxDegree().isPresent())
        || IntStream.range(0, problem.edges().size())
            .filter(edge -> !Backend.isPlain(problem, edge))
            .boxed()
            .flatMap(edge -> Backend.linksOf(problem, edge).stream())
            .anyMatch(link -> link.isOneWay() || link.isRequired());
  }

  /** Returns the variable that says whether the tree enters one node from another. */
  Mip.Variable arc(int from, int to) {
    return x.get(from, to);
  }

  /** Returns a solution's tree with the cost of the link that each edge uses. */
  Answer.Choice withChosenLinks(Answer.Choice tree, Rational[] point) {
    return new Answer.Choice(
        tree.nodes(), tree.edges().stream().map(edge -> chosen(edge, point)).toList());
  }

  private Edge chosen(Edge edge, Rational[] point) {
    int from = data.node(edge.from());
    int to = data.node(edge.to());
    for (int choice = 1; choice <= numbers.choices(from, to); choice++) {
      if (point[rows.via.get(from, to, choice).column()].signum() > 0) {
        Link link = numbers.link(from, to, choice);
        return new Edge(edge.from(), edge.to(), link.cost());
      }
    }
    return edge;
  }
}
