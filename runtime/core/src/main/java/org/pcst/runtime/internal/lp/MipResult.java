package org.pcst.runtime.internal.lp;

import org.jspecify.annotations.Nullable;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.Stop;

/** How a mixed-integer solve ended, with its bound and its best solution if it has one. */
public final class MipResult {
  /** {@code FINISHED} includes reaching the gap that was asked for. */
  public enum State {
    FINISHED,
    INFEASIBLE,
    STOPPED
  }

  public final State state;
  public final double bound;
  public final double @Nullable [] values;
  public final long branches;

  private Stop stop = Stop.TIME_LIMIT;
  private double[] duals = new double[0];

  public MipResult(State state, double bound, double @Nullable [] values, long branches) {
    this.state = state;
    this.bound = bound;
    this.values = values;
    this.branches = branches;
  }

  public static MipResult notStarted() {
    return new MipResult(State.STOPPED, Double.NEGATIVE_INFINITY, null, 0);
  }

  /** Says what stopped the solver, which is otherwise taken to be its clock. */
  public MipResult stoppedBy(Stop reason) {
    stop = reason;
    return this;
  }

  /** Adds an LP's duals, for the rows of its matrix in the sense that they have there. */
  public MipResult withDuals(double[] byRow) {
    duals = byRow;
    return this;
  }

  /** Returns none if they are unknown. */
  public double[] duals() {
    return duals;
  }

  public Stop stop() {
    return state == State.STOPPED ? stop : Stop.FINISHED;
  }

  public static SolverException unbounded() {
    return new SolverException(
        "the formulation is unbounded; give the variables of its objective bounds");
  }
}
