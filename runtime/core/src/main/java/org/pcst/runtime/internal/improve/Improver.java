package org.pcst.runtime.internal.improve;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.anneal.Annealing;
import org.pcst.runtime.internal.heuristic.SpanAndPrune;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.Reducer;
import org.pcst.runtime.internal.reduce.Workspace;

/**
 * Looks for better trees in three ways: it anneals a whole tree and merges the result with the
 * best; it solves again where the best tree and the relaxation differ; and it solves small windows.
 */
public final class Improver {
  /** Searches a part for a better tree with limited effort, and returns the iterations used. */
  @FunctionalInterface
  public interface ExactSearch {
    long explore(Workspace part, double[] prices, long iterations);
  }

  private static final int WHOLE = 0;
  private static final int CORE = 1;

  /** The first effort of annealing: for each node of a tree, for each of a part, and at most. */
  private static final double PER_TREE_NODE = 2000;

  private static final double PER_PART_NODE = 1500;
  private static final double FIRST_EFFORT = 4e6;

  /** Less than this for each node of a tree changes nothing. */
  private static final double LEAST_PER_TREE_NODE = 200;

  /** Each annealing of a whole tree is this much longer than the last. */
  private static final double LONGER = 1.2;

  /** The same where it is the only way, as in a ruled network of this size. */
  private static final double MUCH_LONGER = 2.5;

  private static final int UNMERGED = 8000;
  private static final double MOST_PATIENCE = 1e4;

  /** Within this gap such a network's best tree is only polished. */
  private static final double NARROW_GAP = 0.02;

  /** How often it starts from the guide, and not from the best tree. */
  private static final double FRESH = 0.75;

  /** Beyond this gap the layout as a whole is in doubt, so annealing gets more turns. */
  private static final double WIDE_GAP = 0.003;

  private static final double MOST_FAVOUR = 8;

  /** Beyond this size, a fresh tree or a part takes longer to build than it is worth. */
  private static final double BULKY = 150_000;

  /** A part of up to this many nodes is searched exactly, with these simplex iterations. */
  private static final int SMALL = 400;

  private static final int ITERATIONS = 1000;
  private static final int WINDOW = 150;

  private final Search search;
  private final SplittableRandom random;
  private final ExactSearch exact;
  private final Turns turns = new Turns(3);
  private @Nullable Tree incumbent;
  private @Nullable Tree lastAnnealed;
  private long incumbentFor;
  private double patience = 1;
  private long work;
  private long workAtLastGain;
  private int windows;

  public Improver(Search search, SplittableRandom random, ExactSearch exact) {
    this.search = search;
    this.random = random;
    this.exact = exact;
  }

  /** Returns the work so far, in steps that take about as long as those of a flow sweep. */
  public long work() {
    return work;
  }

  /** Returns whether the second half of the work so far has found nothing. */
  public boolean isTired() {
    return work > 2 * workAtLastGain && turns.hasTriedAll();
  }

  public void step(Guide guide) {
    int way = hasSmallParts(guide) ? turns.next() : WHOLE;
    long best = search.closestCost();
    long before = work;
    work += 30L * guide.network().size();
    switch (way) {
      case WHOLE -> {
        if (!hasSmallParts(guide) && lastAnnealed != null && gap() < NARROW_GAP) {
          polish(guide);
        } else {
          annealWhole(guide);
        }
      }
      case CORE ->
          solve(
              Parts.core(incumbent(guide), guide, 0.01 * Math.pow(20, random.nextDouble())), guide);
      default -> solveWindow(guide);
    }
    long gain = best == Search.INFINITY ? 0 : best - search.closestCost();
    workAtLastGain = gain > 0 ? work : workAtLastGain;
    double favour =
        way == WHOLE ? Math.max(1, Math.min(MOST_FAVOUR, gap() / WIDE_GAP)) * bulk(guide) : 1;
    // Whatever comes first gains much.
    turns.record(way, work - before, before == 0 ? 0 : gain, favour);
  }

  /** Under rules nothing is merged, so a part is at least as large as its tree. */
  private static boolean hasSmallParts(Guide guide) {
    return guide.network().isPlain() || guide.network().size() < UNMERGED;
  }

