package org.pcst.runtime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pcst.runtime.internal.Watchdog;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.mip.Answer;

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

    private Session(Run run) {
      this.run = run;
    }

    public Problem problem() {
      return run.problem();
    }

    public SolveOptions options() {
      return run.options();
    }

    /** Calls an action, from another thread, once the time is up or the solve is cancelled. */
    public void onStop(Runnable action) {
      watchdogs.add(new Watchdog(run.limits()::isReached, action));
    }
  }

  private final String name;
  private final boolean relaxed;
  private final Driver driver;

  public ExternalFormulation(String name, boolean relaxed, Driver driver) {
    this.name = requireNonNull(name);
    this.relaxed = relaxed;
    this.driver = requireNonNull(driver);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  Outcome search(Run run) {
    Session session = new Session(run);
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
