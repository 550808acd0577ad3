package org.pcst.runtime.internal.exact;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.flow.Handover;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.lp.LinearProgram;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.reduce.Workspace;

/**
 * Branch-and-cut on the strengthened directed-cut formulation of a rooted network. Each thread that
 * shares it has an LP of its own.
 */
final class CutSearch implements SharedSearch {
  /** A search still this far from a proof after this many branches needs a MIP solver's cuts. */
  private static final int PATIENCE = 32;

  private static final double WIDE_GAP = 0.02;

  private final Columns columns;
  private final Network network;
  private final Search search;
  private final Rules rules;
  private final SearchTree tree;
  private final PseudoCosts pseudoCosts;
  private final BranchSolver solver;
  private Network seeds;
  private double[] prices;
  private LongConsumer onBranch = work -> {};
  private volatile List<Row> topCuts = List.of();
  private @Nullable Handover flows;
  private List<Row> firstCuts = List.of();
  private long allowance;
  private LongPredicate isFutile = iterations -> false;
  private boolean gaveUp;
  private volatile boolean ended;

  /** Starts from these quota prices. Each better bound is passed to {@code proved}. */
  CutSearch(
      Columns columns,
      Rules rules,
      double[] prices,
      Search search,
      LinearProgram.Factory engine,
      LongConsumer proved) {
    this.columns = columns;
    this.rules = rules;
    this.search = search;
    this.prices = prices.clone();
    network = columns.network;
    seeds = network;
    tree = new SearchTree(LpBound.of(network.trivialBound()), search::best, proved);
    pseudoCosts = new PseudoCosts(columns.deciding);
    solver = new BranchSolver(columns, rules, tree, pseudoCosts, search, engine, this::mustStop);
  }

  /** Returns a search that goes on where flows have stalled. */
  static CutSearch after(Handover flows, double[] prices, Worker leader, LongConsumer proved) {
    Columns columns = new Columns(flows.network, flows.network.root, flows.usableArcs, true);
    CutSearch cuts =
        new CutSearch(columns, Rules.AFTER_FLOWS, prices, leader.search, leader.programs, proved);
    cuts.flows = flows;
    return cuts;
  }

  /** Starts from the cuts of an ascent on other costs, in a network on the same graph. */
  void seedFrom(Network variant, double[] variantPrices) {
    seeds = variant;
    prices = variantPrices.clone();
  }

  /** Starts from these cuts, in place of those of an ascent. */
  void seedWith(List<Row> cuts) {
    firstCuts = cuts;
  }

  /** Has the trees that the LP suggests recombined. */
  void shareTreesWith(Recombination receiver) {
    solver.trees.shareWith(receiver);
  }

  /** Has a listener hear how far some of the leader's points use each arc. */
  void reportPoints(Consumer<IntToDoubleFunction> listener) {
    solver.trees.report(listener);
  }

  /** Reports the work of each branch, from the top on. Only then may others join. */
  void afterEachBranch(LongConsumer listener) {
    onBranch = listener;
  }

  @Override
  public Shift join(Worker worker) {
    return new Helper(worker);
  }

  /** Has the search give up once a test of its iterations so far says so. */
  void giveUpWhen(LongPredicate test) {
    isFutile = test;
  }

  /** Has that test asked after at most so many iterations, even within one solve. */
  void pauseEvery(int iterations) {
    solver.pauseEvery(iterations);
  }

  boolean hasGivenUp() {
    return gaveUp;
  }

  long branches() {
    return solver.branches();
  }

  long iterations() {
    return solver.lp.iterations();
  }

  /** Returns for each column the value that it was fixed at before branching, or -1. */
  byte[] topFixings() {
    byte[] lower = new byte[columns.count];
    byte[] upper = new byte[columns.count];
    tree.top.applyTo(lower, upper);
    for (int j = 0; j < lower.length; j++) {
      lower[j] = lower[j] < upper[j] ? -1 : lower[j];
    }
    return lower;
  }

  /**
   * Returns what is left to search after fixing; null if nothing is, the search stopped, or the
   * simplex iterations ran out.
   */
  @Nullable Workspace run(long maxIterations) {
    allowance = maxIterations;
    solver.allow(maxIterations);
    try (solver) {
      if (flows != null) {
        solver.lp.add(FirstRows.handedOver(columns, flows));
      }
      if (!firstCuts.isEmpty()) {
        solver.lp.add(firstCuts);
      } else if (rules.inequalities()) {
        solver.lp.add(
            rules.thesis()
                ? FirstRows.levelCuts(columns)
                : FirstRows.ascentCuts(columns, seeds, prices, search));
      }
      for (int v = 0; v < network.nodeCount(); v++) {
        if (network.required[v] || (flows != null && flows.required[v])) {
          tree.top.fix(v, 1);
        }
      }
      return lead();
    } finally {
      ended = true;
    }
  }

  private @Nullable Workspace lead() {
    Branch next = tree.take();
    while (next != null && !mustStop()) {
      long before = solver.work();
      List<Branch> children = solver.process(next);
      if (mustStop()) {
        break;
      }
      next = tree.replace(next, children);
      next = next == null ? tree.await(search::shouldStop) : next;
      if (solver.branches() == PATIENCE && next != null && allowance == Long.MAX_VALUE) {
        search.giveWayBeyond(WIDE_GAP);
      }
      Workspace smaller = next == null ? null : solver.fixing.fixAtTop(tree.top);
      if (smaller != null) {
        return smaller;
      }
      if (next != null) {
        topCuts = solver.branches() == 1 ? solver.lp.cuts() : topCuts;
        onBranch.accept(solver.work() - before);
      }
    }
    return null;
  }

  private boolean mustStop() {
    gaveUp = gaveUp || iterations() >= allowance || isFutile.test(iterations());
    return gaveUp || search.shouldStop();
  }

  private boolean isOver() {
    return ended || search.shouldStop();
  }

  /** A further thread, whose LP starts from the cuts of the top. */
  private final class Helper implements Shift {
    private final BranchSolver own;

    Helper(Worker worker) {
      own =
          new BranchSolver(
              new Columns(columns),
              rules,
              tree,
              pseudoCosts,
              search,
              worker.programs,
              CutSearch.this::isOver);
      own.lp.add(topCuts);
    }

    @Override
    public long dive() {
      long before = own.work();
      for (Branch branch = tree.take(); branch != null; ) {
        List<Branch> children = own.process(branch);
        // A branch that was cut short stays held, and so keeps the bound down.
        branch = isOver() ? null : tree.handBack(branch, children);
      }
      return own.work() - before;
    }

    @Override
    public void close() {
      own.close();
    }
  }
}
