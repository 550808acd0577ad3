package org.pcst.runtime.internal.reduce;

import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Ways;

/** Deletes the nodes and closes the arcs that no path from the root can take under its ways. */
final class Reachability {
  private Reachability() {}

  /** Applies to a workspace that has not been edited. */
  static void apply(Workspace work) {
    Network network = work.source;
    Graph graph = network.graph;
    Ways ways = network.ways;
    long[][] nearest = ways.distances(graph, network.root);
    boolean[] usable = new boolean[graph.arcCount];
    for (int v = 0; v < graph.nodeCount; v++) {
      int entries = 0;
      int entry = -1;
      boolean relays = v == network.root && ways.room(-1) > 0;
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        if (ways.isOpen(graph.reverse[arc])) {
          entries++;
          entry = arc;
          relays |= ways.room(graph.reverse[arc]) > 0;
        }
      }
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        usable[arc] = relays && ways.isOpen(arc) && !(entries == 1 && arc == entry);
        for (int r = 0; r < nearest.length; r++) {
          usable[arc] &= nearest[r][v] + ways.lengths[r][arc] <= ways.limits[r];
        }
      }
    }
    boolean[] reached = new boolean[graph.nodeCount];
    graph.spread(new int[] {network.root}, arc -> usable[arc], reached);
    for (int arc = 0; arc < usable.length; arc++) {
      if (!usable[arc]) {
        work.closeArc(arc);
      }
    }
    for (int v = 0; v < reached.length; v++) {
      if (!reached[v]) {
        work.deleteNode(v);
      }
    }
  }
}
