package org.pcst.runtime.internal.network;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.UnionFind;
import org.pcst.runtime.internal.linear.ExactRow;
import org.pcst.runtime.math.Rational;

/** Decides whether a problem's rules are rewrites of an undirected graph, or need {@link Ways}. */
final class Shape {
  /** Whether a tree's cost or feasibility depends on the node that it starts at. */
  final boolean directed;

  final boolean limitsChildren;
  final boolean needsWays;

  private final Permits permits;
  private final Graph graph;

  /** Takes the side rows on the problem's graph, and whether the budget is one more. */
  Shape(Permits permits, List<ExactRow> rows, boolean budgetRow) {
    this.permits = permits;
    graph = permits.graph;
    directed =
        IntStream.range(0, graph.edgeCount).anyMatch(this::isLopsided)
            || (!permits.rooted && rows.stream().anyMatch(this::tellsDirections));
    limitsChildren = IntStream.range(0, graph.nodeCount).anyMatch(this::hasTooManyLinks);
    boolean countsEdges =
        budgetRow
            || rows.stream()
                .flatMapToInt(row -> IntStream.of(row.columns))
                .anyMatch(column -> column >= graph.nodeCount);
    boolean forces =
        !permits.built.isEmpty()
            || permits.roots.cardinality() > (permits.problem.hasOpenings() ? 0 : 1);
    // Without ways, forced edges are swapped into the finished tree, which such rows may not allow.
    needsWays =
        directed
            || limitsChildren
            || !permits.problem.reaches().isEmpty()
            || (forces && (countsEdges || forcesCycle()));
  }

  /** Returns the most children of a node that starts a tree, or of one that a link leads to. */
  static int room(Permits permits, int index, boolean starts) {
    Node node = permits.node(index);
    int links = Math.min(Ways.ANY, node.maxDegree().orElse(Ways.ANY));
    if (node.isLeaf() && !(starts && permits.rooted)) {
      links = Math.min(links, 1);
    }
    return starts ? links : links - 1;
  }

  private boolean hasTooManyLinks(int node) {
    if (!permits.node(node).isLeaf() && permits.node(node).maxDegree().isEmpty()) {
      return false;
    }
    int links = 0;
    int exits = 0;
    for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
      links += permits.isClosed(graph.edgeOf[arc]) ? 0 : 1;
      exits += permits.closed.get(arc) ? 0 : 1;
    }
    return (!permits.roots.get(node) && room(permits, node, false) < Math.min(exits, links - 1))
        || ((!permits.rooted || permits.mayStart(node)) && room(permits, node, true) < exits);
  }

  /** An edge at a root is only ever left by, so its other direction does not count. */
  private boolean isLopsided(int edge) {
    int arc = graph.arcOf[edge];
    int back = graph.reverse[arc];
    if (permits.roots.get(graph.head[arc]) || permits.roots.get(graph.head[back])) {
      return false;
    }
    if (permits.closed.get(arc) || permits.closed.get(back)) {
      return !permits.isClosed(edge);
    }
    if (Backend.isPlain(permits.problem, edge)) {
      return false;
    }
    Link there = permits.links(arc).get(0);
    return there.cost().compareTo(permits.links(back).get(0).cost()) != 0;
  }

  private boolean tellsDirections(ExactRow row) {
    Map<Integer, Rational> byArc = new HashMap<>();
    for (int i = 0; i < row.columns.length; i++) {
      if (row.columns[i] >= graph.nodeCount
          && !permits.closed.get(row.columns[i] - graph.nodeCount)) {
        byArc.put(row.columns[i] - graph.nodeCount, row.values[i]);
      }
    }
    return byArc.entrySet().stream()
        .anyMatch(term -> !term.getValue().equals(byArc.get(graph.reverse[term.getKey()])));
  }

  private boolean forcesCycle() {
    UnionFind joined = new UnionFind(graph.nodeCount + 1);
    permits.roots.stream().forEach(root -> joined.union(graph.nodeCount, root));
    return permits.built.stream()
        .map(edge -> graph.arcOf[edge])
        .anyMatch(arc -> !joined.union(graph.head[arc], graph.tail(arc)));
  }
}
