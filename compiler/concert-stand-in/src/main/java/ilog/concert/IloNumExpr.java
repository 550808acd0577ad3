package ilog.concert;

/** An expression. */
public interface IloNumExpr {}
