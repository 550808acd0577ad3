package org.pcst.runtime.internal.potential;

import java.util.Arrays;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.reduce.ReducedCosts;

/**
 * Turns rough potentials into exact ones. Each arc's cost is shared out as the rough ones ask, and
 * then each terminal in turn takes shortest distances under its share and what nobody has taken.
 */
final class Levelling {
  private final Territories territories;
  private final Network network;
  private final Graph graph;
  private final long resolution;
  private final long[] height;
  private final long[] toll;

  /** By arc: the part of each rough rise that it can afford, and what is left of its cost. */
  private final double[] afforded;

  private final long[] slack;

  /** By node, for the terminal at hand: its rough potential, and its distance to the terminal. */
  private final long[] rough;

  private final long[] distance;
  private final Heap heap;

  Levelling(
      Territories territories, double[] estimate, double[] tolls, double unit, boolean[] usable) {
    this.territories = territories;
    network = territories.network;
    graph = network.graph;
    resolution = ReducedCosts.resolutionFor(network);
    height = new long[estimate.length];
    double most =
        Math.min(
            (double) (network.magnitude * resolution),
            (double) Precision.MAX_TOTAL / territories.terminals.length);
    for (int slot = 1; slot < height.length; slot++) {
      height[slot] =
          (long) Math.max(0, Math.min(most, estimate[slot] * unit * (double) resolution));
    }
    afforded = new double[graph.arcCount];
    slack = new long[graph.arcCount];
    rough = new long[graph.nodeCount];
    distance = new long[graph.nodeCount];
    Arrays.fill(distance, Search.INFINITY);
    heap = new Heap(graph.nodeCount);
    toll = new long[graph.nodeCount];
    Arrays.setAll(
        toll, v -> (long) Math.max(0, Math.min(most, tolls[v] * unit * (double) resolution)));
    toll[territories.terminals[0]] = 0;
    capTolls(usable);
    for (int arc = 0; arc < graph.arcCount; arc++) {
      int tail = graph.tail(arc);
      slack[arc] =
          usable[arc]
              ? beforeRefund(arc) - (network.required[tail] ? 0 : toll[tail])
              : Search.INFINITY;
    }
    shareOut();
  }

  Potentials run() {
    long bound = network.trivialBound() * resolution;
    for (int rank = territories.terminals.length - 1; rank > 0; rank--) {
      bound = Math.min(Search.INFINITY, bound + level(rank) - toll[territories.terminals[rank]]);
    }
    return new Potentials(
        territories,
        height,
        toll,
        new ReducedCosts(
            network,
            territories.terminals[0],
            resolution,
            bound,
            slack,
            new long[0],
            new long[graph.nodeCount]));
  }

  private long beforeRefund(int arc) {
    return network.entryCost(arc) * resolution + toll[graph.head[arc]];
  }

  /** Lowers the tolls until no arc gets more back than it costs. */
  private void capTolls(boolean[] usable) {
    for (int v = 0; v < toll.length; v++) {
      heap.offer(v, toll[v]);
    }
    while (!heap.isEmpty()) {
      int v = heap.poll();
      for (int out = graph.first[v]; out < graph.first[v + 1]; out++) {
        int u = graph.head[out];
        int arc = graph.reverse[out];
        if (usable[arc] && !network.required[u] && beforeRefund(arc) < toll[u]) {
          toll[u] = beforeRefund(arc);
          heap.offer(u, toll[u]);
        }
      }
    }
  }

  private void shareOut() {
    long[] load = new long[graph.arcCount];
    for (int rank = 1; rank < territories.terminals.length; rank++) {
      show(rank);
      for (int v : territories.nodes[rank]) {
        for (int out = graph.first[v]; out < graph.first[v + 1] && rough[v] > 0; out++) {
          load[graph.reverse[out]] += Math.max(0, rough[v] - rough[graph.head[out]]);
        }
      }
      hide(rank);
    }
    for (int arc = 0; arc < load.length; arc++) {
      afforded[arc] =
          slack[arc] == Search.INFINITY
              ? 0
              : Math.min(1, (double) slack[arc] / (double) Math.max(1, load[arc]))
                  * (1 - Precision.SHORT_SUM);
    }
    for (int rank = 1; rank < territories.terminals.length; rank++) {
      show(rank);
      moveShares(rank, -1);
      hide(rank);
    }
  }

  private void show(int rank) {
    int[] nodes = territories.nodes[rank];
    for (int i = 0; i < nodes.length; i++) {
      rough[nodes[i]] = height[territories.slots[rank][i]];
    }
  }

  private void hide(int rank) {
    for (int v : territories.nodes[rank]) {
      rough[v] = 0;
    }
  }

  private void moveShares(int rank, int sign) {
    for (int v : territories.nodes[rank]) {
      for (int out = graph.first[v]; out < graph.first[v + 1] && rough[v] > 0; out++) {
        long rise = rough[v] - rough[graph.head[out]];
        if (rise > 0) {
          int arc = graph.reverse[out];
          slack[arc] += sign * (long) (afforded[arc] * (double) rise);
        }
      }
    }
  }

  /** Gives a terminal its exact potentials, and returns its own. */
  private long level(int rank) {
    int[] nodes = territories.nodes[rank];
    show(rank);
    moveShares(rank, 1);
    long peak = spread(nodes);
    for (int i = 0; i < nodes.length; i++) {
      rough[nodes[i]] = Math.max(0, peak - distance[nodes[i]]);
      height[territories.slots[rank][i]] = rough[nodes[i]];
      distance[nodes[i]] = Search.INFINITY;
    }
    for (int v : nodes) {
      for (int out = graph.first[v]; out < graph.first[v + 1] && rough[v] > 0; out++) {
        int arc = graph.reverse[out];
        if (slack[arc] < Search.INFINITY) {
          slack[arc] -= Math.max(0, rough[v] - rough[graph.head[out]]);
        }
      }
    }
    hide(rank);
    return peak;
  }

  /** Searches backwards from the terminal, and returns the distance from outside its territory. */
  private long spread(int[] nodes) {
    long unreached = Search.INFINITY - 1;
    for (int v : nodes) {
      distance[v] = unreached;
    }
    long peak = (network.magnitude + 1) * resolution + toll[nodes[0]];
    heap.clear();
    distance[nodes[0]] = 0;
    heap.offer(nodes[0], 0);
    while (!heap.isEmpty() && heap.minKey() < peak) {
      int v = heap.poll();
      for (int out = graph.first[v]; out < graph.first[v + 1]; out++) {
        int u = graph.head[out];
        long through = distance[v] + slack[graph.reverse[out]];
        if (distance[u] == Search.INFINITY) {
          peak = Math.min(peak, through);
        } else if (through < distance[u] && through < peak) {
          distance[u] = through;
          heap.offer(u, through);
        }
      }
    }
    return peak;
  }
}
