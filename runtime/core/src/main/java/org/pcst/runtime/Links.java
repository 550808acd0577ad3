package org.pcst.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.PairIndex;

/**
 * A problem's links, as one edge for each two nodes that may be joined. Only an edge with rules or
 * data keeps {@link Link}s.
 */
final class Links {
  final List<Edge> edges;
  final List<Link> forbidden;
  private final int[] tails;
  private final int[] heads;
  private final Map<Integer, List<Link>> detailed = new HashMap<>();

  /** Puts first the link that a tree would rather use. */
  private final Comparator<Link> preference;

  private final List<Reach> reaches;

  private Links(Collector collected, List<Reach> reaches) {
    this.reaches = reaches;
    edges = List.copyOf(collected.edges);
    forbidden = List.copyOf(collected.forbidden);
    tails = collected.tails.toArray();
    heads = collected.heads.toArray();
    collected.detailed.forEach((edge, links) -> detailed.put(edge, List.copyOf(links)));
    Comparator<Link> order = Comparator.comparing(Link::cost);
    for (Reach reach : reaches) {
      order = order.thenComparing(reach::lengthOf);
    }
    preference = order.thenComparing(link -> !link.isExisting());
    detailed.keySet().stream()
        .filter(edge -> reaches.size() > 1 && of(edge).size() > 1)
        .forEach(this::requireDistinctCosts);
  }

  Graph graph(int nodeCount) {
    return new Graph(nodeCount, tails, heads);
  }

  /** Returns whether an edge is one link without rules or data. */
  boolean isPlain(int edge) {
    return detailed.isEmpty() || !detailed.containsKey(edge);
  }

  List<Link> of(int edge) {
    Edge plain = edges.get(edge);
    return isPlain(edge)
        ? List.of(Link.edge(plain.from(), plain.to(), plain.cost()))
        : detailed.getOrDefault(edge, List.of());
  }

  /** Returns those that are not forbidden. */
  Stream<Link> usable() {
    return IntStream.range(0, edges.size()).boxed().flatMap(edge -> of(edge).stream());
  }

  /** Returns the usable ones of the edges that are not plain. */
  Stream<Link> detailed() {
    return detailed.keySet().stream().sorted().flatMap(edge -> of(edge).stream());
  }

  /**
   * Returns the links of an edge that a tree may leave one end by, cheapest first. Each is shorter
   * for some reach than all before it.
   */
  List<Link> leaving(int edge, String end) {
    List<Link> all = of(edge);
    boolean required = all.stream().anyMatch(Link::isRequired);
    List<Link> kept = new ArrayList<>();
    for (Link link : all.size() == 1 ? all : all.stream().sorted(preference).toList()) {
      if (link.isRequired() == required
          && (!link.isOneWay() || link.from().equals(end))
          && kept.stream().noneMatch(earlier -> isAsShort(earlier, link))) {
        kept.add(link);
      }
    }
    return kept;
  }

  /** Returns for each of some pairs of nodes their edge, or -1. */
  int[] between(int[] first, int[] second) {
    PairIndex wanted = new PairIndex();
    int[] same = new int[first.length];
    for (int i = 0; i < same.length; i++) {
      int earlier = wanted.putIfAbsent(first[i], second[i], i);
      same[i] = earlier < 0 ? i : earlier;
    }
    int[] found = new int[same.length];
    Arrays.fill(found, -1);
    for (int e = 0; e < tails.length; e++) {
      int pair = wanted.get(tails[e], heads[e]);
      if (pair >= 0) {
        found[pair] = e;
      }
    }
    Arrays.setAll(found, i -> found[same[i]]);
    return found;
  }

  private boolean isAsShort(Link first, Link second) {
    return reaches.stream()
        .allMatch(reach -> reach.lengthOf(first).compareTo(reach.lengthOf(second)) <= 0);
  }

  /** A solution names a link by its ends and its cost. */
  private void requireDistinctCosts(int edge) {
    Edge ends = edges.get(edge);
    for (String end : List.of(ends.from(), ends.to())) {
      List<Link> links = leaving(edge, end);
      for (int i = 1; i < links.size(); i++) {
        if (links.get(i).cost().compareTo(links.get(i - 1).cost()) == 0) {
          throw new IllegalArgumentException(
              "two links between %s and %s cost %s, and each is shorter for another reach; put a node on one"
                  .formatted(
                      Names.quote(ends.from()),
                      Names.quote(ends.to()),
                      Decimals.text(links.get(i).cost())));
        }
      }
    }
  }

  /** Takes links whose ends are different nodes. */
  static final class Collector {
    private final List<Edge> edges = new ArrayList<>();
    private final List<Link> forbidden = new ArrayList<>();
    private final IntList tails = new IntList();
    private final IntList heads = new IntList();
    private final PairIndex edgeByEnds = new PairIndex();
    private final Map<Integer, List<Link>> detailed = new HashMap<>();

    void add(int first, int second, Link link) {
      if (link.isForbidden()) {
        forbidden.add(link);
        return;
      }
      Edge offered = new Edge(link.from(), link.to(), link.cost());
      int parallel = edgeByEnds.putIfAbsent(first, second, edges.size());
      if (parallel < 0) {
        if (!link.isPlain()) {
          detailed.put(edges.size(), Collections.singletonList(link));
        }
        edges.add(offered);
        tails.add(first);
        heads.add(second);
        return;
      }
      Edge known = edges.get(parallel);
      if (!link.isPlain() || detailed.containsKey(parallel)) {
        List<Link> all =
            new ArrayList<>(
                detailed.getOrDefault(
                    parallel, List.of(Link.edge(known.from(), known.to(), known.cost()))));
        all.add(link);
        detailed.put(parallel, all);
      }
      if (link.cost().compareTo(known.cost()) < 0) {
        edges.set(parallel, offered);
        tails.set(parallel, first);
        heads.set(parallel, second);
      }
    }

    Links build(List<Reach> reaches) {
      return new Links(this, reaches);
    }
  }

  /** Returns the usable links, then the forbidden ones. */
  Stream<Link> all() {
    return Stream.concat(usable(), forbidden.stream());
  }
}
