package org.pcst.runtime.internal.exact;

import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.potential.Potentials;
import org.pcst.runtime.internal.reduce.ReducedCosts;
import org.pcst.runtime.internal.reduce.Workspace;

/**
 * Branch-and-cut among other efforts. It cannot be put down, so the leader stays in it, and takes
 * the others' steps whenever its LP pauses. Helpers take branches once there are some.
 */
final class CutEffort implements Effort {
  /** The work of a simplex iteration: this much, and some for each node and edge. */
  private static final long ITERATION = 40_000;

  private static final long PER_ITEM = 3;
  private static final int ITERATIONS_PER_STEP = 500;

  /** Its points are rounded once that may take this much work for each node and edge. */
  private static final long LEAST_ROUNDING = 1500;

  /** Without flows, it is the method of choice up to this many edges for each node. */
  private static final double SPARSE = 4;

  private final Standing standing;
  private final @Nullable FlowEffort flows;
  private volatile @Nullable CutSearch shared;
  private volatile boolean started;
  private volatile long bound = -Search.INFINITY;
  private long chargedIterations;
  private long roundedAt;

  /** Waits for the flows to stall, if there are any, and starts from their potentials. */
  CutEffort(Standing standing, @Nullable FlowEffort flows) {
    this.standing = standing;
    this.flows = flows;
  }

  @Override
  public double weight() {
    if (!started && flows != null && !flows.hasStalled()) {
      return 0;
    }
    boolean ahead = bound >= standing.bound() || (flows == null && standing.density() < SPARSE);
    return (standing.isDense() ? 0.15 : 1) * (ahead ? 4 : 1);
  }

  @Override
  public long deposit() {
    return standing.density() < SPARSE
        ? 0
        : ITERATIONS_PER_STEP * workOfIteration(standing.network);
  }

  boolean isWanted() {
    return weight() > 0;
  }

  /** Searches until the standing is over. */
  void lead(Worker leader, Rota rota, Rota.Hands others) {
    started = true;
    Search search = standing.search;
    Potentials potentials = flows == null ? null : flows.potentials();
    ReducedCosts costs = potentials == null ? standing.costs() : potentials.costs;
    Columns columns = new Columns(costs.network, costs.root, costs.usableArcs(search.best()), true);
    CutSearch cuts =
        new CutSearch(columns, Rules.AUTO, new double[0], search, leader.programs, this::raise);
    if (potentials != null) {
      cuts.seedWith(FirstRows.potentialCuts(columns, potentials, standing.unit));
    }
    cuts.pauseEvery(ITERATIONS_PER_STEP);
    cuts.afterEachBranch(work -> shared = cuts);
    cuts.reportPoints(
        used -> {
          long allowance = (cuts.iterations() - roundedAt) * workOfIteration(standing.network) / 3;
          if (allowance > LEAST_ROUNDING * standing.network.size() && !standing.isOver()) {
            roundedAt = cuts.iterations();
            rota.charge(this, Rounding.run(standing, used, allowance, leader), weight());
          }
        });
    cuts.giveUpWhen(
        iterations -> {
          rota.charge(
              this,
              (1 + iterations - chargedIterations) * workOfIteration(standing.network),
              weight());
          chargedIterations = iterations;
          while (!standing.isOver() && others.stepBefore(this) > 0) {
            Thread.onSpinWait();
          }
          return standing.isOver();
        });
    Workspace rest = cuts.run(Long.MAX_VALUE);
    if (rest != null) {
      standing.leave(rest);
    } else if (!cuts.hasGivenUp() && !search.shouldStop()) {
      standing.raise(Search.INFINITY, this);
    }
  }

  @Override
  public Hand join(Worker worker) {
    return new Hand() {
      private SharedSearch.@Nullable Shift shift;

      @Override
      public long step() {
        CutSearch cuts = shared;
        if (cuts == null) {
          return 0;
        }
        shift = shift == null ? cuts.join(worker) : shift;
        return shift.dive()
            * workOfIteration(standing.network)
            / (BranchSolver.STEPS_PER_ITERATION * (long) standing.network.size());
      }

      @Override
      public void close() {
        if (shift != null) {
          shift.close();
        }
      }
    };
  }

  static long workOfIteration(Network network) {
    return ITERATION + PER_ITEM * network.size();
  }

  private void raise(long proved) {
    bound = proved;
    standing.raise(proved, this);
  }
}
