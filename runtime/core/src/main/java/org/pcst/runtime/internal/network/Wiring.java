package org.pcst.runtime.internal.network;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;

/**
 * The graph that a problem is solved on. It has the problem's nodes that are not forbidden, in
 * order, and may have two kinds of its own. A <em>hub</em> is the one root, with a <em>spoke</em>
 * to each node that a tree may start at. A <em>detour</em> is a node on a parallel link that is
 * dearer but shorter.
 */
final class Wiring {
  /** An arc's meaning that is no arc of the problem. */
  static final int SPOKE = -1;

  final Permits permits;
  final Graph graph;

  /** By node of the problem: its node here, or -1. */
  final int[] nodeFor;

  /** By node here: the problem's, or -1. */
  final int[] source;

  /** The hub, or -1. */
  final int hub;

  /** The node that every tree hangs from, or -1 if any may be. */
  final int root;

  /** By edge: the problem's arc that its first arc follows, or {@link #SPOKE}. */
  private final int[] follows;

  /** By each of a detour's two edges: its link. */
  private final Map<Integer, Link> detours = new HashMap<>();

  /** By arc of the problem: the edges that end its detours. */
  private final Map<Integer, List<Integer>> exits = new HashMap<>();

  /** By edge of the problem: its edge here, or -1. */
  private final int[] edgeFor;

  /** The edges that lead to a detour. */
  private final BitSet entries = new BitSet();

  /** Gives a problem without roots a root if told to: a required node where direction is free. */
  Wiring(Permits permits, boolean needsRoot, boolean directed) {
    this.permits = permits;
    Graph given = permits.graph;
    IntList nodes = new IntList();
    nodeFor = new int[given.nodeCount];
    for (int v = 0; v < nodeFor.length; v++) {
      nodeFor[v] = permits.forbidden.get(v) ? -1 : nodes.size();
      if (nodeFor[v] >= 0) {
        nodes.add(v);
      }
    }
    int anchor = (permits.rooted ? permits.roots : permits.required).nextSetBit(0);
    boolean hasHub =
        permits.rooted
            ? permits.roots.cardinality() > 1 || permits.problem.hasOpenings()
            : needsRoot && (directed || anchor < 0);
    hub = hasHub ? nodes.size() : -1;
    root = hasHub ? hub : permits.rooted || needsRoot ? nodeFor[anchor] : -1;
    Edges edges = new Edges();
    edgeFor = new int[given.edgeCount];
    for (int e = 0; e < edgeFor.length; e++) {
      int arc = given.arcOf[e];
      edgeFor[e] =
          permits.isClosed(e)
              ? -1
              : edges.add(nodeFor[given.tail(arc)], nodeFor[given.head[arc]], arc);
    }
    if (hasHub) {
      nodes.add(-1);
      IntStream.range(0, nodeFor.length)
          .filter(v -> nodeFor[v] >= 0 && (!permits.rooted || permits.mayStart(v)))
          .forEach(v -> edges.add(hub, nodeFor[v], SPOKE));
    }
    for (int arc = 0; arc < given.arcCount && !permits.problem.reaches().isEmpty(); arc++) {
      if (!Backend.isPlain(permits.problem, given.edgeOf[arc])) {
        addDetours(arc, nodes, edges);
      }
    }
    source = nodes.toArray();
    follows = edges.follows.toArray();
    boolean same =
        !hasHub
            && permits.forbidden.isEmpty()
            && exits.isEmpty()
            && follows.length == edgeFor.length;
    graph = same ? given : new Graph(source.length, edges.from.toArray(), edges.to.toArray());
  }

  int nodeFor(Node node) {
    return nodeFor[permits.problem.indexOf(node.name())];
  }

  /** Returns the problem's arc that an arc is or lies on, or {@link #SPOKE}. */
  int meaning(int arc) {
    int along = follows[graph.edgeOf[arc]];
    return along == SPOKE || isForward(arc) ? along : permits.graph.reverse[along];
  }

  boolean isOpen(int arc) {
    return (meaning(arc) == SPOKE || isOnDetour(arc))
        ? isForward(arc)
        : !permits.closed.get(meaning(arc));
  }

  /**
   * Returns whether an open arc ends a detour. The arc before it has the link's cost and lengths.
   */
  boolean isExit(int arc) {
    return isOnDetour(arc) && !entries.get(graph.edgeOf[arc]);
  }

  /** Returns the link that an open arc is or lies on; null for a spoke. */
  @Nullable Link link(int arc) {
    return meaning(arc) == SPOKE
        ? null
        : isOnDetour(arc) ? detours.get(graph.edgeOf[arc]) : permits.links(meaning(arc)).get(0);
  }

  /** Returns what an open arc costs. */
  BigDecimal cost(int arc) {
    int along = meaning(arc);
    if (along == SPOKE) {
      int start = source[graph.head[arc]];
      return permits.roots.get(start)
          ? BigDecimal.ZERO
          : permits.node(start).opening().orElse(BigDecimal.ZERO);
    }
    int edge = permits.graph.edgeOf[along];
    if (Backend.isPlain(permits.problem, edge)) {
      return permits.problem.edges().get(edge).cost();
    }
    return isExit(arc) ? BigDecimal.ZERO : requireNonNull(link(arc)).cost();
  }

  /** Returns the arcs of which a tree has one exactly if it uses an arc of the problem. */
  IntStream arcsFor(int given) {
    if (permits.closed.get(given)) {
      return IntStream.empty();
    }
    int arc = graph.arcOf[edgeFor[permits.graph.edgeOf[given]]];
    return IntStream.concat(
        IntStream.of(meaning(arc) == given ? arc : graph.reverse[arc]),
        exits.getOrDefault(given, List.of()).stream().mapToInt(edge -> graph.arcOf[edge]));
  }

  /** Returns whether every network has an edge: a root's spoke, or one that must be built. */
  boolean isForced(int edge) {
    return follows[edge] == SPOKE
        ? permits.roots.get(source[graph.head[graph.arcOf[edge]]])
        : permits.built.get(permits.graph.edgeOf[follows[edge]]);
  }

  boolean hasDetours() {
    return !detours.isEmpty();
  }

  private boolean isForward(int arc) {
    return graph.arcOf[graph.edgeOf[arc]] == arc;
  }

  private boolean isOnDetour(int arc) {
    return hasDetours() && detours.containsKey(graph.edgeOf[arc]);
  }

  private void addDetours(int arc, IntList nodes, Edges edges) {
    for (Link link : permits.links(arc).stream().skip(1).toList()) {
      int entry = edges.add(nodeFor[permits.graph.tail(arc)], nodes.size(), arc);
      int exit = edges.add(nodes.size(), nodeFor[permits.graph.head[arc]], arc);
      nodes.add(-1);
      entries.set(entry);
      detours.put(entry, link);
      detours.put(exit, link);
      exits.computeIfAbsent(arc, unused -> new ArrayList<>()).add(exit);
    }
  }

  private static final class Edges {
    final IntList from = new IntList();
    final IntList to = new IntList();
    final IntList follows = new IntList();

    int add(int tail, int head, int meaning) {
      from.add(tail);
      to.add(head);
      follows.add(meaning);
      return follows.size() - 1;
    }
  }
}
