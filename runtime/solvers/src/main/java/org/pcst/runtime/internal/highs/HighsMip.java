package org.pcst.runtime.internal.highs;

import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.Failure;
import org.pcst.runtime.internal.linear.Matrix;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.lp.MipResult;
import org.pcst.runtime.internal.lp.MipTask;

/**
 * A mixed-integer solve. HiGHS takes no lazy rows, so it is run again with the cuts that its
 * solutions violate, until its best violates none.
 */
final class HighsMip {
  private final MipTask task;
  private final Failure failure = new Failure();
  private final List<Row> pending = new ArrayList<>();
  private double bound;
  private double bestValue = Double.POSITIVE_INFINITY;
  private double @Nullable [] best;
  private long branches;

  HighsMip(MipTask task, double bound) {
    this.task = task;
    this.bound = bound;
    best = task.start();
    bestValue = best == null ? bestValue : task.valueOf(best);
  }

  MipResult solve(List<Row> cuts) {
    try (Highs highs = new Highs(() -> failure.happened() || task.limits().isReached())) {
      load(highs);
      pending.addAll(cuts);
      MipResult.State state = null;
      while (state == null) {
        state = round(highs);
      }
      return new MipResult(state, bound, best, branches);
    }
  }

  private void load(Highs highs) {
    Matrix matrix = task.matrix();
    highs.configure(task.options());
    highs.set("mip_rel_gap", task.options().gap());
    if (matrix.hasRoundedRows) {
      // On such rows its presolver can crash, or loop for ever.
      highs.set("presolve", "off");
    }
    highs.addColumns(task.cost(), matrix.lower.toArray(), matrix.upper.toArray());
    int[] kinds =
        IntStream.range(0, matrix.columnCount()).map(j -> matrix.integer.get(j) ? 1 : 0).toArray();
    Highs.check(
        HighsApi.Highs_changeColsIntegralityByRange(highs.handle, 0, kinds.length - 1, kinds),
        "mark integers");
    Highs.check(
        HighsApi.Highs_changeObjectiveOffset(highs.handle, task.constant()), "set the constant");
    highs.addRows(matrix.rows());
    highs.observe(
        (type, data) -> failure.guard(() -> observe(type, data)),
        HighsApi.CALLBACK_MIP_IMPROVING_SOLUTION,
        HighsApi.CALLBACK_MIP_INTERRUPT);
  }

  /** Returns how the solve has ended, or null if it needs another round. */
  private MipResult.@Nullable State round(Highs highs) {
    highs.addRows(pending);
    pending.clear();
    if (best != null) {
      HighsApi.Highs_setSolution(highs.handle, best, null, null, null);
    }
    highs.set("time_limit", task.limits().secondsLeft());
    Highs.check(HighsApi.Highs_run(highs.handle), "solve");
    failure.rethrow();
    long[] nodes = new long[1];
    HighsApi.Highs_getInt64InfoValue(highs.handle, "mip_node_count", nodes);
    branches += Math.max(0, nodes[0]);
    int status = HighsApi.Highs_getModelStatus(highs.handle);
    boolean accepted = false;
    if (highs.intInfo("primal_solution_status") == HighsApi.SOLUTION_FEASIBLE) {
      double[] values = new double[task.cost().length];
      HighsApi.Highs_getSolution(highs.handle, values, null, null, null);
      accepted = consider(values);
    }
    double[] dual = {Double.NEGATIVE_INFINITY};
    if (status == HighsApi.MODEL_OPTIMAL || nodes[0] > 0) {
      HighsApi.Highs_getDoubleInfoValue(highs.handle, "mip_dual_bound", dual);
      bound = Math.max(bound, dual[0]);
    }
    return switch (status) {
      case HighsApi.MODEL_OPTIMAL ->
          accepted
              ? MipResult.State.FINISHED
              : task.limits().isReached() ? MipResult.State.STOPPED : null;
      case HighsApi.MODEL_INFEASIBLE, HighsApi.MODEL_UNBOUNDED_OR_INFEASIBLE ->
          MipResult.State.INFEASIBLE;
      case HighsApi.MODEL_TIME_LIMIT, HighsApi.MODEL_INTERRUPT -> MipResult.State.STOPPED;
      case HighsApi.MODEL_UNBOUNDED -> throw MipResult.unbounded();
      default -> throw new SolverException("HiGHS ended with model status " + status);
    };
  }

  private void observe(int type, Pointer data) {
    if (type == HighsApi.CALLBACK_MIP_IMPROVING_SOLUTION) {
      consider(
          HighsApi.Highs_getCallbackDataOutItem(data, "mip_solution")
              .getDoubleArray(0, task.cost().length));
    } else {
      double reported = HighsApi.Highs_getCallbackDataOutItem(data, "mip_dual_bound").getDouble(0);
      bound = Double.isFinite(reported) ? Math.max(bound, Math.min(reported, bestValue)) : bound;
    }
    task.monitor().report(bestValue, bound);
  }

  /** Keeps a solution if it violates no cut, and else keeps the cuts. Returns which. */
  private boolean consider(double[] values) {
    MipTask.LazyCuts cuts = task.cuts();
    if (cuts != null && pending.addAll(cuts.separateWhole(cuts.select(values)))) {
      return false;
    }
    double value = task.valueOf(values);
    if (value <= bestValue) {
      bestValue = value;
      best = values;
    }
    return true;
  }
}
