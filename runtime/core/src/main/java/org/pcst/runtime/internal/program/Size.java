package org.pcst.runtime.internal.program;

import java.lang.management.ManagementFactory;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solver;
import org.pcst.runtime.SolverException;

/** The estimated size of a program that has not been built. */
public record Size(long variables, long rows, long nonZeros) {
  private static final double GIGABYTE = 1 << 30;

  /** Returns this size with about what the rows of a problem's rules add to it. */
  public Size withRulesOf(Problem problem) {
    if (!Rules.needRows(problem)) {
      return this;
    }
    long nodes = problem.nodes().size();
    long arcs = 2L * problem.edges().size();
    long reaches = problem.reaches().size();
    return new Size(
        variables + reaches * nodes,
        rows + nodes + reaches * (2 * nodes + 3 * arcs),
        nonZeros + 2 * arcs + reaches * 13 * arcs);
  }

  /** Throws if the program cannot be built and then solved, or with a null solver only built. */
  public void requireRoom(String formulation, @Nullable Solver solver) {
    double heap = 80.0 * variables + 100.0 * rows + 52.0 * nonZeros;
    // A floor on what the solvers take before they branch; SCIP keeps far more for each object.
    double outside =
        solver == null
            ? 0
            : (solver == Solver.SCIP ? 1200.0 : 400.0) * (variables + rows) + 150.0 * nonZeros;
    if (heap + outside < GIGABYTE / 16) {
      return;
    }
    double machine =
        ManagementFactory.getOperatingSystemMXBean()
                instanceof com.sun.management.OperatingSystemMXBean system
            ? (double) system.getTotalMemorySize()
            : Double.MAX_VALUE;
    boolean overMachine = heap + outside > machine || nonZeros > Integer.MAX_VALUE / 2;
    if (overMachine || heap > (double) Runtime.getRuntime().maxMemory()) {
      throw new SolverException(
          String.format(
              Locale.ROOT,
              "%s is too large for memory here: %s would need about %.1f GB, and %s has %.1f GB; use auto or a smaller formulation",
              formulation,
              this,
              (overMachine ? heap + outside : heap) / GIGABYTE,
              overMachine ? "this machine" : "the Java heap",
              (overMachine ? machine : (double) Runtime.getRuntime().maxMemory()) / GIGABYTE));
    }
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "about %,d variables, %,d rows and %,d non-zeros", variables, rows, nonZeros);
  }
}
