package org.pcst.runtime.internal.scip;

import static org.pcst.runtime.internal.scip.ScipApi.check;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.Failure;
import org.pcst.runtime.internal.Watchdog;
import org.pcst.runtime.internal.linear.Matrix;
import org.pcst.runtime.internal.lp.MipResult;
import org.pcst.runtime.internal.lp.MipTask;

/** One mixed-integer solve. Variables and rows are held as 64-bit addresses. */
final class ScipMip implements AutoCloseable {
  /** During each LP loop and after each node, in SCIP's {@code SCIP_HEURTIMING} bits. */
  private static final int REPORT_TIMING = 0x002 | 0x008 | 0x010;

  private final MipTask task;
  private final boolean separateFractional;
  private final Pointer scip;
  private final long[] variables;
  private final Failure failure = new Failure();

  /** Held here because native code does not keep them from being collected. */
  private final List<Object> callbacks = new ArrayList<>();

  /** Without fractional separation, cuts are added only where a whole solution violates them. */
  ScipMip(MipTask task, boolean separateFractional) {
    this.task = task;
    this.separateFractional = separateFractional;
    ScipApi.load();
    PointerByReference created = new PointerByReference();
    check(ScipApi.SCIPcreate(created));
    scip = created.getValue();
    variables = new long[task.cost().length];
  }

  MipResult solve() {
    ScipApi.SCIPsetMessagehdlrQuiet(scip, 1);
    check(ScipApi.SCIPincludeDefaultPlugins(scip));
    check(ScipApi.SCIPcreateProbBasic(scip, "pcst"));
    if (!addVariables() || !addRows()) {
      return MipResult.notStarted();
    }
    configure();
    offerStart();
    Watchdog watchdog = new Watchdog(task.limits()::isReached, this::interrupt);
    int code;
    try (watchdog) {
      code = ScipApi.SCIPsolve(scip);
    }
    failure.rethrow();
    check(code);
    return result();
  }

  @Override
  public void close() {
    ScipApi.SCIPfree(new PointerByReference(scip));
    callbacks.clear();
  }

  private boolean addVariables() {
    Matrix matrix = task.matrix();
    long[] variable = new long[1];
    for (int j = 0; j < variables.length; j++) {
      double lower = matrix.lower.get(j);
      double upper = matrix.upper.get(j);
      int type =
          !matrix.integer.get(j)
              ? ScipApi.VARTYPE_CONTINUOUS
              : lower == 0 && upper == 1 ? ScipApi.VARTYPE_BINARY : ScipApi.VARTYPE_INTEGER;
      check(
          ScipApi.SCIPcreateVarBasic(
              scip,
              variable,
              null,
              ScipApi.finite(lower),
              ScipApi.finite(upper),
              task.cost()[j],
              type));
      variables[j] = variable[0];
      check(ScipApi.SCIPaddVar(scip, variable[0]));
      check(ScipApi.SCIPreleaseVar(scip, variable));
      if ((j & 1023) == 0 && task.limits().isReached()) {
        return false;
      }
    }
    check(ScipApi.SCIPaddOrigObjoffset(scip, task.constant()));
    return true;
  }

  private boolean addRows() {
    Matrix matrix = task.matrix();
    long[] constraint = new long[1];
    for (int r = 0; r < matrix.rowCount(); r++) {
      int from = matrix.starts.get(r);
      int to = matrix.starts.get(r + 1);
      char sense = matrix.senses.charAt(r);
      check(
          ScipApi.SCIPcreateConsBasicLinear(
              scip,
              constraint,
              "r" + r,
              to - from,
              addresses(variables, matrix.columns.slice(from, to)),
              matrix.values.slice(from, to),
              sense == 'L' ? -ScipApi.INFINITY : matrix.sides.get(r),
              sense == 'G' ? ScipApi.INFINITY : matrix.sides.get(r)));
      check(ScipApi.SCIPaddCons(scip, constraint[0]));
      check(ScipApi.SCIPreleaseCons(scip, constraint));
      if ((r & 1023) == 0 && task.limits().isReached()) {
        return false;
      }
    }
    return true;
  }

