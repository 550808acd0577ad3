package org.pcst.runtime.internal.exact;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.flow.FlowRelaxation;
import org.pcst.runtime.internal.graph.IntList;

/** A node of the search tree: its parent's columns, with some more of them fixed. */
final class Branch {
  final @Nullable Branch parent;
  final int depth;

  /** Twice the column, plus its value. The first is the branching decision, except at the top. */
  private final IntList fixings = new IntList();

  /** How far the decision moves its column from the parent's point. */
  final double distance;

  volatile LpBound bound;

  /** In a search on flows, the relaxation to go on from; its parent's, if there was room. */
  @Nullable FlowRelaxation start;

  /** In a search on LPs, likewise. */
  NodeLp.@Nullable Bookmark bookmark;

  /** In a search on dual ascent, the arcs that are left, likewise. */
  long @Nullable [] arcs;

  Branch(@Nullable Branch parent, LpBound bound, double distance) {
    this.parent = parent;
    this.bound = bound;
    this.distance = distance;
    depth = parent == null ? 0 : parent.depth + 1;
  }

  synchronized void fix(int column, int value) {
    fixings.add(2 * column + value);
  }

  /** Returns the two halves by a column that has this value, the likelier first. */
  List<Branch> split(int column, double value) {
    Branch out = new Branch(this, bound, value);
    out.fix(column, 0);
    Branch in = new Branch(this, bound, 1 - value);
    in.fix(column, 1);
    return value >= 0.5 ? List.of(in, out) : List.of(out, in);
  }

  /** Sets the columns' bounds. Returns false if the fixings contradict each other. */
  boolean applyTo(byte[] lower, byte[] upper) {
    Arrays.fill(lower, (byte) 0);
    Arrays.fill(upper, (byte) 1);
    for (Branch at = this; at != null; at = at.parent) {
      if (!at.applyOwn(lower, upper)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the column that was branched on. */
  synchronized int column() {
    return fixings.get(0) >> 1;
  }

  /** Returns the value that it was given. */
  synchronized int value() {
    return fixings.get(0) & 1;
  }

  private synchronized boolean applyOwn(byte[] lower, byte[] upper) {
    for (int i = 0; i < fixings.size(); i++) {
      int column = fixings.get(i) >> 1;
      if ((fixings.get(i) & 1) == 1) {
        lower[column] = 1;
      } else {
        upper[column] = 0;
      }
      if (lower[column] > upper[column]) {
        return false;
      }
    }
    return true;
  }
}
