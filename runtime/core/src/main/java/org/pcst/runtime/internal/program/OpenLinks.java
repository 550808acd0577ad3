package org.pcst.runtime.internal.program;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Reach;
import org.pcst.runtime.internal.Scale;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.PairIndex;

/**
 * The links that a tree may still take from one node to another, once those are gone that enter a
 * root, leave a leaf, touch a forbidden node or end beyond a reach.
 */
final class OpenLinks {
  /** Closing links lengthens paths, which closes more. Stopping early only weakens the rows. */
  private static final int MAX_PASSES = 8;

  private record Visit(int node, BigDecimal distance) {}

  /**
   * A reach that some tree could break.
   *
   * @param most its limit, rounded down to what lengths can add up to
   * @param nearest by node: at most the length of any path to it, and at most the limit
   */
  record Limit(Reach reach, BigDecimal most, List<BigDecimal> nearest) {}

  final List<Limit> limits = new ArrayList<>();

  private final Problem problem;
  private final Graph graph;
  private final Set<String> roots;
  private final PairIndex edgeByEnds = new PairIndex();
  private final List<List<Link>> byArc = new ArrayList<>();

  OpenLinks(Problem problem) {
    this.problem = problem;
    graph = Backend.graphOf(problem);
    roots = new HashSet<>(problem.roots());
    for (int arc = 0; arc < graph.arcCount; arc++) {
      edgeByEnds.putIfAbsent(graph.tail(arc), graph.head[arc], graph.edgeOf[arc]);
      byArc.add(offered(arc));
    }
    boolean changed = true;
    for (int pass = 0; pass < MAX_PASSES && changed; pass++) {
      changed = false;
      limits.clear();
      for (Reach reach : problem.reaches()) {
        changed |= closeBeyond(reach);
      }
    }
  }

  /** Returns the position of the edge between two of the problem's nodes, or -1. */
  int edge(int first, int second) {
    return edgeByEnds.get(first, second);
  }

  /** Returns the open links from one node to another, cheapest first. */
  List<Link> between(int from, int to) {
    int edge = edge(from, to);
    if (edge < 0) {
      return List.of();
    }
    int arc = graph.arcOf[edge];
    return byArc.get(graph.head[arc] == to ? arc : graph.reverse[arc]);
  }

  /** Returns whether a node may have links out of it only as the start of a tree. */
  boolean isLeafUnlessOpened(int v) {
    return node(v).isLeaf() && isRooted() && !roots.contains(node(v).name());
  }

  boolean isRooted() {
    return !roots.isEmpty() || problem.hasOpenings();
  }

  private List<Link> offered(int arc) {
    Node tail = node(graph.tail(arc));
    Node head = node(graph.head[arc]);
    boolean closed =
        tail.isForbidden()
            || head.isForbidden()
            || roots.contains(head.name())
            || (isLeafUnlessOpened(graph.tail(arc)) && tail.opening().isEmpty());
    return closed ? List.of() : Backend.linksLeaving(problem, graph.edgeOf[arc], tail.name());
  }

  /** Returns whether any link was closed. */
  private boolean closeBeyond(Reach reach) {
    @Nullable BigDecimal[] distance = distances(reach);
    boolean changed = false;
    for (int arc = 0; arc < graph.arcCount; arc++) {
      BigDecimal before = distance[graph.tail(arc)];
      List<Link> kept =
          byArc.get(arc).stream()
              .filter(link -> before != null && fits(reach, before.add(reach.lengthOf(link))))
              .toList();
      changed |= kept.size() < byArc.set(arc, kept).size();
    }
    if (!fits(reach, longestPath(reach))) {
      int places = Scale.of(byArc.stream().flatMap(List::stream).map(reach::lengthOf)).places();
      BigDecimal most = reach.limit().setScale(places, RoundingMode.FLOOR);
      limits.add(
          new Limit(
              reach,
              most,
              Arrays.stream(distance).map(known -> known == null ? most : known).toList()));
    }
    return changed;
  }

  /** Returns each node's distance from the nearest root or opening; null if beyond the reach. */
  private @Nullable BigDecimal[] distances(Reach reach) {
    @Nullable BigDecimal[] distance = new BigDecimal[graph.nodeCount];
    PriorityQueue<Visit> open = new PriorityQueue<>(Comparator.comparing(Visit::distance));
    IntStream.range(0, graph.nodeCount)
        .filter(v -> roots.contains(node(v).name()) || node(v).opening().isPresent())
        .forEach(v -> open.add(new Visit(v, BigDecimal.ZERO)));
    while (!open.isEmpty() && fits(reach, open.element().distance())) {
      Visit next = open.remove();
      if (distance[next.node()] == null) {
        distance[next.node()] = next.distance();
        for (int arc = graph.first[next.node()]; arc < graph.first[next.node() + 1]; arc++) {
          for (Link link : byArc.get(arc)) {
            open.add(new Visit(graph.head[arc], next.distance().add(reach.lengthOf(link))));
          }
        }
      }
    }
    return distance;
  }

  /** Returns a length that no path exceeds: it enters each node at most once. */
  private BigDecimal longestPath(Reach reach) {
    BigDecimal[] longest = new BigDecimal[graph.nodeCount];
    Arrays.fill(longest, BigDecimal.ZERO);
    for (int arc = 0; arc < graph.arcCount; arc++) {
      for (Link link : byArc.get(arc)) {
        longest[graph.head[arc]] = longest[graph.head[arc]].max(reach.lengthOf(link));
      }
    }
    return Arrays.stream(longest).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static boolean fits(Reach reach, BigDecimal length) {
    return length.compareTo(reach.limit()) <= 0;
  }

  private Node node(int v) {
    return problem.nodes().get(v);
  }
}