  static long[] addresses(long[] variables, int[] columns) {
    long[] addresses = new long[columns.length];
    Arrays.setAll(addresses, i -> variables[columns[i]]);
    return addresses;
  }

  private void configure() {
    check(ScipApi.SCIPsetBoolParam(scip, "misc/catchctrlc", 0));
    check(ScipApi.SCIPsetRealParam(scip, "limits/gap", task.options().gap()));
    check(ScipApi.SCIPsetRealParam(scip, "limits/time", task.limits().secondsLeft()));
    check(ScipApi.SCIPsetIntParam(scip, "randomization/randomseedshift", task.options().seed()));
    // A heuristic that finds nothing is the simplest place where SCIP calls back regularly.
    ScipApi.Heuristic report =
        (solver, heuristic, timing, infeasible, result) -> {
          result.setInt(0, ScipApi.RESULT_DID_NOT_RUN);
          return failure.guard(
                  () ->
                      task.monitor()
                          .report(ScipApi.SCIPgetPrimalbound(scip), ScipApi.SCIPgetDualbound(scip)))
              ? ScipApi.OKAY
              : ScipApi.ERROR;
        };
    callbacks.add(report);
    check(
        ScipApi.SCIPincludeHeurBasic(
            scip,
            new long[1],
            "pcst_progress",
            "reports progress",
            (byte) '.',
            1_000_000,
            1,
            0,
            -1,
            REPORT_TIMING,
            0,
            report,
            null));
    MipTask.LazyCuts cuts = task.cuts();
    if (cuts != null) {
      callbacks.add(new CutHandler(scip, variables, cuts, failure).install(separateFractional));
    }
  }

  private void offerStart() {
    double[] start = task.start();
    if (start != null) {
      PointerByReference solution = new PointerByReference();
      check(ScipApi.SCIPcreateOrigSol(scip, solution, null));
      check(ScipApi.SCIPsetSolVals(scip, solution.getValue(), start.length, variables, start));
      check(ScipApi.SCIPaddSolFree(scip, solution, new int[1]));
    }
  }

  private void interrupt() {
    ScipApi.SCIPinterruptSolve(scip);
    if (ScipApi.SCIPgetStage(scip) == ScipApi.STAGE_SOLVING) {
      ScipApi.SCIPinterruptLP(scip, 1);
    }
  }

  private MipResult result() {
    int status = ScipApi.SCIPgetStatus(scip);
    MipResult.State state =
        switch (status) {
          case ScipApi.STATUS_OPTIMAL, ScipApi.STATUS_GAP_LIMIT -> MipResult.State.FINISHED;
          case ScipApi.STATUS_INFEASIBLE, ScipApi.STATUS_INFEASIBLE_OR_UNBOUNDED ->
              MipResult.State.INFEASIBLE;
          case ScipApi.STATUS_INTERRUPT, ScipApi.STATUS_TIME_LIMIT -> MipResult.State.STOPPED;
          case ScipApi.STATUS_UNBOUNDED -> throw MipResult.unbounded();
          default -> throw new SolverException("SCIP ended with status " + status);
        };
    if (ScipApi.SCIPgetStage(scip) == ScipApi.STAGE_PROBLEM) {
      return MipResult.notStarted();
    }
    Pointer best = ScipApi.SCIPgetBestSol(scip);
    double[] values = null;
    if (best != null) {
      values = new double[variables.length];
      check(ScipApi.SCIPgetSolVals(scip, best, variables.length, variables, values));
    }
    return new MipResult(
        state, ScipApi.SCIPgetDualbound(scip), values, ScipApi.SCIPgetNTotalNodes(scip));
  }
}
