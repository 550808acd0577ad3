package org.pcst.runtime.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.pcst.runtime.Auto;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.Solver;
import org.pcst.runtime.internal.ascent.PricedAscent;
import org.pcst.runtime.internal.flow.FlowRelaxation;
import org.pcst.runtime.internal.heuristic.SpanAndPrune;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.internal.lp.LinearProgram;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.reduce.Workspace;
import org.pcst.runtime.internal.run.Limits;
import org.pcst.runtime.internal.simplex.DualSimplex;
import org.pcst.testing.Networks;
import org.pcst.testing.Wards;

class FlowSearchTest {
  private static final LinearProgram.Factory PROGRAMS =
      DualSimplex.before(Engine.lazily(Solver.HIGHS));

  private final Map<String, Long> totals = new HashMap<>();

  /** The top has had one round and the only tree is the dearest, so branches must do the rest. */
  @Test
  void twoThreadsOnOneSearchTreeAgreeWithEnumeration() {
    for (Networks.Case test : Wards.cases(400).toList()) {
      Search search = test.search();
      Tree dearest =
          Networks.trees(test.network())
              .max(Comparator.comparingLong(tree -> tree.cost))
              .orElseThrow();
      search.offer(dearest);
      double[] prices = PricedAscent.typicalPrices(test.network());
      Worker leader = worker(search, 0);
      FlowRelaxation top = new FlowRelaxation(dearest, prices, search);
      top.round(leader.random);
      FlowSearch flows =
          new FlowSearch(leader, Crew.alone(leader), top, prices, search::raiseBound);
      CompletableFuture<Void> helper =
          CompletableFuture.runAsync(() -> dive(flows, worker(search, 1)));
      dive(flows, leader);
      helper.join();
      assertThat(search.best()).as("%s", test).isEqualTo(test.optimum());
      add(search);
    }
    assertThat(totals.get("branches")).isGreaterThan(600);
  }

  @Test
  void autoAgreesWithEnumeration() {
    for (Networks.Case test : Wards.cases(400).toList()) {
      assertThat(solve(test.network(), 1 + (int) test.seed() % 2))
          .as("%s", test)
          .isEqualTo(test.optimum());
    }
  }

  @Test
  void aSearchFindsTheOptimumOrLeavesIt() {
    for (Networks.Case test : Wards.cases(300).toList()) {
      Search search = test.search();
      Tree any = Networks.trees(test.network()).findFirst().orElseThrow();
      search.offer(any);
      double[] prices = PricedAscent.typicalPrices(test.network());
      Worker leader = worker(search, 0);
      FlowRelaxation top = new FlowRelaxation(any, prices, search);
      Workspace rest =
          new FlowSearch(leader, Crew.alone(leader), top, prices, search::raiseBound).run();
      long left = Networks.optimum(rest == null ? null : rest.toNetwork());
      assertThat(Math.min(left, search.best())).as("%s", test).isEqualTo(test.optimum());
      assertThat(search.bound()).isLessThanOrEqualTo(test.optimum());
      add(search);
    }
    assertThat(totals.get("flowRounds")).isGreaterThan(300);
  }

  /** The best tree is the runner-up, so that much is fixed and only a valid search finds better. */
  @Test
  void theSimplexGoesOnFromFlowsAsEnumerationSays() {
    for (Networks.Case test : Wards.cases(600).toList()) {
      Tree runnerUp =
          Networks.trees(test.network())
              .min(Comparator.comparingLong(t -> t.cost > test.optimum() ? t.cost : Long.MAX_VALUE))
              .orElseThrow();
      assertThat(afterFlows(runnerUp, 1 + (int) test.seed() % 3))
          .as("%s", test)
          .isEqualTo(test.optimum());
    }
    assertThat(totals.get("simplexIterations")).isGreaterThan(2000);
  }

  @Test
  void twoLpsOnOneSearchTreeAgreeWithOne() {
    for (int seed = 0; seed < 40; seed++) {
      Network network = new Lowering(Wards.grid(seed, 9, 9, 4 + seed % 3)).network();
      double[] prices = PricedAscent.typicalPrices(network);
      Tree rough =
          new SpanAndPrune(network, prices, search(network, 1))
              .improve(network.root, network.required);
      assertThat(afterFlows(rough, 2 + seed % 6)).as("seed %d", seed).isEqualTo(onHighs(network));
    }
    assertThat(totals.get("sharedDives")).isGreaterThan(10);
  }

  /** Too large to enumerate, and large enough for restarts, windows and helpers. */
  @Test
  void largerGridsAgreeWithTheSimplexSearchAlone() {
    for (int seed = 0; seed < 24; seed++) {
      Network network = new Lowering(Wards.grid(seed, 7, 7, 3 + seed % 3)).network();
      assertThat(solve(network, 1 + seed % 2)).as("seed %d", seed).isEqualTo(onHighs(network));
    }
    assertThat(totals).containsKeys("flowRounds", "annealings", "windows", "helpers", "branches");
  }

  @Test
  void oneThreadTakesTheSameCourseEveryTime() {
    Problem problem = Wards.grid(1, 16, 16, 9);
    SolveOptions options = SolveOptions.defaults().withThreads(1).withGap(0.01);
    Solution first = new Auto().solve(problem, options);
    Solution second = new Auto().solve(problem, options);
    assertThat(first.statistics())
        .containsKeys("flowRounds", "annealings")
        .isEqualTo(second.statistics());
    assertThat(first.edges()).isEqualTo(second.edges());
  }

  /** Hands a few rounds over to the simplex. After each of its branches a second LP takes one. */
  private long afterFlows(Tree start, int rounds) {
    Search search = search(start.network, 1);
    search.offer(start);
    double[] prices = PricedAscent.typicalPrices(start.network);
    Worker leader = worker(search, 0);
    FlowRelaxation top = new FlowRelaxation(start, prices, search);
    for (int round = 0; round < rounds && top.bound() < search.best(); round++) {
      top.round(leader.random);
    }
    if (top.bound() < search.best()) {
      CutSearch cuts = CutSearch.after(top.handOver(), prices, leader, search::raiseBound);
      cuts.afterEachBranch(
          work -> {
            try (SharedSearch.Shift shift = cuts.join(worker(search, 1))) {
              search.count("sharedDives", shift.dive() > 0 ? 1 : 0);
            }
          });
      Workspace rest = cuts.run(Long.MAX_VALUE);
      if (rest != null) {
        Subproblem.finish(leader, rest, search.bound());
      }
    }
    add(search);
    return search.best();
  }

  private static long onHighs(Network network) {
    Search plain = search(network, 1);
    Worker worker = new Worker(plain, Engine.lazily(Solver.HIGHS), 0, false);
    Subproblem.finish(worker, new Workspace(network), network.trivialBound());
    return plain.best();
  }

  private static void dive(FlowSearch flows, Worker worker) {
    while (!worker.search.shouldStop()) {
      flows.join(worker).dive();
    }
  }

  private long solve(Network network, int threads) {
    Search search = search(network, threads);
    new ExactSolver(search, PROGRAMS, 0).solve();
    assertThat(search.bound()).isEqualTo(search.best());
    add(search);
    return search.best();
  }

  private void add(Search search) {
    search.statistics().forEach((name, count) -> totals.merge(name, count.longValue(), Long::sum));
  }

  private static Search search(Network network, int threads) {
    SolveOptions options = SolveOptions.defaults().withThreads(threads);
    return new Search(network, new Limits(options), options, (best, bound) -> {});
  }

  private static Worker worker(Search search, int number) {
    return new Worker(search, PROGRAMS, number, false);
  }
}
