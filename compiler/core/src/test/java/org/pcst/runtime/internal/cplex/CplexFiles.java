package org.pcst.runtime.internal.cplex;

import java.nio.file.Path;

/** Has CPLEX read a file of ours. */
public final class CplexFiles {
  private CplexFiles() {}

  /** Returns the optimum of an LP or MPS file with integers. */
  public static double optimumOf(Path file) {
    try (Cplex cplex = new Cplex(() -> false)) {
      cplex.check(cplex.api.CPXreadcopyprob(cplex.env, cplex.problem, file.toString(), null));
      cplex.set("CPXPARAM_MIP_Tolerances_MIPGap", 0.0);
      cplex.check(cplex.api.CPXmipopt(cplex.env, cplex.problem));
      double[] value = new double[1];
      cplex.check(cplex.api.CPXgetobjval(cplex.env, cplex.problem, value));
      return value[0];
    }
  }
}
