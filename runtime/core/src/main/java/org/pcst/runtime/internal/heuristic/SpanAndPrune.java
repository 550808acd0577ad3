package org.pcst.runtime.internal.heuristic;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.ReducedCosts;

/**
 * Improves a set of nodes: span it at least cost, extend the tree to the whole graph, prune it
 * optimally, and repeat. One round may add and drop any number of branches together.
 *
 * <p>Its trees keep to the ways, and meet the quotas unless the ways get in the way. It does not
 * see side rows, so the search may turn them down.
 */
public final class SpanAndPrune {
  private final Network network;
  private final Graph graph;
  private final Search search;
  private final long[] length;
  private final long[] worth;
  private final long resolution;
  private final int beam;

  /** On a large network, a round that gains less than this share of the cost is the last. */
  private final double slightGain;

  /** Prepares with the prices at which quota weights attract the extension. */
  public SpanAndPrune(Network network, double[] prices, Search search) {
    this.network = network;
    this.search = search;
    graph = network.graph;
    resolution = ReducedCosts.resolutionFor(network);
    beam = Pruner.beamFor(network);
    slightGain = graph.nodeCount < 20_000 || network.quotas.count() < 2 ? 0 : 5e-4;
    length = new long[graph.arcCount];
    for (int arc = 0; arc < length.length; arc++) {
      length[arc] =
          network.ways.isOpen(arc) ? network.entryCost(arc) * resolution : Search.INFINITY;
    }
    worth = new long[graph.nodeCount];
    for (int v = 0; v < worth.length; v++) {
      double priced =
          Math.min(network.quotas.worth(v, prices) * resolution, (double) Precision.MAX_TOTAL);
      worth[v] =
          network.required[v]
              ? Search.INFINITY
              : Math.max(0, network.prize[v]) * resolution + (long) priced;
    }
  }

  /**
   * Builds a tree through the required and the wanted nodes, improves it, and offers it.
   *
   * @param appeal for each arc, the share of its length to overlook
   */
  public Tree build(int root, boolean[] wanted, IntToDoubleFunction appeal) {
    long[] guided = new long[length.length];
    for (int arc = 0; arc < guided.length; arc++) {
      guided[arc] =
          network.ways.isOpen(arc)
              ? (long) (length[arc] * (1 - appeal.applyAsDouble(arc)))
              : Search.INFINITY;
    }
    boolean[] nodes = connect(root, guided, wanted);
    return network.ways.areFree() ? improve(root, nodes) : improve(ruledRound(nodes, guided));
  }

  /** Returns the search's closest tree, or one like it where the network has lost a part of it. */
  public Tree likeBest(int root) {
    boolean[] nodes = search.bestNodesIn(network);
    if (network.ways.areFree()) {
      return through(root, nodes);
    }
    IntPredicate onBest = search.bestArcsIn(network);
    Tree left = Tree.along(network, root, onBest);
    if (left.isFeasible()) {
      return left;
    }
    long[] guided = length.clone();
    Arrays.setAll(guided, arc -> onBest.test(arc) ? 0 : length[arc]);
    return ruledRound(connect(root, guided, nodes), guided);
  }

  /** Returns a feasible tree through some nodes: their own spanning tree, if that is one. */
  private Tree through(int root, boolean[] nodes) {
    Tree tree = Tree.spanning(network, root, nodes);
    if (!tree.isFeasible()) {
      tree = Tree.spanning(network, root, connect(root, length, nodes));
    }
    return tree.isFeasible() ? tree : round(root, tree.contains);
  }

  /** Offers a first feasible tree, as quickly as it can. */
  public void sketch(int root) {
    search.offer(round(root, ShortestPathTree.connect(graph, root, length, network.required)));
  }

  /** Improves the tree on these nodes until a round gains nothing, and offers it. */
  public Tree improve(int root, boolean[] nodes) {
    return improve(round(root, nodes));
  }

  /** Does the same from a tree that keeps to the ways, but need not meet the quotas. */
  public Tree refit(Tree tree) {
    return improve(regrow(tree));
  }

