package org.pcst.runtime;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;

/**
 * The part of the {@link Checker} that finds where each tree grows from, and holds the links to
 * their rules.
 */
final class ForestCheck {
  /** By edge: the link that it uses, if the problem has one. */
  final @Nullable Link[] used;

  /** The node that each tree grows from. */
  final List<String> tops = new ArrayList<>();

  BigDecimal openings = BigDecimal.ZERO;

  private final Problem problem;
  private final Links links;
  private final List<Edge> edges;
  private final List<String> violations;
  private final Set<String> roots;
  private final Graph graph;

  /** By edge: its position in the problem, or -1. */
  private final int[] known;

  private final boolean[] entered;

  /** By reach, then by node. */
  private final BigDecimal[][] depth;

  /** Takes edges whose ends are among the chosen nodes. */
  ForestCheck(Problem problem, Set<String> chosen, List<Edge> edges, List<String> violations) {
    this.problem = problem;
    this.edges = edges;
    this.violations = violations;
    links = problem.linksByEdge();
    roots = new HashSet<>(problem.roots());
    int[] from = edges.stream().mapToInt(edge -> problem.indexOf(edge.from())).toArray();
    int[] to = edges.stream().mapToInt(edge -> problem.indexOf(edge.to())).toArray();
    graph = new Graph(problem.nodes().size(), from, to);
    known = links.between(from, to);
    used = new Link[edges.size()];
    entered = new boolean[graph.nodeCount];
    Arrays.stream(to).forEach(v -> entered[v] = true);
    depth = new BigDecimal[problem.reaches().size()][graph.nodeCount];
    List<int[]> pieces = pieces(chosen);
    if (pieces.size() > 1 && roots.size() <= 1 && !problem.hasOpenings()) {
      violations.add("the tree falls into " + pieces.size() + " pieces");
    }
    if (edges.size() > chosen.size() - pieces.size()) {
      violations.add("the edges close a cycle");
      IntStream.range(0, used.length).forEach(edge -> resolve(graph.arcOf[edge], violations));
    } else {
      pieces.forEach(this::checkTree);
    }
    checkRequiredLinks();
    chosen.forEach(this::checkDegree);
  }

  /** Returns whether a tree without a root keeps the one-way links if it grows from this node. */
  boolean mayGrowFrom(String top) {
    return walk(problem.indexOf(top)).isEmpty();
  }

  private List<int[]> pieces(Set<String> chosen) {
    List<int[]> pieces = new ArrayList<>();
    boolean[] seen = new boolean[graph.nodeCount];
    for (String name : chosen) {
      int start = problem.indexOf(name);
      if (!seen[start]) {
        IntList piece = new IntList();
        piece.add(start);
        seen[start] = true;
        for (int i = 0; i < piece.size(); i++) {
          for (int arc = graph.first[piece.get(i)]; arc < graph.first[piece.get(i) + 1]; arc++) {
            if (!seen[graph.head[arc]]) {
              seen[graph.head[arc]] = true;
              piece.add(graph.head[arc]);
            }
          }
        }
        pieces.add(piece.toArray());
      }
    }
    return pieces;
  }

  private void checkTree(int[] piece) {
    int[] candidates = candidates(piece);
    List<String> complaints = walk(candidates[0]);
    int top = candidates[0];
    if (!complaints.isEmpty() && dependsOnTop(piece)) {
      top = Arrays.stream(candidates).filter(v -> walk(v).isEmpty()).findFirst().orElse(top);
      complaints = walk(top);
    }
    violations.addAll(complaints);
    tops.add(node(top).name());
    if (!roots.contains(node(top).name())) {
      openings = openings.add(node(top).opening().orElse(BigDecimal.ZERO));
    }
  }

  /** Returns the nodes that a tree may grow from: first the one that its edges lead away from. */
  private int[] candidates(int[] piece) {
    int[] fixed = Arrays.stream(piece).filter(v -> roots.contains(node(v).name())).toArray();
    if (fixed.length > 1) {
      violations.add("the roots " + name(fixed[0]) + " and " + name(fixed[1]) + " are in one tree");
    }
    if (fixed.length > 0) {
      return new int[] {fixed[0]};
    }
    int[] open = Arrays.stream(piece).filter(v -> node(v).opening().isPresent()).toArray();
    if (open.length == 0 && (roots.size() > 1 || problem.hasOpenings())) {
      violations.add("the tree of node " + name(piece[0]) + " has no root and no opening");
    }
    boolean oriented = Arrays.stream(piece).filter(v -> !entered[v]).count() == 1;
    return Arrays.stream(open.length == 0 ? piece : open)
        .boxed()
        .sorted(
            Comparator.comparing((Integer v) -> oriented && entered[v])
                .thenComparing(v -> node(v).opening().orElse(BigDecimal.ZERO)))
        .mapToInt(v -> v)
        .toArray();
  }

