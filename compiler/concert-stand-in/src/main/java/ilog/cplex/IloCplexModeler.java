package ilog.cplex;

import ilog.concert.IloException;
import ilog.concert.IloLinearNumExpr;
import ilog.concert.IloNumExpr;
import ilog.concert.IloRange;

/** The factory methods that a callback may use. */
public class IloCplexModeler {
  public IloLinearNumExpr linearNumExpr() throws IloException {
    return new Linear();
  }

  public IloRange ge(IloNumExpr expression, double side) throws IloException {
    return ((Linear) expression).compare(1, side, false);
  }

  public IloRange ge(IloNumExpr expression, double side, String name) throws IloException {
    return ge(expression, side);
  }

  public IloRange le(IloNumExpr expression, double side, String name) throws IloException {
    return ((Linear) expression).compare(-1, side, false);
  }

  public IloRange eq(IloNumExpr expression, double side, String name) throws IloException {
    return ((Linear) expression).compare(1, side, true);
  }
}
