package org.pcst.runtime.mip;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.PairIndex;
import org.pcst.runtime.math.Rational;

/**
 * A problem's graph with one root. An artificial root comes after the problem's nodes, and has a
 * spoke to each node that a tree may grow from, at the cost of opening it.
 */
final class RootedGraph {
  final Graph graph;
  final int root;

  /**
   * Whether an artificial root joins several roots or openings, and so may have many spokes in use.
   */
  final boolean isForest;

  private final Problem problem;
  private final BitSet roots = new BitSet();
  private final PairIndex edgeByEnds = new PairIndex();
  private final Rational[] arcCost;
  private final BitSet wrongWay = new BitSet();

  RootedGraph(Problem problem, boolean keepRootFree) {
    this.problem = problem;
    int size = problem.nodes().size();
    problem.roots().forEach(name -> roots.set(problem.indexOf(name)));
    isForest = problem.roots().size() > 1 || problem.hasOpenings();
    root =
        isForest
            ? size
            : problem
                .root()
                .or(() -> keepRootFree ? Optional.empty() : standIn(problem))
                .map(problem::indexOf)
                .orElse(size);
    roots.set(root);
    int[] spokes = IntStream.range(0, root == size ? size : 0).filter(this::mayStart).toArray();
    int[] from =
        IntStream.concat(
                problem.edges().stream().mapToInt(edge -> problem.indexOf(edge.from())),
                Arrays.stream(spokes).map(v -> size))
            .toArray();
    int[] to =
        IntStream.concat(
                problem.edges().stream().mapToInt(edge -> problem.indexOf(edge.to())),
                Arrays.stream(spokes))
            .toArray();
    graph = new Graph(Math.max(size, root + 1), from, to);
    arcCost = new Rational[graph.arcCount];
    for (int e = 0; e < from.length; e++) {
      edgeByEnds.putIfAbsent(from[e], to[e], e);
      price(e);
    }
  }

  /** Returns whether a node is the root, or one of the problem's. */
  boolean isRoot(int node) {
    return roots.get(node);
  }

  boolean isArtificial(int node) {
    return node == problem.nodes().size();
  }

  boolean joins(int first, int second) {
    return edgeByEnds.get(first, second) >= 0;
  }

  /** Returns whether an arc has a link that runs its way, and enters no root but by a spoke. */
  boolean isOffered(int arc) {
    return !wrongWay.get(arc) && (!isRoot(graph.head[arc]) || isArtificial(graph.tail(arc)));
  }

  /** Returns the cost of the cheapest link this way; failing that, the other way; or else 0. */
  Rational cost(int from, int to) {
    int arc = arc(from, to);
    return arc < 0 ? Rational.ZERO : arcCost[arc];
  }

  /** Returns a further number of the link that {@link #cost} prices. */
  Rational data(String measure, int from, int to) {
    int arc = arc(from, to);
    return arc < 0 || isArtificial(from) || isArtificial(to)
        ? Rational.ZERO
        : Rational.of(cheapest(arc).data(measure));
  }

  /** Returns the fewest arcs from the root to each node; the number of nodes if there is no way. */
  int[] hops() {
    int[] hops = new int[graph.nodeCount];
    Arrays.fill(hops, graph.nodeCount);
    hops[root] = 0;
    IntList reached = new IntList();
    reached.add(root);
    for (int i = 0; i < reached.size(); i++) {
      int v = reached.get(i);
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        int w = graph.head[arc];
        if (hops[w] == graph.nodeCount && isOffered(arc) && !node(w).isForbidden()) {
          hops[w] = hops[v] + 1;
          reached.add(w);
        }
      }
    }
    return hops;
  }

  /** A tree may be said to grow from any node that it must hold, unless links have a direction. */
  private static Optional<String> standIn(Problem problem) {
    boolean directed =
        IntStream.range(0, problem.edges().size())
            .filter(edge -> !Backend.isPlain(problem, edge))
            .anyMatch(edge -> Backend.linksOf(problem, edge).stream().anyMatch(Link::isOneWay));
    return problem.nodes().stream()
        .filter(node -> node.isRequired() && !directed)
        .map(Node::name)
        .findFirst();
  }

  private int arc(int from, int to) {
    int edge = edgeByEnds.get(from, to);
    if (edge < 0) {
      return -1;
    }
    int arc = graph.arcOf[edge];
    return graph.head[arc] == to ? arc : graph.reverse[arc];
  }

  private boolean mayStart(int v) {
    return !isForest || isRoot(v) || node(v).opening().isPresent();
  }

  private void price(int edge) {
    int forward = graph.arcOf[edge];
    int backward = graph.reverse[forward];
    if (edge >= problem.edges().size()) {
      int start = graph.head[forward];
      arcCost[forward] =
          isRoot(start)
              ? Rational.ZERO
              : Rational.of(node(start).opening().orElse(BigDecimal.ZERO));
      arcCost[backward] = arcCost[forward];
    } else if (Backend.isPlain(problem, edge)) {
      arcCost[forward] = Rational.of(problem.edges().get(edge).cost());
      arcCost[backward] = arcCost[forward];
    } else {
      for (int arc : new int[] {forward, backward}) {
        wrongWay.set(arc, links(arc).isEmpty());
        arcCost[arc] = Rational.of(cheapest(arc).cost());
      }
    }
  }

  private Link cheapest(int arc) {
    return links(wrongWay.get(arc) ? graph.reverse[arc] : arc).get(0);
  }

  private List<Link> links(int arc) {
    return Backend.linksLeaving(problem, graph.edgeOf[arc], node(graph.tail(arc)).name());
  }

  private Node node(int v) {
    return problem.nodes().get(v);
  }
}