  private boolean dependsOnTop(int[] piece) {
    return !problem.reaches().isEmpty()
        || Arrays.stream(piece).anyMatch(v -> node(v).isLeaf())
        || Arrays.stream(piece)
            .flatMap(v -> IntStream.range(graph.first[v], graph.first[v + 1]))
            .map(arc -> known[graph.edgeOf[arc]])
            .anyMatch(edge -> edge >= 0 && links.of(edge).stream().anyMatch(Link::isOneWay));
  }

  /** Returns what a tree breaks if it grows from this node. */
  private List<String> walk(int top) {
    List<String> complaints = new ArrayList<>();
    Arrays.stream(depth).forEach(lengths -> lengths[top] = BigDecimal.ZERO);
    IntList open = new IntList();
    IntStream.range(graph.first[top], graph.first[top + 1]).forEach(open::add);
    while (!open.isEmpty()) {
      int arc = open.pop();
      int v = graph.head[arc];
      Link link = resolve(arc, complaints);
      for (int r = 0; r < depth.length; r++) {
        Reach reach = problem.reaches().get(r);
        BigDecimal before = depth[r][graph.tail(arc)];
        depth[r][v] = link == null ? before : before.add(reach.lengthOf(link));
        if (depth[r][v].compareTo(reach.limit()) > 0 && before.compareTo(reach.limit()) <= 0) {
          complaints.add(
              "node %s is %s from its root, beyond %s"
                  .formatted(name(v), reach.text(depth[r][v]), reach));
        }
      }
      if (node(v).isLeaf() && graph.degree(v) > 1 && isRooted()) {
        complaints.add("leaf " + name(v) + " relays");
      }
      for (int next = graph.first[v]; next < graph.first[v + 1]; next++) {
        if (next != graph.reverse[arc]) {
          open.add(next);
        }
      }
    }
    return complaints;
  }

  private @Nullable Link resolve(int arc, List<String> complaints) {
    int e = graph.edgeOf[arc];
    Edge edge = edges.get(e);
    String tail = node(graph.tail(arc)).name();
    List<Link> offered = known[e] < 0 ? List.of() : links.leaving(known[e], tail);
    Link link =
        Stream.concat(offered.stream(), dearer(known[e], tail))
            .filter(one -> one.cost().compareTo(edge.cost()) == 0)
            .findFirst()
            .orElse(null);
    if (link == null) {
      String ends = Names.quote(edge.from()) + " -- " + Names.quote(edge.to());
      link = offered.isEmpty() ? null : offered.get(0);
      complaints.add(
          link != null
              ? edge + " costs " + Decimals.text(link.cost()) + " in the problem"
              : known[e] >= 0
                  ? "the problem has no link that may be used from %s to %s"
                      .formatted(name(graph.tail(arc)), name(graph.head[arc]))
                  : isForbidden(edge)
                      ? "edge " + ends + " is forbidden"
                      : "the problem has no edge " + ends);
    }
    used[e] = link;
    return link;
  }

  /** Returns the links that a tree may use this way, even if a better one is there. */
  private Stream<Link> dearer(int edge, String tail) {
    if (edge < 0 || links.isPlain(edge)) {
      return Stream.empty();
    }
    boolean required = links.of(edge).stream().anyMatch(Link::isRequired);
    return links.of(edge).stream()
        .filter(link -> link.isRequired() == required)
        .filter(link -> !link.isOneWay() || link.from().equals(tail));
  }

  private boolean isForbidden(Edge edge) {
    Set<String> ends = new HashSet<>(List.of(edge.from(), edge.to()));
    return links.forbidden.stream()
        .anyMatch(link -> ends.contains(link.from()) && ends.contains(link.to()));
  }

  private void checkRequiredLinks() {
    boolean[] built = new boolean[links.edges.size()];
    Arrays.stream(known).filter(edge -> edge >= 0).forEach(edge -> built[edge] = true);
    for (int edge = 0; edge < built.length; edge++) {
      if (!built[edge] && !links.isPlain(edge)) {
        links.of(edge).stream()
            .filter(Link::isRequired)
            .findFirst()
            .ifPresent(link -> violations.add("required " + link.ends() + " is left out"));
      }
    }
  }

  private void checkDegree(String name) {
    Node node = problem.node(name);
    int degree = graph.degree(problem.indexOf(name));
    if (degree > node.maxDegree().orElse(degree)) {
      violations.add(
          "node %s has %d links, beyond its maxDegree of %d"
              .formatted(Names.quote(name), degree, node.maxDegree().getAsInt()));
    }
    if (degree > 1 && node.isLeaf() && !isRooted()) {
      violations.add("leaf " + Names.quote(name) + " relays");
    }
  }

  private boolean isRooted() {
    return !roots.isEmpty() || problem.hasOpenings();
  }

  private Node node(int v) {
    return problem.nodes().get(v);
  }

  private String name(int v) {
    return Names.quote(node(v).name());
  }
}
