package org.pcst.runtime.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.flow.FlowRelaxation;
import org.pcst.runtime.internal.improve.Guide;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.reduce.Workspace;

/** Branch-and-bound on the flow relaxation of a rooted network with quotas. Threads share it. */
final class FlowSearch implements SharedSearch {
  /** From this size on a search lasts, so helpers are worth starting at once. */
  static final int LARGE = 5000;

  /** Once fixing leaves this share of the network, it is reduced and the search starts again. */
  private static final double RESTART = 0.6;

  /** The top has stalled when this many rounds close less than this share of the gap. */
  private static final int TOP_ROUNDS = 5;

  private static final double TOP_PROGRESS = 0.1;

  /** With more quotas than this the top goes on for longer. */
  private static final double FEW_QUOTAS = 4;

  /** A branch is split when one round closes less than this share. */
  private static final double BRANCH_PROGRESS = 0.4;

  /** A narrower gap than this calls for the precision of the simplex method, where that is fast. */
  private static final double NARROW = 0.012;

  private static final int SIMPLEX_SIZE = 10000;

  /** The top then stalls sooner; but later again where a sweep takes more than these steps. */
  private static final double SIMPLEX_PROGRESS = 0.2;

  private static final double QUICK_STEPS = 40_000;

  private final Worker leader;
  private final Crew crew;
  private final Search search;
  private final Network network;
  private final double[] prices;
  private final SearchTree tree;
  private final FlowRelaxation top;
  private final LongConsumer proved;

  /**
   * Takes the prices at which trees about meet the quotas. Each better bound goes to {@code
   * proved}.
   */
  FlowSearch(Worker leader, Crew crew, FlowRelaxation top, double[] prices, LongConsumer proved) {
    this.leader = leader;
    this.crew = crew;
    this.top = top;
    this.prices = prices;
    this.proved = proved;
    search = leader.search;
    network = top.costs().network;
    tree = new SearchTree(LpBound.of(top.bound()), search::best, proved);
  }

  static boolean suits(Network network) {
    return network.root >= 0 && network.quotas.count() > 0 && network.sideRows.isEmpty();
  }

  static boolean isLarge(Network network) {
    return suits(network) && network.quotas.count() > 1 && network.size() >= LARGE;
  }

  /** Returns what is left to search after fixing; null if nothing is, or the search stopped. */
  @Nullable Workspace run() {
    int restartSize = (int) (RESTART * top.size());
    List<Long> bounds = new ArrayList<>();
    long certified = -Search.INFINITY;
    while (isOpen(top) && top.size() >= restartSize && !hasStalled(bounds)) {
      long before = top.work();
      top.round(leader.random);
      search.count("flowRounds", 1);
      tree.top.bound = LpBound.of(top.bound());
      tree.report();
      // The first rounds prove less than the ascent did, and their rise must show all the same.
      certified = Math.max(certified, top.costs().wholeBound());
      bounds.add(certified);
      if (isOpen(top)) {
        crew.follow(guide(top), top.work() - before);
      }
    }
    if (!isOpen(top)) {
      return null;
    }
    if (top.size() < restartSize) {
      return top.remainder();
    }
    try {
      // Flows know closed arcs and no other rule, so branching on them would never end.
      return suitsSimplex() || !network.isPlain() ? cut() : branch();
    } finally {
      crew.share(null);
    }
  }

  @Override
  public Shift join(Worker worker) {
    return () -> dive(tree.take(), worker);
  }

  private boolean suitsSimplex() {
    return top.size() < SIMPLEX_SIZE
        && (double) (search.best() - top.bound()) < NARROW * Math.abs((double) search.best());
  }

  private boolean hasStalled(List<Long> bounds) {
    int last = bounds.size() - 1;
    // On a larger network the multipliers need longer to spread.
    int rounds = Math.max(TOP_ROUNDS + network.size() / 1000, last / 4);
    // Cuts close the gaps of all quotas at once, where branching multiplies them.
    double progress =
        suitsSimplex()
            ? SIMPLEX_PROGRESS * Math.pow(Math.min(1, QUICK_STEPS / (double) top.steps()), 2)
            : TOP_PROGRESS * Math.pow(Math.min(1, FEW_QUOTAS / network.quotas.count()), 2);
    return last >= rounds
        && (double) (bounds.get(last) - bounds.get(last - rounds))
            <= progress * closable(bounds.get(last));
  }

  /** Returns the gap, less the part that is likely due to rules which flows do not see. */
  private double closable(long bound) {
    double gap = (double) (search.best() - bound);
    return network.isPlain() ? gap : Math.min(gap, NARROW * Math.abs((double) bound));
  }

  private @Nullable Workspace cut() {
    CutSearch cuts = CutSearch.after(top.handOver(), prices, leader, proved);
    cuts.afterEachBranch(
        work -> {
          crew.share(cuts);
          crew.follow(guide(top), work);
        });
    return cuts.run(Long.MAX_VALUE);
  }

  private @Nullable Workspace branch() {
    crew.share(this);
    for (Branch next = tree.await(search::shouldStop);
        next != null && !search.shouldStop();
        next = tree.await(search::shouldStop)) {
      crew.follow(guide(top), dive(next, leader));
    }
    return null;
  }

  private Guide guide(FlowRelaxation relaxation) {
    return new Guide(relaxation.costs(), prices, relaxation.nodes(), relaxation.arcs());
  }

  /** Follows a branch down while it is promising, and returns the work done. */
  private long dive(@Nullable Branch first, Worker worker) {
    long work = 0;
    byte[] lower = new byte[network.nodeCount()];
    byte[] upper = new byte[lower.length];
    for (Branch branch = first; branch != null; work++) {
      FlowRelaxation start = Objects.requireNonNullElse(branch.start, top);
      branch.start = null;
      List<Branch> children = List.of();
      if (branch.bound.ceiling() < search.best() && branch.applyTo(lower, upper)) {
        FlowRelaxation relaxation = start.within(lower, upper);
        children = process(branch, relaxation, worker);
        work += relaxation.work();
      }
      // A branch that was cut short stays held, and so keeps the bound down.
      branch = search.shouldStop() ? null : tree.handBack(branch, children);
    }
    return work;
  }

  /** Bounds a branch, and returns its halves unless that settles it. */
  private List<Branch> process(Branch branch, FlowRelaxation relaxation, Worker worker) {
    search.count("branches", 1);
    long last = -Search.INFINITY;
    while (branch.depth > 0 && isOpen(relaxation)) {
      relaxation.round(worker.random);
      long now = relaxation.costs().wholeBound();
      if ((double) (now - last) <= BRANCH_PROGRESS * (double) (search.best() - now)) {
        break;
      }
      last = now;
    }
    branch.bound = branch.bound.max(LpBound.of(relaxation.bound()));
    if (isOpen(relaxation)) {
      guide(relaxation).tree(0.5, search);
    }
    if (!isOpen(relaxation)) {
      return List.of();
    }
    int node = Stakes.highest(relaxation, prices);
    if (node < 0) {
      Subproblem.finish(worker, relaxation.remainder(), relaxation.bound());
      return List.of();
    }
    List<Branch> halves = branch.split(node, relaxation.nodes()[node]);
    if (tree.hasRoomFor(relaxation.bytes())) {
      halves.forEach(half -> half.start = relaxation);
    }
    return halves;
  }

  private boolean isOpen(FlowRelaxation relaxation) {
    return relaxation.bound() < search.best() && !search.shouldStop();
  }
}
