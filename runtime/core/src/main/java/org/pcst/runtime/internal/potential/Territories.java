package org.pcst.runtime.internal.potential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.graph.MaxFlow;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;

/**
 * Where each terminal's flow is stated. Terminals are ranked, the most remote first, and a set with
 * several of them is the concern of the first alone. So a terminal needs only the nodes to which
 * few earlier ones are nearer: about {@code depth * log(terminals)} at each node (Cohen, 1997).
 *
 * <p>A node in a territory is a <em>slot</em>. Slot 0 stands for all that lies outside.
 */
public final class Territories {
  /** A terminal may lack this much flow before its territory grows. */
  private static final double SHORTFALL = 0.05;

  /** Each node that it then gains brings up to this many others. */
  private static final int SURROUNDINGS = 3;

  public final Network network;

  /** The required nodes by rank. The first is the root, which has no territory. */
  public final int[] terminals;

  /** Node {@code v} has the slots {@code first[v]} up to {@code first[v + 1]}, by rank. */
  public final int[] first;

  public final int[] rankOf;

  /** By rank: the slot of the terminal itself. */
  final int[] home;

  /** By rank: the nodes of the territory, the nearest first, and their slots. */
  final int[][] nodes;

  final int[][] slots;

  private final double[] ascended;

  /** Takes over the nodes of each territory, its terminal first. */
  private Territories(Network network, int[] terminals, int[][] nodes) {
    this.network = network;
    this.terminals = terminals;
    this.nodes = nodes;
    int n = network.nodeCount();
    first = new int[n + 1];
    first[0] = 1;
    for (int[] territory : nodes) {
      for (int v : territory) {
        first[v + 1]++;
      }
    }
    for (int v = 0; v < n; v++) {
      first[v + 1] += first[v];
    }
    rankOf = new int[first[n]];
    home = new int[terminals.length];
    slots = new int[terminals.length][];
    int[] next = first.clone();
    for (int rank = 0; rank < terminals.length; rank++) {
      slots[rank] = new int[nodes[rank].length];
      for (int i = 0; i < nodes[rank].length; i++) {
        slots[rank][i] = next[nodes[rank][i]]++;
        rankOf[slots[rank][i]] = rank;
      }
      home[rank] = rank == 0 ? 0 : slots[rank][0];
    }
    ascended = new double[rankOf.length];
  }

  /** Returns those of some depth, widened to hold the cuts of a dual ascent. */
  public static Territories around(Network network, int root, int depth, Search search) {
    Survey survey = new Survey(network, depth);
    int[] terminals = survey.rank(root);
    int[][] nodes = survey.claimed.toArray(int[][]::new);
    AscentHeights ascent = new AscentHeights(network, terminals, search);
    long room = 4L * network.nodeCount() + Arrays.stream(nodes).mapToLong(own -> own.length).sum();
    Marks inside = new Marks(network.nodeCount());
    for (int rank = 1; rank < terminals.length && room > 0; rank++) {
      room += nodes[rank].length;
      nodes[rank] = union(nodes[rank], ascent.nodes[rank].toArray(), inside).toArray();
      room -= nodes[rank].length;
    }
    Territories territories = new Territories(network, terminals, nodes);
    for (int rank = 1; rank < terminals.length; rank++) {
      for (int i = 0; i < ascent.nodes[rank].size(); i++) {
        territories.ascended[territories.slot(ascent.nodes[rank].get(i), rank)] +=
            ascent.rises[rank].get(i);
      }
    }
    territories.ascended[0] = 0;
    return territories;
  }

  /**
   * Returns wider ones, or null if these will do. A territory grows where the arcs, used this far,
   * leave its terminal short of flow at a cut that reaches beyond it.
   */
  @Nullable Territories widenedFor(double[] used, BooleanSupplier stop) {
    MaxFlow flow = new MaxFlow(network.graph, used);
    Marks inside = new Marks(network.nodeCount());
    int[][] wider = nodes.clone();
    boolean[] earlier = new boolean[network.nodeCount()];
    long added = 0;
    for (int rank = 1;
        rank < terminals.length && added < slotCount() && !stop.getAsBoolean();
        rank++) {
      flow.addSource(terminals[rank - 1]);
      earlier[terminals[rank - 1]] = true;
      if (flow.push(terminals[rank], 1 - SHORTFALL) < 1 - SHORTFALL - 1e-6) {
        IntList grown = union(nodes[rank], flow.sinkSide(), inside);
        if (grown.size() > nodes[rank].length) {
          surround(grown, nodes[rank].length, inside, earlier);
          added += grown.size() - nodes[rank].length;
          wider[rank] = grown.toArray();
        }
      }
      flow.reset();
    }
    return added == 0 ? null : new Territories(network, terminals, wider);
  }

