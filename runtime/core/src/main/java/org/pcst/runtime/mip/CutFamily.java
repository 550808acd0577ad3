package org.pcst.runtime.mip;

/** An exponential family of rows on a tree's variables, separated on demand. */
public enum CutFamily {
  /** Every set without the root is entered at least as much as any of its nodes is chosen. */
  CONNECTIVITY,
  /** The links inside any set add up to no more than its chosen nodes, less any one of them. */
  SUBTOURS,
  /**
   * The subtour rows of a spanning tree in the graph with one more node, from which the root and
   * every node left out hang.
   */
  SPANNING
}
