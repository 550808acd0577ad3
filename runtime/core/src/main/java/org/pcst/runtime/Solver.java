package org.pcst.runtime;

/** The engines that solve linear and mixed-integer programs. */
public enum Solver {
  /** Embedded; the default for formulations. */
  SCIP,
  /** Embedded; the default for the linear programs of the other methods. */
  HIGHS,
  /** The user's own installation, through its Callable Library. */
  CPLEX
}
