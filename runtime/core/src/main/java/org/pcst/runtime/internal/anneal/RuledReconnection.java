package org.pcst.runtime.internal.anneal;

import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Ways;

/**
 * Hangs a loose piece from another within the ways, by a search against the arcs. Where the tree is
 * too deep for the piece, the path goes on through it, and so shortens the tree's own paths.
 */
final class RuledReconnection implements Joining {
  private static final double STARTS = 160;
  private static final int REACH = 2000;
  private static final double NOISE = 0.2;
  private static final double FORGIVEN = 0.55;

  /** How often a piece may lose its far ends, and at most what share of a limit they are. */
  private static final double LOPS = 0.35;

  private static final double LOPPED = 0.15;

  /** How often length counts beside cost, and at most how much. */
  private static final double HURRIES = 0.5;

  private static final double HASTE = 1;

  private final Site site;
  private final Forest forest;
  private final Network network;
  private final Graph graph;
  private final Ways ways;
  private final Depths depths;
  private final Piece piece;
  private final Heap heap;
  private final Marks seen;
  private final Marks settled;
  private final IntList below = new IntList();
  private final IntList lopped = new IntList();
  private final double[] distance;

  /** By node: the arc that leaves it towards the piece, or -1 for a start. */
  private final int[] via;

  /** By reach, then by node: the length from the root at best, and on to the piece's far end. */
  private final long[][] nearest;

  private final long[][] need;

  /** By reach: what a unit of length typically costs. */
  private final double[] exchange;

  private double noise;
  private double forgiven;
  private double haste;

  RuledReconnection(Site site, Depths depths) {
    this.site = site;
    this.depths = depths;
    forest = site.forest;
    network = forest.network;
    graph = forest.graph;
    ways = network.ways;
    piece = new Piece(site);
    heap = new Heap(graph.nodeCount);
    seen = new Marks(graph.nodeCount);
    settled = new Marks(graph.nodeCount);
    distance = new double[graph.nodeCount];
    via = new int[graph.nodeCount];
    nearest = ways.distances(graph, network.root);
    need = new long[nearest.length][graph.nodeCount];
    exchange = ways.exchangeRates();
  }

  @Override
  public boolean join(int orphan) {
    depths.clear();
    start(orphan);
    for (int i = 0; !heap.isEmpty() && i < REACH; i++) {
      int v = heap.poll();
      settled.add(v);
      site.work++;
      int top = forest.contains(v) ? depths.top(v) : -1;
      if (top < 0 || (top == network.root && isTooDeep(v))) {
        leave(v);
      } else if (top != orphan && forest.hasRoom(v)) {
        build(v);
        site.add(orphan);
        return top != network.root || !ways.limitPaths() || lop(via[v]);
      }
    }
    return false;
  }

  private void start(int orphan) {
    heap.clear();
    seen.clear();
    settled.clear();
    noise = NOISE * site.random.nextDouble();
    forgiven = FORGIVEN * site.random.nextDouble();
    haste = site.chance(HURRIES) ? HASTE * Math.pow(site.random.nextDouble(), 2) : 0;
    double share = site.chance(LOPS) ? LOPPED * Math.pow(site.random.nextDouble(), 2) : 0;
    piece.survey(orphan, site.sizeUpTo(STARTS));
    double least = 0;
    for (int i = 0; i < piece.starts.size(); i++) {
      settled.add(piece.starts.get(i));
      least = Math.min(least, piece.turning[piece.starts.get(i)]);
    }
    for (int i = 0; i < piece.starts.size(); i++) {
      int v = piece.starts.get(i);
      via[v] = -1;
      distance[v] = piece.turning[v] - least;
      for (int r = 0; r < need.length; r++) {
        long spared = (long) Math.ceil(share * (double) ways.limits[r]);
        need[r][v] = Math.max(0, piece.height(r, v) - spared);
        distance[v] += haste * exchange[r] * (double) need[r][v];
      }
      leave(v);
    }
  }

  private boolean isTooDeep(int node) {
    for (int r = 0; r < need.length; r++) {
      if (depths.of[r][node] + need[r][node] > ways.limits[r]) {
        return true;
      }
    }
    return false;
  }

  private void leave(int v) {
    double carried = distance[v];
    int children = forest.children[v];
    if (via[v] < 0) {
      children += forest.parent[v] >= 0 ? 1 : 0;
    } else if (forest.contains(v)) {
      children += forest.arcInto[graph.head[via[v]]] == via[v] ? 0 : 1;
    } else {
      children = 1;
      double prize = (double) network.prize[v];
      carried -= prize < 0 ? prize : forgiven * prize;
      carried = Math.max(0, carried - forgiven * site.fines.saving(v));
    }
    for (int out = graph.first[v]; out < graph.first[v + 1]; out++) {
      int u = graph.head[out];
      int arc = graph.reverse[out];
      if (!settled.contains(u) && ways.isOpen(arc) && children <= ways.room(arc)) {
        double cost = forest.arcInto[v] == arc ? 0 : (double) forest.arcCost[arc];
        reach(u, arc, carried + cost * (1 + noise * site.random.nextDouble()));
      }
    }
  }

  private void reach(int u, int arc, double cost) {
    int v = graph.head[arc];
    double next = cost;
    for (int r = 0; r < need.length; r++) {
      long length = ways.lengths[r][arc];
      if (nearest[r][u] + length + need[r][v] > ways.limits[r]) {
        return;
      }
      next += haste * exchange[r] * (double) length;
    }
    if (seen.add(u) || next < distance[u]) {
      distance[u] = next;
      via[u] = arc;
      for (int r = 0; r < need.length; r++) {
        need[r][u] = need[r][v] + ways.lengths[r][arc];
      }
      heap.offer(u, Double.doubleToRawLongBits(next));
    }
  }

  private void build(int end) {
    site.add(end);
    for (int arc = via[end]; arc >= 0; arc = via[graph.head[arc]]) {
      int v = graph.head[arc];
      site.add(v);
      if (via[v] < 0) {
        forest.hang(v, arc);
      } else if (forest.arcInto[v] != arc) {
        if (forest.parent[v] >= 0) {
          site.add(forest.parent[v]);
        }
        forest.set(v, arc);
      }
    }
  }

  /** Removes what is too deep below an arc. Returns false if a required node is. */
  private boolean lop(int first) {
    below.clear();
    below.add(first);
    for (int i = 0; i < below.size(); i++) {
      int v = graph.head[below.get(i)];
      if (!depths.follow(below.get(i)) && !remove(v)) {
        return false;
      }
      for (int arc = graph.first[v]; arc < graph.first[v + 1] && forest.children[v] > 0; arc++) {
        if (forest.arcInto[graph.head[arc]] == arc) {
          below.add(arc);
        }
      }
    }
    site.work += below.size() / 4;
    return true;
  }

  private boolean remove(int top) {
    site.add(forest.parent[top]);
    forest.listPiece(top, Integer.MAX_VALUE, lopped);
    while (!lopped.isEmpty()) {
      if (network.required[lopped.last()]) {
        return false;
      }
      forest.set(lopped.pop(), Forest.OUT);
    }
    return true;
  }
}
