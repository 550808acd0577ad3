package org.pcst.runtime.internal.exact;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.lp.LinearProgram;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;

/** One thread's LP in a {@link CutSearch}: it bounds a branch with cuts, and splits it. */
final class BranchSolver implements AutoCloseable {
  /** How many rounds of cuts may gain little: in a branch, at the top, and there with hull cuts. */
  private static final int BRANCH_PATIENCE = 2;

  private static final int TOP_PATIENCE = 8;
  private static final int HULL_PATIENCE = 3;

  /** A round gains little if it closes less than this share of the gap. */
  private static final double BRANCH_PROGRESS = 0.05;

  private static final double TOP_PROGRESS = 0.002;
  private static final double HULL_PROGRESS = 0.01;

  /** About what a bookmark keeps in memory, with the cuts that no other has. */
  private static final long BYTES_PER_COLUMN = 60;

  /** A simplex iteration takes about this many steps of a flow sweep, for each node and edge. */
  static final int STEPS_PER_ITERATION = 8;

  final NodeLp lp;
  final LpFixing fixing;
  final LpTrees trees;
  private final Columns columns;
  private final Network network;
  private final Search search;
  private final Rules rules;
  private final SearchTree tree;
  private final CutSeparator separator;
  private final SideCuts sideCuts;
  private final Branching branching;
  private final BooleanSupplier stop;
  private long allowance = Long.MAX_VALUE;
  private int stride = Integer.MAX_VALUE;
  private long branches;

  /** Opens an LP of the rows that always stay. The columns are this thread's own. */
  BranchSolver(
      Columns columns,
      Rules rules,
      SearchTree tree,
      PseudoCosts pseudoCosts,
      Search search,
      LinearProgram.Factory engine,
      BooleanSupplier stop) {
    this.columns = columns;
    this.rules = rules;
    this.tree = tree;
    this.search = search;
    this.stop = stop;
    network = columns.network;
    List<Knapsack> knapsacks = Arrays.stream(network.quotas.rows).map(Knapsack::new).toList();
    separator = new CutSeparator(columns, knapsacks, search);
    sideCuts = new SideCuts(columns);
    List<Row> permanent = FirstRows.permanent(columns, knapsacks, rules);
    permanent.addAll(sideCuts.relaxed());
    long[] costs = columns.costs();
    boolean small = network.sideRows.isEmpty() && new Lens(costs).scale == 1;
    lp =
        new NodeLp(
            costs,
            network.constant,
            permanent,
            small ? engine.forSmallNumbers() : engine,
            search::shouldStop);
    branching = new Branching(columns, lp, pseudoCosts, search, stop);
    fixing = new LpFixing(columns, lp, search, !rules.thesis());
    trees = new LpTrees(columns, lp, knapsacks, search);
  }

  /** Keeps each solve within what is left of this many simplex iterations. */
  void allow(long iterations) {
    allowance = iterations;
  }

  void pauseEvery(int iterations) {
    stride = iterations;
  }

  long branches() {
    return branches;
  }

  /** Returns the work so far, in steps of a flow sweep. */
  long work() {
    return (branches + lp.iterations()) * STEPS_PER_ITERATION * network.size();
  }

  @Override
  public void close() {
    lp.close();
    search.count("branches", branches);
    search.count("simplexIterations", lp.iterations());
    if (lp.refinements() > 0) {
      search.count("refinements", lp.refinements());
    }
  }

  /** Bounds a branch, and returns its halves unless that settles it, or the search must stop. */
  List<Branch> process(Branch branch) {
    branches++;
    lp.returnTo(branch.bookmark);
    branch.bookmark = null;
    if (isHopeless(branch)
        || !branch.applyTo(lp.lower, lp.upper)
        || !columns.mayHoldTree(lp.lower, lp.upper)
        || !tighten(branch, true)) {
      return List.of();
    }
    if (lp.isSolved()
        && (columns.isIntegral(lp.point) || branch.depth == 0 || trees.isDue(branches))) {
      long before = search.best();
      trees.fromPoint();
      // A closer tree may call for a finer look.
      if (isHopeless(branch)
          || (search.best() < before && lp.isBlurred(search.best()) && !tighten(branch, false))) {
        return List.of();
      }
    }
    if (lp.isSolved() && rules.fixing()) {
      fixing.fix(branch);
    }
    NodeLp.Bookmark solved = lp.bookmark();
    List<Branch> children = branching.split(branch, solved);
    if (tree.hasRoomFor(BYTES_PER_COLUMN * columns.count)) {
      children.forEach(child -> child.bookmark = solved);
    }
    if (children.isEmpty()) {
      trees.offerDecided(j -> lp.lower[j] == 1);
    }
    return children;
  }

  /** Adds cuts while they raise the bound. Returns false if the branch is done with. */
  private boolean tighten(Branch branch, boolean first) {
    int stalled = 0;
    for (int round = 0; ; round++) {
      LpBound before = branch.bound;
      solve();
      branch.bound = before.max(lp.bound());
      if (round == 0 && first) {
        branching.observe(branch, before);
      }
      if (branch.depth == 0) {
        tree.report();
        if (lp.isSolved() && (round & (round + 1)) == 0) {
          trees.fromPoint();
        }
      }
      if (isHopeless(branch) || stop.getAsBoolean()) {
        return false;
      }
      if (!lp.isSolved()) {
        return true;
      }
      lp.age();
      // Without a tree the gap says nothing, and the bound's own rise must stand in for it.
      double gap =
          search.best() < network.nearest(Search.INFINITY)
              ? branch.bound.below(search.best() - 1)
              : 0.05 * -branch.bound.below(network.trivialBound());
      stalled =
          branch.bound.minus(before)
                  > (branch.depth == 0
                          ? (rules.hulls() ? HULL_PROGRESS : TOP_PROGRESS)
                          : BRANCH_PROGRESS)
                      * gap
              ? 0
              : stalled + 1;
      if (stalled
              >= (branch.depth > 0 ? BRANCH_PATIENCE : rules.hulls() ? HULL_PATIENCE : TOP_PATIENCE)
          && !columns.isIntegral(lp.point)) {
        return true;
      }
      List<Row> cuts = separator.separate(lp.point);
      cuts.addAll(sideCuts.separate(lp.point));
      if (rules.hulls()) {
        cuts.addAll(HullRows.separate(columns, lp.point, branch.depth == 0, search));
      }
      if (cuts.isEmpty()) {
        return true;
      }
      lp.add(cuts);
    }
  }

  /** Solves in strides, between which it asks whether to stop. */
  private void solve() {
    long before;
    do {
      before = lp.iterations();
      lp.solve(search.best(), (int) Math.max(1, Math.min(stride, allowance - before)));
    } while (!lp.isSolved()
        && lp.iterations() - before >= stride
        && lp.bound().ceiling() < search.best()
        && !stop.getAsBoolean());
  }

  private boolean isHopeless(Branch branch) {
    return branch.bound.ceiling() >= search.best();
  }
}
