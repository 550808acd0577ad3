package org.pcst.runtime;

import static java.util.Objects.requireNonNull;

import org.pcst.runtime.internal.exact.ExactSolver;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Search;

/**
 * The default exact method. It shrinks the graph with safe reductions and dual ascent, and closes
 * what is left by branch-and-cut on the directed-cut formulation. The embedded HiGHS solves the
 * linear programs, and is loaded only if one is needed.
 *
 * <p>A feasible problem always gets a tree and a bound, however early the search is stopped.
 */
public final class Auto extends Method {
  private final Solver solver;

  public Auto() {
    this(Solver.HIGHS);
  }

  private Auto(Solver solver) {
    this.solver = solver;
  }

  /** Returns a copy that solves its linear programs on this solver. */
  public Auto on(Solver engine) {
    return new Auto(requireNonNull(engine));
  }

  @Override
  public String name() {
    return "auto";
  }

  @Override
  Outcome search(Run run) {
    Lowering lowering = run.lower();
    Search search = run.search(lowering);
    new ExactSolver(search, Engine.lazily(solver)).solve();
    return Outcome.of(lowering, search);
  }
}
