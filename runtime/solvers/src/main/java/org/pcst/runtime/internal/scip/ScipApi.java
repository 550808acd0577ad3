package org.pcst.runtime.internal.scip;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.natives.EmbeddedLibrary;

/** The functions of SCIP 10's headers that we call. JNA checks no signature. */
final class ScipApi {
  static final int OKAY = 1;
  static final int ERROR = 0;
  static final double INFINITY = 1e20;

  static final int VARTYPE_BINARY = 0;
  static final int VARTYPE_INTEGER = 1;
  static final int VARTYPE_CONTINUOUS = 3;

  static final int STATUS_OPTIMAL = 1;
  static final int STATUS_INFEASIBLE = 2;
  static final int STATUS_UNBOUNDED = 3;
  static final int STATUS_INFEASIBLE_OR_UNBOUNDED = 4;
  static final int STATUS_INTERRUPT = 10;
  static final int STATUS_TIME_LIMIT = 23;
  static final int STATUS_GAP_LIMIT = 25;

  static final int STAGE_PROBLEM = 1;
  static final int STAGE_SOLVING = 9;

  static final int RESULT_DID_NOT_RUN = 1;
  static final int RESULT_DID_NOT_FIND = 3;
  static final int RESULT_FEASIBLE = 4;
  static final int RESULT_INFEASIBLE = 5;
  static final int RESULT_CUTOFF = 7;
  static final int RESULT_SEPARATED = 8;

  static final int LP_PRESOLVING = 3;
  static final int LP_FEASIBILITY_TOLERANCE = 6;
  static final int LP_OBJECTIVE_LIMIT = 9;
  static final int LP_ITERATION_LIMIT = 10;
  static final int LP_RANDOM_SEED = 17;

  /** {@code SCIP_DECL_CONSENFOLP}. */
  public interface EnforceLp extends Callback {
    int invoke(
        Pointer scip,
        Pointer handler,
        Pointer constraints,
        int count,
        int useful,
        int infeasible,
        Pointer result);
  }

  /** {@code SCIP_DECL_CONSENFOPS}. */
  public interface EnforcePseudo extends Callback {
    int invoke(
        Pointer scip,
        Pointer handler,
        Pointer constraints,
        int count,
        int useful,
        int infeasible,
        int objectiveInfeasible,
        Pointer result);
  }

  /** {@code SCIP_DECL_CONSCHECK}. */
  public interface Check extends Callback {
    int invoke(
        Pointer scip,
        Pointer handler,
        Pointer constraints,
        int count,
        Pointer solution,
        int integrality,
        int rows,
        int reason,
        int completely,
        Pointer result);
  }

  /** {@code SCIP_DECL_CONSLOCK}. */
  public interface Lock extends Callback {
    int invoke(
        Pointer scip, Pointer handler, Pointer constraint, int type, int positive, int negative);
  }

  /** {@code SCIP_DECL_CONSSEPALP}. */
  public interface Separate extends Callback {
    int invoke(
        Pointer scip, Pointer handler, Pointer constraints, int count, int useful, Pointer result);
  }

  /** {@code SCIP_DECL_HEUREXEC}. */
  public interface Heuristic extends Callback {
    int invoke(Pointer scip, Pointer heuristic, int timing, int infeasible, Pointer result);
  }

  private static boolean loaded;

  private ScipApi() {}

  /** Binds the functions; call it before any of them. */
  static synchronized void load() {
    if (!loaded) {
      com.sun.jna.NativeLibrary library = EmbeddedLibrary.SCIP.load();
      Native.register(ScipApi.class, library);
      loaded = true;
    }
  }

  static void check(int code) {
    if (code != OKAY) {
      throw new SolverException(
          code == -1 ? "SCIP ran out of memory" : "SCIP failed with return code " + code);
    }
  }

  static double finite(double value) {
    return Math.max(-INFINITY, Math.min(INFINITY, value));
  }

  static native int SCIPcreate(PointerByReference scip);

  static native int SCIPfree(PointerByReference scip);

  static native int SCIPincludeDefaultPlugins(Pointer scip);

  static native void SCIPsetMessagehdlrQuiet(Pointer scip, int quiet);

  static native int SCIPcreateProbBasic(Pointer scip, String name);

  static native int SCIPaddOrigObjoffset(Pointer scip, double offset);

  static native int SCIPcreateVarBasic(
      Pointer scip,
      long[] variable,
      @Nullable Pointer name,
      double lower,
      double upper,
      double cost,
      int type);

  static native int SCIPaddVar(Pointer scip, long variable);

  static native int SCIPreleaseVar(Pointer scip, long[] variable);

  static native int SCIPcreateConsBasicLinear(
      Pointer scip,
      long[] constraint,
      String name,
      int count,
      long[] variables,
      double[] values,
      double lower,
      double upper);

