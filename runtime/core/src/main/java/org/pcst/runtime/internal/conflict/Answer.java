package org.pcst.runtime.internal.conflict;

/** Whether some rules allow a network. */
enum Answer {
  FEASIBLE,
  INFEASIBLE,
  UNKNOWN,
  /** Unknown, as every further answer will be. */
  OUT_OF_TIME
}
