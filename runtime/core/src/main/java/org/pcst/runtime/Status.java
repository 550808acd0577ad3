package org.pcst.runtime;

/** What a solve found. {@link Stop} says why it ended. */
public enum Status {
  /** A tree, proved to be the best. */
  OPTIMAL,
  /** A tree, not proved to be the best. */
  FEASIBLE,
  /** A bound and no tree. */
  BOUND,
  /** A proof that no tree exists. */
  INFEASIBLE,
  /** Neither a tree nor a bound. */
  UNKNOWN
}