  /** Does only the first round of that. */
  public Tree refitOnce(Tree tree) {
    Tree fitted = regrow(tree);
    search.offer(fitted);
    return fitted;
  }

  private Tree regrow(Tree tree) {
    return network.ways.areFree()
        ? round(tree.root(), tree.contains)
        : prune(ruled().extend(tree, length, 0), tree);
  }

  private Tree improve(Tree first) {
    Tree best = first;
    int root = best.root();
    search.offer(best);
    while (!search.shouldStop()) {
      Tree next = regrow(best);
      if (!beats(next, best) && !network.ways.areFree() && !search.shouldStop()) {
        next = round(root, best.contains);
      }
      if (!beats(next, best) && !search.shouldStop()) {
        next = round(root, ShortestPathTree.connect(graph, root, length, keyNodes(best)));
      }
      if (!beats(next, best)) {
        break;
      }
      boolean slight =
          (double) Math.abs(best.cost - next.cost) < slightGain * Math.abs((double) best.cost);
      best = next;
      search.offer(best);
      if (slight) {
        break;
      }
    }
    return best;
  }

  /** Returns the nodes of a tree through the required and the wanted ones. */
  private boolean[] connect(int root, long[] lengths, boolean[] wanted) {
    boolean[] targets = wanted.clone();
    for (int v = 0; v < targets.length; v++) {
      targets[v] |= network.required[v];
    }
    return ShortestPathTree.connect(graph, root, lengths, targets);
  }

  private boolean beats(Tree tree, Tree other) {
    return network.ways.areFree()
        ? tree.cost < other.cost
        : tree.isFeasible() && (tree.cost < other.cost || !other.isFeasible());
  }

  private Tree round(int root, boolean[] nodes) {
    if (!network.ways.areFree()) {
      return ruledRound(nodes, length);
    }
    Tree core = Tree.spanning(network, root, nodes);
    return prune(extend(core), core);
  }

  /** Hurries no more than it must to meet the quotas. */
  private Tree ruledRound(boolean[] nodes, long[] lengths) {
    RuledSpan span = ruled();
    for (int i = 0; ; i++) {
      Tree core = span.span(nodes, lengths, RuledSpan.HASTES[i]);
      Tree whole = span.extend(core, length, RuledSpan.HASTES[i]);
      if (whole.isFeasible() || !network.ways.limitPaths() || i + 1 == RuledSpan.HASTES.length) {
        return prune(whole, core);
      }
    }
  }

  private RuledSpan ruled() {
    return new RuledSpan(network, worth, resolution);
  }

  private Tree prune(Tree whole, Tree core) {
    return new Pruner(whole, core.contains, beam, search::shouldStop)
        .pruneUnless(() -> search.closest() != null && search.shouldStop());
  }

  /** Attaches every other node by a path whose dearest last stretch, less prizes, is cheap. */
  private Tree extend(Tree core) {
    int[] arcInto = core.arcInto.clone();
    boolean[] done = core.contains.clone();
    long[] distance = new long[graph.nodeCount];
    Arrays.fill(distance, Search.INFINITY);
    Heap heap = new Heap(graph.nodeCount);
    for (int i = 0; i < core.order.length || !heap.isEmpty(); i++) {
      int v = i < core.order.length ? core.order[i] : heap.poll();
      long carried = done[v] ? 0 : Math.max(0, distance[v] - worth[v]);
      done[v] = true;
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        int w = graph.head[arc];
        if (!done[w] && carried + length[arc] < distance[w]) {
          distance[w] = carried + length[arc];
          arcInto[w] = arc;
          heap.offer(w, distance[w]);
        }
      }
    }
    return new Tree(network, core.root(), arcInto);
  }

  /** Returns the nodes that a tree is there for or branches at; the rest may be rerouted. */
  private boolean[] keyNodes(Tree tree) {
    int[] children = new int[graph.nodeCount];
    for (int i = 1; i < tree.order.length; i++) {
      children[tree.parent(tree.order[i])]++;
    }
    boolean[] key = new boolean[graph.nodeCount];
    for (int v : tree.order) {
      key[v] = children[v] > 1 || network.isValuable(v);
    }
    return key;
  }
}
