package org.pcst.runtime.internal.separators;

import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;

/**
 * Drops the forests of a table that no best tree needs. One that joins more of the bag for no more
 * money can stand in for another. So can one that joins less, if a path would mend that more
 * cheaply.
 */
final class Dominance {
  /** Smaller tables are not worth a search for paths. */
  private static final int SMALL = 12;

  private static final int SCANS = 600;

  long work;
  private final Network network;
  private final Graph graph;
  private final Heap heap;
  private final Marks seen;
  private final Marks settled;

  /** By node: the dearest stretch between terminals on its path, and the one that ends at it. */
  private final long[] dearest;

  private final long[] open;

  /**
   * By two places: the most that it can cost to join two trees with those nodes and all terminals.
   */
  private final long[][] mending = new long[Patterns.MOST_PLACES][Patterns.MOST_PLACES];

  private int[] bag = new int[0];
  private boolean measured;

  Dominance(Network network) {
    this.network = network;
    graph = network.graph;
    heap = new Heap(graph.nodeCount);
    seen = new Marks(graph.nodeCount);
    settled = new Marks(graph.nodeCount);
    dearest = new long[graph.nodeCount];
    open = new long[graph.nodeCount];
  }

  void enter(int[] newBag) {
    bag = newBag;
    measured = false;
  }

  /** Returns what is left of a table on the places of the bag. */
  Table sift(Table table) {
    if (table.size <= SMALL) {
      return table;
    }
    if (!measured) {
      measure();
    }
    boolean[] dropped = new boolean[table.size];
    for (int row = 0; row < table.size; row++) {
      compare(table, row, dropped);
    }
    Table rest = new Table();
    for (int row = 0; row < table.size; row++) {
      if (!dropped[row]) {
        rest.offer(table.pattern[row], table.cost[row], table.trail[row]);
      }
    }
    return rest;
  }

  /** Compares a row with each that unites two of its pieces. */
  private void compare(Table table, int row, boolean[] dropped) {
    long pattern = table.pattern[row];
    long leaders = Patterns.taken(pattern) & ~Patterns.followers(pattern);
    for (long firsts = leaders; firsts != 0; firsts &= firsts - 1) {
      int first = (Long.numberOfTrailingZeros(firsts) >> 2) + 1;
      for (long seconds = firsts & (firsts - 1); seconds != 0; seconds &= seconds - 1) {
        int second = (Long.numberOfTrailingZeros(seconds) >> 2) + 1;
        int united = table.find(Patterns.unite(pattern, first, second));
        work += 4;
        if (united >= 0) {
          long extra = table.cost[united] - table.cost[row];
          if (extra <= 0) {
            dropped[row] = true;
          } else if (!dropped[united]) {
            dropped[united] =
                isMended(Patterns.piece(pattern, first), Patterns.piece(pattern, second), extra);
          }
        }
      }
    }
  }

  private boolean isMended(long first, long second, long forLessThan) {
    for (long own = first; own != 0; own &= own - 1) {
      long[] from = mending[Long.numberOfTrailingZeros(own) >> 2];
      for (long other = second; other != 0; other &= other - 1) {
        work++;
        if (from[Long.numberOfTrailingZeros(other) >> 2] < forLessThan) {
          return true;
        }
      }
    }
    return false;
  }

  private void measure() {
    measured = true;
    for (int place = 0; place < bag.length; place++) {
      search(bag[place]);
      for (int other = 0; other < bag.length; other++) {
        long found = seen.contains(bag[other]) ? dearest[bag[other]] : Search.INFINITY;
        mending[place][other] = other < place ? Math.min(found, mending[other][place]) : found;
        mending[other][place] = other < place ? mending[place][other] : mending[other][place];
      }
    }
  }

  private void search(int start) {
    heap.clear();
    seen.clear();
    settled.clear();
    seen.add(start);
    dearest[start] = 0;
    open[start] = 0;
    heap.offer(start, 0);
    for (int scans = SCANS; !heap.isEmpty() && scans > 0; ) {
      int v = heap.poll();
      settled.add(v);
      long carried =
          network.required[v] || v == start ? 0 : open[v] + Math.max(0, -network.prize[v]);
      for (int arc = graph.first[v]; arc < graph.first[v + 1] && scans > 0; arc++, scans--) {
        int w = graph.head[arc];
        long stretch = carried + network.arcCost(arc);
        long worst = Math.max(dearest[v], stretch);
        if (!settled.contains(w)
            && (seen.add(w) || worst < dearest[w] || (worst == dearest[w] && stretch < open[w]))) {
          dearest[w] = worst;
          open[w] = stretch;
          heap.offer(w, worst);
        }
      }
    }
    work += 4 * SCANS;
  }
}
