package org.pcst.runtime.internal.ascent;

import org.pcst.runtime.internal.graph.Heap;

/**
 * The nodes that wait for a turn, least key first. Those with the same small key keep their order,
 * so that a large network is passed through in runs and not at random.
 */
final class TurnQueue {
  private static final int SMALL = Long.SIZE;

  private final int[] first = new int[SMALL];
  private final int[] last = new int[SMALL];
  private final int[] next;
  private final Heap others;

  /** A bit for each small key that some node has. */
  private long filled;

  TurnQueue(int nodes) {
    next = new int[nodes];
    others = new Heap(nodes);
  }

  boolean isEmpty() {
    return filled == 0 && others.isEmpty();
  }

  long minKey() {
    return filled == 0 ? others.minKey() : Long.numberOfTrailingZeros(filled);
  }

  /** Adds a node that is not waiting yet. */
  void offer(int node, long key) {
    if (key >= SMALL) {
      others.offer(node, key);
      return;
    }
    int small = (int) key;
    if ((filled & 1L << small) == 0) {
      first[small] = node;
    } else {
      next[last[small]] = node;
    }
    last[small] = node;
    filled |= 1L << small;
  }

  int poll() {
    if (filled == 0) {
      return others.poll();
    }
    int small = Long.numberOfTrailingZeros(filled);
    int node = first[small];
    first[small] = next[node];
    filled ^= node == last[small] ? 1L << small : 0;
    return node;
  }

  void clear() {
    filled = 0;
    others.clear();
  }
}
