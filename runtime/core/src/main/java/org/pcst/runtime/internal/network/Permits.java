package org.pcst.runtime.internal.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.math.Rational;

/** What a problem's rules forbid and require, on its own graph. {@link Disguises} may add to it. */
final class Permits {
  final Problem problem;
  final Graph graph;

  /** Whether trees start at roots or openings, and not anywhere. */
  final boolean rooted;

  final BitSet roots = new BitSet();
  final BitSet forbidden = new BitSet();
  final BitSet required = new BitSet();

  /** By arc. */
  final BitSet closed = new BitSet();

  /** The edges that every network has. */
  final BitSet built = new BitSet();

  /** Quotas beyond the problem's own. */
  final List<Quotas.Row> quotas = new ArrayList<>();

  @Nullable Rational budget;
  private boolean contradicted;

  Permits(Problem problem) {
    this.problem = problem;
    graph = Backend.graphOf(problem);
    rooted = !problem.roots().isEmpty() || problem.hasOpenings();
    budget = problem.budget().map(Rational::of).orElse(null);
    problem.roots().forEach(root -> roots.set(problem.indexOf(root)));
    for (int v = 0; v < graph.nodeCount; v++) {
      Node node = node(v);
      required.set(v, node.isRequired() || roots.get(v));
      if (node.isForbidden()) {
        forbid(v);
      }
      for (int arc = graph.first[v]; roots.get(v) && arc < graph.first[v + 1]; arc++) {
        closed.set(graph.reverse[arc]);
      }
      // A leaf with one link has nothing to relay, and needs no rule.
      if (rooted && node.isLeaf() && !mayStart(v) && graph.degree(v) > 1) {
        closed.set(graph.first[v], graph.first[v + 1]);
      }
    }
    IntStream.range(0, graph.edgeCount)
        .filter(edge -> !Backend.isPlain(problem, edge))
        .forEach(this::readLinks);
  }

  Node node(int index) {
    return problem.nodes().get(index);
  }

  /** Returns whether a node is a root or has an opening. */
  boolean mayStart(int node) {
    return roots.get(node) || node(node).opening().isPresent();
  }

  /** Returns the links that an arc may stand for, cheapest first. */
  List<Link> links(int arc) {
    return closed.get(arc)
        ? List.of()
        : Backend.linksLeaving(problem, graph.edgeOf[arc], node(graph.tail(arc)).name());
  }

  boolean isClosed(int edge) {
    return closed.get(graph.arcOf[edge]) && closed.get(graph.reverse[graph.arcOf[edge]]);
  }

  void forbid(int node) {
    forbidden.set(node);
    for (int arc = graph.first[node]; arc < graph.first[node + 1]; arc++) {
      closed.set(arc);
      closed.set(graph.reverse[arc]);
    }
  }

  void build(int edge) {
    built.set(edge);
    required.set(graph.head[graph.arcOf[edge]]);
    required.set(graph.tail(graph.arcOf[edge]));
  }

  void contradict() {
    contradicted = true;
  }

  /** Returns whether it is plain that no network keeps all this. */
  boolean isImpossible() {
    return contradicted
        || required.intersects(forbidden)
        || built.stream().anyMatch(this::isClosed)
        || (!rooted && forbidden.cardinality() == graph.nodeCount);
  }

  private void readLinks(int edge) {
    for (int arc : new int[] {graph.arcOf[edge], graph.reverse[graph.arcOf[edge]]}) {
      closed.set(arc, links(arc).isEmpty());
    }
    if (Backend.linksOf(problem, edge).stream().anyMatch(Link::isRequired)) {
      build(edge);
    }
  }
}
