package org.pcst.runtime;

/**
 * The Lagrangian relaxations of section 3.3 of the thesis. At their duals, R1 = R4 &le; R2 = R3.
 */
public enum Relaxation {
  /** Prices the quotas and the rule that a node left out has no edge. Solves a spanning tree. */
  R1,
  /** Decomposes into a spanning tree, a knapsack for each quota, and a bipartite stable set. */
  R2,
  /** Solves a spanning tree and the knapsacks, and prices the rest. */
  R3,
  /** Solves a spanning tree and the stable set, and prices the quotas. */
  R4
}
