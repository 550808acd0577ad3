package org.pcst.runtime;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.mip.Mip;

/**
 * A mixed-integer formulation, solved as written: without reductions or a start tree. The compiler
 * derives its {@link Algebra} from {@code .pcst} text.
 */
public final class Formulation extends Method {
  /** States a formulation's variables, objective and rows. */
  @FunctionalInterface
  public interface Algebra {
    void build(Mip mip);
  }

  private final String name;
  private final Algebra algebra;
  private Solver solver = Solver.SCIP;
  private @Nullable Algebra screening;
  private boolean relaxed;
  private UnaryOperator<Problem> restating = UnaryOperator.identity();
  private boolean sideConstraints;
  private @Nullable Callable<? extends ExternalSolver> external;
  private long variables;
  private long rowCount;
  private long nonZeros;

  public Formulation(String name, Algebra algebra) {
    this.name = requireNonNull(name);
    this.algebra = requireNonNull(algebra);
  }

  /** Returns a copy that runs on this solver. */
  public Formulation on(Solver engine) {
    Formulation copy = copy();
    copy.solver = requireNonNull(engine);
    copy.external = null;
    return copy;
  }

  /** Returns a copy that runs on a solver of the caller's, opened for each solve and then ended. */
  public Formulation through(Callable<? extends ExternalSolver> opener) {
    Formulation copy = copy();
    copy.solver = Solver.HIGHS;
    copy.external = requireNonNull(opener);
    return copy;
  }

  /**
   * Builds the program into a solver that stays the caller's, who may add rows to it. Its variables
   * and its objective keep their units.
   *
   * @return what solves the program as it then stands, and checks the answer
   */
  public Function<SolveOptions, Solution> load(Problem problem, ExternalSolver target) {
    return Backend.get().load(restating.apply(problem), plan(), target);
  }

  /**
   * Returns a copy whose algebra has these params, so that a problem of the same compiled model
   * does not keep the rows of others.
   */
  public Formulation withParams(ModelParams params) {
    Formulation copy = copy();
    copy.restating = params::restate;
    return copy;
  }

  /** Returns a copy that computes the LP bound, and no tree. */
  public Formulation relaxed() {
    Formulation copy = copy();
    copy.relaxed = true;
    return copy;
  }

  /**
   * Returns a copy whose rows may depend on the root, so that no required node stands in for a
   * missing one.
   */
  public Formulation withSideConstraints() {
    Formulation copy = copy();
    copy.sideConstraints = true;
    return copy;
  }

  /**
   * Returns a copy that first fixes variables by the reduced costs of a compact formulation's LP,
   * against the tree of {@link Hspi}. The screening formulation must have a variable for each arc.
   */
  public Formulation reducedBy(Algebra screeningAlgebra) {
    Formulation copy = copy();
    copy.screening = requireNonNull(screeningAlgebra);
    return copy;
  }

  /** Returns a copy that refuses to start where a program of about this size does not fit. */
  public Formulation withSize(long variables, long rows, long nonZeros) {
    Formulation copy = copy();
    copy.variables = variables;
    copy.rowCount = rows;
    copy.nonZeros = nonZeros;
    return copy;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  Solution solveOn(Backend backend, Problem problem, SolveOptions options) {
    return backend.formulation(restating.apply(problem), options, plan());
  }

  private Backend.Plan plan() {
    return new Backend.Plan(
        name,
        algebra,
        screening,
        solver,
        external,
        relaxed,
        sideConstraints,
        variables,
        rowCount,
        nonZeros);
  }

  private Formulation copy() {
    Formulation copy = new Formulation(name, algebra);
    copy.solver = solver;
    copy.relaxed = relaxed;
    copy.restating = restating;
    copy.sideConstraints = sideConstraints;
    copy.external = external;
    copy.variables = variables;
    copy.rowCount = rowCount;
    copy.nonZeros = nonZeros;
    copy.screening = screening;
    return copy;
  }
}
