package org.pcst.runtime.mip;

import org.pcst.runtime.math.Rational;

/** The numbers of an {@link Instance}, without rounding. Each is the method there of its name. */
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
