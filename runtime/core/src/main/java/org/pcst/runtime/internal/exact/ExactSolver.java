package org.pcst.runtime.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Failure;
import org.pcst.runtime.internal.ascent.FirstBound;
import org.pcst.runtime.internal.ascent.PricedAscent;
import org.pcst.runtime.internal.heuristic.SpanAndPrune;
import org.pcst.runtime.internal.lp.LinearProgram;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.reduce.Reducer;

/**
 * The search of {@code auto}. One thread works through the {@link Subproblem} of the whole network.
 * If that lasts, further threads join its {@link Crew} where quotas bind, or where there are none.
 * Elsewhere they race it with other random choices, sharing the best tree and bound.
 */
public final class ExactSolver {
  private static final int DEFAULT_MAX_THREADS = 4;

  /** Most searches end sooner than a second thread could help. */
  private static final long HELP_AFTER_MILLIS = 250;

  private final Search search;
  private final LinearProgram.Factory programs;
  private final long helpAfterMillis;
  private final long startNanos = System.nanoTime();
  private final int helperCount;
  private final Worker leader;
  private final Crew crew;
  private final CountDownLatch ended = new CountDownLatch(1);
  private final List<Thread> threads = new ArrayList<>();
  private final Failure failure = new Failure();
  private int helpers;
  private volatile boolean reduced;
  private volatile Subproblem.@Nullable Stall latest;

  public ExactSolver(Search search, LinearProgram.Factory programs) {
    this(search, programs, HELP_AFTER_MILLIS);
  }

  ExactSolver(Search search, LinearProgram.Factory programs, long helpAfterMillis) {
    this.search = search;
    this.programs = programs;
    this.helpAfterMillis = helpAfterMillis;
    helperCount =
        search
                .options()
                .threads()
                .orElseGet(
                    () -> Math.min(DEFAULT_MAX_THREADS, Runtime.getRuntime().availableProcessors()))
            - 1;
    leader = new Worker(search, programs, 0, helperCount == 0);
    crew = new Crew(leader, helperCount > 0 ? this::startHelpers : null);
  }

  /**
   * Searches the network. If that is plain and feasible, the search then has a closest tree,
   * however soon it stopped.
   */
  public void solve() {
    Network feasible = Reducer.propagate(search.original());
    if (feasible == null) {
      search.raiseBound(Search.INFINITY);
      return;
    }
    Network network =
        FlowSearch.isLarge(feasible) || Portfolio.suits(feasible)
            ? feasible.inSearchOrder()
            : feasible;
    double[] prices = PricedAscent.typicalPrices(network);
    int root = network.root >= 0 ? network.root : RootChoice.of(network, prices);
    try {
      boolean large = FirstBound.isWorthwhile(network);
      if (large && helperCount > 0) {
        start(() -> FirstBound.raise(network, search, () -> !reduced));
      }
      new SpanAndPrune(network, prices, search).sketch(root);
      if (large && helperCount == 0) {
        FirstBound.raise(network, search, () -> false);
      }
      Subproblem whole = Subproblem.whole(leader, network, new double[0], this::callHelp, crew);
      reduced = true;
      whole.solve();
    } finally {
      search.abandon();
      ended.countDown();
      threads.forEach(ExactSolver::await);
    }
    failure.rethrow();
  }

  private void callHelp(Subproblem.Stall stall) {
    latest = stall;
    crew.dismiss();
    startHelpers();
  }

  private void startHelpers() {
    while (helpers < Math.min(helperCount, Runtime.getRuntime().availableProcessors())) {
      Worker worker = new Worker(search, programs, ++helpers, true);
      start(() -> help(worker));
    }
  }

  private void start(Runnable job) {
    Thread thread =
        new Thread(
            () -> {
              if (!failure.guard(job)) {
                search.abandon();
              }
            },
            "pcst-helper");
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
  }

  private void help(Worker worker) {
    long elapsed = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
    try {
      if (ended.await(
          crew.isHelped() ? 0 : helpAfterMillis - (crew.isInvited() ? elapsed : 0),
          TimeUnit.MILLISECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      return;
    }
    search.count("helpers", 1);
    crew.help(worker);
    Subproblem.Stall stall = latest;
    if (stall != null && !search.shouldStop()) {
      Subproblem.whole(worker, stall.network(), stall.prices(), unused -> {}, Crew.alone(worker))
          .solve();
    }
  }

  private static void await(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
