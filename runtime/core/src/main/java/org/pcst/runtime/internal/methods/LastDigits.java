package org.pcst.runtime.internal.methods;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Checker;
import org.pcst.runtime.Solver;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.internal.model.Flags;
import org.pcst.runtime.internal.network.SideRows;
import org.pcst.runtime.internal.program.Bounds;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.internal.run.Run;

/**
 * Settles a formulation's answer where its solver has finished and cannot tell the last unit. The
 * exact search of {@code auto} bounds the problem, and so any formulation of it.
 */
final class LastDigits {
  private static final String SETTLED =
      "the solver's precision cannot tell the last unit of these numbers, so auto's exact search settled it";

  /** The search may take as long as the solver did, or this if that is more. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private LastDigits() {}

  /** Returns the outcome, with a proof if one is found. A better tree counts if it is allowed. */
  static Outcome settle(Run run, Outcome outcome, Predicate<Outcome> isAllowed) {
    if (outcome.stop() != Stop.FINISHED
        || !outcome.hasTree()
        || run.hasOwnObjective()
        || !outcome.notes().contains(Bounds.IMPRECISE)
        || !SideRows.suit(run.problem())) {
      return outcome;
    }
    Duration time =
        Collections.min(
            List.of(
                Collections.max(List.of(PATIENCE, run.limits().elapsed())),
                Flags.duration(run.limits().secondsLeft())));
    NetworkRun exact =
        NetworkRun.silent(
            new Run(run.problem(), run.method(), run.options().withTimeLimit(time).withThreads(1)));
    Outcome proved = exact.solveExactly(Engine.lazily(Solver.HIGHS));
    if (!proved.hasTree() || !meets(run, proved, proved.bound())) {
      return outcome;
    }
    Outcome tree =
        meets(run, outcome, proved.bound())
            ? outcome
            : outcome.witness().values().isEmpty() && isAllowed.test(proved) ? proved : null;
    return tree == null
        ? outcome
        : new Outcome(
            true,
            tree.nodes(),
            tree.edges(),
            tree.witness(),
            proved.bound(),
            Stop.FINISHED,
            outcome.statistics(),
            outcome.notes().stream()
                .map(note -> note.equals(Bounds.IMPRECISE) ? SETTLED : note)
                .toList(),
            null);
  }

  private static boolean meets(Run run, Outcome tree, @Nullable BigDecimal bound) {
    return bound != null
        && Checker.check(run.problem(), tree.nodes(), tree.edges()).objective().compareTo(bound)
            == 0;
  }
}
