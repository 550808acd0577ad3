package com.example.cplex;

import ilog.concert.IloException;
import ilog.concert.IloLinearNumExpr;
import ilog.cplex.IloCplex;
import org.pcst.runtime.Solution;

/** Adds a row of its own to the generated CPLEX model. */
public final class Plan {
  private Plan() {}

  /** Solves the valley, given that the harbour has been promised a line. */
  static Solution withHarbour() throws IloException {
    IloCplex cplex = new IloCplex();
    try {
      Valley.Program valley = Valley.build(cplex);
      IloLinearNumExpr harbour = cplex.linearNumExpr();
      harbour.addTerm(1, valley.y.of("Harbour"));
      cplex.addEq(harbour, 1, "promise");
      return valley.solve(Valley.options());
    } finally {
      cplex.end();
    }
  }

  public static void main(String[] args) throws IloException {
    System.out.print(withHarbour());
  }
}
