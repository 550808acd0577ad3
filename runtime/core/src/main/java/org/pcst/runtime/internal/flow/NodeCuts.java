package org.pcst.runtime.internal.flow;

import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.ascent.Moat;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.graph.MaxFlow;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.network.Network;

/** Finds sets that less flow enters than their nodes are chosen. */
final class NodeCuts {
  private static final double VIOLATION = 0.02;

  /**
   * The most nodes of a set, for each unit that it lacks: the sweeps' noise adds up in large ones.
   */
  private static final double LARGEST = 800;

  private NodeCuts() {}

  /** Adds their rows to an iterate, and returns the work done. */
  static long separate(Iterate to, double[] chosen, double[] capacity, BooleanSupplier stop) {
    Network network = to.network;
    Graph graph = network.graph;
    MaxFlow flow = new MaxFlow(graph, capacity);
    flow.addSource(network.root);
    Marks inside = new Marks(graph.nodeCount);
    int[] sinks =
        IntStream.range(0, chosen.length)
            .filter(v -> chosen[v] > VIOLATION && v != network.root)
            .toArray();
    // A node that has had its turn supplies the later ones, which need no more than it did.
    for (int v : Sorting.by(sinks, w -> -Math.rint(chosen[w] / VIOLATION))) {
      if (stop.getAsBoolean()) {
        break;
      }
      double wanted = chosen[v] - VIOLATION;
      double sent = flow.push(v, wanted);
      if (sent < wanted - 1e-8) {
        int[] set = flow.sinkSide();
        // The rows of nodes and edges imply the cuts of smaller sets.
        if (set.length > 2 && set.length <= LARGEST * (chosen[v] - sent)) {
          to.add(around(network, set, v, chosen, (sent + chosen[v]) / 2, inside), 0);
        }
      }
      flow.reset();
      flow.addSource(v);
    }
    return flow.scans();
  }

  /** Returns the average of a set's cuts for a sink, and for each valuable node above a level. */
  private static Moat around(
      Network network, int[] set, int sink, double[] chosen, double level, Marks inside) {
    Graph graph = network.graph;
    inside.clear();
    IntList payers = new IntList();
    for (int v : set) {
      inside.add(v);
      if (v == sink || (chosen[v] > level && network.isValuable(v))) {
        payers.add(v);
      }
    }
    Moat.Builder moat = new Moat.Builder();
    for (int v : set) {
      for (int out = graph.first[v]; out < graph.first[v + 1]; out++) {
        moat.arc(graph.reverse[out], inside.contains(graph.head[out]) ? 0 : 1, 1);
      }
    }
    for (int i = 0; i < payers.size(); i++) {
      moat.payer(payers.get(i), 1, payers.size());
    }
    return moat.build();
  }
}
