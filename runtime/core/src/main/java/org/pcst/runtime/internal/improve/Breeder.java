package org.pcst.runtime.internal.improve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Neighbours;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.heuristic.SpanAndPrune;
import org.pcst.runtime.internal.local.LocalSearch;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.ReducedCosts;
import org.pcst.runtime.internal.reduce.Reducer;
import org.pcst.runtime.internal.reduce.Workspace;

/**
 * Looks for better trees in a rooted network without quotas or rules. It anneals for ever longer,
 * and solves the small problem that is left where its last few trees and the best one differ.
 */
public final class Breeder {
  private static final long SLICE = 1_000_000;

  /** The first annealing's work, for each node and edge. Each later one is this much longer. */
  private static final double FIRST_EFFORT = 200;

  private static final double LONGER = 1.5;
  private static final double MOST_EFFORT = 1e12;

  /** In a dense network, annealing keeps to about this many edges for each node. */
  private static final int CORE_DEGREE = 8;

  private static final double LEAST_SHARE = 0.1;

  /** The work of offering a tree, for each node and edge of the whole network. */
  private static final long OFFERING = 30;

  private static final int PARENTS = 3;
  private static final int ITERATIONS = 1500;

  private final Search search;
  private final SplittableRandom random;
  private final Improver.ExactSearch exact;
  private final Deque<Tree> parents = new ArrayDeque<>();
  private @Nullable LocalSearch running;
  private double effort;
  private double workPerMove = 500;
  private long work;
  private long workAtLastGain;

  public Breeder(Search search, SplittableRandom random, Improver.ExactSearch exact) {
    this.search = search;
    this.random = random;
    this.exact = exact;
  }

  /** Returns whether the last two thirds of the work so far have found nothing. */
  public boolean isTired() {
    return work > 3 * workAtLastGain && parents.size() > 1;
  }

  /**
   * Takes a short step in the network of a certificate, and returns its work.
   *
   * @param suggestion a tree of that network to start from, if there is a new one
   */
  public long step(ReducedCosts costs, Supplier<@Nullable Tree> suggestion) {
    long before = work;
    long best = search.closestCost();
    LocalSearch local = running == null ? start(costs, suggestion.get()) : running;
    long done = local.work();
    boolean cold = local.advance(SLICE);
    work += 1 + local.work() - done;
    running = cold ? null : local;
    long offering = OFFERING * search.original().size();
    if (local.bestCost() < best && (cold || work - workAtLastGain > 4 * offering)) {
      search.offer(local.best());
      work += offering;
    }
    if (cold && !search.shouldStop()) {
      workPerMove = (double) (1 + local.work()) / (double) (1 + local.attempts());
      recombine(costs.network, local.best());
    }
    workAtLastGain = search.closestCost() < best ? work : workAtLastGain;
    return work - before;
  }

  private LocalSearch start(ReducedCosts costs, @Nullable Tree suggestion) {
    Network network = costs.network;
    Tree tree = suggestion == null ? bestIn(network) : suggestion;
    Neighbours arcs = core(costs, tree);
    effort = Math.min(MOST_EFFORT, Math.max(effort * LONGER, FIRST_EFFORT * arcs.head.length / 2));
    search.count("annealings", 1);
    work += 40L * network.size();
    return new LocalSearch(
        tree,
        arcs,
        effort / workPerMove / (suggestion == null ? 1 : 8),
        (long) effort,
        search,
        random);
  }

  private Tree bestIn(Network network) {
    return new SpanAndPrune(network, new double[0], search).likeBest(network.root);
  }

  /**
   * Returns the edges of a tree, and those whose reduced costs take some share of the gap at most.
   */
  private Neighbours core(ReducedCosts costs, Tree tree) {
    Graph graph = costs.network.graph;
    long slack = costs.slack(search.closestCost());
    long[] ofArc = costs.detours(slack);
    IntToDoubleFunction detour =
        e -> (double) Math.min(ofArc[graph.arcOf[e]], ofArc[graph.reverse[graph.arcOf[e]]]);
    double limit = (double) slack * Math.min(1, 2 * Math.pow(LEAST_SHARE, random.nextDouble()));
    int[] edges = Sorting.range(graph.edgeCount, detour);
    boolean[] kept = new boolean[graph.edgeCount];
    for (int i = 0; i < edges.length && i < (long) CORE_DEGREE * graph.nodeCount; i++) {
      kept[edges[i]] = detour.applyAsDouble(edges[i]) <= limit;
    }
    Arrays.stream(tree.order).skip(1).forEach(v -> kept[graph.edgeOf[tree.arcInto[v]]] = true);
    return new Neighbours(graph, costs.network.cost, e -> kept[e]);
  }

  private void recombine(Network network, Tree annealed) {
    parents.removeIf(tree -> tree.network != network);
    if (annealed.network != network) {
      return;
    }
    parents.addFirst(annealed);
    if (parents.size() > PARENTS) {
      parents.removeLast();
    }
    List<Tree> trees = new ArrayList<>(parents);
    trees.add(bestIn(network));
    Tree cheapest = Collections.min(trees, Comparator.comparingLong(tree -> tree.cost));
    Network part = Reducer.reduce(Parts.union(cheapest, trees), search);
    work += 40L * network.size();
    if (part != null && !search.shouldStop()) {
      search.count("recombinations", 1);
      long iterations = (long) Math.min(ITERATIONS, effort / 4 / (15_000 + 4.0 * part.size()));
      work +=
          500L * part.size()
              + (15_000 + 4L * part.size())
                  * exact.explore(new Workspace(part), new double[0], 1 + iterations);
    }
  }
}
