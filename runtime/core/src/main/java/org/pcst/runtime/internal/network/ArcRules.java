package org.pcst.runtime.internal.network;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.pcst.runtime.Link;
import org.pcst.runtime.Reach;
import org.pcst.runtime.internal.Scale;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;

/** Derives the {@link Ways} of a problem's wiring. */
final class ArcRules {
  private final Wiring wiring;
  private final Permits permits;
  private final Graph graph;
  private final List<long[]> lengths = new ArrayList<>();
  private final List<Long> limits = new ArrayList<>();

  private ArcRules(Wiring wiring) {
    this.wiring = wiring;
    permits = wiring.permits;
    graph = wiring.graph;
  }

  /**
   * Takes over each arc's cost, and closes those that no tree may use. A required edge that closing
   * cannot force gets a row.
   */
  static Ways of(Wiring wiring, Shape shape, long[] cost, LoweredRows rows) {
    ArcRules rules = new ArcRules(wiring);
    Graph graph = wiring.graph;
    boolean oneTree = wiring.hub >= 0 && !wiring.permits.rooted;
    int[] room = new int[shape.limitsChildren || oneTree ? graph.arcCount : 0];
    Arrays.setAll(room, rules::room);
    for (int arc = 0; arc < cost.length; arc++) {
      if (!wiring.isOpen(arc)
          || graph.head[arc] == wiring.root
          || (room.length > 0 && room[arc] < 0)) {
        cost[arc] = Ways.CLOSED;
      }
    }
    BitSet unforced = (BitSet) wiring.permits.built.clone();
    if (!wiring.hasDetours()) {
      rules.force(cost, unforced);
    }
    unforced.stream().forEach(rows::addBuilt);
    wiring.permits.problem.reaches().forEach(reach -> rules.add(reach, cost));
    return new Ways(
        cost,
        room,
        wiring.hub < 0
            ? Shape.room(wiring.permits, wiring.source[wiring.root], true)
            : oneTree ? 1 : Ways.ANY,
        rules.lengths.toArray(long[][]::new),
        rules.limits.stream().mapToLong(limit -> limit).toArray());
  }

  /** A required edge that is open one way only is the one way into its head. */
  private void force(long[] cost, BitSet unforced) {
    IntList open = new IntList();
    IntStream.range(0, graph.arcCount).filter(arc -> isBuilt(arc, unforced)).forEach(open::add);
    while (!open.isEmpty()) {
      int arc = open.pop();
      if (isBuilt(arc, unforced)
          && cost[arc] != Ways.CLOSED
          && cost[graph.reverse[arc]] == Ways.CLOSED) {
        unforced.clear(permits.graph.edgeOf[wiring.meaning(arc)]);
        int head = graph.head[arc];
        for (int out = graph.first[head]; out < graph.first[head + 1]; out++) {
          if (graph.reverse[out] != arc) {
            cost[graph.reverse[out]] = Ways.CLOSED;
            open.add(out);
          }
        }
      }
    }
  }

  private boolean isBuilt(int arc, BitSet edges) {
    return wiring.meaning(arc) != Wiring.SPOKE
        && edges.get(permits.graph.edgeOf[wiring.meaning(arc)]);
  }

  private int room(int arc) {
    int head = wiring.source[graph.head[arc]];
    return head < 0 ? Ways.ANY : Shape.room(permits, head, wiring.meaning(arc) == Wiring.SPOKE);
  }

  private void add(Reach reach, long[] cost) {
    BigDecimal[] exact = new BigDecimal[graph.arcCount];
    for (int arc = 0; arc < exact.length; arc++) {
      Link link = cost[arc] == Ways.CLOSED || wiring.isExit(arc) ? null : wiring.link(arc);
      exact[arc] = link == null ? BigDecimal.ZERO : reach.lengthOf(link);
    }
    Scale scale = Scale.of(Arrays.stream(exact));
    long[] length = Arrays.stream(exact).mapToLong(scale::units).toArray();
    long divisor = Math.max(1, Arrays.stream(length).reduce(0, Quotas::gcd));
    Arrays.setAll(length, arc -> length[arc] / divisor);
    BigDecimal limit =
        reach
            .limit()
            .movePointRight(scale.places())
            .divide(BigDecimal.valueOf(divisor), 0, RoundingMode.FLOOR);
    long longest =
        IntStream.of(graph.arcOf)
            .mapToLong(arc -> Math.max(length[arc], length[graph.reverse[arc]]))
            .sum();
    if (limit.compareTo(BigDecimal.valueOf(longest)) < 0) {
      lengths.add(length);
      limits.add(limit.longValueExact());
    }
  }
}
