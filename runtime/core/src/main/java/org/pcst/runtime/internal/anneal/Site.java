package org.pcst.runtime.internal.anneal;

import java.util.SplittableRandom;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;

/** What the steps of one move share: above all, the nodes of the tree near which it works. */
final class Site {
  final Forest forest;
  final Fines fines;
  final SplittableRandom random;
  final IntList nodes = new IntList();

  /** About how many nodes all moves have handled. */
  long work;

  private final Marks listed;
  private final Marks seen;
  private final IntList ball = new IntList();

  Site(Forest forest, Fines fines, SplittableRandom random) {
    this.forest = forest;
    this.fines = fines;
    this.random = random;
    listed = new Marks(forest.graph.nodeCount);
    seen = new Marks(forest.graph.nodeCount);
  }

  void clear() {
    listed.clear();
    nodes.clear();
  }

  void add(int node) {
    if (listed.add(node)) {
      nodes.add(node);
    }
  }

  /** Adds what the tree holds of this many nodes around one. */
  void addAround(int centre, int size) {
    Graph graph = forest.graph;
    seen.clear();
    ball.clear();
    seen.add(centre);
    ball.add(centre);
    for (int i = 0; i < ball.size(); i++) {
      int v = ball.get(i);
      if (forest.isHub(v)) {
        continue;
      }
      if (forest.contains(v)) {
        add(v);
      }
      for (int arc = graph.first[v]; arc < graph.first[v + 1] && ball.size() < size; arc++) {
        if (seen.add(graph.head[arc])) {
          ball.add(graph.head[arc]);
        }
      }
    }
    work += ball.size();
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** Returns a size from 1 up to a limit, each order of magnitude as often as another. */
  int sizeUpTo(double limit) {
    return (int) Math.pow(limit, random.nextDouble());
  }
}
