package org.pcst.runtime.internal.reduce;

import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Restriction;
import org.pcst.runtime.internal.network.Search;

/**
 * A certificate that every tree, directed away from its root, costs at least {@code bound} plus the
 * reduced costs of its arcs plus the {@code leftover} of each node that it leaves out. All numbers
 * are in units of 1 / {@code resolution}, and none but the bound is negative.
 *
 * <p>Fixing by it is valid under every {@link Restriction}: it keeps each better tree that has no
 * needless leaf.
 */
public final class ReducedCosts {
  public final Network network;

  /** The root, or -1 if each node may be the root at the price in {@link #asRoot}. */
  public final int root;

  public final long resolution;
  public final long bound;
  public final long[] ofArc;
  public final long[] asRoot;
  public final long[] leftover;

  public ReducedCosts(
      Network network,
      int root,
      long resolution,
      long bound,
      long[] ofArc,
      long[] asRoot,
      long[] leftover) {
    this.network = network;
    this.root = root;
    this.resolution = resolution;
    this.bound = bound;
    this.ofArc = ofArc;
    this.asRoot = asRoot;
    this.leftover = leftover;
  }

  /** Returns the finest resolution at which sums of a network's numbers are far from overflow. */
  public static long resolutionFor(Network network) {
    long room = Precision.MAX_TOTAL / 1024 / (1 + network.magnitude + Math.abs(network.constant));
    return Math.max(1, Math.min(1 << 20, Long.highestOneBit(room)));
  }

  /** Returns the bound in the network's units, rounded up. */
  public long wholeBound() {
    return -Math.floorDiv(-bound, resolution);
  }

  /** Returns about the bound in the network's units, to tell which certificate is the stronger. */
  public double roughBound() {
    return (double) bound / (double) resolution;
  }

  /**
   * Returns this certificate for a network on the same graph in which no tree costs less than it
   * does here divided by a factor; null if the numbers would overflow.
   */
  public @Nullable ReducedCosts scaledDown(Network other, long factor) {
    double largest =
        (double) (resolution * factor)
            * (2.0 + (double) other.magnitude + Math.abs((double) other.constant));
    return largest > 0.5 * (double) Precision.MAX_TOTAL
        ? null
        : new ReducedCosts(other, root, resolution * factor, bound, ofArc, asRoot, leftover);
  }

  /** Returns what a tree cheaper than this cost can spend on reduced costs. */
  public long slack(long best) {
    return (network.nearest(best) - 1) * resolution - bound;
  }

  /** Returns the same arrays with another bound, after cuts were raised in them. */
  public ReducedCosts withBound(long raised) {
    return new ReducedCosts(network, root, resolution, raised, ofArc, asRoot, leftover);
  }

  /** Returns each node's reduced distance from the root, where that is within a limit. */
  public long[] fromRoot(long limit) {
    long[] distance = new long[network.nodeCount()];
    for (int v = 0; v < distance.length; v++) {
      distance[v] = root < 0 ? asRoot[v] : v == root ? 0 : Search.INFINITY;
    }
    shortestPaths(distance, false, limit);
    return distance;
  }

  /**
   * Returns each node's reduced distance to one at which a tree may end, where that is within a
   * limit.
   */
  public long[] toLeaf(long limit) {
    long[] distance = new long[network.nodeCount()];
    for (int v = 0; v < distance.length; v++) {
      distance[v] = v != root && network.isValuable(v) ? 0 : Search.INFINITY;
    }
    shortestPaths(distance, true, limit);
    return distance;
  }

  /** Returns for each arc the least that a tree with it pays, where that is within a limit. */
  public long[] detours(long limit) {
    Graph graph = network.graph;
    long[] fromRoot = fromRoot(limit);
    long[] toLeaf = toLeaf(limit);
    long[] detour = new long[graph.arcCount];
    for (int arc = 0; arc < graph.arcCount; arc++) {
      detour[arc] =
          graph.head[arc] != root && network.ways.isOpen(arc)
              ? fromRoot[graph.tail(arc)] + ofArc[arc] + toLeaf[graph.head[arc]]
              : Long.MAX_VALUE;
    }
    return detour;
  }

  /** Returns for each arc whether a tree cheaper than this cost may use it. */
  public boolean[] usableArcs(long best) {
    long slack = slack(best);
    long[] detour = detours(slack);
    boolean[] usable = new boolean[detour.length];
    for (int arc = 0; arc < usable.length; arc++) {
      usable[arc] = detour[arc] <= slack;
    }
    return usable;
  }

  /**
   * Deletes what no tree cheaper than this cost uses, and requires what all of them do. The
   * workspace must not have merged or bypassed anything yet.
   */
  public void fix(Workspace work, long best) {
    Graph graph = network.graph;
    long slack = slack(best);
    boolean[] usable = usableArcs(best);
    boolean[] enterable = new boolean[graph.nodeCount];
    for (int e = 0; e < graph.edgeCount; e++) {
      int arc = graph.arcOf[e];
      enterable[graph.head[arc]] |= usable[arc];
      enterable[graph.tail(arc)] |= usable[graph.reverse[arc]];
      if (!usable[arc] && !usable[graph.reverse[arc]]) {
        work.deleteEdge(e);
      } else if (!network.ways.areFree() && usable[arc] != usable[graph.reverse[arc]]) {
        work.closeArc(usable[arc] ? graph.reverse[arc] : arc);
      }
    }
    for (int v = 0; v < graph.nodeCount; v++) {
      if (leftover[v] > slack) {
        work.require(v);
      }
      if (!enterable[v] && (root < 0 ? asRoot[v] > slack : v != root)) {
        work.deleteNode(v);
      }
    }
  }

  /**
   * Does the same for the search's best cost, and where they are valid goes on with the {@link
   * ExtendedTest}, if asked to, and {@link ForcedParts}. Returns the work done.
   */
  public long fixThoroughly(Workspace work, Search search, boolean extended) {
    fix(work, search.best());
    if (!ExtendedTest.suits(network) || search.shouldStop()) {
      return 0;
    }
    long steps = extended ? ExtendedTest.apply(work, this, search) : 0;
    boolean[] usable = usableArcs(search.best());
    for (int arc = 0; arc < usable.length; arc++) {
      usable[arc] &= work.hasEdge(network.graph.edgeOf[arc]);
    }
    ForcedParts.apply(work, root, usable);
    return steps;
  }

  private void shortestPaths(long[] distance, boolean backwards, long limit) {
    Graph graph = network.graph;
    Heap heap = new Heap(graph.nodeCount);
    for (int v = 0; v < graph.nodeCount; v++) {
      if (distance[v] <= limit) {
        heap.offer(v, distance[v]);
      }
    }
    while (!heap.isEmpty()) {
      int v = heap.poll();
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        int w = graph.head[arc];
        long through = distance[v] + ofArc[backwards ? graph.reverse[arc] : arc];
        if (w != root && through < distance[w] && through <= limit) {
          distance[w] = through;
          heap.offer(w, through);
        }
      }
    }
  }
}
