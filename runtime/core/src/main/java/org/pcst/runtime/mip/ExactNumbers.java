package org.pcst.runtime.mip;

import org.pcst.runtime.math.Rational;

/** The numbers of an {@link Instance}, without rounding. Most are a method there too. */
public final class ExactNumbers {
  private final Layout layout;
  private final int[][] members;
  private final Rational unreached;

  ExactNumbers(Layout layout, int[][] members, Rational unreached) {
    this.layout = layout;
    this.members = members;
    this.unreached = unreached;
  }

  public Rational cost(int first, int second) {
    return layout.rooted.cost(first, second);
  }

  public Rational cost(int node) {
    return layout.cost[node];
  }

  public Rational penalty(int node) {
    return layout.penalty[node];
  }

  public Rational profit(int node) {
    return layout.profit[node];
  }

  /** Returns a node's {@linkplain org.pcst.runtime.Node#data(String) further number}. */
  public Rational data(String measure, int node) {
    return layout.rooted.isArtificial(node)
        ? Rational.ZERO
        : Rational.of(layout.node(node).data(measure));
  }

  /** Returns a further number of the link whose cost {@link #cost(int, int)} returns, or 0. */
  public Rational data(String measure, int from, int to) {
    return layout.rooted.data(measure, from, to);
  }

  public Rational unreached() {
    return unreached;
  }

  public Rational weight(int quota, int node) {
    if (!Instance.contains(members[quota], node)) {
      return Rational.ZERO;
    }
    return Rational.of(layout.demands.get(quota).quota().contributionOf(layout.node(node)));
  }

  public Rational quota(int quota) {
    return Rational.of(layout.demands.get(quota).quota().amount());
  }
}
