package org.pcst.runtime.internal.flow;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.ascent.DualAscent;
import org.pcst.runtime.internal.ascent.Moat;
import org.pcst.runtime.internal.hull.HullCut;
import org.pcst.runtime.internal.hull.HullCuts;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.ReducedCosts;
import org.pcst.runtime.internal.reduce.Workspace;

/**
 * A bound on the trees of a rooted network that beat the best one, raised round by round. A round
 * sweeps, turns the multipliers into an exact certificate, lets dual ascent spend what that leaves,
 * fixes by the gap, and adds the rows that the point violates.
 */
public final class FlowRelaxation {
  /** Early rounds are short, since their rows are soon outdated. */
  private static final int FIRST_SWEEPS = 50;

  private static final int MORE_SWEEPS = 8;
  private static final int MOST_SWEEPS = 120;
  private static final int BRANCH_SWEEPS = 70;

  /** The rest of a round takes about as long as this many sweeps. */
  private static final int OVERHEAD = 15;

  /** A round of more steps than this is not certified once the search must stop. */
  private static final int SLOW_TO_CERTIFY = 1_000_000;

  /** A smaller value counts as 0. */
  private static final double NOISE = 0.005;

  /** A hull cut is divided by this share of its norm, which sets its penalty. */
  private static final double HULL_SCALE = 0.6;

  /** About what one step of a sweep needs in memory, with the copies around it. */
  private static final int BYTES_PER_STEP = 60;

  /** No covers are added to a relaxation that takes this share of the heap. */
  private static final double HEAP_SHARE = 0.15;

  private final Network network;
  private final Search search;
  private final Iterate at;
  private final Fixed fixed;
  private Iterate mean;
  private double[] nodes;
  private double[] arcs;
  private ReducedCosts costs;
  private @Nullable Certificate recent;
  private long bound;
  private long steps;
  private long work;
  private double stiffness = 1;
  private int sweeps = FIRST_SWEEPS;
  private int mostSweeps = MOST_SWEEPS;

  /** Starts from a tree of the network, and from a dual ascent at these quota prices. */
  public FlowRelaxation(Tree start, double[] prices, Search search) {
    this.search = search;
    network = start.network;
    at = new Iterate(network, start.meanEdgeCost());
    fixed = new Fixed(network);
    DualAscent ascent = new DualAscent(network, network.root, search);
    double scale = at.unit * (double) ReducedCosts.resolutionFor(network);
    ascent.report((moat, amount) -> at.add(moat, (double) amount / scale));
    costs = ascent.run(prices);
    bound = costs.wholeBound();
    for (int q = 0; q < prices.length; q++) {
      CoverFlow flow = new CoverFlow(new Cover(network.quotas, q, new BitSet()));
      flow.price = prices[q] * (double) network.quotas.rows[q].demand / at.unit;
      Arrays.fill(flow.taken, 1);
      at.flows.add(flow);
    }
    for (int v : start.order) {
      at.node[v] = 1;
      if (start.arcInto[v] >= 0) {
        at.arc[start.arcInto[v]] = 1;
      }
    }
    mean = at;
    nodes = at.node.clone();
    arcs = at.arc.clone();
  }

  private FlowRelaxation(FlowRelaxation other) {
    network = other.network;
    search = other.search;
    at = new Iterate(other.at);
    fixed = new Fixed(other.fixed);
    mean = at;
    nodes = other.nodes;
    arcs = other.arcs;
    costs = other.costs;
    bound = other.bound;
    steps = other.steps;
    stiffness = other.stiffness;
    sweeps = BRANCH_SWEEPS;
    mostSweeps = BRANCH_SWEEPS;
  }

  /** Returns a copy for those trees whose nodes are within these limits, of 0 or 1. */
  public FlowRelaxation within(byte[] lower, byte[] upper) {
    FlowRelaxation branch = new FlowRelaxation(this);
    for (int v = 0; v < lower.length; v++) {
      branch.fixed.required[v] |= lower[v] == 1;
      if (upper[v] == 0) {
        branch.fixed.exclude(v);
      }
    }
    branch.propagate();
    return branch;
  }

