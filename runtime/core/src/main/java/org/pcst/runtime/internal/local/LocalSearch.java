package org.pcst.runtime.internal.local;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.graph.Neighbours;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;

/** One annealing of a tree, which can be put down and taken up again. */
public final class LocalSearch {
  /** The root moves, and the heat falls, after this many moves. */
  private static final int BATCH = 32;

  /** The first temperature, in key paths, is this times the cube root of the moves for each. */
  private static final double HEAT = 0.04;

  private static final double MOST_HEAT = 0.35;

  /** The last temperature, as a share of the first. */
  private static final double COOLING = 1.0 / 4;

  /** It cools faster where it would otherwise take more than this share of the time left. */
  private static final double TIME_SHARE = 0.9;

  private final Network network;
  private final Search search;
  private final SplittableRandom random;
  private final int[] required;
  private final LiveTree tree;
  private final Moves moves;
  private final Snapshot best;
  private final double firstHeat;
  private final long effort;
  private final double secondsAtStart;
  private long attempts;

  /**
   * Prepares to improve a feasible tree.
   *
   * @param expectedMoves about how many moves there will be; the more, the hotter it starts
   * @param effort the work that it may take, in steps of about one arc scanned
   */
  public LocalSearch(
      Tree start,
      Neighbours arcs,
      double expectedMoves,
      long effort,
      Search search,
      SplittableRandom random) {
    this.effort = effort;
    this.search = search;
    this.random = random;
    network = start.network;
    required = IntStream.range(0, network.nodeCount()).filter(v -> network.required[v]).toArray();
    long[] paths = keyPaths(start);
    double unit = paths.length == 0 ? 1 : (double) Math.max(1, paths[paths.length / 3]);
    firstHeat = unit * Math.min(MOST_HEAT, HEAT * Math.cbrt(expectedMoves / (1 + paths.length)));
    tree = new LiveTree(start);
    moves = new Moves(tree, arcs, unit, random);
    best = new Snapshot(start);
    secondsAtStart = search.secondsLeft();
  }

  /**
   * Returns the costs of the paths between the nodes that a tree is there for or branches at,
   * sorted.
   */
  private static long[] keyPaths(Tree tree) {
    int[] children = new int[tree.contains.length];
    Arrays.stream(tree.order).skip(1).forEach(v -> children[tree.parent(v)]++);
    long[] length = new long[children.length];
    LongStream.Builder paths = LongStream.builder();
    for (int i = 1; i < tree.order.length; i++) {
      int v = tree.order[i];
      long reached = length[tree.parent(v)] + tree.network.arcCost(tree.arcInto[v]);
      if (children[v] == 1 && !tree.network.isValuable(v)) {
        length[v] = reached;
      } else {
        paths.add(reached);
      }
    }
    return paths.build().sorted().toArray();
  }

  public long work() {
    return moves.work();
  }

  public long attempts() {
    return attempts;
  }

  /** Goes on for about this much work, and returns whether it has then cooled down. */
  public boolean advance(long work) {
    for (long start = moves.work(); moves.work() - start < work; attempts += BATCH) {
      double progress =
          Math.max(
              (double) moves.work() / (double) effort,
              (1 - search.secondsLeft() / secondsAtStart) / TIME_SHARE);
      if (!(progress < 1) || search.shouldStop()) {
        return true;
      }
      tree.reroot(required[random.nextInt(required.length)]);
      double heat = firstHeat * Math.pow(COOLING, progress);
      for (int i = 0; i < BATCH; i++) {
        if (moves.attempt(tree.cost + (long) (heat * random.nextExponential()))) {
          best.follow(tree);
          tree.commit();
        } else {
          tree.rollBack(0);
        }
      }
    }
    return false;
  }

  /** Returns the cost of the best tree met so far. */
  public long bestCost() {
    return best.cost;
  }

  /** Returns a tree on the nodes of that, which costs no more. */
  public Tree best() {
    return Tree.spanning(network, network.root, best.nodes);
  }

  /** The nodes of the best tree so far, which are copied only where they have changed. */
  private static final class Snapshot {
    final boolean[] nodes;
    long cost;
    private final Marks isStale;
    private final IntList stale = new IntList();

    Snapshot(Tree tree) {
      nodes = tree.contains.clone();
      cost = tree.cost;
      isStale = new Marks(nodes.length);
    }

    void follow(LiveTree tree) {
      for (int change = 0; change < tree.changes(); change++) {
        if (isStale.add(tree.changedNode(change))) {
          stale.add(tree.changedNode(change));
        }
      }
      if (tree.cost < cost) {
        cost = tree.cost;
        isStale.clear();
        while (!stale.isEmpty()) {
          int v = stale.pop();
          nodes[v] = tree.has(v);
        }
      }
    }
  }
}
