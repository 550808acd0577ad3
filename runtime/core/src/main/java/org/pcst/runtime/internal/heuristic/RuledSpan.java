package org.pcst.runtime.internal.heuristic;

import java.util.Arrays;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Tree;

/**
 * Spans and extends trees within a network's ways. Under a reach, a cheap tree winds until much is
 * beyond it, so depth may count too (Alpert et al., 1995): the more, the nearer to shortest paths.
 */
final class RuledSpan {
  /** How much a unit of depth counts, against what as much length typically costs. */
  static final double[] HASTES = {0, 0.03, 0.1, 0.3, 1, Double.POSITIVE_INFINITY};

  private final Network network;
  private final Graph graph;
  private final long[] worth;

  /** By reach: the cost of a unit of length, in the units of the given lengths. */
  private final double[] exchange;

  /** Takes what each node is worth. That and all lengths are in units of 1 / resolution. */
  RuledSpan(Network network, long[] worth, long resolution) {
    this.network = network;
    this.worth = worth;
    graph = network.graph;
    exchange =
        Arrays.stream(network.ways.exchangeRates())
            .map(rate -> rate * (double) resolution)
            .toArray();
  }

  /** Returns a tree on as many of these nodes as it can reach over them alone. */
  Tree span(boolean[] nodes, long[] length, double haste) {
    Tree root = new Tree(network, network.root, Tree.noArcs(network));
    return Double.isInfinite(haste) ? root : grow(root, nodes, length, haste, false);
  }

  /** Attaches all that it can, each by a path whose last stretch, less prizes, is cheap. */
  Tree extend(Tree core, long[] length, double haste) {
    boolean[] all = new boolean[graph.nodeCount];
    Arrays.fill(all, true);
    return grow(core, all, length, haste, true);
  }

  private Tree grow(Tree core, boolean[] nodes, long[] length, double haste, boolean carries) {
    Admission tree = new Admission(core);
    Heap arcs = new Heap(graph.arcCount);
    long[] carried = new long[graph.nodeCount];
    for (int i = 0; i < core.order.length || !arcs.isEmpty(); i++) {
      int v = i < core.order.length ? core.order[i] : -1;
      if (v < 0) {
        int arc = arcs.poll();
        if (!tree.admits(arc)) {
          continue;
        }
        tree.take(arc);
        v = graph.head[arc];
        carried[v] = carries ? Math.max(0, carried[graph.tail(arc)] + length[arc] - worth[v]) : 0;
      }
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        if (nodes[graph.head[arc]] && tree.admits(arc)) {
          double depth = 0;
          for (int r = 0; r < exchange.length; r++) {
            depth += exchange[r] * (double) (tree.depth[r][v] + network.ways.lengths[r][arc]);
          }
          double cost = (double) (carried[v] + length[arc]);
          double key = Double.isInfinite(haste) ? depth + 1e-9 * cost : cost + haste * depth;
          // The bits of doubles that are not negative sort as their values do.
          arcs.offer(arc, Double.doubleToRawLongBits(key));
        }
      }
    }
    return tree.toTree();
  }
}
