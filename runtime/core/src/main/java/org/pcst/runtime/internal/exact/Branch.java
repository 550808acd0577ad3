package org.pcst.runtime.internal.exact;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.IntList;

/** A node of the search tree: its parent's columns, with some more of them fixed. */
final class Branch {
  final @Nullable Branch parent;
  final int depth;

  /** Twice the column, plus its value. The first is the branching decision, except at the top. */
  final IntList fixings = new IntList();

  /** How far the decision moves its column from the parent's point. */
  final double distance;

  double bound;

  Branch(@Nullable Branch parent, double bound, double distance) {
    this.parent = parent;
    this.bound = bound;
    this.distance = distance;
    depth = parent == null ? 0 : parent.depth + 1;
  }

  void fix(int column, int value) {
    fixings.add(2 * column + value);
  }

  /** Sets the columns' bounds. Returns false if the fixings contradict each other. */
  boolean applyTo(byte[] lower, byte[] upper) {
    Arrays.fill(lower, (byte) 0);
    Arrays.fill(upper, (byte) 1);
    for (Branch at = this; at != null; at = at.parent) {
      for (int i = 0; i < at.fixings.size(); i++) {
        int column = at.fixings.get(i) >> 1;
        if ((at.fixings.get(i) & 1) == 1) {
          lower[column] = 1;
        } else {
          upper[column] = 0;
        }
        if (lower[column] > upper[column]) {
          return false;
        }
      }
    }
    return true;
  }
}
