package org.pcst.runtime.internal.highs;

import com.sun.jna.Pointer;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.lp.Row;

/** One silent HiGHS instance, with errors as exceptions. */
final class Highs implements AutoCloseable {
  final Pointer handle;

  /** Held here because native code does not keep it from being collected. */
  private final HighsApi.HighsCallback callback;

  /** Creates an instance that polls {@code stop}, which must not throw, while it solves. */
  Highs(BooleanSupplier stop) {
    HighsApi.load();
    handle = HighsApi.Highs_create();
    check(HighsApi.Highs_setBoolOptionValue(handle, "output_flag", 0), "silence");
    callback = (type, message, out, in, user) -> in.setInt(0, stop.getAsBoolean() ? 1 : 0);
    check(HighsApi.Highs_setCallback(handle, callback, null), "set a callback");
    check(
        HighsApi.Highs_startCallback(handle, HighsApi.CALLBACK_SIMPLEX_INTERRUPT),
        "start a callback");
  }

  void set(String option, int value) {
    check(HighsApi.Highs_setIntOptionValue(handle, option, value), option);
  }

  void set(String option, double value) {
    check(HighsApi.Highs_setDoubleOptionValue(handle, option, value), option);
  }

  void set(String option, String value) {
    check(HighsApi.Highs_setStringOptionValue(handle, option, value), option);
  }

  int intInfo(String name) {
    int[] value = new int[1];
    return HighsApi.Highs_getIntInfoValue(handle, name, value) == HighsApi.ERROR ? 0 : value[0];
  }

  void addColumns(double[] cost, double[] lower, double[] upper) {
    check(
        HighsApi.Highs_addCols(handle, cost.length, cost, lower, upper, 0, null, null, null),
        "add columns");
  }

  void addRows(List<Row> rows) {
    int count = rows.size();
    double[] lower = new double[count];
    double[] upper = new double[count];
    int[] starts = new int[count + 1];
    for (int r = 0; r < count; r++) {
      Row row = rows.get(r);
      lower[r] = row.lower;
      upper[r] = row.equation ? row.lower : Double.POSITIVE_INFINITY;
      starts[r + 1] = starts[r] + row.columns.length;
    }
    int[] indices = new int[starts[count]];
    double[] values = new double[starts[count]];
    for (int r = 0; r < count; r++) {
      Row row = rows.get(r);
      System.arraycopy(row.columns, 0, indices, starts[r], row.columns.length);
      System.arraycopy(row.values, 0, values, starts[r], row.values.length);
    }
    check(
        HighsApi.Highs_addRows(
            handle, count, lower, upper, indices.length, starts, indices, values),
        "add rows");
  }

  static void check(int status, String action) {
    if (status == HighsApi.ERROR) {
      throw new SolverException("HiGHS failed at: " + action);
    }
  }

  @Override
  public void close() {
    HighsApi.Highs_destroy(handle);
    java.lang.ref.Reference.reachabilityFence(callback);
  }
}