  private double gap() {
    return (double) (search.best() - search.bound()) / (1 + Math.abs((double) search.best()));
  }

  private static double bulk(Guide guide) {
    return Math.max(1, guide.network().size() / BULKY);
  }

  private Tree incumbent(Guide guide) {
    if (incumbent == null
        || incumbent.network != guide.network()
        || incumbentFor != search.closestCost()) {
      incumbentFor = search.closestCost();
      incumbent = bestIn(guide.network(), guide.prices());
    }
    return incumbent;
  }

  /** Returns the best tree, or one like it where the network has lost a part of it. */
  private Tree bestIn(Network network, double[] prices) {
    work += 10L * network.size();
    return new SpanAndPrune(network, prices, search).likeBest(network.root);
  }

  private void annealWhole(Guide guide) {
    boolean fresh = lastAnnealed == null || random.nextDouble() * bulk(guide) < FRESH;
    Tree start =
        lastAnnealed == null
            ? guide.tree(0.4, search)
            : fresh ? guide.variation(random, search) : incumbent(guide);
    work += fresh ? 200L * guide.network().size() : 0;
    if (search.shouldStop()) {
      return;
    }
    Tree best = incumbent(guide);
    int size = start.order.length;
    double effort =
        Math.min(PER_TREE_NODE * size, Math.max(FIRST_EFFORT, LEAST_PER_TREE_NODE * size));
    Tree annealed = anneal(start, guide.prices(), effort * patience);
    patience = Math.min(MOST_PATIENCE, patience * (hasSmallParts(guide) ? LONGER : MUCH_LONGER));
    List<Tree> trees = new ArrayList<>(List.of(best, annealed));
    if (lastAnnealed != null && lastAnnealed.network == guide.network()) {
      trees.add(lastAnnealed);
    }
    lastAnnealed = annealed;
    if (hasSmallParts(guide) && !search.shouldStop()) {
      solve(Parts.union(annealed.cost < best.cost ? annealed : best, trees), guide);
    }
  }

  private void polish(Guide guide) {
    long effort = (long) (FIRST_EFFORT * patience);
    patience = Math.min(MOST_PATIENCE, patience * LONGER);
    search.count("annealings", 1);
    work += 6 * effort;
    Annealing.polish(incumbent(guide), guide.prices(), effort, search, random);
  }

  private Tree anneal(Tree start, double[] prices, double effort) {
    search.count("annealings", 1);
    work += 6 * (long) effort + 100L * start.network.size();
    return Annealing.improve(start, prices, (long) effort, search, random);
  }

  private void solve(Workspace workspace, Guide guide) {
    Network part = reduce(workspace);
    if (part == null) {
      return;
    }
    double[] prices = part.quotas.pricesFrom(guide.network().quotas, guide.prices());
    if (part.quotas.count() > 0 || !part.isPlain()) {
      double effort = Math.min(FIRST_EFFORT, PER_PART_NODE * part.nodeCount());
      anneal(bestIn(part, prices), prices, effort * Math.sqrt(patience));
    }
    if (part.nodeCount() <= SMALL || (part.quotas.count() == 0 && part.isPlain())) {
      explore(part, prices, 2 * ITERATIONS);
    }
  }

  private void solveWindow(Guide guide) {
    int count = guide.network().quotas.count();
    int quota = count == 0 ? -1 : windows++ % count;
    int size = random.nextInt(WINDOW / 2, 3 * WINDOW / 2);
    Network part = reduce(Parts.window(incumbent(guide), guide, quota, size, random));
    if (part != null) {
      explore(part, part.quotas.pricesFrom(guide.network().quotas, guide.prices()), ITERATIONS);
    }
  }

  private @Nullable Network reduce(Workspace workspace) {
    Network part = search.shouldStop() ? null : Reducer.reduce(workspace, search);
    return search.shouldStop() ? null : part;
  }

  private void explore(Network part, double[] prices, long iterations) {
    search.count("windows", 1);
    work += part.size() * (2000 + 8 * exact.explore(new Workspace(part), prices, iterations));
  }
}
