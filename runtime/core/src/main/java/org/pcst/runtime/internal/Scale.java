package org.pcst.runtime.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;

/** The power of ten that makes a family of decimals whole, so that solvers add them exactly. */
public final class Scale {
  /** The most that a family may add up to, in whole units. Several such sums fit in a long. */
  public static final long MAX_TOTAL = 1_000_000_000_000_000_000L;

  private int places;
  private BigDecimal total = BigDecimal.ZERO;

  private Scale() {}

  /** Returns the scale of every number in the objective. */
  public static Scale ofObjective(Problem problem) {
    Scale scale = new Scale();
    for (Edge edge : problem.edges()) {
      scale.include(edge.cost());
    }
    for (Node node : problem.nodes()) {
      scale.include(node.penalty());
      scale.include(node.cost());
      if (problem.objective() == Objective.MAXIMIZE_NET) {
        scale.include(node.profit());
      }
    }
    return scale;
  }

  /** Returns the scale of the profits. */
  public static Scale ofProfits(Problem problem) {
    Scale scale = new Scale();
    problem.nodes().forEach(node -> scale.include(node.profit()));
    return scale;
  }

  /** Throws if a problem's numbers cannot be added up exactly. */
  public static void check(Problem problem) {
    ofObjective(problem).check("costs and penalties");
    ofProfits(problem).check("profits");
  }

  public int places() {
    return places;
  }

  /** Returns a value in whole units, rounded up. */
  public long units(BigDecimal value) {
    return value.movePointRight(places).setScale(0, RoundingMode.CEILING).longValueExact();
  }

  private void include(BigDecimal value) {
    places = Math.max(places, value.scale());
    total = total.add(value);
  }

  private void check(String family) {
    if (total.movePointRight(places).compareTo(BigDecimal.valueOf(MAX_TOTAL)) > 0) {
      throw new IllegalArgumentException(
          "the %s add up to %s, but with %d decimal places their total may be at most 10^%d"
              .formatted(family, Decimals.text(total), places, 18 - places));
    }
  }
}
