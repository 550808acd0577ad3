package org.pcst.runtime;

import static java.util.Objects.requireNonNull;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The default exact method. It shrinks the graph with safe reductions and dual ascent, and closes
 * what is left by branch-and-cut on the directed-cut formulation. It has a simplex method of its
 * own, and loads the embedded HiGHS only for side constraints or large costs.
 *
 * <p>Without side constraints, a feasible problem always gets a tree and a bound, however early the
 * search is stopped.
 */
public final class Auto extends Method {
  private final @Nullable Solver solver;
  private final Formulation.@Nullable Algebra side;
  private final UnaryOperator<Problem> restating;

  public Auto() {
    this(null, null, UnaryOperator.identity());
  }

  private Auto(
      @Nullable Solver solver,
      Formulation.@Nullable Algebra side,
      UnaryOperator<Problem> restating) {
    this.restating = restating;
    this.solver = solver;
    this.side = side;
  }

  /** Returns a copy that solves its programs on this solver. */
  public Auto on(Solver engine) {
    return new Auto(requireNonNull(engine), side, restating);
  }

  /**
   * Returns a copy that adds the named rows of an algebra to whichever problem it is given. That is
   * how a generated class keeps its side constraints on other data.
   */
  public Auto withSideConstraints(Formulation.Algebra rows) {
    return new Auto(solver, requireNonNull(rows), restating);
  }

  /**
   * Returns a copy whose algebra has these params, so that a problem of the same compiled model
   * does not keep the rows of others.
   */
  public Auto withParams(ModelParams params) {
    return new Auto(solver, side, params::restate);
  }

  @Override
  public String name() {
    return "auto";
  }

  @Override
  Solution solveOn(Backend backend, Problem problem, SolveOptions options) {
    return backend.auto(restating.apply(problem), options, solver, side);
  }
}
