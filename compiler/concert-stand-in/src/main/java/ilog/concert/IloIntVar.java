package ilog.concert;

/** An integer variable. */
public interface IloIntVar extends IloNumVar {}
