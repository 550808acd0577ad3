package org.pcst.runtime.internal.anneal;

import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Quotas;

/** Adds the paths near a site that pay, the best value for its cost first. */
final class Growth {
  /** How often a first path is added whether it pays or not. */
  private static final double KICKS = 0.2;

  private static final double NOISE = 0.55;

  private final Site site;
  private final Forest forest;
  private final Network network;
  private final Graph graph;
  private final Paths paths;
  private final @Nullable Depths depths;

  /** Nodes outside the tree, each after the one that it is reached from. */
  private final IntList candidates = new IntList();

  /** By candidate: what its path costs and gains, and its last run of weights in one quota. */
  private final double[] cost;

  private final double[] gain;
  private final int[] lastQuota;
  private final long[] lastWeight;

  /** With depths, it keeps to the ways. */
  Growth(Site site, Paths paths, @Nullable Depths depths) {
    this.depths = depths;
    this.site = site;
    this.paths = paths;
    forest = site.forest;
    network = forest.network;
    graph = forest.graph;
    cost = new double[graph.nodeCount];
    gain = new double[graph.nodeCount];
    lastQuota = new int[graph.nodeCount];
    lastWeight = new long[graph.nodeCount];
  }

  /** Looks at about this many nodes. */
  void grow(int reach) {
    boolean kick = site.chance(KICKS);
    explore(kick ? 2 * reach : reach);
    double noise = NOISE * site.random.nextDouble();
    if (kick) {
      add(choose(true, noise));
    }
    for (int end = choose(false, noise); end >= 0; end = choose(false, noise)) {
      add(end);
    }
  }

  private void explore(int reach) {
    paths.clear();
    candidates.clear();
    if (depths != null) {
      depths.clear();
    }
    for (int i = 0; i < site.nodes.size(); i++) {
      if (forest.contains(site.nodes.get(i)) && !forest.isHub(site.nodes.get(i))) {
        paths.start(site.nodes.get(i));
        paths.leave(site.nodes.get(i), false);
      }
    }
    site.work += site.nodes.size();
    while (candidates.size() < reach) {
      int v = paths.next();
      if (v < 0) {
        break;
      }
      candidates.add(v);
      paths.leave(v, false);
    }
  }

  /** Returns the end of the best path, or -1 if there is none. */
  private int choose(boolean kick, double noise) {
    int best = -1;
    double bestScore = 0;
    int kept = 0;
    for (int i = 0; i < candidates.size(); i++) {
      int v = candidates.get(i);
      if (forest.contains(v)) {
        continue;
      }
      candidates.set(kept++, v);
      value(v);
      if (kick
          ? (network.quotas.carries(v) || (depths != null && network.prize[v] > 0))
              && gain[v] > Double.NEGATIVE_INFINITY
          : gain[v] > cost[v]) {
        double luck = site.random.nextDouble();
        double score =
            kick ? (1 + gain[v]) * luck * luck : gain[v] / (cost[v] + 1e-9) * (1 + noise * luck);
        if (score > bestScore) {
          bestScore = score;
          best = v;
        }
      }
    }
    candidates.truncate(kept);
    site.work += kept / 4;
    return best;
  }

  private void value(int v) {
    Quotas quotas = network.quotas;
    int from = graph.tail(paths.via[v]);
    boolean first = forest.contains(from);
    double gained = (first ? 0 : gain[from]) + (double) network.prize[v];
    int quota = first ? -1 : lastQuota[from];
    long weight = first ? 0 : lastWeight[from];
    for (int entry = quotas.first[v]; entry < quotas.first[v + 1]; entry++) {
      weight = quotas.rowOf[entry] == quota ? weight : 0;
      quota = quotas.rowOf[entry];
      gained += site.fines.saving(quota, weight, quotas.weightOf[entry]);
      weight += quotas.weightOf[entry];
    }
    cost[v] = (first ? 0 : cost[from]) + (double) forest.arcCost[paths.via[v]];
    boolean fits = depths == null || (depths.admits(paths.via[v]) && depths.follow(paths.via[v]));
    gain[v] = fits ? gained : Double.NEGATIVE_INFINITY;
    lastQuota[v] = quota;
    lastWeight[v] = weight;
  }

  private void add(int end) {
    int length = 0;
    for (int v = end; v >= 0 && !forest.contains(v); v = forest.parent[v], length++) {
      forest.set(v, paths.via[v]);
      site.add(v);
    }
    // The new path may be a shorter way to the candidates beside it.
    for (int v = end; length > 0; v = forest.parent[v], length--) {
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        int w = graph.head[arc];
        if (paths.isSettled(w)
            && !forest.contains(w)
            && forest.arcCost[arc] < forest.arcCost[paths.via[w]]
            && (depths == null
                || (depths.admits(arc)
                    && network.ways.room(arc) >= network.ways.room(paths.via[w])))) {
          paths.via[w] = arc;
        }
      }
    }
  }
}
