package org.pcst.runtime.internal.program;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.pcst.runtime.Node;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.internal.Demand;
import org.pcst.runtime.internal.Limits;
import org.pcst.runtime.internal.Scale;
import org.pcst.runtime.internal.lp.CutLoop;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.internal.lp.MipResult;
import org.pcst.runtime.internal.lp.MipTask;
import org.pcst.runtime.internal.lp.Row;
import org.pcst.runtime.mip.Answer;
import org.pcst.runtime.mip.Cut;
import org.pcst.runtime.mip.Instance;
import org.pcst.runtime.mip.Mip;

/** Solves a built program on an engine, as a minimization in a scale that suits its tolerances. */
public final class ProgramSolver {
  private final Program program;
  private final Engine engine;
  private final Map<String, Number> statistics;
  private final int[] treeColumns;
  private final double factor;
  private final MipTask task;
  private final AtomicLong cutCount = new AtomicLong();

  public ProgramSolver(
      Program program,
      Engine engine,
      SolveOptions options,
      Limits limits,
      MipTask.Monitor monitor,
      Map<String, Number> statistics) {
    this.program = program;
    this.engine = engine;
    this.statistics = statistics;
    treeColumns = program.tree().list().stream().mapToInt(Mip.Variable::column).toArray();
    double[] objective = program.objective();
    factor =
        (program.maximizes() ? -1 : 1)
            * scale(objective, Scale.ofObjective(program.data().problem()).places());
    task =
        new MipTask(
            program.matrix(),
            Arrays.stream(objective).map(cost -> cost * factor).toArray(),
            program.constant() * factor,
            program.tree().families().isEmpty() ? null : new TreeCuts(),
            options,
            limits,
            new Reporter(monitor));
  }

  public Answer relaxation() {
    CutLoop loop = new CutLoop(task);
    MipResult result = loop.run(engine);
    if (task.cuts() != null) {
      statistics.put("cutRounds", loop.rounds());
      statistics.put("cuts", cutCount.get());
    }
    return answer(result);
  }

  /**
   * Solves the relaxation, and returns for each tree variable the value that it has in every
   * solution at least as good as a known one, or -1.
   */
  public int[] fixedTreeValues(double known) {
    int[] fixed = new int[treeColumns.length];
    Arrays.fill(fixed, -1);
    CutLoop loop = new CutLoop(task);
    MipResult result = loop.run(engine);
    if (result.state != MipResult.State.FINISHED) {
      return fixed;
    }
    double[] reduced = task.cost().clone();
    List<Row> rows = task.matrix().rows();
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      for (int i = 0; i < row.columns.length; i++) {
        reduced[row.columns[i]] -= loop.duals()[r] * row.values[i];
      }
    }
    double room = known * factor - result.bound + 1e-4 + 1e-6 * Math.abs(result.bound);
    Arrays.setAll(
        fixed,
        position ->
            reduced[treeColumns[position]] > room
                ? 0
                : reduced[treeColumns[position]] < -room ? 1 : -1);
    return fixed;
  }

  public Answer integer() {
    while (true) {
      MipResult result = task.limits().isReached() ? MipResult.notStarted() : engine.solve(task);
      statistics.put("branches", result.branches);
      if (task.cuts() != null) {
        statistics.put("cuts", cutCount.get());
      }
      double[] values = result.values;
      if (values == null) {
        return answer(result);
      }
      double[] tree = Arrays.stream(treeColumns).mapToDouble(j -> values[j]).toArray();
      Answer answer = answer(result).with(program.tree(), tree);
      if (!excludeNearMiss(answer.choice().orElseThrow())) {
        return answer;
      }
    }
  }

  private Answer answer(MipResult result) {
    double bound = Math.abs(result.bound) < 1e19 ? result.bound / factor : Double.NaN;
    return switch (result.state) {
      case FINISHED -> Answer.finished(bound);
      case INFEASIBLE -> Answer.infeasible();
      case STOPPED -> Answer.unfinished(bound);
    };
  }

  /**
   * A solver accepts a tree that misses a quota by less than its tolerance. Such a tree is cut off
   * by asking for one more of the quota's members. Returns whether that was needed.
   */
  private boolean excludeNearMiss(Answer.Choice choice) {
    Instance data = program.data();
    Set<String> chosen = new HashSet<>(choice.nodes());
    for (Demand demand : Demand.of(data.problem())) {
      BigDecimal missing = demand.quota().amount();
      double total = 1;
      Row.Builder oneMore = new Row.Builder();
      for (Node member : demand.members()) {
        BigDecimal weight = demand.quota().contributionOf(member);
        int position = Arrays.binarySearch(data.nodes(), data.node(member.name()));
        total += weight.doubleValue();
        if (chosen.contains(member.name())) {
          missing = missing.subtract(weight);
        } else if (position >= 0 && weight.signum() > 0) {
          oneMore.add(treeColumns[position], 1);
        }
      }
      if (missing.signum() > 0 && missing.doubleValue() <= 2e-6 * total) {
        program.matrix().add(oneMore.atLeast(1));
        return true;
      }
    }
    return false;
  }

  /** Makes the objective whole, as far as its largest coefficient stays within 10^9. */
  private static double scale(double[] objective, int places) {
    double largest = Arrays.stream(objective).map(Math::abs).max().orElse(0);
    return largest == 0 ? 1 : Math.pow(10, Math.min(places, Math.floor(9 - Math.log10(largest))));
  }

  private final class TreeCuts implements MipTask.LazyCuts {
    @Override
    public int[] columns() {
      return treeColumns;
    }

    @Override
    public List<Row> separate(double[] values, double violation) {
      List<Row> rows = new ArrayList<>();
      Row.Builder row = new Row.Builder();
      for (Cut<Mip.Variable> cut : program.tree().separate(values, violation)) {
        for (int term = 0; term < cut.size(); term++) {
          row.add(cut.variable(term).column(), cut.coefficient(term));
        }
        rows.add(row.atLeast(cut.lower()));
      }
      cutCount.addAndGet(rows.size());
      return rows;
    }
  }

  /** Passes on improvements only, one at a time and in the problem's sense. */
  private final class Reporter implements MipTask.Monitor {
    private final MipTask.Monitor user;
    private double best = Double.POSITIVE_INFINITY;
    private double bound = Double.NEGATIVE_INFINITY;

    Reporter(MipTask.Monitor user) {
      this.user = user;
    }

    @Override
    public synchronized void report(double newBest, double newBound) {
      boolean better = newBest < Math.min(best, 1e19);
      boolean tighter = Math.abs(newBound) < 1e19 && newBound > bound;
      best = better ? newBest : best;
      bound = tighter ? newBound : bound;
      if (better || tighter) {
        user.report(best / factor, Math.min(best, bound) / factor);
      }
    }
  }
}
