package org.pcst.runtime.internal.cplex;

import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.Failure;
import org.pcst.runtime.internal.linear.Matrix;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.lp.MipResult;
import org.pcst.runtime.internal.lp.MipTask;
import org.pcst.runtime.internal.lp.RowBlock;

/** One mixed-integer solve, with lazy cuts through the generic callback. */
final class CplexMip {
  private final Cplex cplex;
  private final CplexApi api;
  private final MipTask task;
  private final Failure failure = new Failure();

  CplexMip(Cplex cplex, MipTask task) {
    this.cplex = cplex;
    this.task = task;
    api = cplex.api;
  }

  MipResult solve() {
    Matrix matrix = task.matrix();
    byte[] types = new byte[matrix.columnCount()];
    for (int j = 0; j < types.length; j++) {
      types[j] =
          (byte)
              (!matrix.integer.get(j)
                  ? 'C'
                  : matrix.lower.get(j) == 0 && matrix.upper.get(j) == 1 ? 'B' : 'I');
    }
    cplex.addColumns(task.cost(), matrix.lower.toArray(), matrix.upper.toArray(), types);
    cplex.addRows(matrix.rows());
    cplex.check(api.CPXchgobjoffset(cplex.env, cplex.problem, task.constant()));
    double[] start = task.start();
    if (start != null) {
      int[] columns = IntStream.range(0, start.length).toArray();
      cplex.check(
          api.CPXaddmipstarts(
              cplex.env, cplex.problem, 1, start.length, new int[1], columns, start, null, null));
    }
    cplex.configure(task.options());
    cplex.set("CPXPARAM_MIP_Tolerances_MIPGap", task.options().gap());
    cplex.set("CPXPARAM_MIP_Tolerances_Integrality", 1e-7);
    CplexApi.GenericCallback callback =
        (context, where, user) -> failure.guard(() -> invoke(context, where)) ? 0 : 1;
    long contexts =
        CplexApi.CONTEXT_GLOBAL_PROGRESS
            | (task.cuts() == null ? 0 : CplexApi.CONTEXT_CANDIDATE | CplexApi.CONTEXT_RELAXATION);
    cplex.check(api.CPXcallbacksetfunc(cplex.env, cplex.problem, contexts, callback, null));
    int code;
    try {
      code = api.CPXmipopt(cplex.env, cplex.problem);
    } finally {
      Reference.reachabilityFence(callback);
    }
    failure.rethrow();
    cplex.check(code);
    return result();
  }

  private void invoke(Pointer context, long where) {
    MipTask.LazyCuts cuts = task.cuts();
    if (where == CplexApi.CONTEXT_GLOBAL_PROGRESS || cuts == null) {
      task.monitor()
          .report(
              info(context, CplexApi.INFO_BEST_SOLUTION), info(context, CplexApi.INFO_BEST_BOUND));
      return;
    }
    boolean candidate = where == CplexApi.CONTEXT_CANDIDATE;
    double[] point = new double[task.cost().length];
    if (candidate) {
      int[] isPoint = new int[1];
      cplex.check(api.CPXcallbackcandidateispoint(context, isPoint));
      if (isPoint[0] == 0) {
        throw MipResult.unbounded();
      }
      cplex.check(
          api.CPXcallbackgetcandidatepoint(context, point, 0, point.length - 1, new double[1]));
    } else {
      cplex.check(
          api.CPXcallbackgetrelaxationpoint(context, point, 0, point.length - 1, new double[1]));
    }
    double[] watched = cuts.select(point);
    List<Row> rows = candidate ? cuts.separateWhole(watched) : cuts.separateFractional(watched);
    if (rows.isEmpty()) {
      return;
    }
    RowBlock block = new RowBlock(rows, CplexApi.INFINITY);
    if (candidate) {
      cplex.check(
          api.CPXcallbackrejectcandidate(
              context,
              block.count,
              block.nonZeros(),
              block.lower,
              Cplex.senses(rows),
              block.starts,
              block.columns,
              block.values));
    } else {
      int[] purgeable = new int[block.count];
      Arrays.fill(purgeable, CplexApi.USE_CUT_PURGE);
      cplex.check(
          api.CPXcallbackaddusercuts(
              context,
              block.count,
              block.nonZeros(),
              block.lower,
              Cplex.senses(rows),
              block.starts,
              block.columns,
              block.values,
              purgeable,
              new int[block.count]));
    }
  }

  private double info(Pointer context, int what) {
    double[] value = new double[1];
    cplex.check(api.CPXcallbackgetinfodbl(context, what, value));
    return value[0];
  }

  private MipResult result() {
    int status = api.CPXgetstat(cplex.env, cplex.problem);
    MipResult.State state =
        switch (status) {
          case CplexApi.MIP_OPTIMAL,
              CplexApi.MIP_OPTIMAL_TOLERANCE,
              CplexApi.MIP_OPTIMAL_UNSCALED_INFEASIBLE ->
              MipResult.State.FINISHED;
          case CplexApi.MIP_INFEASIBLE, CplexApi.MIP_INFEASIBLE_OR_UNBOUNDED ->
              MipResult.State.INFEASIBLE;
          case CplexApi.MIP_TIME_LIMIT_FEASIBLE,
              CplexApi.MIP_TIME_LIMIT_INFEASIBLE,
              CplexApi.MIP_ABORT_FEASIBLE,
              CplexApi.MIP_ABORT_INFEASIBLE ->
              MipResult.State.STOPPED;
          case CplexApi.MIP_UNBOUNDED -> throw MipResult.unbounded();
          default -> throw new SolverException("CPLEX ended with status " + status);
        };
    double[] values = new double[task.cost().length];
    boolean solved =
        state != MipResult.State.INFEASIBLE
            && api.CPXgetx(cplex.env, cplex.problem, values, 0, values.length - 1) == 0;
    double[] bound = new double[1];
    // A search that ends by exhausting its tree may leave the best bound stale.
    boolean bounded =
        (status == CplexApi.MIP_OPTIMAL
                ? api.CPXgetobjval(cplex.env, cplex.problem, bound)
                : api.CPXgetbestobjval(cplex.env, cplex.problem, bound))
            == 0;
    return new MipResult(
        state,
        bounded ? bound[0] : Double.NEGATIVE_INFINITY,
        solved ? values : null,
        api.CPXgetnodecnt(cplex.env, cplex.problem));
  }
}
