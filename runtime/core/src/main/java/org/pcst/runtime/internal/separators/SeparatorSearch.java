package org.pcst.runtime.internal.separators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;

/**
 * Finds the best tree of a connected, rooted network without quotas or rules. It removes the nodes
 * in the order of a {@link Decomposition}, and keeps for each separator the cheapest forest behind
 * it for each way of meeting it. The work is linear in the nodes, and steep in the width.
 *
 * <p>It goes in small steps. Several threads may work at once, each on a bag of its own.
 */
public final class SeparatorSearch {
  /** About what a row takes, with the copies that a step makes and the trails behind it. */
  private static final int BYTES_PER_ROW = 400;

  /** A larger table would make one step take too long. */
  private static final int MOST_ROWS_OF_A_BAG = 2_000_000;

  private final Network network;
  private final Decomposition decomposition;
  private final Search search;
  private final long mostRows;

  /** By step: the tables of the separators that begin with its node, and how many are to come. */
  private final List<List<Bag.Behind>> waiting = new ArrayList<>();

  private final int[] missing;
  private final Heap ready;
  private volatile long rows;
  private volatile boolean full;
  private volatile boolean complete;

  /** Prepares to keep within so many bytes. */
  public SeparatorSearch(Network network, Decomposition decomposition, long bytes, Search search) {
    this.network = network;
    this.decomposition = decomposition;
    this.search = search;
    mostRows = bytes / BYTES_PER_ROW;
    missing = new int[network.nodeCount()];
    ready = new Heap(missing.length);
    for (int step = 0; step < missing.length; step++) {
      int[] bag = decomposition.bags[step];
      waiting.add(new ArrayList<>(2));
      if (bag.length > 1) {
        missing[decomposition.step[bag[1]]]++;
      }
      if (missing[step] == 0) {
        ready.offer(step, step);
      }
    }
  }

  /** Returns whether the search has been offered a best tree. */
  public boolean isComplete() {
    return complete;
  }

  /** Returns whether the tables have grown too large, so that it has ended without a result. */
  public boolean isFull() {
    return full;
  }

  private synchronized @Nullable Bag take(Dominance dominance) {
    if (ready.isEmpty()) {
      return null;
    }
    int step = ready.poll();
    List<Bag.Behind> parts = waiting.set(step, List.of());
    rows -= parts.stream().mapToLong(part -> part.table().size).sum();
    return new Bag(network, decomposition, step, parts, dominance);
  }

  private synchronized void handBack(Bag bag) {
    Table table = bag.table();
    if (bag.nodes.length > 1) {
      int next = decomposition.step[bag.nodes[1]];
      rows += table.size;
      waiting
          .get(next)
          .add(new Bag.Behind(Arrays.copyOfRange(bag.nodes, 1, bag.nodes.length), table));
      if (--missing[next] == 0) {
        ready.offer(next, next);
      }
    } else if (decomposition.step[bag.nodes[0]] == missing.length - 1) {
      boolean[] nodes = new boolean[missing.length];
      new Table.Trail(bag.nodes[0], table.trail[0], null).mark(nodes);
      search.offer(Tree.spanning(network, network.root, nodes));
      complete = true;
    }
  }

  /** One thread's part in the search. */
  public final class Sweeper {
    private final Dominance dominance = new Dominance(network);
    private @Nullable Bag held;

    /** Goes on for about this much work, and returns how much it was: 0 if no bag is ready. */
    public long advance(long wanted) {
      long work = 0;
      while (work < wanted && !full) {
        Bag bag = held == null ? take(dominance) : held;
        if (bag == null) {
          break;
        }
        work += bag.advance(wanted - work);
        held = bag.isDone() ? null : bag;
        if (bag.nextRows() > (double) Math.min(MOST_ROWS_OF_A_BAG, mostRows - rows)) {
          full = true;
        } else if (bag.isDone()) {
          handBack(bag);
        }
      }
      return work;
    }
  }
}
