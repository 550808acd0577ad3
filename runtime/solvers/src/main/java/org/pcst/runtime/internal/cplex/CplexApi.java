package org.pcst.runtime.internal.cplex;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import org.jspecify.annotations.Nullable;

/** The functions of {@code cplex.h} that we call. JNA checks no signature. */
interface CplexApi extends Library {
  double INFINITY = 1e20;
  int MESSAGE_BYTES = 1024;
  int ERROR_RESTRICTED_VERSION = 1016;

  int LP_OPTIMAL = 1;
  int LP_INFEASIBLE = 3;
  int LP_INFEASIBLE_OR_UNBOUNDED = 4;
  int LP_OBJECTIVE_LIMIT = 12;

  int MIP_OPTIMAL = 101;
  int MIP_OPTIMAL_TOLERANCE = 102;
  int MIP_INFEASIBLE = 103;
  int MIP_TIME_LIMIT_FEASIBLE = 107;
  int MIP_TIME_LIMIT_INFEASIBLE = 108;
  int MIP_ABORT_FEASIBLE = 113;
  int MIP_ABORT_INFEASIBLE = 114;
  int MIP_OPTIMAL_UNSCALED_INFEASIBLE = 115;
  int MIP_UNBOUNDED = 118;
  int MIP_INFEASIBLE_OR_UNBOUNDED = 119;

  long CONTEXT_GLOBAL_PROGRESS = 0x10;
  long CONTEXT_CANDIDATE = 0x20;
  long CONTEXT_RELAXATION = 0x40;
  int INFO_BEST_SOLUTION = 3;
  int INFO_BEST_BOUND = 4;
  int USE_CUT_PURGE = 1;

  /** {@code CPXCALLBACKFUNC}. */
  interface GenericCallback extends Callback {
    int invoke(Pointer context, long where, Pointer user);
  }

  @Nullable Pointer CPXopenCPLEX(int[] status);

  int CPXcloseCPLEX(PointerByReference env);

  @Nullable Pointer CPXgeterrorstring(@Nullable Pointer env, int code, byte[] buffer);

  int CPXgetparamnum(Pointer env, String name, int[] number);

  int CPXsetintparam(Pointer env, int parameter, int value);

  int CPXsetdblparam(Pointer env, int parameter, double value);

  int CPXsetterminate(Pointer env, Pointer flag);

  @Nullable Pointer CPXcreateprob(Pointer env, int[] status, String name);

  int CPXfreeprob(Pointer env, PointerByReference problem);

  int CPXreadcopyprob(Pointer env, Pointer problem, String file, @Nullable String type);

  int CPXnewcols(
      Pointer env,
      Pointer problem,
      int count,
      double[] cost,
      double[] lower,
      double[] upper,
      byte @Nullable [] types,
      @Nullable Pointer names);

  int CPXaddrows(
      Pointer env,
      Pointer problem,
      int newColumns,
      int count,
      int nonZeros,
      double[] sides,
      byte[] senses,
      int[] starts,
      int[] columns,
      double[] values,
      @Nullable Pointer columnNames,
      @Nullable Pointer rowNames);

  int CPXdelsetrows(Pointer env, Pointer problem, int[] marks);

  int CPXchgbds(
      Pointer env, Pointer problem, int count, int[] columns, byte[] sides, double[] bounds);

  int CPXchgobjoffset(Pointer env, Pointer problem, double offset);

  int CPXaddmipstarts(
      Pointer env,
      Pointer problem,
      int count,
      int nonZeros,
      int[] starts,
      int[] columns,
      double[] values,
      int @Nullable [] efforts,
      @Nullable Pointer names);

  int CPXdualopt(Pointer env, Pointer problem);

  int CPXmipopt(Pointer env, Pointer problem);

  int CPXgetstat(Pointer env, Pointer problem);

  int CPXgetx(Pointer env, Pointer problem, double[] values, int first, int last);

  int CPXgetpi(Pointer env, Pointer problem, double[] duals, int first, int last);

  int CPXdualfarkas(Pointer env, Pointer problem, double[] ray, double[] proof);

  int CPXgetobjval(Pointer env, Pointer problem, double[] value);

  int CPXgetbestobjval(Pointer env, Pointer problem, double[] bound);

  int CPXgetitcnt(Pointer env, Pointer problem);

  int CPXgetnodecnt(Pointer env, Pointer problem);

  int CPXcallbacksetfunc(
      Pointer env,
      Pointer problem,
      long contexts,
      GenericCallback callback,
      @Nullable Pointer user);

  int CPXcallbackgetinfodbl(Pointer context, int what, double[] value);

  int CPXcallbackcandidateispoint(Pointer context, int[] isPoint);

  int CPXcallbackgetcandidatepoint(
      Pointer context, double[] values, int first, int last, double[] objective);

  int CPXcallbackgetrelaxationpoint(
      Pointer context, double[] values, int first, int last, double[] objective);

  int CPXcallbackrejectcandidate(
      Pointer context,
      int count,
      int nonZeros,
      double[] sides,
      byte[] senses,
      int[] starts,
      int[] columns,
      double[] values);

  int CPXcallbackaddusercuts(
      Pointer context,
      int count,
      int nonZeros,
      double[] sides,
      byte[] senses,
      int[] starts,
      int[] columns,
      double[] values,
      int[] purgeable,
      int[] local);
}
