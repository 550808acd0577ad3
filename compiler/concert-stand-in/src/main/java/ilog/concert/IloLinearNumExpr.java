package ilog.concert;

/** A linear expression. */
public interface IloLinearNumExpr extends IloNumExpr {
  void addTerm(double coefficient, IloNumVar variable) throws IloException;

  void setConstant(double value) throws IloException;
}
