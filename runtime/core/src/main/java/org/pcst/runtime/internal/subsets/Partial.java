package org.pcst.runtime.internal.subsets;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tree that joins some terminals to a node: a terminal alone, another such tree and one more
 * edge, or two that meet at the node. Its cost leaves out the node's own.
 */
final class Partial {
  final int node;
  final long cost;
  final @Nullable Partial below;
  final @Nullable Partial beside;

  Partial(int node, long cost, @Nullable Partial below, @Nullable Partial beside) {
    this.node = node;
    this.cost = cost;
    this.below = below;
    this.beside = beside;
  }

  void markNodes(boolean[] nodes) {
    Deque<Partial> open = new ArrayDeque<>(List.of(this));
    while (!open.isEmpty()) {
      for (Partial part = open.pop(); part != null; part = part.below) {
        nodes[part.node] = true;
        if (part.beside != null) {
          open.push(part.beside);
        }
      }
    }
  }
}
