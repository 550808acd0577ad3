package org.pcst.runtime.internal.methods;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Node;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Obstacle.Kind;
import org.pcst.runtime.Problem;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.model.Flags;
import org.pcst.runtime.internal.run.Limits;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.internal.run.Run;

/**
 * Finds, by bisection of a {@link RuleLadder}, the first rule with which a problem has no network.
 */
final class Culprit {
  private enum Answer {
    FEASIBLE,
    INFEASIBLE,
    UNKNOWN
  }

  /** The search may take as long as the proof did, or this if that is more. */
  private static final double PATIENCE_SECONDS = 10;

  private final RuleLadder list;
  private final SolveOptions options;
  private final Limits limits;

  private Culprit(Run run) {
    list = new RuleLadder(run.problem());
    double seconds = Math.max(PATIENCE_SECONDS, run.limits().elapsed().toMillis() / 1000.0);
    options =
        run.options()
            .withListener(progress -> {})
            .withTimeLimit(Flags.duration(Math.min(seconds, run.limits().secondsLeft())));
    limits = new Limits(options);
  }

  /** Returns the forbidden part that is to blame for the plain {@link Obstacles}, if one is. */
  static Optional<Obstacle> amongForbidden(Problem problem) {
    RuleLadder list = new RuleLadder(problem);
    int count = (int) list.rules.stream().filter(rule -> rule.kind() == Kind.FORBIDDEN).count();
    IntFunction<Answer> judge =
        kept -> Obstacles.of(list.upTo(kept)).isEmpty() ? Answer.FEASIBLE : Answer.INFEASIBLE;
    if (count == 0 || ask(judge, 0) != Answer.FEASIBLE || ask(judge, count) != Answer.INFEASIBLE) {
      return Optional.empty();
    }
    int at = bisect(count, judge);
    return at < 0
        ? Optional.empty()
        : Optional.of(blame(list.rules.get(at), " cuts off the last way there"));
  }

  /**
   * Returns the rule to blame, unless time runs out. The problem has no plain obstacle.
   *
   * @param proved whether the problem itself is known to be infeasible, and not only a formulation
   */
  static Optional<Obstacle> of(Run run, boolean proved) {
    Culprit culprit = new Culprit(run);
    List<RuleLadder.Rule> rules = culprit.list.rules;
    if (rules.isEmpty() || (!proved && ask(culprit::judge, rules.size()) != Answer.INFEASIBLE)) {
      return Optional.empty();
    }
    int at = bisect(rules.size(), culprit::judge);
    if (at < 0) {
      return Optional.empty();
    }
    RuleLadder.Rule rule = rules.get(at);
    List<String> others = culprit.list.kindsBefore(at);
    return Optional.of(
        blame(
            rule,
            " cannot be met"
                + (others.isEmpty() ? "" : " together with " + listed(others))
                + (rule.subject() instanceof BigDecimal budget ? culprit.price(at, budget) : "")));
  }

  private static String listed(List<String> names) {
    int last = names.size() - 1;
    return (last > 0 ? String.join(", ", names.subList(0, last)) + " and " : "") + names.get(last);
  }

  /** Returns the position of the first rule that is one too many, or -1. */
  private static int bisect(int count, IntFunction<Answer> judge) {
    int feasible = 0;
    int infeasible = count;
    // The last rule is the usual suspect.
    for (int kept = count - 1; kept > feasible; kept = (feasible + infeasible) / 2) {
      Answer answer = ask(judge, kept);
      if (answer == Answer.UNKNOWN) {
        return -1;
      }
      feasible = answer == Answer.FEASIBLE ? kept : feasible;
      infeasible = answer == Answer.INFEASIBLE ? kept : infeasible;
    }
    return feasible;
  }

  private static Answer ask(IntFunction<Answer> judge, int kept) {
    try {
      return judge.apply(kept);
    } catch (IllegalArgumentException | SolverException relaxationIsUnfit) {
      return Answer.UNKNOWN;
    }
  }

  private Answer judge(int kept) {
    Problem problem = list.upTo(kept);
    if (!Obstacles.of(problem).isEmpty()) {
      return Answer.INFEASIBLE;
    }
    Outcome outcome = solve(problem, 1, limits.secondsLeft());
    return outcome.hasTree()
        ? Answer.FEASIBLE
        : outcome.obstacle() != null ? Answer.INFEASIBLE : Answer.UNKNOWN;
  }

  private String price(int kept, BigDecimal budget) {
    BigDecimal least = solve(list.upTo(kept), 0, Math.min(1, limits.secondsLeft())).bound();
    return least == null || least.compareTo(budget) <= 0
        ? ""
        : ": the cheapest network costs at least " + Decimals.text(least);
  }

  private Outcome solve(Problem problem, double gap, double seconds) {
    Duration time = Flags.duration(seconds);
    Run run = new Run(problem, "auto", options.withGap(gap).withTimeLimit(time));
    Outcome last = AutoRun.search(run, null, null);
    return last.obstacle() == null ? run.merged(last) : last;
  }

  private static Obstacle blame(RuleLadder.Rule rule, String complaint) {
    return Backend.obstacle(
        rule.text() + complaint,
        rule.kind(),
        rule.subject() instanceof Node node ? node.name() : rule.subject());
  }
}
