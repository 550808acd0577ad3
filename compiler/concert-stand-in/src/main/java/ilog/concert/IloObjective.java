package ilog.concert;

/** An objective. */
public interface IloObjective {}