  /** Returns a cost that no tree of this relaxation is below, unless the best tree is no dearer. */
  public long bound() {
    return bound;
  }

  /** Returns the latest certificate, which may prove less than an earlier one. */
  public ReducedCosts costs() {
    return costs;
  }

  /** Returns how far each node is chosen. The array is never written. */
  public double[] nodes() {
    return nodes;
  }

  public double[] arcs() {
    return arcs;
  }

  public boolean isFree(int node) {
    return fixed.isFree(node);
  }

  /** Returns the number of nodes and edges that are not yet decided. */
  public int size() {
    return fixed.size();
  }

  /** Returns the network with all that is decided. */
  public Workspace remainder() {
    return fixed.toWorkspace();
  }

  public Handover handOver() {
    return new Handover(mean, fixed);
  }

  /** Returns the steps of the last sweep. */
  public long steps() {
    return steps;
  }

  /** Returns the work done on this copy, in steps of a sweep. */
  public long work() {
    return work;
  }

  /** Returns about how much memory a copy takes. */
  public long bytes() {
    return BYTES_PER_STEP * Math.max(steps, 2L * network.size());
  }

  public void round(SplittableRandom random) {
    double secondsBefore = search.secondsLeft();
    Regions.adapt(at, fixed, costs);
    mean = sweep();
    nodes = withoutNoise(mean.node);
    arcs = withoutNoise(mean.arc);
    Certificate certificate =
        search.shouldStop() && steps > SLOW_TO_CERTIFY ? null : Certificate.of(mean);
    if (certificate != null) {
      prove(certificate);
    }
    if (bound < search.best() && !search.shouldStop()) {
      work += NodeCuts.separate(at, nodes, arcs, search::shouldStop) / 2;
      separateHulls();
      if ((double) bytes() < HEAP_SHARE * (double) Runtime.getRuntime().maxMemory()) {
        work += CoverCuts.separate(at, nodes, arcs, random, search::shouldStop) / 2;
      }
    }
    double seconds = search.secondsLeft();
    stiffness =
        Stiffness.after(
            stiffness,
            (double) (search.best() - bound) / at.unit / network.size(),
            seconds / Math.max(1e-6, secondsBefore - seconds));
  }

  private Iterate sweep() {
    Sweeps round = new Sweeps(at, fixed, stiffness);
    steps = round.size();
    work += steps * (sweeps + OVERHEAD);
    Iterate average = round.run(sweeps, search::shouldStop);
    sweeps = Math.min(mostSweeps, sweeps + MORE_SWEEPS);
    return average;
  }

  private static double[] withoutNoise(double[] values) {
    return Arrays.stream(values).map(value -> value > NOISE ? value : 0).toArray();
  }

  private void prove(Certificate certificate) {
    if (recent != null) {
      certificate.averageWith(recent);
    }
    recent = certificate;
    costs =
        new DualAscent(network, network.root, search)
            .resume(certificate.settle(fixed), fixed.required);
    bound = Math.max(bound, costs.wholeBound());
    long best = search.best();
    if (bound < best && !search.shouldStop()) {
      fixed.narrow(costs, best);
      propagate();
    }
  }

  private void propagate() {
    bound = fixed.propagate() ? bound : Search.INFINITY;
  }

  private void separateHulls() {
    boolean settled = sweeps == MOST_SWEEPS;
    HullCuts hulls = new HullCuts(network, network.root, nodes, arcs, (settled ? 2 : 6) * NOISE);
    for (HullCut cut : hulls.separate(settled, search::shouldStop)) {
      long scale = 1 + (long) (HULL_SCALE * cut.norm());
      Moat.Builder moat = new Moat.Builder();
      for (int i = 0; i < cut.arcs().length; i++) {
        moat.arc(cut.arcs()[i], cut.tolls()[i], scale);
      }
      for (int i = 0; i < cut.members().length; i++) {
        moat.supplier(cut.members()[i], cut.fees()[i], scale);
      }
      at.add(moat.build(cut.side(), scale), 0);
    }
    work += hulls.work() / 8;
  }
}
