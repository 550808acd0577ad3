package org.pcst.runtime.internal.ascent;

import java.util.Arrays;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Quotas;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.ReducedCosts;

/**
 * Wong's (1984) dual ascent on the directed-cut formulation, with prizes.
 *
 * <p>A node with a prize spends it on the cut around the nodes that reach it over saturated arcs.
 * Small cuts go first. A node that is reached by another which is still spending waits for it.
 * Without a root, an artificial one has a dear arc to each valuable node.
 *
 * <p>The bound is valid under every restriction: it prices the quotas, keeps off closed arcs, and
 * ignores the rest.
 */
public final class DualAscent {
  /** Hears of each cut that is raised: the nodes inside it, and the one that pays or -1. */
  @FunctionalInterface
  public interface CutListener {
    void raised(IntList inside, int payer);
  }

  /** Hears how far the cuts around a node rise, whose list of members only grows within a turn. */
  public interface MoatListener {
    void raised(IntList inside, long amount);

    void endTurn(IntList inside);
  }

  /** A cut keeps its turn until it is this much larger than the smallest waiting. */
  private static final double PATIENCE = 1.25;

  private final Network network;
  private final Graph graph;
  private final int root;
  private final long resolution;
  private final Search search;

  /**
   * Indexed by the arc that leaves a node, the reduced cost of the opposite arc, so that the arcs
   * into a node are adjacent. The arcs from the artificial root follow.
   */
  private final long[] entering;

  private final int[] tail;
  private final long[] budget;
  private final boolean[] active;
  private final boolean[] connected;
  private final int[] firstWaiter;
  private final int[] nextWaiter;
  private final TurnQueue queue;
  private final IntList members = new IntList();
  private final IntList payers = new IntList();
  private final Cut cut;

  /** Indexed as {@link #entering}: 1 on the arcs of the tree that is followed. */
  private final byte[] onGuide;

  private boolean[] required;
  private boolean[] guideNodes;
  private int scanned;
  private long bound;
  private @Nullable CutListener listener;
  private @Nullable MoatListener watcher;
  private @Nullable ObjLongConsumer<Moat> receiver;
  private @Nullable Ledger ledger;

  /** Prepares for a root that is required, or -1 if the network has none. */
  public DualAscent(Network network, int root, Search search) {
    this.network = network;
    this.root = root;
    this.search = search;
    graph = network.graph;
    required = network.required;
    resolution = ReducedCosts.resolutionFor(network);
    int n = graph.nodeCount;
    entering = new long[graph.arcCount + n];
    tail = Arrays.copyOf(graph.head, entering.length);
    Arrays.fill(tail, graph.arcCount, tail.length, n);
    onGuide = new byte[entering.length];
    guideNodes = new boolean[n];
    budget = new long[n];
    active = new boolean[n + 1];
    connected = new boolean[n + 1];
    firstWaiter = new int[n];
    nextWaiter = new int[n];
    queue = new TurnQueue(n);
    cut = new Cut(entering, tail, onGuide, n + 1);
  }

  public void listen(CutListener cuts) {
    listener = cuts;
  }

  public void watch(MoatListener moats) {
    watcher = moats;
  }

  /** Has later ascents from a root report what they raise, as rows with their multipliers. */
  public void report(ObjLongConsumer<Moat> moats) {
    receiver = moats;
    ledger = new Ledger(graph, entering, moats);
  }

  /**
   * Has later ascents postpone the cuts that a good tree crosses more often than they demand: if
   * the tree is optimal, raising those loses bound.
   */
  public void follow(Tree tree) {
    Arrays.fill(onGuide, (byte) 0);
    for (int v : tree.order) {
      onGuide[tree.arcInto[v] < 0 ? graph.arcCount + v : graph.reverse[tree.arcInto[v]]] = 1;
    }
    guideNodes = tree.contains;
  }

  /** Returns the highest price of a quota at which no sum can overflow. */
  public double maxPrice(int quota) {
    return 0.5
        * Precision.MAX_TOTAL
        / resolution
        / network.quotas.count()
        / network.quotas.rows[quota].total;
  }

