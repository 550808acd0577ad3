package org.pcst.runtime.internal.exact;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.ascent.SubgraphAscent;
import org.pcst.runtime.internal.ascent.Support;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.ReducedCosts;

/**
 * Branches on nodes with dual ascent as the only bound (Leitner, Ljubić, Luipersbeck and Sinnl,
 * 2018). On a dense graph that is nearly as strong as the LP, and hundreds of times faster. It is
 * for a rooted network without quotas or rules, and several threads may share it.
 */
final class AscentSearch implements Effort {
  private static final double MOST_MOATS_TIMES_SIZE = 1e8;
  private static final double MOST_WEIGHT = 1.5;

  private final Standing standing;
  private final double eagerness;
  private final Network network;
  private final int root;
  private final Search search;
  private final SearchTree tree;
  private final long[] topArcs;

  /** Searches the trees that a certificate leaves. */
  AscentSearch(Standing standing, boolean besideFlows) {
    double density = standing.density();
    eagerness = Math.min(MOST_WEIGHT, density * density / (besideFlows ? 80 : 25));
    this.standing = standing;
    search = standing.search;
    network = standing.network;
    ReducedCosts costs = standing.costs();
    root = costs.root;
    tree =
        new SearchTree(
            LpBound.of(network.trivialBound()), search::best, bound -> standing.raise(bound, this));
    topArcs = SubgraphAscent.setOf(network.graph, costs.usableArcs(search.best()));
    for (int v = 0; v < network.nodeCount(); v++) {
      if (network.required[v]) {
        tree.top.fix(v, 1);
      }
    }
  }

  /** Returns whether a moat for each valuable node would fit in these bytes, and be quick. */
  static boolean suits(Network network, long bytes) {
    double moats = IntStream.range(0, network.nodeCount()).filter(network::isValuable).count();
    return moats * network.size() < Math.min(MOST_MOATS_TIMES_SIZE, (double) bytes / 8);
  }

  @Override
  public double weight() {
    return eagerness * (standing.isLedBy(this) ? 4 : 1);
  }

  @Override
  public Hand join(Worker worker) {
    return new Diver();
  }

  private final class Diver implements Hand {
    private final SubgraphAscent ascent = new SubgraphAscent(network, root);
    private final Support support = new Support(network, root, ascent);
    private final byte[] lower = new byte[network.nodeCount()];
    private final byte[] upper = new byte[network.nodeCount()];
    private @Nullable Branch next;
    private long branches;

    @Override
    public long step() {
      long before = ascent.work();
      Branch branch = next == null ? tree.take() : next;
      if (branch == null) {
        return 0;
      }
      branches++;
      next = tree.handBack(branch, process(branch));
      return 1 + ascent.work() - before;
    }

    @Override
    public void close() {
      if (branches > 0) {
        search.count("ascentBranches", branches);
      }
    }

    private List<Branch> process(Branch branch) {
      long[] arcs = branch.arcs == null ? topArcs : branch.arcs;
      branch.arcs = null;
      long best = network.nearest(search.best());
      if (branch.bound.ceiling() >= best || !branch.applyTo(lower, upper)) {
        return List.of();
      }
      long least = ascent.run(arcs, lower, upper, best);
      if (least >= best) {
        return List.of();
      }
      branch.bound = branch.bound.max(LpBound.of(least));
      support.build();
      if (support.cost < best) {
        search.offer(Tree.spanning(network, root, support.contains));
      }
      long slack = best - 1 - least;
      long[] left = ascent.usableWithin(slack);
      int node = choose(branch, slack);
      if (node < 0) {
        boolean[] chosen = new boolean[lower.length];
        IntStream.range(0, lower.length).forEach(v -> chosen[v] = lower[v] == 1);
        search.offer(Tree.spanning(network, root, chosen));
        return List.of();
      }
      List<Branch> children = branch.split(node, 0.5);
      if (tree.hasRoomFor((long) Long.BYTES * left.length)) {
        children.forEach(child -> child.arcs = left);
      }
      return children;
    }

    /** Requires the nodes whose prizes no better tree can miss, and returns a free one or -1. */
    private int choose(Branch branch, long slack) {
      int chosen = -1;
      int highest = -1;
      for (int v = 0; v < lower.length; v++) {
        if (lower[v] < upper[v] && ascent.budget[v] > slack) {
          branch.fix(v, 1);
          lower[v] = 1;
        } else if (lower[v] < upper[v] && ascent.mayHold(v, slack)) {
          int score =
              support.exits[v] + (support.contains[v] ? lower.length + support.children[v] : 0);
          if (score > highest) {
            highest = score;
            chosen = v;
          }
        }
      }
      return chosen;
    }
  }
}
