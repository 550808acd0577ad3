package org.pcst.runtime.internal.flow;

import org.pcst.runtime.internal.graph.Signs;

/**
 * The flows by node: how much of its share each member of a cover takes. That is at most the node's
 * own value.
 */
final class Shares {
  /** The penalty of a flow's unit, for each member that it takes to make one up. */
  private static final double UNIT_PENALTY = 0.12;

  private final Fixed fixed;
  private final double[] pressure;
  private final double penalty;
  private final int[] first;
  private final int[] conservationRow;
  private final int[] unitRow;
  private final double[] share;
  private final double[] unitPenalty;
  private final double[] inertia;
  private final double[] taken;
  private final double[] wishes;

  Shares(Iterate at, Fixed fixed, Rows rows, double penalty) {
    this.fixed = fixed;
    this.penalty = penalty;
    pressure = rows.pressure;
    first = new int[at.node.length + 1];
    for (CoverFlow flow : at.flows) {
      for (int v : flow.cover.members) {
        first[v + 1] += fixed.possible[v] ? 1 : 0;
      }
    }
    Rows.accumulate(first);
    int size = first[at.node.length];
    conservationRow = new int[size];
    unitRow = new int[size];
    share = new double[size];
    unitPenalty = new double[size];
    inertia = new double[size];
    taken = new double[size];
    wishes = new double[at.flows.size()];
  }

  /** Returns for each node its first share, to be counted up flow by flow. */
  int[] start() {
    return first.clone();
  }

  /** Takes in the next flow, whose unit and region have these rows. */
  void load(CoverFlow flow, int unit, int[] rowOf, double[] nodes, int[] next) {
    double step = penalty * UNIT_PENALTY * flow.cover.granularity();
    pressure[unit] = step;
    for (int i = 0; i < flow.taken.length; i++) {
      int v = flow.cover.members[i];
      if (fixed.possible[v]) {
        int s = next[v]++;
        share[s] = flow.cover.shares[i];
        conservationRow[s] = rowOf[v];
        unitRow[s] = unit;
        unitPenalty[s] = step;
        inertia[s] = share[s] * share[s] * (step + penalty);
        taken[s] = Math.min(nodes[v], flow.taken[i]);
        pressure[unit] -= step * share[s] * taken[s];
        pressure[rowOf[v]] += penalty * share[s] * taken[s];
      }
    }
  }

  /** Hands what is taken back to the flows. */
  void store(Iterate to) {
    int[] next = start();
    for (CoverFlow flow : to.flows) {
      flow.taken = new float[flow.taken.length];
      for (int i = 0; i < flow.taken.length; i++) {
        int v = flow.cover.members[i];
        flow.taken[i] = fixed.possible[v] ? (float) taken[next[v]++] : 0;
      }
    }
  }

  int size() {
    return share.length;
  }

  /**
   * Returns the value at which a node balances its shares' wishes against its own.
   *
   * @param own where the node would go without them
   * @param weight how strongly it holds to that
   */
  double balance(int node, double own, double weight) {
    int start = first[node];
    int count = first[node + 1] - start;
    double top = 0;
    for (int k = 0, s = start; k < count; k++, s++) {
      double pull =
          Rows.positive(pressure[unitRow[s]]) - Rows.positive(pressure[conservationRow[s]]);
      wishes[k] = taken[s] + share[s] * pull / inertia[s];
      top += Rows.positive(wishes[k] - top);
    }
    double value = fixed.required[node] ? 1 : Rows.positive(own);
    while (value < top && value < 1) {
      double sum = weight * own;
      double total = weight;
      for (int k = 0; k < count; k++) {
        double pulling = inertia[start + k] * Signs.isNegative(value - wishes[k]);
        sum += pulling * wishes[k];
        total += pulling;
      }
      if (!(sum / total > value + 1e-9)) {
        break;
      }
      value = sum / total;
    }
    return value < 1 ? value : 1;
  }

  /** Moves the shares to their wishes, as far as the node's new value allows. */
  void grant(int node, double value) {
    for (int k = 0, s = first[node], end = first[node + 1]; s < end; k++, s++) {
      double part = 0.5 * (Math.abs(wishes[k]) - Math.abs(wishes[k] - value) + value);
      double more = share[s] * (part - taken[s]);
      taken[s] = part;
      pressure[unitRow[s]] -= unitPenalty[s] * more;
      pressure[conservationRow[s]] += penalty * more;
    }
  }
}
