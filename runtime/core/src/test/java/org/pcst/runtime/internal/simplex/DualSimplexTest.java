package org.pcst.runtime.internal.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.lp.Basis;
import org.pcst.runtime.internal.lp.LinearProgram.Result;

/** Each answer is held to its own proof: a point and multipliers of equal value, or a ray. */
class DualSimplexTest {
  private static final double NO_CUTOFF = Double.POSITIVE_INFINITY;
  private static final double PERTURBATION = 0.02;

  private final Map<Result, Integer> results = new EnumMap<>(Result.class);

  @Test
  void everyAnswerIsProvedWhileRowsAndBoundsChange() {
    for (int seed = 0; seed < 400; seed++) {
      Case test = new Case(seed, seed % 20 == 0 ? 300 : 3 + seed % 40, () -> false);
      for (int step = 0; step < 12; step++) {
        test.change();
        test.solveAndCheck();
      }
    }
    assertThat(results).containsOnlyKeys(Result.OPTIMAL, Result.INFEASIBLE);
    assertThat(results.values()).allMatch(count -> count > 300);
  }

  @Test
  void anEarlierBasisIsOptimalAgainAtOnce() {
    for (int seed = 0; seed < 100; seed++) {
      Case test = new Case(seed, 60, () -> false);
      test.addRows(80);
      test.solveAndCheck();
      Basis solved = test.program.basis();
      Case twin = new Case(seed, 60, () -> false);
      twin.addRows(80);
      twin.program.restore(solved);
      twin.solveAndCheck();
      assertThat(test.program.iterations()).isPositive();
      assertThat(twin.program.iterations()).isZero();
    }
  }

  @Test
  void anySetOfVariablesIsMendedIntoABasis() {
    for (int seed = 0; seed < 300; seed++) {
      Case test = new Case(seed, 25, () -> false);
      test.addRows(30);
      float[] states = new float[55];
      double share = test.random.nextDouble();
      for (int j = 0; j < states.length; j++) {
        states[j] = test.random.nextDouble() < share ? 1 : -test.random.nextInt(2);
      }
      test.program.restore(new Basis(states));
      assertThat(test.solveAndCheck()).isEqualTo(Result.OPTIMAL);
    }
  }

  @Test
  void aCutoffEndsTheSolveWithMultipliersThatPassIt() {
    for (int seed = 0; seed < 100; seed++) {
      Case whole = new Case(seed, 80, () -> false);
      whole.addRows(120);
      whole.solveAndCheck();
      Case early = new Case(seed, 80, () -> false);
      early.addRows(120);
      double cutoff = whole.bound() - 20;
      assertThat(early.program.solve(cutoff, Integer.MAX_VALUE)).isEqualTo(Result.CUT_OFF);
      assertThat(early.bound()).isBetween(cutoff - PERTURBATION, whole.bound() + PERTURBATION);
    }
  }

  @Test
  void aSolveStopsWhenToldAndGoesOnLater() {
    boolean[] stop = {true};
    Case test = new Case(1, 200, () -> stop[0]);
    test.addRows(300);
    assertThat(test.program.solve(NO_CUTOFF, Integer.MAX_VALUE)).isEqualTo(Result.UNFINISHED);
    stop[0] = false;
    assertThat(test.program.solve(NO_CUTOFF, 7)).isEqualTo(Result.UNFINISHED);
    assertThat(test.program.iterations()).isEqualTo(7);
    assertThat(test.solveAndCheck()).isEqualTo(Result.OPTIMAL);
  }

  /** A program whose rows hold at a hidden point, with many ties. Only bounds can spoil that. */
  private final class Case {
    final SplittableRandom random;
    final DualSimplex program;
    private final int seed;
    private final double[] cost;
    private final double[] lower;
    private final double[] upper;
    private final double[] hidden;
    private final List<Row> rows = new ArrayList<>();

