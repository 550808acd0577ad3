package org.pcst.runtime.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.potential.Potentials;
import org.pcst.runtime.internal.potential.TerminalFlows;
import org.pcst.runtime.internal.potential.Territories;

/** Raises the bound of a plain Steiner problem by {@link TerminalFlows}, until that stalls. */
final class FlowEffort implements Effort {
  /** Territories are as deep as this many flows allow, between these depths. */
  private static final double FLOWS = 150_000;

  private static final int LEAST_DEPTH = 3;
  private static final int MOST_DEPTH = 5;
  private static final int BYTES_PER_FLOW = 80;

  /** About what the parts of a step take that cannot stop halfway. */
  private static final double SECONDS_PER_FLOW = 4e-7;

  private static final int FIRST_SWEEPS = 48;
  private static final int SWEEPS = 96;

  /** It has stalled when so many rounds have closed less than this share of the gap. */
  private static final int ROUNDS = 2;

  private static final double PROGRESS = 0.08;

  /** But not if the territories have just grown by this factor. */
  private static final double WIDENED = 1.1;

  /** The territories may widen after a round that has closed less than this. */
  private static final double SLOWING = 0.2;

  private final Standing standing;
  private final Network network;
  private final Search search;
  private final long mostFlows;
  private final double leastSeconds;
  private final AtomicBoolean busy = new AtomicBoolean();
  private final List<Double> bounds = new ArrayList<>();
  private @Nullable TerminalFlows flows;
  private volatile @Nullable Potentials strongest;
  private volatile int idleRounds;

  FlowEffort(Standing standing, long bytes) {
    mostFlows = bytes / BYTES_PER_FLOW / 2;
    this.standing = standing;
    network = standing.network;
    search = standing.search;
    leastSeconds = SECONDS_PER_FLOW * Territories.flows(network, LEAST_DEPTH);
  }

  /** Returns whether flows suit a network, and fit in these bytes. */
  static boolean suits(Network network, long bytes) {
    return Territories.suit(network)
        && BYTES_PER_FLOW * Territories.flows(network, LEAST_DEPTH) < (double) bytes;
  }

  private Territories territories(int root) {
    int depth = MOST_DEPTH;
    while (depth > LEAST_DEPTH && Territories.flows(network, depth) > FLOWS) {
      depth--;
    }
    return Territories.around(network, root, depth, search);
  }

  /** Returns the best potentials so far. */
  @Nullable Potentials potentials() {
    return strongest;
  }

  boolean hasStalled() {
    return idleRounds > 0;
  }

  @Override
  public double weight() {
    if (search.secondsLeft() < leastSeconds) {
      return 0;
    }
    return hasStalled() ? 0.2 / idleRounds : standing.isDense() ? 0.5 : 2;
  }

  @Override
  public long deposit() {
    return (long) (2 * FIRST_SWEEPS * Math.max(0, Territories.flows(network, LEAST_DEPTH) - FLOWS));
  }

  @Override
  public Hand join(Worker worker) {
    return Effort.alone(busy, () -> step(worker));
  }

  private long step(Worker worker) {
    Potentials known = strongest;
    if (known == null) {
      keep(Potentials.ofAscent(territories(standing.costs().root)));
      return 40 * (long) Territories.flows(network, LEAST_DEPTH);
    }
    if (flows == null) {
      flows = new TerminalFlows(known.territories, standing.bestTree(known.costs.root));
    }
    long before = flows.work();
    flows.restrict(known.costs.usableArcs(search.best()));
    Potentials latest = flows.run(bounds.isEmpty() ? FIRST_SWEEPS : SWEEPS, standing::isOver);
    search.count("flowRounds", 1);
    keep(latest);
    bounds.add(Math.max(latest.costs.roughBound(), known.costs.roughBound()));
    int last = bounds.size() - 1;
    double[] used = flows.arcs();
    int size = flows.size();
    if (last > 0 && closed(1) < SLOWING && size < mostFlows && !standing.isOver()) {
      flows = Objects.requireNonNullElse(flows.widened(standing::isOver), flows);
    }
    boolean idle = last >= ROUNDS && closed(ROUNDS) < PROGRESS && flows.size() < WIDENED * size;
    idleRounds = idle ? idleRounds + 1 : 0;
    long work = flows.work() - before;
    return standing.isOver()
        ? work
        : work + Rounding.run(standing, arc -> used[arc], work / 3, worker);
  }

  /** Returns how far the last rounds have raised the bound, as a share of the gap that is left. */
  private double closed(int rounds) {
    double latest = bounds.get(bounds.size() - 1);
    return (latest - bounds.get(bounds.size() - 1 - rounds))
        / ((double) network.nearest(search.best()) - latest);
  }

  private void keep(Potentials potentials) {
    Potentials known = strongest;
    if (known == null || potentials.costs.bound > known.costs.bound) {
      strongest = potentials;
      standing.certify(potentials.costs, this);
    }
  }
}
