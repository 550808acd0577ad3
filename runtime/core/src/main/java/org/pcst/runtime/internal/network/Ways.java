package org.pcst.runtime.internal.network;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;

/**
 * The rules on a rooted network's arcs: which are open, what each costs, how many children it
 * leaves its head, and how long it is for each reach. They survive reductions that delete, and no
 * others. The arrays are shared and never written.
 */
public final class Ways {
  /** Every edge may be used either way at its cost. */
  public static final Ways FREE = new Ways(new long[0], new int[0], 0, new long[0][], new long[0]);

  public static final long CLOSED = -1;
  public static final int ANY = Integer.MAX_VALUE / 2;

  /** By reach, then by arc. */
  public final long[][] lengths;

  public final long[] limits;

  /** By arc: its cost, or {@link #CLOSED}. */
  final long[] cost;

  /** By arc: the most children of a node that it leads to. Empty if there is no such limit. */
  private final int[] room;

  private final int rootRoom;

  public Ways(long[] cost, int[] room, int rootRoom, long[][] lengths, long[] limits) {
    this.cost = cost;
    this.room = room;
    this.rootRoom = rootRoom;
    this.lengths = lengths;
    this.limits = limits;
  }

  @SuppressWarnings("ReferenceEquality")
  public boolean areFree() {
    return this == FREE;
  }

  public boolean isOpen(int arc) {
    return cost.length == 0 || cost[arc] != CLOSED;
  }

  public boolean limitChildren() {
    return room.length > 0;
  }

  public boolean limitPaths() {
    return limits.length > 0;
  }

  /**
   * Returns the most children of a node that this arc leads to; for a negative one, of the root.
   */
  public int room(int arc) {
    return room.length == 0 ? ANY : arc < 0 ? rootRoom : room[arc];
  }

  /** Returns the rules of another graph, whose edges each follow an arc of this one's. */
  public Ways on(Graph other, Graph graph, IntUnaryOperator followed, IntPredicate isClosed) {
    if (areFree()) {
      return this;
    }
    int[] oldArcs = new int[other.arcCount];
    for (int e = 0; e < other.edgeCount; e++) {
      oldArcs[other.arcOf[e]] = followed.applyAsInt(e);
      oldArcs[other.reverse[other.arcOf[e]]] = graph.reverse[followed.applyAsInt(e)];
    }
    return new Ways(
        Arrays.stream(oldArcs).mapToLong(arc -> isClosed.test(arc) ? CLOSED : cost[arc]).toArray(),
        room.length == 0 ? room : Arrays.stream(oldArcs).map(arc -> room[arc]).toArray(),
        rootRoom,
        Arrays.stream(lengths)
            .map(length -> Arrays.stream(oldArcs).mapToLong(arc -> length[arc]).toArray())
            .toArray(long[][]::new),
        limits);
  }

  /** Returns the same rules with other costs on the open arcs. */
  Ways costing(long[] ofArc) {
    if (areFree()) {
      return this;
    }
    long[] other = new long[ofArc.length];
    Arrays.setAll(other, arc -> isOpen(arc) ? ofArc[arc] : CLOSED);
    return new Ways(other, room, rootRoom, lengths, limits);
  }

  /**
   * Returns each node's least length from the root over some of the open arcs, for one reach.
   * Beyond its limit that is {@link Search#INFINITY}. Fills in the arcs of the paths.
   */
  public long[] distances(Graph graph, int root, int reach, IntPredicate usable, int[] arcInto) {
    long[] distance = new long[graph.nodeCount];
    Arrays.fill(distance, Search.INFINITY);
    Heap heap = new Heap(graph.nodeCount);
    distance[root] = 0;
    heap.offer(root, 0);
    while (!heap.isEmpty()) {
      int v = heap.poll();
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        long through = distance[v] + lengths[reach][arc];
        int w = graph.head[arc];
        if (through < distance[w] && through <= limits[reach] && isOpen(arc) && usable.test(arc)) {
          distance[w] = through;
          arcInto[w] = arc;
          heap.offer(w, through);
        }
      }
    }
    return distance;
  }

  /** Returns for each reach the distances over all open arcs. */
  public long[][] distances(Graph graph, int root) {
    long[][] all = new long[limits.length][];
    Arrays.setAll(all, r -> distances(graph, root, r, arc -> true, new int[graph.nodeCount]));
    return all;
  }

  /** Returns for each reach what a unit of length typically costs. */
  public double[] exchangeRates() {
    double[] rates = new double[limits.length];
    for (int r = 0; r < rates.length; r++) {
      double spent = 1;
      double far = 1;
      for (int arc = 0; arc < cost.length; arc++) {
        if (cost[arc] != CLOSED && lengths[r][arc] > 0) {
          spent += (double) cost[arc];
          far += (double) lengths[r][arc];
        }
      }
      rates[r] = spent / far;
    }
    return rates;
  }

  /** Judges a tree that hangs from its network's root. */
  public boolean areKeptBy(Tree tree) {
    if (areFree()) {
      return true;
    }
    int[] children = new int[tree.arcInto.length];
    for (int i = 1; i < tree.order.length; i++) {
      int v = tree.order[i];
      int parent = tree.parent(v);
      if (!isOpen(tree.arcInto[v]) || ++children[parent] > room(tree.arcInto[parent])) {
        return false;
      }
    }
    long[] depth = new long[children.length];
    for (int r = 0; r < limits.length; r++) {
      for (int i = 1; i < tree.order.length; i++) {
        int v = tree.order[i];
        depth[v] = depth[tree.parent(v)] + lengths[r][tree.arcInto[v]];
        if (depth[v] > limits[r]) {
          return false;
        }
      }
    }
    return true;
  }
}