    Case(int seed, int columns, BooleanSupplier stop) {
      this.seed = seed;
      random = new SplittableRandom(seed);
      int dearest = seed % 3 == 0 ? 3 : seed % 3 == 1 ? 100 : 60_000;
      cost = random.ints(columns, -dearest / 2, dearest).asDoubleStream().toArray();
      lower = new double[columns];
      upper = new double[columns];
      Arrays.fill(upper, 1);
      hidden = random.ints(columns, 0, 3).mapToDouble(k -> k / 2.0).toArray();
      program = new DualSimplex(cost, lower, upper, stop);
    }

    void change() {
      switch (random.nextInt(4)) {
        case 0 -> deleteRows();
        case 1 -> setBounds();
        default -> addRows(random.nextInt(cost.length));
      }
    }

    void addRows(int count) {
      List<Row> more = IntStream.range(0, count).mapToObj(k -> randomRow()).toList();
      rows.addAll(more);
      program.addRows(more);
    }

    private Row randomRow() {
      Row.Builder row = new Row.Builder();
      double activity = 0;
      int length = random.nextInt(20) == 0 ? cost.length : random.nextInt(7);
      boolean whole = random.nextInt(4) > 0;
      for (int j : random.ints(length, 0, cost.length).distinct().toArray()) {
        double value = whole ? random.nextInt(-1, 2) : random.nextInt(-64, 256) / 64.0;
        row.add(j, value);
        activity += value * hidden[j];
      }
      return random.nextInt(8) == 0
          ? row.exactly(activity)
          : row.atLeast(activity - random.nextInt(2) * random.nextDouble());
    }

    private void deleteRows() {
      int[] gone = IntStream.range(0, rows.size()).filter(r -> random.nextInt(3) == 0).toArray();
      program.deleteRows(gone);
      for (int i = gone.length - 1; i >= 0; i--) {
        rows.remove(gone[i]);
      }
    }

    private void setBounds() {
      for (int j = 0; j < cost.length; j++) {
        int kind = random.nextInt(16);
        lower[j] = kind == 0 ? 1 : 0;
        upper[j] = kind == 1 ? 0 : 1;
      }
      program.setBounds(IntStream.range(0, cost.length).toArray(), lower, upper);
    }

    Result solveAndCheck() {
      Result result = program.solve(NO_CUTOFF, Integer.MAX_VALUE);
      results.merge(result, 1, Integer::sum);
      if (result == Result.INFEASIBLE) {
        double[] ray = new double[rows.size()];
        assertThat(program.readRay(ray)).isTrue();
        assertThat(bound(new double[cost.length], ray)).as("seed %d", seed).isGreaterThan(1e-9);
        return result;
      }
      double[] point = new double[cost.length];
      program.read(point, new double[rows.size()]);
      double value = 0;
      double violation = 0;
      for (int j = 0; j < point.length; j++) {
        value += cost[j] * point[j];
        violation = Math.max(violation, Math.max(lower[j] - point[j], point[j] - upper[j]));
      }
      for (Row row : rows) {
        violation =
            Math.max(violation, row.equation ? Math.abs(row.slack(point)) : -row.slack(point));
      }
      assertThat(violation).as("seed %d", seed).isLessThan(1e-7);
      assertThat(bound()).as("seed %d", seed).isCloseTo(value, within(PERTURBATION));
      return result;
    }

    double bound() {
      double[] duals = new double[rows.size()];
      program.read(new double[cost.length], duals);
      return bound(cost, duals);
    }

    private double bound(double[] costs, double[] multipliers) {
      double[] reduced = costs.clone();
      double bound = 0;
      for (int r = 0; r < multipliers.length; r++) {
        Row row = rows.get(r);
        double multiplier = row.equation ? multipliers[r] : Math.max(0, multipliers[r]);
        bound += multiplier * row.lower;
        for (int i = 0; i < row.columns.length; i++) {
          reduced[row.columns[i]] -= multiplier * row.values[i];
        }
      }
      for (int j = 0; j < reduced.length; j++) {
        bound += reduced[j] * (reduced[j] < 0 ? upper[j] : lower[j]);
      }
      return bound;
    }
  }
}
