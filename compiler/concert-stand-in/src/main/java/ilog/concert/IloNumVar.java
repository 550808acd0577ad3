package ilog.concert;

/** A variable. */
public interface IloNumVar extends IloNumExpr {
  String getName();
}
