package org.pcst.compiler.internal.emit;

/** How the class of a formulation that is solved {@code on cplex} calls it. */
public enum CplexApi {
  /** Through IBM's {@code cplex.jar}, without which the class does not compile. */
  CONCERT,
  /** Through the runtime, as {@code pcst solve} does. */
  CALLABLE_LIBRARY
}