  /** Ascends with each unit of each quota worth its price. Stopping early leaves a valid bound. */
  public ReducedCosts run(double[] prices) {
    return withQuotaCuts(runPlain(prices));
  }

  /** Does the same without the cuts that a quota must cross. */
  ReducedCosts runPlain(double[] prices) {
    start(prices);
    return finish();
  }

  private ReducedCosts withQuotaCuts(ReducedCosts costs) {
    if (search.shouldStop()) {
      return costs;
    }
    return root >= 0 && listener == null && (network.quotas.count() > 1 || receiver != null)
        ? QuotaCuts.raise(costs, receiver, search)
        : RootCuts.raise(costs, listener);
  }

  /**
   * Ascends further from a certificate with this root, for the trees that hold these nodes.
   * Stopping early leaves a valid bound.
   */
  public ReducedCosts resume(ReducedCosts costs, boolean[] held) {
    required = held;
    bound = costs.bound;
    clear();
    for (int v = 0; v < graph.nodeCount; v++) {
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        entering[arc] = costs.ofArc[graph.reverse[arc]];
      }
      entering[graph.arcCount + v] = Search.INFINITY;
      enlist(v, costs.leftover[v]);
    }
    return withQuotaCuts(finish());
  }

  private void clear() {
    queue.clear();
    Arrays.fill(connected, false);
    Arrays.fill(firstWaiter, -1);
    connected[root < 0 ? graph.nodeCount : root] = true;
  }

  private void enlist(int node, long prize) {
    budget[node] = required[node] ? Search.INFINITY : prize;
    active[node] = budget[node] > 0 && node != root;
    if (active[node]) {
      queue.offer(node, graph.degree(node));
    }
  }

  private ReducedCosts finish() {
    for (int turns = 0; !queue.isEmpty() && ((turns & 255) != 0 || !search.shouldStop()); turns++) {
      grow(queue.poll());
      cut.close();
      if (ledger != null) {
        ledger.endTurn();
      }
      if (watcher != null) {
        watcher.endTurn(members);
      }
    }
    if (root < 0) {
      collectUnspentToll();
    }
    long[] ofArc = new long[graph.arcCount];
    for (int arc = 0; arc < ofArc.length; arc++) {
      ofArc[arc] = entering[graph.reverse[arc]];
    }
    long[] leftover = budget.clone();
    for (int v = 0; v < leftover.length; v++) {
      leftover[v] = required[v] ? 0 : leftover[v];
    }
    return new ReducedCosts(
        network,
        root,
        resolution,
        bound,
        ofArc,
        Arrays.copyOfRange(entering, graph.arcCount, entering.length),
        leftover);
  }

  private void start(double[] prices) {
    Quotas quotas = network.quotas;
    int n = graph.nodeCount;
    // Rounding the rewards up and the demands down keeps the bound valid.
    bound = network.constant * resolution;
    for (int q = 0; q < prices.length; q++) {
      bound +=
          (long)
              Math.floor(
                  prices[q] * resolution * quotas.rows[q].demand * (1 - Precision.SHORT_SUM));
    }
    required = network.required;
    clear();
    for (int v = 0; v < n; v++) {
      long prize =
          network.prize[v] * resolution
              + (long) Math.ceil(quotas.worth(v, prices) * resolution * (1 + Precision.SHORT_SUM));
      long nodeCost = Math.max(0, -prize);
      bound -= Math.max(0, prize);
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        int into = graph.reverse[arc];
        entering[arc] =
            network.ways.isOpen(into)
                ? network.arcCost(into) * resolution + nodeCost
                : Search.INFINITY;
      }
      entering[graph.arcCount + v] = root < 0 && network.isValuable(v) ? nodeCost : Search.INFINITY;
      enlist(v, Math.max(0, prize));
    }
    if (root < 0) {
      // Dear enough that a second arc from the artificial root never pays.
      long toll = Math.max(0, network.nearest(search.best()) * resolution - bound);
      bound -= toll;
      for (int v = 0; v < n; v++) {
        entering[graph.arcCount + v] += network.isValuable(v) ? toll : 0;
      }
    }
  }

  /** Every tree uses one arc from the artificial root, so it pays at least the cheapest. */
  private void collectUnspentToll() {
    long least = Arrays.stream(entering, graph.arcCount, entering.length).min().orElse(0);
    if (least < Search.INFINITY) {
      bound += least;
      for (int arc = graph.arcCount; arc < entering.length; arc++) {
        entering[arc] -= entering[arc] < Search.INFINITY ? least : 0;
      }
    }
  }

  private void grow(int node) {
    members.clear();
    payers.clear();
    scanned = 0;
    cut.enclose(node);
    members.add(node);
    for (boolean first = true; ; first = false) {
      if (!absorb(node)) {
        return;
      }
      long least = cut.least();
      long priority =
          cut.size()
              + (long) Math.max(0, cut.crossings() - (guideNodes[node] ? 1 : 0)) * entering.length;
      if (!queue.isEmpty() && priority > (first ? PATIENCE : 2) * queue.minKey()) {
        queue.offer(node, priority);
        return;
      }
      if (least >= Search.INFINITY / 2 && required[node]) {
        active[node] = false;
        return;
      }
      long step = pay(least);
      bound += step;
      cut.raise(step);
      if (watcher != null) {
        watcher.raised(members, step);
      }
      if (payers.isEmpty()) {
        retire(node);
        return;
      }
      for (int v = cut.nextSaturated(); v >= 0; v = cut.nextSaturated()) {
        if (!admit(v, node)) {
          return;
        }
      }
    }
  }

  /** Scans the new members. Returns false if the node's turn has ended. */
  private boolean absorb(int node) {
    for (; scanned < members.size(); scanned++) {
      int v = members.get(scanned);
      if (budget[v] > 0) {
        payers.add(v);
        if (!required[v] && payers.size() > 1 && required[payers.get(payers.size() - 2)]) {
          // A required node pays for all, which leaves the others' prizes for fixing.
          payers.pop();
        }
      }
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        if (!meet(arc, node)) {
          return false;
        }
      }
      if (root < 0 && network.isValuable(v) && !meet(graph.arcCount + v, node)) {
        return false;
      }
    }
    return true;
  }

  private boolean meet(int arc, int node) {
    if (entering[arc] == 0) {
      return admit(tail[arc], node);
    }
    long before = entering[arc];
    if (cut.add(arc) && ledger != null) {
      ledger.meet(arc, before);
    }
    return true;
  }

  /** Takes in the tail of a saturated arc. Returns false if that ends the node's turn. */
  private boolean admit(int v, int node) {
    if (!cut.enclose(v)) {
      return true;
    }
    if (connected[v]) {
      connected[node] = true;
    } else if (active[v]) {
      nextWaiter[node] = firstWaiter[v];
      firstWaiter[v] = node;
    } else {
      members.add(v);
      return true;
    }
    active[node] = false;
    return false;
  }

  /** Takes up to this much from the members' budgets, and returns how much there was. */
  private long pay(long wanted) {
    long paid = 0;
    while (paid < wanted && !payers.isEmpty()) {
      int payer = payers.last();
      long part = Math.min(wanted - paid, budget[payer]);
      paid += part;
      if (ledger != null) {
        ledger.charge(payer, part);
      }
      if (listener != null) {
        listener.raised(members, payer);
      }
      if (!required[payer]) {
        budget[payer] -= part;
      }
      if (budget[payer] == 0) {
        payers.pop();
      }
    }
    return paid;
  }

  /** Ends a node whose members have spent everything, and wakes those that waited for it. */
  private void retire(int node) {
    active[node] = false;
    IntList spent = payers;
    spent.add(node);
    while (!spent.isEmpty()) {
      int v = spent.pop();
      for (int waiter = firstWaiter[v]; waiter >= 0; waiter = nextWaiter[waiter]) {
        if (budget[waiter] > 0) {
          active[waiter] = true;
          queue.offer(waiter, cut.size());
        } else {
          spent.add(waiter);
        }
      }
      firstWaiter[v] = -1;
    }
  }
}