  static native int SCIPaddCons(Pointer scip, long constraint);

  static native int SCIPreleaseCons(Pointer scip, long[] constraint);

  static native int SCIPsetBoolParam(Pointer scip, String name, int value);

  static native int SCIPsetIntParam(Pointer scip, String name, int value);

  static native int SCIPsetRealParam(Pointer scip, String name, double value);

  static native int SCIPsolve(Pointer scip);

  static native int SCIPinterruptSolve(Pointer scip);

  static native int SCIPinterruptLP(Pointer scip, int interrupt);

  static native int SCIPgetStage(Pointer scip);

  static native int SCIPgetStatus(Pointer scip);

  static native @Nullable Pointer SCIPgetBestSol(Pointer scip);

  static native int SCIPcreateOrigSol(
      Pointer scip, PointerByReference solution, @Nullable Pointer heuristic);

  static native int SCIPsetSolVals(
      Pointer scip, Pointer solution, int count, long[] variables, double[] values);

  static native int SCIPaddSolFree(Pointer scip, PointerByReference solution, int[] stored);

  static native int SCIPgetSolVals(
      Pointer scip, @Nullable Pointer solution, int count, long[] variables, double[] values);

  static native double SCIPgetDualbound(Pointer scip);

  static native double SCIPgetPrimalbound(Pointer scip);

  static native long SCIPgetNTotalNodes(Pointer scip);

  static native int SCIPincludeHeurBasic(
      Pointer scip,
      long[] heuristic,
      String name,
      String description,
      byte letter,
      int priority,
      int frequency,
      int offset,
      int maxDepth,
      int timing,
      int usesSubScip,
      Heuristic run,
      @Nullable Pointer data);

  static native int SCIPincludeConshdlrBasic(
      Pointer scip,
      PointerByReference handler,
      String name,
      String description,
      int enforcePriority,
      int checkPriority,
      int eagerFrequency,
      int needsConstraints,
      EnforceLp enforceLp,
      EnforcePseudo enforcePseudo,
      Check check,
      Lock lock,
      @Nullable Pointer data);

  static native int SCIPsetConshdlrSepa(
      Pointer scip,
      Pointer handler,
      Separate onLp,
      @Nullable Pointer onSolution,
      int frequency,
      int priority,
      int delay);

  static native int SCIPaddVarLocksType(Pointer scip, long variable, int type, int down, int up);

  static native int SCIPcreateEmptyRowConshdlr(
      Pointer scip,
      long[] row,
      Pointer handler,
      String name,
      double lower,
      double upper,
      int local,
      int modifiable,
      int removable);

  static native int SCIPaddVarsToRow(
      Pointer scip, long row, int count, long[] variables, double[] values);

  static native int SCIPaddRow(Pointer scip, long row, int force, int[] infeasible);

  static native int SCIPaddPoolCut(Pointer scip, long row);

  static native int SCIPreleaseRow(Pointer scip, long[] row);

  static native int SCIPlpiCreate(
      PointerByReference program, @Nullable Pointer messages, String name, int sense);

  static native int SCIPlpiFree(PointerByReference program);

  static native double SCIPlpiInfinity(Pointer program);

  static native int SCIPlpiAddCols(
      Pointer program,
      int count,
      double[] cost,
      double[] lower,
      double[] upper,
      @Nullable Pointer names,
      int nonZeros,
      @Nullable Pointer starts,
      @Nullable Pointer rows,
      @Nullable Pointer values);

  static native int SCIPlpiAddRows(
      Pointer program,
      int count,
      double[] lower,
      double[] upper,
      @Nullable Pointer names,
      int nonZeros,
      int[] starts,
      int[] columns,
      double[] values);

  static native int SCIPlpiDelRowset(Pointer program, int[] marks);

  static native int SCIPlpiChgBounds(
      Pointer program, int count, int[] columns, double[] lower, double[] upper);

  static native int SCIPlpiSetIntpar(Pointer program, int parameter, int value);

  static native int SCIPlpiSetRealpar(Pointer program, int parameter, double value);

  static native int SCIPlpiSolveDual(Pointer program);

  static native int SCIPlpiInterrupt(Pointer program, int interrupt);

  static native int SCIPlpiIsOptimal(Pointer program);

  static native int SCIPlpiIsPrimalInfeasible(Pointer program);

  static native int SCIPlpiIsObjlimExc(Pointer program);

  static native int SCIPlpiHasDualRay(Pointer program);

  static native int SCIPlpiGetSol(
      Pointer program,
      @Nullable Pointer objective,
      double[] values,
      double[] duals,
      @Nullable Pointer activities,
      @Nullable Pointer reducedCosts);

  static native int SCIPlpiGetDualfarkas(Pointer program, double[] ray);

  static native int SCIPlpiGetIterations(Pointer program, int[] iterations);
}
