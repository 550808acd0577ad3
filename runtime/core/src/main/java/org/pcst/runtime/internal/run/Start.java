package org.pcst.runtime.internal.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Link;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.graph.Graph;

/** Carries an earlier solution's tree over to a problem that may differ from its own. */
final class Start {
  private Start() {}

  /** Returns the part of the tree that the problem still has, at today's costs. It is unchecked. */
  static Optional<Outcome> of(Solution earlier, Problem problem) {
    if (earlier.objective().isEmpty()) {
      return Optional.empty();
    }
    Graph graph = Backend.graphOf(problem);
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < earlier.edges().size(); i++) {
      Edge edge = earlier.edges().get(i);
      Link used = earlier.links().get(i);
      int from = problem.indexOf(edge.from());
      int to = problem.indexOf(edge.to());
      IntStream.range(from < 0 ? 0 : graph.first[from], from < 0 ? 0 : graph.first[from + 1])
          .filter(arc -> graph.head[arc] == to)
          .boxed()
          .flatMap(arc -> Backend.linksLeaving(problem, graph.edgeOf[arc], edge.from()).stream())
          // A dearer link may have been chosen for its length.
          .min(Comparator.comparing(link -> !link.data().equals(used.data())))
          .ifPresent(link -> edges.add(new Edge(edge.from(), edge.to(), link.cost())));
    }
    List<String> nodes =
        earlier.nodes().stream()
            .filter(node -> problem.indexOf(node) >= 0)
            .sorted(Comparator.comparingInt(problem::indexOf))
            .toList();
    return Optional.of(
        new Outcome(
            true, nodes, edges, Witness.NONE, null, Stop.FINISHED, Map.of(), List.of(), null));
  }
}
