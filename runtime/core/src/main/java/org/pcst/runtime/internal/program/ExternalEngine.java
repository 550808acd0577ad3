package org.pcst.runtime.internal.program;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.ExternalSolver;
import org.pcst.runtime.internal.linear.Matrix;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.lp.MipResult;
import org.pcst.runtime.internal.lp.MipTask;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Answer;
import org.pcst.runtime.mip.Fixings;

/** Keeps a caller's solver in step with a scaled program, which only ever gains rows. */
public final class ExternalEngine implements ProgramEngine {
  private final ExternalSolver solver;
  private final Program program;
  private final Scaling scaling;
  private final boolean relaxed;
  private final int sense;
  private int rowsSent;
  private double @Nullable [] costsSent;
  private double constantSent;

  public ExternalEngine(ExternalSolver solver, Program program, Scaling scaling, boolean relaxed) {
    this.solver = solver;
    this.program = program;
    this.scaling = scaling;
    this.relaxed = relaxed;
    sense = program.maximizes() ? -1 : 1;
  }

  /** Sends the program without solving it. */
  public void load() {
    ScaledObjective objective = new ScaledObjective(program, scaling, Rational.ONE);
    send(objective.costs, objective.constant);
  }

  @Override
  public MipResult solve(MipTask task) {
    send(task.cost(), task.constant());
    double[] start = task.start();
    if (start != null) {
      Foreign.call(
          () -> {
            solver.start(start);
            return solver;
          });
    }
    Answer answer =
        Foreign.inSession(
            program.data().problem(), task.options(), task.limits(), Fixings.NONE, solver::solve);
    double[] values = answer.isInfeasible() ? new double[0] : Foreign.call(solver::values);
    MipResult result =
        new MipResult(
            answer.isInfeasible()
                ? MipResult.State.INFEASIBLE
                : answer.isFinished() ? MipResult.State.FINISHED : MipResult.State.STOPPED,
            sense * answer.bound(),
            values.length == 0 ? null : values,
            0);
    return answer.isFinished() ? result : result.stoppedBy(Foreign.stop(answer, task.limits()));
  }

  @Override
  public MipResult relax(MipTask task) {
    MipTask.LazyCuts lazy = task.cuts();
    double bound = Double.NaN;
    while (true) {
      MipResult result = solve(task);
      double[] point = result.values;
      if (result.state == MipResult.State.STOPPED) {
        return new MipResult(result.state, bound, null, 0).stoppedBy(result.stop());
      }
      List<Row> cuts =
          lazy == null || point == null ? List.of() : lazy.separate(lazy.select(point), 0);
      if (cuts.isEmpty()) {
        return point == null
            ? result
            : result.withDuals(
                Arrays.stream(Foreign.call(solver::duals)).map(dual -> sense * dual).toArray());
      }
      bound = result.bound;
      cuts.forEach(scaling.matrix::add);
    }
  }

  private void send(double[] costs, double constant) {
    Foreign.call(
        () -> {
          if (costsSent == null) {
            sendColumns();
          }
          if (!Arrays.equals(costs, costsSent) || constant != constantSent) {
            solver.setObjective(
                Arrays.stream(costs).map(cost -> sense * cost).toArray(),
                sense * constant,
                sense < 0);
            costsSent = costs;
            constantSent = constant;
          }
          sendRows();
          return solver;
        });
  }

  private void sendColumns() throws Exception {
    Matrix matrix = scaling.matrix;
    for (int j = 0; j < matrix.columnCount(); j++) {
      solver.addColumn(
          matrix.lower.get(j), matrix.upper.get(j), matrix.integer.get(j), program.columnName(j));
    }
    if (!relaxed && !program.tree().families().isEmpty()) {
      solver.useCuts(program.tree());
    }
    for (int r = 0; r < scaling.lazy.rowCount(); r++) {
      send(scaling.lazy, r, scaling.lazyRowName(r), solver::addLazyRow);
    }
  }

  private void sendRows() throws Exception {
    for (; rowsSent < scaling.matrix.rowCount(); rowsSent++) {
      send(scaling.matrix, rowsSent, scaling.rowName(rowsSent), solver::addRow);
    }
  }

  private static void send(Matrix matrix, int row, String name, RowSink sink) throws Exception {
    int start = matrix.starts.get(row);
    int end = matrix.starts.get(row + 1);
    char kind = matrix.senses.charAt(row);
    double side = matrix.sides.get(row);
    sink.add(
        matrix.columns.slice(start, end),
        matrix.values.slice(start, end),
        kind == 'L' ? Double.NEGATIVE_INFINITY : side,
        kind == 'G' ? Double.POSITIVE_INFINITY : side,
        name);
  }

  private interface RowSink {
    void add(int[] columns, double[] values, double lower, double upper, String name)
        throws Exception;
  }
}
