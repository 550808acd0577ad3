package ilog.concert;

/** A row. */
public interface IloRange extends IloConstraint {}
