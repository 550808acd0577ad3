package org.pcst.runtime.internal.subsets;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.graph.Neighbours;
import org.pcst.runtime.internal.network.Network;

/**
 * Grows the trees of one set of terminals along shortest paths, and keeps those that can be part of
 * a best tree. A path that cannot still spreads, since it rules out dearer ones.
 */
final class Spreading {
  /** The trees that are kept, and their excesses. */
  final List<Partial> kept = new ArrayList<>();

  long[] keptExcess = new long[16];

  private final Network network;
  private final Neighbours arcs;
  private final Outlook.View view;
  private final Separation separation;
  private final Heap heap;
  private final Marks reached;
  private final IntList order = new IntList();

  /** By node: twice the least cost so far, plus 1 if that tree is of no use itself. */
  private final long[] key;

  private final long[] cost;
  private final long[] excess;
  private final int[] previous;
  private final @Nullable Partial[] tree;
  private final boolean[] open;
  private final Deque<Partial> forks = new ArrayDeque<>();
  private int hopeful;
  private long work;

  Spreading(Network network, Neighbours arcs, int[] terminals, Outlook outlook) {
    this.network = network;
    this.arcs = arcs;
    view = outlook.new View();
    separation = new Separation(network, arcs, terminals);
    int n = network.nodeCount();
    heap = new Heap(n);
    reached = new Marks(n);
    key = new long[n];
    cost = new long[n];
    excess = new long[n];
    previous = new int[n];
    tree = new Partial[n];
    open = new boolean[n];
  }

  long work() {
    return work + separation.work;
  }

  /** Works on a set, from the trees in which it branches, towards a tree below some cost. */
  void run(long[] set, List<Partial> seeds, long best) {
    kept.clear();
    heap.clear();
    reached.clear();
    order.clear();
    hopeful = 0;
    view.focus(set, best);
    Partial cheapest = seeds.get(0);
    for (Partial seed : seeds) {
      cheapest = seed.cost < cheapest.cost ? seed : cheapest;
      work += 20;
      reach(seed.node, 2 * seed.cost + (view.admits(seed.node, seed.cost) ? 0 : 1), -1);
      tree[seed.node] = seed;
    }
    if (hopeful == 0) {
      return;
    }
    reachAlong(cheapest);
    separation.begin(set);
    if (spread()) {
      separation.sift(order, cost, open);
      keep();
    }
  }

  /** A tree joins its terminals to each of its nodes. */
  private void reachAlong(Partial cheapest) {
    long uselessKey = 2 * (cheapest.cost - network.prize[cheapest.node]) + 1;
    forks.push(cheapest);
    while (!forks.isEmpty()) {
      for (Partial part = forks.pop(); part != null; part = part.below) {
        work += 4;
        reach(part.node, uselessKey, -1);
        if (part.beside != null) {
          forks.push(part.beside);
        }
      }
    }
  }

  private void reach(int node, long newKey, int from) {
    boolean fresh = reached.add(node);
    if (fresh || newKey < key[node]) {
      hopeful += (int) (~newKey & 1) - (fresh ? 0 : (int) (~key[node] & 1));
      key[node] = newKey;
      previous[node] = from;
      heap.offer(node, newKey);
    }
  }

  /** Returns whether any tree is of use. */
  private boolean spread() {
    boolean any = false;
    while (hopeful > 0) {
      int v = heap.poll();
      order.add(v);
      cost[v] = key[v] >> 1;
      work += 12;
      if ((key[v] & 1) == 0) {
        hopeful--;
        work += 15;
        key[v] += view.admits(v, cost[v]) ? 0 : 1;
        excess[v] = view.excess;
      }
      if ((key[v] & 1) == 0 && previous[v] < 0) {
        any = true;
        separation.include(requireNonNull(tree[v]));
      }
      long leaving = key[v] - 2 * network.prize[v];
      boolean useless = (key[v] & 1) == 1;
      // A settled node is never reached again, even by a free edge.
      key[v] = useless ? -1 : -2;
      work += arcs.first[v + 1] - arcs.first[v];
      for (int arc = arcs.first[v]; arc < arcs.first[v + 1]; arc++) {
        reach(arcs.head[arc], leaving + 2 * arcs.cost[arc], v);
      }
    }
    return any;
  }

  private void keep() {
    for (int i = 0; i < order.size(); i++) {
      int v = order.get(i);
      open[v] &= key[v] == -2 && (previous[v] < 0 || open[previous[v]]);
      if (open[v]) {
        Partial grown =
            previous[v] < 0
                ? requireNonNull(tree[v])
                : new Partial(v, cost[v], tree[previous[v]], null);
        tree[v] = grown;
        if (kept.size() == keptExcess.length) {
          keptExcess = Arrays.copyOf(keptExcess, 2 * kept.size());
        }
        keptExcess[kept.size()] = excess[v];
        kept.add(grown);
        work += 20;
      }
    }
  }
}
