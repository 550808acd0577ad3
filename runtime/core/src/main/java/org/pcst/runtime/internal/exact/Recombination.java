package org.pcst.runtime.internal.exact;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.ascent.Saturation;
import org.pcst.runtime.internal.heuristic.SpanAndPrune;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.ReducedCosts;
import org.pcst.runtime.internal.reduce.Workspace;

/**
 * Builds several good trees, and solves the much smaller problem on the nodes that any of them or
 * the best tree uses (after Pajor, Uchoa and Werneck, 2018).
 */
final class Recombination {
  private static final int TREES = 4;

  /** Below this size the exact search is itself about as cheap. */
  private static final int MIN_SIZE = 1500;

  /** On a network this large the LP is so slow that a helper keeps to recombination. */
  private static final int HUGE = 30_000;

  private static final int ITERATIONS = 1500;

  private final Worker worker;
  private final Search search;
  private final Network network;
  private final List<ReducedCosts> certificates;
  private final double[] prices;
  private final Deque<Tree> received = new ArrayDeque<>();
  private int rounds;

  Recombination(Worker worker, List<ReducedCosts> certificates, double[] prices) {
    this.worker = worker;
    this.certificates = certificates;
    this.prices = prices;
    search = worker.search;
    network = certificates.get(0).network;
  }

  /**
   * Runs rounds before branch-and-cut. Returns whether the gap has narrowed enough to fix again.
   */
  boolean run() {
    long before = search.best();
    long bound = certificates.get(0).wholeBound();
    int patience =
        network.size() < MIN_SIZE || !worker.recombines
            ? 0
            : network.size() < HUGE ? 1 : worker.leads ? 4 : 30;
    for (int failures = 0; failures < patience && bound < search.best() && !search.shouldStop(); ) {
      failures = round() ? 0 : failures + 1;
    }
    return before - search.best() > 0.1 * (before - bound);
  }

  /** Takes a tree that the LP suggested, for the next round. */
  void receive(Tree tree) {
    received.addFirst(tree);
    if (received.size() > TREES) {
      received.removeLast();
    }
  }

  /** Runs a round on the trees received, if it is worth it for this thread. */
  void runOnReceived() {
    if (network.size() >= MIN_SIZE && !search.shouldStop()) {
      round();
    }
  }

  private boolean round() {
    long before = search.best();
    search.count("recombinations", 1);
    int root = certificates.get(0).root;
    boolean[] best = search.bestNodesIn(network);
    boolean[] used = best.clone();
    List<Tree> trees = new ArrayList<>(received);
    received.clear();
    trees.add(new SpanAndPrune(network, prices, search).build(root, best, arc -> 0));
    while (trees.size() <= TREES && !search.shouldStop()) {
      trees.add(perturbed(root, best));
    }
    if (search.shouldStop()) {
      return false;
    }
    trees.forEach(tree -> Arrays.stream(tree.order).forEach(v -> used[v] = true));
    Workspace part = new Workspace(network);
    IntStream.range(0, used.length).filter(v -> !used[v]).forEach(part::deleteNode);
    Subproblem.explore(worker, part, prices, (long) ITERATIONS * (1 + rounds++ / 4));
    return search.best() < before;
  }

  /** Builds a tree on lengths with noise, towards the best tree's nodes or an ascent's. */
  private Tree perturbed(int root, boolean[] best) {
    SplittableRandom random = worker.random;
    ReducedCosts costs = certificates.get(random.nextInt(certificates.size()));
    boolean[] wanted =
        random.nextBoolean() ? best.clone() : Saturation.tree(costs, prices).contains;
    double kept = random.nextDouble(0.3, 1);
    for (int v = 0; v < wanted.length; v++) {
      wanted[v] &= network.isValuable(v) && random.nextDouble() < kept;
    }
    double trust = random.nextDouble(0.7);
    double[] shaken =
        Arrays.stream(prices).map(price -> price * random.nextDouble(0.8, 1.2)).toArray();
    return new SpanAndPrune(network, shaken, search)
        .build(root, wanted, arc -> (costs.ofArc[arc] == 0 ? trust : 0) + random.nextDouble(0.3));
  }
}
