package org.pcst.runtime.internal.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.ascent.Moat;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.network.Network;

/** What a flow relaxation has fixed, and the rows that its multipliers use. They start an LP. */
public final class Handover {
  /** A flow becomes the cuts at this many levels of its potential. */
  private static final int LEVELS = 4;

  /** Its shares are rounded up to this many parts. */
  private static final long PARTS = 1 << 22;

  public final Network network;
  public final boolean[] usableArcs;
  public final boolean[] required;

  /** The cuts that have a price. */
  public final List<Moat> rows = new ArrayList<>();

  /** The arcs whose edge needs its tail, and the nodes that an arc must leave. */
  public final int[] pairs;

  public final int[] exits;

  private final Graph graph;
  private final Marks inside;

  Handover(Iterate at, Fixed fixed) {
    network = at.network;
    graph = network.graph;
    usableArcs = fixed.usable.clone();
    required = fixed.required.clone();
    pairs = IntStream.range(0, graph.arcCount).filter(a -> at.pair[a] > Regions.TINY).toArray();
    exits =
        IntStream.range(0, graph.nodeCount)
            .filter(v -> at.exit[v] > Regions.TINY && !network.isValuable(v))
            .toArray();
    for (Iterate.PricedMoat priced : at.moats) {
      if (priced.multiplier() > Regions.TINY && isSharp(priced.moat())) {
        rows.add(priced.moat());
      }
    }
    inside = new Marks(graph.nodeCount);
    at.flows.stream().filter(flow -> flow.price > Regions.TINY).forEach(this::addLevels);
  }

  /** An LP evades a mean of cuts, and it has an equation in place of the cut around one node. */
  private boolean isSharp(Moat moat) {
    return moat.demand > 0
        || (IntStream.range(0, moat.arcs.length).allMatch(i -> moat.arcWeights[i] == 1)
            && !Arrays.stream(moat.arcs).allMatch(arc -> graph.head[arc] == moat.payers[0]));
  }

  private void addLevels(CoverFlow flow) {
    int lastSize = -1;
    for (int level = 0; level < LEVELS; level++) {
      double height = (level + 0.5) / LEVELS * flow.price;
      int[] set =
          IntStream.range(0, flow.region.length)
              .filter(i -> flow.potential[i] > height)
              .map(i -> flow.region[i])
              .toArray();
      if (set.length != lastSize) {
        rows.add(cut(set, flow.cover));
      }
      lastSize = set.length;
    }
  }

  /** An arc enters the set, or the members outside it make up the cover. */
  private Moat cut(int[] set, Cover cover) {
    inside.clear();
    Arrays.stream(set).forEach(inside::add);
    Moat.Builder row = new Moat.Builder();
    for (int v : set) {
      for (int out = graph.first[v]; out < graph.first[v + 1]; out++) {
        row.arc(graph.reverse[out], inside.contains(graph.head[out]) ? 0 : 1, 1);
      }
    }
    for (int i = 0; i < cover.members.length; i++) {
      if (!inside.contains(cover.members[i])) {
        row.supplier(cover.members[i], (long) (cover.shares[i] * PARTS) + 1, PARTS);
      }
    }
    return row.build(1, 1);
  }
}
