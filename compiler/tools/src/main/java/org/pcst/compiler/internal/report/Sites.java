package org.pcst.compiler.internal.report;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.pcst.compiler.internal.Model;
import org.pcst.runtime.Demand;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;

/**
 * The nodes that a reader cares to reach: those with a worth, a requirement or a part in a quota.
 * If there are none, every node counts. Roots and the junctions of lines never do.
 */
final class Sites {
  private final Problem problem;
  private final BitSet positions = new BitSet();

  Sites(Model model) {
    problem = model.problem();
    List<Node> nodes = problem.nodes();
    for (int v = 0; v < nodes.size(); v++) {
      Node node = nodes.get(v);
      positions.set(
          v,
          node.profit().signum() > 0
              || node.penalty().signum() > 0
              || node.isRequired()
              || !node.data().isEmpty());
    }
    for (Demand demand : problem.demands()) {
      demand.members().stream()
          .filter(member -> demand.quota().contributionOf(member).signum() > 0)
          .forEach(member -> positions.set(problem.indexOf(member.name())));
    }
    positions.set(0, positions.isEmpty() ? nodes.size() : 0);
    Stream.concat(problem.roots().stream(), model.geography().junctions().stream())
        .mapToInt(problem::indexOf)
        .filter(v -> v >= 0)
        .forEach(positions::clear);
  }

  boolean has(int node) {
    return positions.get(node);
  }

  int count() {
    return positions.cardinality();
  }

  int countIn(Solution solution) {
    return (int) solution.nodes().stream().mapToInt(problem::indexOf).filter(this::has).count();
  }
}
