package org.pcst.runtime.internal.anneal;

import static org.pcst.runtime.internal.anneal.Forest.OUT;
import static org.pcst.runtime.internal.anneal.Forest.TOP;

import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.network.Network;

/** Takes the nodes around one out of the tree, which may leave it in pieces. */
final class Ruin {
  /** How often the nodes are taken from a ball of the graph, and not along the tree. */
  private static final double BALLS = 0.4;

  /** How often small pieces go too. */
  private static final double DROPS = 0.3;

  final IntList removed = new IntList();

  /** The tops of the pieces that no longer hang from the root. */
  final IntList orphans = new IntList();

  private final Site site;
  private final Forest forest;
  private final Network network;
  private final Graph graph;
  private final Marks seen;
  private final IntList open = new IntList();
  private final IntList piece = new IntList();

  Ruin(Site site) {
    this.site = site;
    forest = site.forest;
    network = forest.network;
    graph = forest.graph;
    seen = new Marks(graph.nodeCount);
  }

  void around(int centre, int size) {
    choose(centre, size, !site.chance(BALLS));
    open.clear();
    for (int i = 0; i < removed.size(); i++) {
      remove(removed.get(i));
    }
    tidy(site.chance(DROPS) ? 2 * size : 0);
    orphans.clear();
    for (int i = 0; i < site.nodes.size(); i++) {
      if (isOrphan(site.nodes.get(i))) {
        orphans.add(site.nodes.get(i));
      }
    }
  }

  private void choose(int centre, int size, boolean alongTree) {
    removed.clear();
    seen.clear();
    open.clear();
    seen.add(centre);
    open.add(centre);
    for (int i = 0; i < open.size() && removed.size() < size; i++) {
      int pick = alongTree ? site.random.nextInt(i, open.size()) : i;
      int v = open.get(pick);
      open.set(pick, open.get(i));
      if (forest.isHub(v)) {
        continue;
      }
      if (forest.contains(v)) {
        removed.add(v);
      }
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        int w = graph.head[arc];
        if ((!alongTree || forest.parent[w] == v || forest.parent[v] == w) && seen.add(w)) {
          open.add(w);
        }
      }
    }
    site.work += open.size();
  }

  /** Removes what now leads nowhere, and the pieces of up to this size. */
  private void tidy(int smallPiece) {
    while (!open.isEmpty()) {
      int v = open.pop();
      if (!forest.contains(v)) {
        continue;
      }
      int degree = forest.children[v] + (forest.parent[v] >= 0 ? 1 : 0);
      if (!network.required[v] && (degree == 0 || (degree == 1 && !network.isValuable(v)))) {
        removed.add(v);
        remove(v);
      } else if (!isOrphan(v) || !drop(v, smallPiece)) {
        site.add(v);
      }
    }
  }

  private boolean isOrphan(int node) {
    return forest.arcInto[node] == TOP && node != network.root;
  }

  private boolean drop(int top, int most) {
    if (!forest.listPiece(top, most, piece)) {
      return false;
    }
    for (int i = 0; i < piece.size(); i++) {
      if (network.required[piece.get(i)]) {
        return false;
      }
    }
    while (!piece.isEmpty()) {
      removed.add(piece.last());
      forest.set(piece.pop(), OUT);
    }
    return true;
  }

  /** A required node stays, as a piece of its own. */
  private void remove(int v) {
    if (forest.parent[v] >= 0) {
      open.add(forest.parent[v]);
    }
    for (int arc = graph.first[v]; arc < graph.first[v + 1] && forest.children[v] > 0; arc++) {
      if (forest.arcInto[graph.head[arc]] == arc) {
        forest.set(graph.head[arc], TOP);
        open.add(graph.head[arc]);
      }
    }
    forest.set(v, network.required[v] ? TOP : OUT);
    open.add(v);
  }
}
