package org.pcst.runtime;

/** What makes one tree better than another. */
public enum Objective {
  /** Edge costs, node costs and openings, plus the penalties of the nodes left out. */
  MINIMIZE_COST,
  /** The profits of the nodes in the tree, minus the sum that {@link #MINIMIZE_COST} minimizes. */
  MAXIMIZE_NET,

  /** The profits of the nodes in the tree. Costs count only towards a budget; penalties do not. */
  MAXIMIZE_PROFIT;

  /** Returns whether a higher value is better. */
  public boolean isMaximized() {
    return this != MINIMIZE_COST;
  }
}
