package ilog.concert;

/** A constraint. */
public interface IloConstraint extends IloAddable {}
