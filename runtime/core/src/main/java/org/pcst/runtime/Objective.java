package org.pcst.runtime;

/** What makes one tree better than another. */
public enum Objective {
  /** Edge costs, plus the costs of the nodes in the tree, plus the penalties of those left out. */
  MINIMIZE_COST,
  /** The profits of the nodes in the tree, minus the sum that {@link #MINIMIZE_COST} minimizes. */
  MAXIMIZE_NET
}