  private static IntList union(int[] own, int[] more, Marks inside) {
    inside.clear();
    IntList union = new IntList();
    for (int[] part : List.of(own, more)) {
      for (int v : part) {
        if (inside.add(v)) {
          union.add(v);
        }
      }
    }
    return union;
  }

  /** Adds the surroundings of the nodes from a place on, where the flow would turn next. */
  private void surround(IntList grown, int start, Marks inside, boolean[] barred) {
    Graph graph = network.graph;
    int most = grown.size() + SURROUNDINGS * (grown.size() - start);
    for (int i = start; i < grown.size() && grown.size() < most; i++) {
      for (int arc = graph.first[grown.get(i)]; arc < graph.first[grown.get(i) + 1]; arc++) {
        if (!barred[graph.head[arc]] && inside.add(graph.head[arc])) {
          grown.add(graph.head[arc]);
        }
      }
    }
  }

  /** Returns the potentials of a dual ascent by slot, in a unit of cost. */
  double[] ascentIn(double unit) {
    return Arrays.stream(ascended).map(height -> height / unit).toArray();
  }

  /** Returns whether a network is a plain Steiner problem, in numbers whose sums are safe. */
  public static boolean suit(Network network) {
    return network.isUnrestricted()
        && terminalsOf(network) >= 3
        && Arrays.stream(network.prize).allMatch(prize -> prize <= 0)
        && network.magnitude + Math.abs(network.constant) < Precision.MAX_TOTAL / 1024;
  }

  /** Returns about how many flows there are on all edges together, at some depth. */
  public static double flows(Network network, int depth) {
    double terminals = terminalsOf(network);
    return network.graph.edgeCount
        * (terminals <= depth ? terminals : depth * (1 + Math.log(terminals / depth)));
  }

  private static int terminalsOf(Network network) {
    return (int) IntStream.range(0, network.nodeCount()).filter(v -> network.required[v]).count();
  }

  /** Returns a node's slot in a territory, which is 0 if it lies outside. */
  int slot(int node, int rank) {
    return Math.max(0, Arrays.binarySearch(rankOf, first[node], first[node + 1], rank));
  }

  int slotCount() {
    return rankOf.length;
  }

  private static final class Survey {
    final List<int[]> claimed = new ArrayList<>();
    private final Network network;
    private final int depth;

    /** For each node, its distances to the nearest terminals so far, ascending. */
    private final long[] nearest;

    private final boolean[] ranked;
    private final Marks settled;
    private final Heap heap;

    Survey(Network network, int depth) {
      this.network = network;
      this.depth = depth;
      int n = network.nodeCount();
      nearest = new long[n * depth];
      Arrays.fill(nearest, Search.INFINITY);
      ranked = new boolean[n];
      settled = new Marks(n);
      heap = new Heap(n);
    }

    int[] rank(int root) {
      IntList order = new IntList();
      Heap waiting = new Heap(network.nodeCount());
      order.add(root);
      claim(root);
      claimed.add(new int[0]);
      for (int v = 0; v < network.nodeCount(); v++) {
        if (network.required[v] && v != root) {
          waiting.offer(v, -nearest[v * depth]);
        }
      }
      while (!waiting.isEmpty()) {
        long key = waiting.minKey();
        int v = waiting.poll();
        if (key < -nearest[v * depth]) {
          waiting.offer(v, -nearest[v * depth]);
        } else {
          order.add(v);
          claimed.add(claim(v));
        }
      }
      return order.toArray();
    }

    private int[] claim(int terminal) {
      Graph graph = network.graph;
      IntList territory = new IntList();
      settled.clear();
      heap.offer(terminal, 0);
      while (!heap.isEmpty()) {
        long distance = heap.minKey();
        int v = heap.poll();
        settled.add(v);
        int at = (v + 1) * depth - 1;
        for (; at > v * depth && nearest[at - 1] > distance; at--) {
          nearest[at] = nearest[at - 1];
        }
        nearest[at] = distance;
        if (!ranked[v]) {
          territory.add(v);
        }
        for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
          int w = graph.head[arc];
          long through = distance + network.entryCost(arc);
          if (through < nearest[(w + 1) * depth - 1] && !settled.contains(w)) {
            heap.offer(w, through);
          }
        }
      }
      ranked[terminal] = true;
      return territory.toArray();
    }
  }
}
