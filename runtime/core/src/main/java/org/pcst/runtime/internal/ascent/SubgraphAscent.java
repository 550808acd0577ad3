package org.pcst.runtime.internal.ascent;

import java.util.Arrays;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;

/**
 * Dual ascent for a search that repeats it thousands of times a second: on a list of arcs, without
 * allocating, and with each node's cut kept from turn to turn. It knows no quotas and no rules.
 */
public final class SubgraphAscent {
  /** A cut keeps its turn until it is this much larger than the smallest waiting. */
  private static final double PATIENCE = 1.1;

  /** The arcs into {@code v} are {@code first[v]} up to {@code first[v + 1]}. */
  public final int[] first;

  public final int[] tail;
  public final long[] reduced;

  /** By node: what is left of its prize. */
  public final long[] budget;

  /** For each of the arcs, the graph's arc in the other direction. */
  private final int[] opposite;

  private final Network network;
  private final Graph graph;
  private final int root;
  private final long[] entering;
  private final boolean[] leading;
  private final Heap queue;
  private final Moat[] moats;
  private final IntList fresh = new IntList();
  private final int[] reachedTails;
  private final int[] outFirst;
  private final int[] outHead;
  private final long[] outCost;
  private final long[] fromRoot;
  private final long[] toLeaf;
  private byte[] required = new byte[0];

  /** No arc of the cut in hand has a lower reduced cost. */
  private long least;

  private long work;

  /** The nodes that reach a terminal over saturated arcs, and the arcs into them. */
  private static final class Moat {
    final long[] inside;
    int[] arcs = new int[16];
    int size;
    int members;

    Moat(int nodes) {
      inside = new long[(nodes + 63) / 64];
    }
  }

  public SubgraphAscent(Network network, int root) {
    this.network = network;
    this.root = root;
    graph = network.graph;
    int n = graph.nodeCount;
    first = new int[n + 1];
    tail = new int[graph.arcCount];
    opposite = new int[graph.arcCount];
    reachedTails = new int[graph.arcCount];
    reduced = new long[graph.arcCount];
    entering = new long[graph.arcCount];
    Arrays.setAll(entering, out -> network.entryCost(graph.reverse[out]));
    budget = new long[n];
    leading = new boolean[n];
    queue = new Heap(n);
    moats = new Moat[n];
    outFirst = new int[n + 2];
    outHead = new int[graph.arcCount];
    outCost = new long[graph.arcCount];
    fromRoot = new long[n];
    toLeaf = new long[n];
  }

  /** Returns the set of some arcs, in the form that the other methods take. */
  public static long[] setOf(Graph graph, boolean[] usable) {
    long[] set = new long[(graph.arcCount + 63) / 64];
    for (int out = 0; out < graph.arcCount; out++) {
      set[out >> 6] |= usable[graph.reverse[out]] ? 1L << out : 0;
    }
    return set;
  }

  public long work() {
    return work;
  }

  /**
   * Returns a bound on the trees of some arcs, whose nodes are within limits of 0 or 1. It ends
   * early once that is high enough.
   */
  public long run(long[] arcs, byte[] lower, byte[] upper, long enough) {
    required = lower;
    take(arcs, upper);
    long bound = network.trivialBound();
    queue.clear();
    for (int v = 0; v < graph.nodeCount; v++) {
      budget[v] = v == root ? 0 : lower[v] == 1 ? Search.INFINITY : Math.max(0, network.prize[v]);
      leading[v] = lower[v] == 1;
      if (budget[v] > 0) {
        moats[v] = moats[v] == null ? new Moat(graph.nodeCount) : moats[v];
        moats[v].members = 0;
        queue.offer(v, first[v + 1] - first[v]);
      }
    }
    while (!queue.isEmpty() && bound < enough) {
      bound += grow(queue.poll());
    }
    return Math.min(bound, Search.INFINITY);
  }

  private void take(long[] arcs, byte[] upper) {
    int count = 0;
    int node = 0;
    for (int w = 0; w < arcs.length; w++) {
      for (long bits = arcs[w]; bits != 0; bits &= bits - 1) {
        int out = 64 * w + Long.numberOfTrailingZeros(bits);
        while (out >= graph.first[node + 1]) {
          first[++node] = count;
        }
        tail[count] = graph.head[out];
        opposite[count] = out;
        reduced[count] = entering[out];
        count += upper[node] & upper[graph.head[out]];
      }
    }
    Arrays.fill(first, node + 1, first.length, count);
    work += arcs.length + count + 4L * graph.nodeCount;
  }

  /** Gives a node its turn, and returns how far that raised the bound. */
  private long grow(int node) {
    Moat moat = moats[node];
    fresh.clear();
    if (moat.members == 0) {
      Arrays.fill(moat.inside, 0);
      moat.size = 0;
      moat.inside[node >> 6] = 1L << node;
      fresh.add(node);
    }
    long raised = 0;
    lower(moat, 0);
    while (absorb(moat, node)) {
      if (raised > 0 && !queue.isEmpty() && moat.size > PATIENCE * (double) queue.minKey()) {
        queue.offer(node, moat.size);
        return raised;
      }
      long step = Math.min(least, budget[node]);
      if (step >= Search.INFINITY) {
        return Search.INFINITY;
      }
      raised += step;
      budget[node] -= required[node] == 1 ? 0 : step;
      lower(moat, step);
      if (budget[node] == 0) {
        break;
      }
    }
    leading[node] = false;
    return raised;
  }

