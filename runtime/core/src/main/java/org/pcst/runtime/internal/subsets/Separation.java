package org.pcst.runtime.internal.subsets;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.graph.Neighbours;
import org.pcst.runtime.internal.network.Network;

/**
 * Finds where the rest of a best tree can be, given the partial trees of one set (Iwata and
 * Shigemura, 2019). The rest touches no node that the set reaches more cheaply, and none that is
 * nearer to the partial tree than a key path which that would make needless. Yet it is connected.
 */
final class Separation {
  private static final byte FREE = 0;
  private static final byte NEAR = 1;
  private static final byte SHUT = 2;
  private static final byte REACHED = 3;

  long work;
  private final Network network;
  private final Neighbours arcs;
  private final int[] terminals;
  private final int[] rankOfNode;
  private final byte[] state;
  private final int[] stack;
  private final Heap heap;
  private final Marks known;

  /** By node: in how many of the trees it lies, and the least that touching it would save. */
  private final int[] shared;

  private final long[] saving;
  private final IntList common = new IntList();
  private Partial[] forks = new Partial[16];
  private long[] forkSaving = new long[16];
  private int trees;
  private int unreached;
  private long[] set = new long[0];

  Separation(Network network, Neighbours arcs, int[] terminals) {
    this.network = network;
    this.arcs = arcs;
    this.terminals = terminals;
    int n = network.nodeCount();
    rankOfNode = new int[n];
    for (int rank = 0; rank < terminals.length; rank++) {
      rankOfNode[terminals[rank]] = rank;
    }
    state = new byte[n];
    stack = new int[n];
    heap = new Heap(n);
    known = new Marks(n);
    shared = new int[n];
    saving = new long[n];
  }

  void begin(long[] terminalSet) {
    set = terminalSet;
    known.clear();
    common.clear();
    trees = 0;
  }

  /** Takes in one more of the trees from which all others of the set have grown. */
  void include(Partial tree) {
    int open = 0;
    forks[open] = tree;
    forkSaving[open++] = 0;
    while (open > 0) {
      Partial part = forks[--open];
      long above = forkSaving[open];
      long top = part.cost;
      for (; part != null; part = part.below) {
        work += 2;
        note(part.node, Math.max(above, top - part.cost));
        if (part.beside != null) {
          above = Math.max(above, top - part.cost + network.prize[part.node]);
          top = requireNonNull(part.below).cost;
          if (open == forks.length) {
            forks = Arrays.copyOf(forks, 2 * open);
            forkSaving = Arrays.copyOf(forkSaving, 2 * open);
          }
          forks[open] = part.beside;
          forkSaving[open++] = above;
        }
      }
    }
    trees++;
  }

  private void note(int node, long saved) {
    if (trees == 0 && known.add(node)) {
      common.add(node);
      shared[node] = 1;
      saving[node] = saved;
    } else if (known.contains(node) && shared[node] == trees) {
      shared[node]++;
      saving[node] = Math.min(saving[node], saved);
    }
  }

  /**
   * Says at which nodes the rest can meet the set's tree.
   *
   * @param order the nodes that the set has reached, by rising cost
   * @param cost by node
   * @param open by node: receives the answer, for those in the order
   */
  void sift(IntList order, long[] cost, boolean[] open) {
    Arrays.fill(state, FREE);
    for (int i = 0; i < order.size(); i++) {
      state[order.get(i)] = NEAR;
      open[order.get(i)] = false;
    }
    int anchor = -1;
    unreached = 0;
    for (int rank = 0; rank < terminals.length; rank++) {
      if (!Outlook.has(set, rank)) {
        unreached++;
        anchor = terminals[rank];
      }
    }
    if (!shutSurroundings()) {
      return;
    }
    if (state[anchor] == FREE) {
      flood(anchor);
    }
    for (int end = order.size(), start = end; end > 0; end = start) {
      for (; start > 0 && cost[order.get(start - 1)] == cost[order.get(end - 1)]; start--) {
        int v = order.get(start - 1);
        if (state[v] == NEAR) {
          state[v] = FREE;
          if (v == anchor || touchesReached(v)) {
            flood(v);
          }
        }
      }
      for (int i = start; i < end && unreached == 0; i++) {
        open[order.get(i)] = state[order.get(i)] == REACHED;
      }
    }
    work += state.length / 16 + 3L * order.size();
  }

  /** Returns false if that shuts out a terminal of the rest. */
  private boolean shutSurroundings() {
    heap.clear();
    for (int i = 0; i < common.size(); i++) {
      int v = common.get(i);
      if (shared[v] == trees && saving[v] > 0) {
        heap.offer(v, -saving[v]);
      }
    }
    while (!heap.isEmpty()) {
      long left = -heap.minKey();
      int v = heap.poll();
      state[v] = SHUT;
      left += network.prize[v];
      work += 10;
      for (int arc = arcs.first[v]; arc < arcs.first[v + 1] && arcs.cost[arc] < left; arc++) {
        work++;
        if (state[arcs.head[arc]] != SHUT) {
          heap.offer(arcs.head[arc], arcs.cost[arc] - left);
        }
      }
    }
    for (int rank = 0; rank < terminals.length; rank++) {
      if (state[terminals[rank]] == SHUT && !Outlook.has(set, rank)) {
        return false;
      }
    }
    return true;
  }

  private boolean touchesReached(int node) {
    for (int arc = arcs.first[node]; arc < arcs.first[node + 1]; arc++) {
      if (state[arcs.head[arc]] == REACHED) {
        return true;
      }
    }
    return false;
  }

  private void flood(int start) {
    int size = 0;
    stack[size++] = start;
    state[start] = REACHED;
    for (int i = 0; i < size; i++) {
      int v = stack[i];
      unreached -= network.required[v] && isOfRest(v) ? 1 : 0;
      work += (arcs.first[v + 1] - arcs.first[v]) / 2;
      for (int arc = arcs.first[v]; arc < arcs.first[v + 1]; arc++) {
        int w = arcs.head[arc];
        if (state[w] == FREE) {
          state[w] = REACHED;
          stack[size++] = w;
        }
      }
    }
  }

  private boolean isOfRest(int terminal) {
    return !Outlook.has(set, rankOfNode[terminal]);
  }
}
