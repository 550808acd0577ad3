package org.pcst.runtime.internal.conflict;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pcst.runtime.Demand;
import org.pcst.runtime.Node;
import org.pcst.runtime.Obstacle.Kind;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Reach;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.PairIndex;
import org.pcst.runtime.internal.graph.UnionFind;

/**
 * Judges a set of rules by shortest paths alone, in a small part of the time of a solve. Quotas
 * only gain from more nodes, so a network needs all that is asked for to lie within reach. That is
 * also enough unless the rules weigh one branch against another, as a budget or a degree does.
 */
final class PathTest {
  private static final Set<Kind> BEYOND_PATHS =
      EnumSet.of(Kind.MAX_DEGREE, Kind.CONSTRAINT, Kind.BUDGET);

  /** The links' lengths and their limit, as whole numbers. */
  private static final class Metric {
    final long[] lengths;
    final long limit;

    Metric(long[] lengths, long limit) {
      this.lengths = lengths;
      this.limit = limit;
    }
  }

  private final RuleBook book;
  private final Problem problem;
  private final int[] from;
  private final int[] to;
  private final Graph graph;
  private final int[] roots;
  private final int[] sources;
  private final Metric unlimited;
  private final Map<Demand, int[]> members = new HashMap<>();
  private final Map<Reach, Optional<Metric>> metrics = new HashMap<>();

  PathTest(RuleBook book) {
    this.book = book;
    problem = book.problem;
    from = book.links.stream().mapToInt(link -> problem.indexOf(link.from())).toArray();
    to = book.links.stream().mapToInt(link -> problem.indexOf(link.to())).toArray();
    graph = new Graph(problem.nodes().size(), from, to);
    roots = problem.roots().stream().mapToInt(problem::indexOf).toArray();
    sources =
        IntStream.concat(
                Arrays.stream(roots),
                IntStream.range(0, graph.nodeCount)
                    .filter(v -> problem.nodes().get(v).opening().isPresent()))
            .toArray();
    unlimited = new Metric(new long[from.length], 0);
  }

  Answer judge(BitSet rules) {
    List<RuleBook.Entry> entries = rules.stream().mapToObj(book.entries::get).toList();
    Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    entries.forEach(entry -> kinds.add(entry.kind()));
    int[] required =
        IntStream.range(0, from.length).filter(book.linksWith(Kind.REQUIRED_LINK, rules)).toArray();
    int[] wanted =
        IntStream.concat(
                IntStream.range(0, graph.nodeCount)
                    .filter(book.nodesWith(Kind.REQUIRED_NODE, rules)),
                Arrays.stream(required).flatMap(link -> IntStream.of(from[link], to[link])))
            .toArray();
    if (closesCycle(required)) {
      return Answer.INFEASIBLE;
    }
    boolean rooted = sources.length > 0;
    if (!rooted && wanted.length == 0) {
      return Answer.UNKNOWN;
    }
    List<Metric> limits = new ArrayList<>();
    int reaches = 0;
    for (RuleBook.Entry entry : entries) {
      if (entry.subject() instanceof Reach reach) {
        reaches++;
        metrics.computeIfAbsent(reach, this::metric).ifPresent(limits::add);
      }
    }
    BitSet reached = new BitSet();
    reached.set(0, graph.nodeCount);
    for (Metric metric : limits.isEmpty() ? List.of(unlimited) : limits) {
      reached.and(within(metric, rooted ? sources : new int[] {wanted[0]}, rules));
    }
    if (!Arrays.stream(wanted).allMatch(reached::get)
        || entries.stream()
            .anyMatch(entry -> entry.subject() instanceof Demand quota && !isMet(quota, reached))) {
      return Answer.INFEASIBLE;
    }
    boolean anyTreeWillDo =
        reaches == 0
            && !kinds.contains(Kind.LEAF)
            && IntStream.range(0, from.length).noneMatch(book.linksWith(Kind.ONE_WAY, rules));
    boolean shortestPathsWillDo =
        rooted && required.length == 0 && reaches <= 1 && reaches == limits.size();
    return Collections.disjoint(kinds, BEYOND_PATHS) && (anyTreeWillDo || shortestPathsWillDo)
        ? Answer.FEASIBLE
        : Answer.UNKNOWN;
  }

  /** The roots count as joined already. Required links between the same ends stand together. */
  private boolean closesCycle(int[] required) {
    UnionFind trees = new UnionFind(graph.nodeCount);
    Arrays.stream(roots).forEach(root -> trees.union(roots[0], root));
    PairIndex seen = new PairIndex();
    return Arrays.stream(required)
        .filter(link -> seen.putIfAbsent(from[link], to[link], link) < 0)
        .anyMatch(link -> !trees.union(from[link], to[link]));
  }

  /** Without a root, the paths start at a node of the tree, and may run against its direction. */
  private BitSet within(Metric metric, int[] starts, BitSet rules) {
    boolean rooted = sources.length > 0;
    IntPredicate forbidden = book.nodesWith(Kind.FORBIDDEN, rules);
    IntPredicate leaf = book.nodesWith(Kind.LEAF, rules);
    IntPredicate closed = book.linksWith(Kind.FORBIDDEN, rules);
    IntPredicate oneWay = book.linksWith(Kind.ONE_WAY, rules);
    BitSet isStart = new BitSet();
    Arrays.stream(starts).filter(forbidden.negate()).forEach(isStart::set);
    Heap open = new Heap(graph.nodeCount);
    isStart.stream().forEach(start -> open.offer(start, 0));
    BitSet reached = new BitSet(graph.nodeCount);
    while (!open.isEmpty()) {
      long distance = open.minKey();
      int v = open.poll();
      reached.set(v);
      if (leaf.test(v) && !isStart.get(v)) {
        continue;
      }
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        int link = graph.edgeOf[arc];
        int w = graph.head[arc];
        if (!reached.get(w)
            && metric.lengths[link] <= metric.limit - distance
            && !forbidden.test(w)
            && !closed.test(link)
            && !(rooted && from[link] != v && oneWay.test(link))) {
          open.offer(w, distance + metric.lengths[link]);
        }
      }
    }
    return reached;
  }

  private boolean isMet(Demand demand, BitSet reached) {
    int[] positions =
        members.computeIfAbsent(
            demand,
            unused ->
                demand.members().stream().map(Node::name).mapToInt(problem::indexOf).toArray());
    BigDecimal missing = demand.quota().amount();
    for (int i = 0; i < positions.length && missing.signum() > 0; i++) {
      if (reached.get(positions[i])) {
        missing = missing.subtract(demand.quota().contributionOf(demand.members().get(i)));
      }
    }
    return missing.signum() <= 0;
  }

  /** Returns nothing if the numbers are too long. */
  private Optional<Metric> metric(Reach reach) {
    List<BigDecimal> lengths = book.links.stream().map(reach::lengthOf).toList();
    int places = lengths.stream().mapToInt(BigDecimal::scale).reduce(0, Math::max);
    try {
      return Optional.of(
          new Metric(
              lengths.stream()
                  .mapToLong(one -> one.movePointRight(places).longValueExact())
                  .toArray(),
              reach
                  .limit()
                  .movePointRight(places)
                  .setScale(0, RoundingMode.FLOOR)
                  .longValueExact()));
    } catch (ArithmeticException tooLong) {
      return Optional.empty();
    }
  }
}
