package org.pcst.runtime.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.runtime.Problem;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.Solver;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.internal.lp.LinearProgram;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.SideRows;
import org.pcst.runtime.internal.run.Limits;
import org.pcst.testing.AwkwardProblems;
import org.pcst.testing.RandomConstraints;
import org.pcst.testing.RandomProblems;
import org.pcst.testing.SmallTree;

/** No answer rests on the LP solver's word, or on which thread found what. */
class UnreliableLpTest {
  private static final LinearProgram.Factory HIGHS = Engine.lazily(Solver.HIGHS);

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1})
  void aFailingEngineCostsOnlyTime(double failureRate) {
    AtomicInteger failures = new AtomicInteger();
    for (int seed = 0; seed < 500; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      // Without any LP, the search is an enumeration.
      assertSolves(
          seed,
          failureRate < 1 ? 8 : 6,
          1,
          network ->
              (cost, lower, upper, stop) ->
                  new Failing(
                      HIGHS.create(cost, lower, upper, stop), random, failureRate, failures));
    }
    assertThat(failures).hasValueGreaterThan(300);
  }

  @Test
  void aHelperAloneFindsTheSameOptimum() {
    AtomicInteger helperPrograms = new AtomicInteger();
    Thread leader = Thread.currentThread();
    for (int seed = 0; seed < 600; seed++) {
      boolean race = seed % 2 == 0;
      assertSolves(
          seed,
          8,
          2,
          network ->
              (cost, lower, upper, stop) -> {
                if (!Thread.currentThread().equals(leader)) {
                  helperPrograms.incrementAndGet();
                }
                // Unless they race, the leader waits here until the helper has proved the optimum.
                // Under quotas or side rows a helper may work on trees only, and then proves
                // nothing.
                boolean waits = !race && network.quotas.count() == 0 && network.isPlain();
                while (Thread.currentThread().equals(leader) && waits && !stop.getAsBoolean()) {
                  Thread.onSpinWait();
                }
                return HIGHS.create(cost, lower, upper, stop);
              });
    }
    assertThat(helperPrograms).hasValueGreaterThan(40);
  }

  private static void assertSolves(
      int seed, int nodes, int threads, Function<Network, LinearProgram.Factory> programs) {
    Problem plain =
        seed % 3 == 0
            ? RandomProblems.clustered(seed, nodes, 2 * nodes - 2, 3)
            : AwkwardProblems.of(seed, nodes, 16);
    List<SmallTree> trees = SmallTree.all(plain);
    if (trees.isEmpty()) {
      return;
    }
    Problem constrained = RandomConstraints.on(plain, seed, trees);
    Problem problem = seed % 5 < 2 && SideRows.suit(constrained) ? constrained : plain;
    Lowering lowering = new Lowering(problem);
    SolveOptions options = SolveOptions.defaults().withThreads(threads);
    Search search =
        new Search(lowering.network(), new Limits(options), options, (best, bound) -> {});
    search.capAt(lowering.ceiling());
    new ExactSolver(search, programs.apply(lowering.network()), 0).solve();
    assertThat(search.bound()).as(problem.name()).isEqualTo(search.best());
    assertThat(Optional.of(lowering.objective(search.best())).filter(unused -> search.hasTree()))
        .as(problem.name())
        .isEqualTo(
            SmallTree.best(
                    problem,
                    trees.stream()
                        .filter(tree -> problem.constraints().stream().allMatch(tree::satisfies)))
                .map(Decimals::normal));
  }

  /** Throws, reports the wrong result, or returns nonsense for its values, duals and rays. */
  private static final class Failing implements LinearProgram {
    private final LinearProgram real;
    private final SplittableRandom random;
    private final double rate;
    private final AtomicInteger failures;
    private boolean lying;

    Failing(LinearProgram real, SplittableRandom random, double rate, AtomicInteger failures) {
      this.real = real;
      this.random = random;
      this.rate = rate;
      this.failures = failures;
    }

    @Override
    public Result solve(double cutoff, int maxIterations) {
      Result result = real.solve(cutoff, maxIterations);
      lying = random.nextDouble() < rate;
      failures.addAndGet(lying ? 1 : 0);
      if (lying && random.nextInt(5) == 0) {
        throw new SolverException("the LP failed");
      }
      return lying ? List.of(Result.values()).get(random.nextInt(Result.values().length)) : result;
    }

    @Override
    public void read(double[] values, double[] duals) {
      real.read(values, duals);
      spoil(values);
      spoil(duals);
    }

    @Override
    public boolean readRay(double[] multipliers) {
      boolean exists = !lying && real.readRay(multipliers);
      spoil(multipliers);
      return exists || lying;
    }

    private void spoil(double[] numbers) {
      double[] nonsense = {0, 1, -1, 0.5, 1e9, -1e25, 1e300, Double.NaN, Double.POSITIVE_INFINITY};
      for (int i = 0; i < numbers.length && lying; i++) {
        numbers[i] =
            random.nextInt(6) == 0 ? nonsense[random.nextInt(nonsense.length)] : numbers[i];
      }
    }

    @Override
    public void useDefaults(SolveOptions options) {
      real.useDefaults(options);
    }

    @Override
    public void addRows(List<Row> rows) {
      real.addRows(rows);
    }

    @Override
    public void deleteRows(int[] positions) {
      real.deleteRows(positions);
    }

    @Override
    public void setBounds(int[] columns, double[] lower, double[] upper) {
      real.setBounds(columns, lower, upper);
    }

    @Override
    public int iterations() {
      return real.iterations();
    }

    @Override
    public void close() {
      real.close();
    }
  }
}
