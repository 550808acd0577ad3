package org.pcst.runtime.internal.anneal;

import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.network.RoughRows;
import org.pcst.runtime.internal.network.Ways;

/** Judges the edits of a move by the ways, which they must keep, and by the side rows. */
final class Breaches {
  private final Forest forest;
  private final Ways ways;
  private final RoughRows rows;
  private final Marks edited;

  /** By row: its activity less its lower limit at the last commit, and the move's change. */
  private final double[] slack;

  private final double[] change;
  private final Marks touched;
  private final IntList changed = new IntList();
  private int broken;

  Breaches(Forest forest) {
    this.forest = forest;
    ways = forest.network.ways;
    rows = new RoughRows(forest.network);
    edited = new Marks(rows.count() == 0 ? 0 : forest.graph.nodeCount);
    slack = new double[rows.count()];
    change = new double[slack.length];
    touched = new Marks(slack.length);
    for (int r = 0; r < slack.length; r++) {
      slack[r] = -rows.lower[r];
      broken += shortfall(slack[r]) > 0 ? 1 : 0;
    }
    for (int v = 0; v < forest.graph.nodeCount && slack.length > 0; v++) {
      count(v, forest.arcInto[v], 1);
    }
    commit();
  }

  /** Returns whether the last commit keeps every side row. */
  boolean areNone() {
    return broken == 0;
  }

  /** Depths are kept by each step of a move, and are not judged again. */
  boolean keepsWays() {
    for (int i = 0; i < forest.editCount() && !ways.areFree(); i++) {
      int v = forest.edited(i);
      if (forest.parent[v] >= 0
          && (!ways.isOpen(forest.arcInto[v]) || isCrowded(v) || isCrowded(forest.parent[v]))) {
        return false;
      }
    }
    return true;
  }

  /** Returns how much further the move leaves the side rows from being kept. */
  double change() {
    if (slack.length == 0) {
      return 0;
    }
    edited.clear();
    touched.clear();
    changed.clear();
    for (int i = 0; i < forest.editCount(); i++) {
      int v = forest.edited(i);
      if (edited.add(v) && forest.before(i) != forest.arcInto[v]) {
        count(v, forest.before(i), -1);
        count(v, forest.arcInto[v], 1);
      }
    }
    double sum = 0;
    for (int i = 0; i < changed.size(); i++) {
      int r = changed.get(i);
      sum += shortfall(slack[r] + change[r]) - shortfall(slack[r]);
    }
    return sum;
  }

  /** Accepts the move that was judged last. */
  void commit() {
    while (!changed.isEmpty()) {
      int r = changed.pop();
      broken -= shortfall(slack[r]) > 0 ? 1 : 0;
      slack[r] += change[r];
      broken += shortfall(slack[r]) > 0 ? 1 : 0;
    }
  }

  private boolean isCrowded(int node) {
    return forest.children[node] > ways.room(forest.arcInto[node]);
  }

  private static double shortfall(double slack) {
    return slack < -Precision.SOLVER_FEASIBILITY ? -slack : 0;
  }

  private void count(int node, int arc, int sign) {
    if (arc != Forest.OUT) {
      count(node, sign);
    }
    if (arc >= 0) {
      count(forest.graph.nodeCount + arc, sign);
    }
  }

  private void count(int column, int sign) {
    for (int entry = rows.first[column]; entry < rows.first[column + 1]; entry++) {
      int r = rows.rowOf[entry];
      if (touched.add(r)) {
        changed.add(r);
        change[r] = 0;
      }
      change[r] += sign * rows.valueOf[entry];
    }
  }
}
