package org.pcst.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.pcst.testing.Enumeration;
import org.pcst.testing.RandomProblems;

class AutoTest {
  private static final int SCALE = Integer.getInteger("pcst.seeds", 1);

  @Test
  void agreesWithEnumerationOnMixedProblems() {
    Set<Status> seen = EnumSet.noneOf(Status.class);
    for (int seed = 0; seed < 6000 * SCALE; seed++) {
      seen.add(assertOptimal(RandomProblems.mixed(seed, seed % 4 == 0 ? 12 : 9)).status());
    }
    assertThat(seen).containsExactlyInAnyOrder(Status.OPTIMAL, Status.INFEASIBLE);
  }

  @Test
  void agreesWithEnumerationWhereItNeedsTheLp() {
    long branches = 0;
    for (int seed = 0; seed < 300 * SCALE; seed++) {
      Solution solution =
          assertOptimal(RandomProblems.clustered(seed, 14, 18 + seed % 20, 1 + seed % 4));
      branches += solution.statistics().getOrDefault("branches", 0).longValue();
    }
    assertThat(branches).isGreaterThan(100);
  }

  @Test
  void tellsHugeCostsApartByOneUnit() {
    for (int seed = 0; seed < 100; seed++) {
      Problem small = RandomProblems.clustered(seed, 10, 18, 2);
      Problem.Builder builder = Problem.builder("huge " + seed).root("0");
      small
          .nodes()
          .forEach(
              node ->
                  builder.node(
                      node.withProfit(node.profit().add(new BigDecimal("10000000000.000001")))));
      small
          .edges()
          .forEach(
              edge ->
                  builder.edge(
                      edge.from(), edge.to(), edge.cost().add(new BigDecimal("99999999000"))));
      small
          .clusters()
          .forEach(
              cluster ->
                  builder.cluster(
                      cluster.name(), cluster.members(), Quota.profit(20_000_000_035L)));
      assertOptimal(builder.build());
    }
  }

  @Test
  void returnsATreeAndABoundWithoutAnyTime() {
    for (int seed = 0; seed < 1000; seed++) {
      Problem problem = RandomProblems.mixed(seed, 8);
      Solution solution =
          new Auto().solve(problem, SolveOptions.defaults().withTimeLimit(Duration.ZERO));
      Enumeration.optimum(problem).ifPresent(optimum -> assertBrackets(solution, optimum));
      assertThat(solution.stop())
          .isEqualTo(solution.status() == Status.FEASIBLE ? Stop.TIME_LIMIT : Stop.FINISHED);
    }
  }

  @Test
  void staysValidWhereverItIsCancelled() {
    for (int seed = 0; seed < 600; seed++) {
      Problem problem =
          seed % 2 == 0
              ? RandomProblems.mixed(seed, 11)
              : RandomProblems.clustered(seed, 12, 24, 3);
      Cancellation cancellation = new Cancellation();
      AtomicInteger reportsLeft = new AtomicInteger(1 + seed % 7);
      Solution solution =
          new Auto()
              .solve(
                  problem,
                  SolveOptions.defaults()
                      .withCancellation(cancellation)
                      .withListener(
                          progress -> {
                            if (reportsLeft.decrementAndGet() == 0) {
                              cancellation.cancel();
                            }
                          }));
      Enumeration.optimum(problem).ifPresent(optimum -> assertBrackets(solution, optimum));
    }
  }

  @Test
  void stopsAHardProblemAtItsLimits() {
    Problem hard = RandomProblems.hypercube(8);
    Solution timed =
        new Auto().solve(hard, SolveOptions.defaults().withTimeLimit(Duration.ofMillis(300)));
    assertThat(timed.status()).isEqualTo(Status.FEASIBLE);
    assertThat(timed.stop()).isEqualTo(Stop.TIME_LIMIT);

    Solution close = new Auto().solve(hard, SolveOptions.defaults().withGap(0.2));
    assertThat(close.stop()).isEqualTo(Stop.GAP);
    assertThat(close.gap().orElseThrow()).isBetween(1e-9, 0.2);

    Thread.currentThread().interrupt();
    Solution interrupted = new Auto().solve(hard);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(interrupted.stop()).isEqualTo(Stop.INTERRUPTED);
  }

  @Test
  void reportsFallingValuesAndRisingBounds() {
    List<Progress> reports = new ArrayList<>();
    Solution solution =
        new Auto()
            .solve(
                RandomProblems.clustered(1, 60, 120, 6),
                SolveOptions.defaults().withListener(reports::add));
    assertThat(reports.stream().map(report -> report.objective().orElseThrow()))
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(reports.stream().map(report -> report.bound().orElseThrow())).isSorted();
    assertThat(reports.get(reports.size() - 1).bound()).isEqualTo(solution.objective());
  }

  @Test
  void oneThreadGivesTheSameTreeEveryTime() {
    Problem problem = RandomProblems.clustered(2, 80, 200, 8);
    SolveOptions options = SolveOptions.defaults().withThreads(1);
    assertThat(new Auto().solve(problem, options).edges())
        .isEqualTo(new Auto().solve(problem, options).edges());
  }

  private static Solution assertOptimal(Problem problem) {
    Solution solution = new Auto().solve(problem);
    Optional<BigDecimal> optimum = Enumeration.optimum(problem);
    assertThat(solution.status())
        .as(problem.name())
        .isEqualTo(optimum.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
    optimum.ifPresent(
        value ->
            assertThat(solution.objective().orElseThrow())
                .as(problem.name())
                .isEqualByComparingTo(value));
    assertThat(solution.obstacles().isEmpty()).isEqualTo(optimum.isPresent());
    return solution;
  }

  private static void assertBrackets(Solution solution, BigDecimal optimum) {
    BigDecimal value = solution.objective().orElseThrow();
    BigDecimal bound = solution.bound().orElseThrow();
    assertThat(optimum).as(solution.problem().name()).isBetween(value.min(bound), value.max(bound));
  }
}
