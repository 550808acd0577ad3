package org.pcst.runtime;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Limits;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.internal.program.Program;
import org.pcst.runtime.internal.program.ProgramSolver;
import org.pcst.runtime.internal.program.Size;
import org.pcst.runtime.mip.Answer;
import org.pcst.runtime.mip.Fixings;
import org.pcst.runtime.mip.Instance;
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
  private boolean sideConstraints;
  private Size size = new Size(0, 0, 0);

  public Formulation(String name, Algebra algebra) {
    this.name = requireNonNull(name);
    this.algebra = requireNonNull(algebra);
  }

  /** Returns a copy that runs on this solver. */
  public Formulation on(Solver engine) {
    Formulation copy = copy();
    copy.solver = requireNonNull(engine);
    return copy;
  }

  /** Returns a copy that computes the LP bound, and no tree. */
  public Formulation relaxed() {
    Formulation copy = copy();
    copy.relaxed = true;
    return copy;
  }

  /** Returns a copy whose rows may depend on the tree's direction, which is then kept as found. */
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
    copy.size = new Size(variables, rows, nonZeros);
    return copy;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  Outcome search(Run run) {
    size.requireRoom(name, solver);
    Engine engine = Engine.of(solver);
    return screening == null
        ? search(run, engine, Fixings.NONE)
        : Screen.around(
            run, screening, engine, sideConstraints, fixings -> search(run, engine, fixings));
  }

  private Outcome search(Run run, Engine engine, Fixings fixings) {
    Answers answers = new Answers(run, name, sideConstraints, relaxed);
    Program program = new Program(Instance.of(run.problem(), sideConstraints), run.limits());
    try {
      algebra.build(program);
      program.tree().fix(fixings).forEach(program::add);
    } catch (Limits.Reached stopped) {
      return answers.outcome(Answer.unfinished(Double.NaN), Map.of());
    }
    Map<String, Number> statistics = new LinkedHashMap<>();
    statistics.put("variables", program.matrix().columnCount());
    statistics.put("rows", program.matrix().rowCount());
    statistics.put("nonZeros", program.matrix().nonZeroCount());
    statistics.put("buildSeconds", run.limits().elapsed().toMillis() / 1000.0);
    ProgramSolver solving =
        new ProgramSolver(
            program, engine, run.options(), run.limits(), answers::report, statistics);
    return answers.outcome(relaxed ? solving.relaxation() : solving.integer(), statistics);
  }

  private Formulation copy() {
    Formulation copy = new Formulation(name, algebra);
    copy.solver = solver;
    copy.relaxed = relaxed;
    copy.sideConstraints = sideConstraints;
    copy.size = size;
    copy.screening = screening;
    return copy;
  }
}
