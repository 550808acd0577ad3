package org.pcst.runtime;

import java.util.List;

/** A way to solve problems. Instances are immutable and may be shared between threads. */
public abstract class Method {
  Method() {}

  /** Returns the name that follows {@code solve with}. */
  public abstract String name();

  /** Solves without limits. */
  public final Solution solve(Problem problem) {
    return solve(problem, SolveOptions.defaults());
  }

  /**
   * Solves within the options' limits. Any tree returned has passed the {@link Checker}.
   *
   * @throws SolverException if a solver that the method needs is missing or fails
   */
  public final Solution solve(Problem problem, SolveOptions options) {
    Run run = new Run(problem, name(), options);
    List<Obstacle> obstacles = Obstacles.of(problem);
    return obstacles.isEmpty() ? run.conclude(search(run)) : run.infeasible(obstacles);
  }

  /** Searches a problem whose required nodes and quotas are within reach. */
  abstract Outcome search(Run run);

  @Override
  public String toString() {
    return name();
  }
}
