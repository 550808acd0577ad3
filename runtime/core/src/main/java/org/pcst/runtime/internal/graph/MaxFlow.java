package org.pcst.runtime.internal.graph;

/**
 * Maximum flows from a set of sources, by shortest augmenting paths (Edmonds and Karp, 1972).
 *
 * <p>Paths are searched backwards from the sinks and only touched arcs are reset, so a flow costs
 * time in proportion to the neighbourhood that it explores, not to the graph.
 */
public final class MaxFlow {
  private static final double EPSILON = 1e-9;

  private final Graph graph;
  private final double[] capacity;
  private final double[] residual;
  private final boolean[] source;
  private final int[] towardsSink;
  private final Marks seen;
  private final Marks touched;
  private final IntList touchedArcs = new IntList();
  private final IntList sinkSide = new IntList();

  private long scans;

  /** Starts without sources. Capacities are by arc. */
  public MaxFlow(Graph graph, double[] capacity) {
    this.graph = graph;
    this.capacity = capacity;
    residual = capacity.clone();
    source = new boolean[graph.nodeCount];
    towardsSink = new int[graph.nodeCount];
    seen = new Marks(graph.nodeCount);
    touched = new Marks(graph.arcCount);
  }

  public void addSource(int node) {
    source[node] = true;
  }

  /** Returns how many arcs all searches have looked at. */
  public long scans() {
    return scans;
  }

  /** Removes all flow, and all capacity added by {@link #widen}. */
  public void reset() {
    while (!touchedArcs.isEmpty()) {
      int arc = touchedArcs.pop();
      residual[arc] = capacity[arc];
    }
    touched.clear();
  }

  /** Adds capacity to an arc until the next reset. */
  public void widen(int arc, double amount) {
    if (touched.add(arc)) {
      touchedArcs.add(arc);
    }
    residual[arc] += amount;
  }

  /** Sends up to this much more flow into a sink, and returns how much arrived. */
  public double push(int sink, double wanted) {
    return push(new int[] {sink}, new double[] {wanted}, wanted);
  }

  /**
   * Sends up to this much more flow into several sinks, and returns how much arrived.
   *
   * @param room how much each sink can still take; reduced as flow arrives
   */
  public double push(int[] sinks, double[] room, double wanted) {
    double sent = 0;
    while (sent < wanted - EPSILON) {
      int start = findPath(sinks, room);
      if (start < 0) {
        break;
      }
      double amount = wanted - sent;
      int node = start;
      for (; towardsSink[node] >= 0; node = graph.head[towardsSink[node]]) {
        amount = Math.min(amount, residual[towardsSink[node]]);
      }
      int sink = ~towardsSink[node];
      amount = Math.min(amount, room[sink]);
      room[sink] -= amount;
      for (node = start; towardsSink[node] >= 0; node = graph.head[towardsSink[node]]) {
        widen(towardsSink[node], -amount);
        widen(graph.reverse[towardsSink[node]], amount);
      }
      sent += amount;
    }
    return sent;
  }

  /** After a push that fell short, returns the smallest sink side of a minimum cut. */
  public int[] sinkSide() {
    return sinkSide.toArray();
  }

  private int findPath(int[] sinks, double[] room) {
    seen.clear();
    sinkSide.clear();
    for (int i = 0; i < sinks.length; i++) {
      if (room[i] > EPSILON && seen.add(sinks[i])) {
        towardsSink[sinks[i]] = ~i;
        if (source[sinks[i]]) {
          return sinks[i];
        }
        sinkSide.add(sinks[i]);
      }
    }
    for (int i = 0; i < sinkSide.size(); i++) {
      int node = sinkSide.get(i);
      scans += graph.degree(node);
      for (int out = graph.first[node]; out < graph.first[node + 1]; out++) {
        int in = graph.reverse[out];
        int tail = graph.head[out];
        if (residual[in] > EPSILON && seen.add(tail)) {
          towardsSink[tail] = in;
          if (source[tail]) {
            return tail;
          }
          sinkSide.add(tail);
        }
      }
    }
    return -1;
  }
}
