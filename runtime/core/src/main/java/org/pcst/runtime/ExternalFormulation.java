package org.pcst.runtime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Watchdog;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.mip.Answer;
import org.pcst.runtime.mip.Fixings;

/**
 * A formulation that the caller builds and solves on a solver's own API, as the classes generated
 * for CPLEX do. The runtime keeps the clock, and decodes and checks the answer.
 */
public final class ExternalFormulation extends Method {
  /** Runs the solver. */
  @FunctionalInterface
  public interface Driver {
    Answer solve(Session session) throws Exception;
  }

  /** What a driver must respect. */
  public static final class Session {
    private final Run run;
    private final List<Watchdog> watchdogs = new ArrayList<>();

    private final Fixings fixings;

    private Session(Run run, Fixings fixings) {
      this.run = run;
      this.fixings = fixings;
    }

    public Problem problem() {
      return run.problem();
    }

    public SolveOptions options() {
      return run.options();
    }

    /** Returns the variables that the driver should fix. */
    public Fixings fixings() {
      return fixings;
    }

    /** Calls an action, from another thread, once the time is up or the solve is cancelled. */
    public void onStop(Runnable action) {
      watchdogs.add(new Watchdog(run.limits()::isReached, action));
    }
  }

  private final String name;
  private final boolean relaxed;
  private final Driver driver;
  private Formulation.@Nullable Algebra screening;
  private boolean sideConstraints;

  public ExternalFormulation(String name, boolean relaxed, Driver driver) {
    this.name = requireNonNull(name);
    this.relaxed = relaxed;
    this.driver = requireNonNull(driver);
  }

  @Override
  public String name() {
    return name;
  }

  /**
   * Returns a copy that screens as {@link Formulation#reducedBy} does, on the embedded HiGHS. Its
   * driver may be run twice.
   *
   * @param hasSideConstraints what the driver passes to {@link org.pcst.runtime.mip.Instance#of}
   */
  public ExternalFormulation reducedBy(
      Formulation.Algebra screeningAlgebra, boolean hasSideConstraints) {
    ExternalFormulation copy = new ExternalFormulation(name, relaxed, driver);
    copy.screening = requireNonNull(screeningAlgebra);
    copy.sideConstraints = hasSideConstraints;
    return copy;
  }

  @Override
  Outcome search(Run run) {
    return screening == null
        ? search(run, Fixings.NONE)
        : Screen.around(
            run,
            screening,
            Engine.of(Solver.HIGHS),
            sideConstraints,
            fixings -> search(run, fixings));
  }

  private Outcome search(Run run, Fixings fixings) {
    Session session = new Session(run, fixings);
    try {
      return new Answers(run, name, false, relaxed).outcome(driver.solve(session), Map.of());
    } catch (RuntimeException e) {
      throw e;
    } catch (UnsatisfiedLinkError e) {
      throw new SolverException(
          "the solver's native library is missing ("
              + e.getMessage()
              + "); for CPLEX, pass -Djava.library.path=STUDIO/cplex/bin/PLATFORM",
          e);
    } catch (Exception e) {
      String message = String.valueOf(e.getMessage()).strip();
      throw new SolverException(
          message.contains("1016") ? Engine.COMMUNITY_EDITION : "the solver failed: " + message, e);
    } finally {
      session.watchdogs.forEach(Watchdog::close);
    }
  }
}