  /**
   * Lowers the arcs of a cut, drops those from inside, and takes in the tails of saturated ones.
   */
  private void lower(Moat moat, long step) {
    int[] arcs = moat.arcs;
    long[] inside = moat.inside;
    long smallest = Search.INFINITY;
    int kept = 0;
    int saturated = 0;
    for (int i = 0; i < moat.size; i++) {
      int arc = arcs[i];
      int from = tail[arc];
      long outside = (inside[from >> 6] >>> from & 1) - 1;
      long left = reduced[arc] - (step & outside);
      reduced[arc] = left;
      arcs[kept] = arc;
      kept -= (int) outside;
      // One rare branch finds both the saturated arcs and the least of the others.
      if ((left | (~outside & Search.INFINITY)) < smallest) {
        if (left == 0) {
          reachedTails[saturated++] = from;
          kept--;
        } else {
          smallest = left;
        }
      }
    }
    work += 10 + 3L * moat.size / 2;
    moat.size = kept;
    least = smallest;
    for (int i = 0; i < saturated; i++) {
      enclose(moat, reachedTails[i]);
    }
  }

  private void enclose(Moat moat, int node) {
    if ((moat.inside[node >> 6] >>> node & 1) == 0) {
      moat.inside[node >> 6] |= 1L << node;
      fresh.add(node);
    }
  }

  /** Returns false if the moat has met the root, or a required node that will lead it there. */
  private boolean absorb(Moat moat, int own) {
    while (!fresh.isEmpty()) {
      int v = fresh.pop();
      if (leading[v] && v != own) {
        return false;
      }
      moat.members++;
      int degree = first[v + 1] - first[v];
      if (moat.size + degree > moat.arcs.length) {
        moat.arcs = Arrays.copyOf(moat.arcs, 2 * (moat.size + degree));
      }
      for (int arc = first[v]; arc < first[v + 1]; arc++) {
        if (reduced[arc] == 0) {
          enclose(moat, tail[arc]);
        } else if ((moat.inside[tail[arc] >> 6] >>> tail[arc] & 1) == 0) {
          moat.arcs[moat.size++] = arc;
          least = Math.min(least, reduced[arc]);
        }
      }
      work += 4 + degree;
    }
    return true;
  }

  /** Returns the arcs that a tree can use without paying more than this in reduced costs. */
  public long[] usableWithin(long slack) {
    int n = graph.nodeCount;
    turnRound(slack);
    Arrays.fill(fromRoot, slack + 1);
    fromRoot[root] = 0;
    spread(fromRoot, outFirst, outHead, outCost);
    Arrays.setAll(toLeaf, v -> v != root && network.isValuable(v) ? 0 : slack + 1);
    spread(toLeaf, first, tail, reduced);
    long[] usable = new long[(graph.arcCount + 63) / 64];
    for (int v = 0; v < n; v++) {
      long room = slack - toLeaf[v];
      for (int arc = first[v]; arc < first[v + 1] && room >= 0; arc++) {
        usable[opposite[arc] >> 6] |=
            (~(room - fromRoot[tail[arc]] - reduced[arc]) >>> 63) << opposite[arc];
      }
    }
    work += 5L * first[n] + 20L * n;
    return usable;
  }

  /** Returns whether, by the last {@link #usableWithin} this slack, a tree may hold a node. */
  public boolean mayHold(int node, long slack) {
    return fromRoot[node] + toLeaf[node] <= slack;
  }

  /** Lists the arcs within a slack by their tails. */
  private void turnRound(long slack) {
    int n = graph.nodeCount;
    Arrays.fill(outFirst, 0);
    for (int arc = 0; arc < first[n]; arc++) {
      outFirst[tail[arc] + 2] += (int) (~(slack - reduced[arc]) >>> 63);
    }
    for (int v = 0; v < n; v++) {
      outFirst[v + 2] += outFirst[v + 1];
    }
    for (int v = 0; v < n; v++) {
      for (int arc = first[v]; arc < first[v + 1]; arc++) {
        if (reduced[arc] <= slack) {
          int slot = outFirst[tail[arc] + 1]++;
          outHead[slot] = v;
          outCost[slot] = reduced[arc];
        }
      }
    }
  }

  private void spread(long[] distance, int[] starts, int[] ends, long[] lengths) {
    queue.clear();
    for (int v = 0; v < distance.length; v++) {
      if (distance[v] == 0) {
        queue.offer(v, 0);
      }
    }
    while (!queue.isEmpty()) {
      int v = queue.poll();
      for (int arc = starts[v]; arc < starts[v + 1]; arc++) {
        long through = distance[v] + lengths[arc];
        if (through < distance[ends[arc]]) {
          distance[ends[arc]] = through;
          queue.offer(ends[arc], through);
        }
      }
    }
  }

  /** Returns what an arc of the list costs, with its head. */
  public long cost(int arc) {
    return entering[opposite[arc]];
  }
}
