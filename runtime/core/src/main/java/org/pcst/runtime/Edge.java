package org.pcst.runtime;

import java.math.BigDecimal;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;

/**
 * A link between two nodes. It has no direction in a problem; in a solution {@code from} is the end
 * nearer the root.
 */
public record Edge(String from, String to, BigDecimal cost) {
  /** Checks that the cost is in range. */
  public Edge {
    cost = Decimals.amount(cost);
  }

  @Override
  public String toString() {
    return "edge " + Names.quote(from) + " -- " + Names.quote(to) + " cost " + Decimals.text(cost);
  }
}
