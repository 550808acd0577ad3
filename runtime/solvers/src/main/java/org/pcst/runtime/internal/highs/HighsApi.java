package org.pcst.runtime.internal.highs;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.natives.EmbeddedLibrary;

/** The functions of {@code highs_c_api.h} that we call. JNA checks no signature. */
final class HighsApi {
  static final int ERROR = -1;

  static final int MODEL_OPTIMAL = 7;
  static final int MODEL_INFEASIBLE = 8;
  static final int MODEL_UNBOUNDED_OR_INFEASIBLE = 9;
  static final int MODEL_UNBOUNDED = 10;
  static final int MODEL_OBJECTIVE_BOUND = 11;
  static final int MODEL_TIME_LIMIT = 13;
  static final int MODEL_INTERRUPT = 17;

  static final int CALLBACK_SIMPLEX_INTERRUPT = 1;
  static final int CALLBACK_MIP_IMPROVING_SOLUTION = 4;
  static final int CALLBACK_MIP_INTERRUPT = 6;

  static final int SOLUTION_FEASIBLE = 2;

  /** {@code HighsCCallbackType}. The first field of {@code in} asks HiGHS to stop. */
  public interface HighsCallback extends Callback {
    void invoke(int type, Pointer message, Pointer out, Pointer in, Pointer user);
  }

  private static boolean loaded;

  private HighsApi() {}

  /** Binds the functions; call it before any of them. */
  static synchronized void load() {
    if (!loaded) {
      com.sun.jna.NativeLibrary library = EmbeddedLibrary.HIGHS.load();
      Native.register(HighsApi.class, library);
      loaded = true;
    }
  }

  static native Pointer Highs_create();

  static native void Highs_destroy(Pointer highs);

  static native int Highs_setBoolOptionValue(Pointer highs, String option, int value);

  static native int Highs_setIntOptionValue(Pointer highs, String option, int value);

  static native int Highs_setDoubleOptionValue(Pointer highs, String option, double value);

  static native int Highs_setStringOptionValue(Pointer highs, String option, String value);

  static native int Highs_setCallback(
      Pointer highs, HighsCallback callback, @Nullable Pointer user);

  static native int Highs_startCallback(Pointer highs, int type);

  static native int Highs_addCols(
      Pointer highs,
      int count,
      double[] cost,
      double[] lower,
      double[] upper,
      int nonZeros,
      @Nullable Pointer starts,
      @Nullable Pointer indices,
      @Nullable Pointer values);

  static native int Highs_addRows(
      Pointer highs,
      int count,
      double[] lower,
      double[] upper,
      int nonZeros,
      int[] starts,
      int[] indices,
      double[] values);

  static native int Highs_deleteRowsBySet(Pointer highs, int count, int[] rows);

  static native int Highs_changeColsBoundsBySet(
      Pointer highs, int count, int[] columns, double[] lower, double[] upper);

  static native int Highs_run(Pointer highs);

  static native int Highs_clearSolver(Pointer highs);

  static native int Highs_getModelStatus(Pointer highs);

  static native int Highs_getSolution(
      Pointer highs,
      double[] values,
      @Nullable Pointer reducedCosts,
      @Nullable Pointer rowValues,
      double @Nullable [] duals);

  static native int Highs_getDualRay(Pointer highs, int[] exists, double[] ray);

  static native int Highs_getIntInfoValue(Pointer highs, String name, int[] value);

  static native int Highs_getInt64InfoValue(Pointer highs, String name, long[] value);

  static native int Highs_getDoubleInfoValue(Pointer highs, String name, double[] value);

  static native int Highs_changeColsIntegralityByRange(
      Pointer highs, int from, int to, int[] kinds);

  static native int Highs_changeObjectiveOffset(Pointer highs, double offset);

  static native int Highs_setSolution(
      Pointer highs,
      double[] values,
      @Nullable Pointer rowValues,
      @Nullable Pointer reducedCosts,
      @Nullable Pointer duals);

  static native Pointer Highs_getCallbackDataOutItem(Pointer data, String name);

  static native void Highs_resetGlobalScheduler(int blocking);
}
