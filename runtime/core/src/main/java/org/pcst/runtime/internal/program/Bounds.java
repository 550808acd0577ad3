package org.pcst.runtime.internal.program;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Checker;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.Scale;
import org.pcst.runtime.internal.network.Quotas;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.internal.run.Run;
import org.pcst.runtime.internal.run.Witness;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Answer;

/**
 * What a solver's bounds prove about a problem. A tree's loss is that of the nodes which it must
 * have, plus a whole number of units, so a bound less its margin can be rounded up to the next
 * such.
 */
public final class Bounds {
  public static final String IMPRECISE =
      "the solver's precision cannot tell the last unit of these numbers, so there is no proof";

  private final boolean maximize;
  private final Rational base;
  private final Rational unit;
  private final double largestCost;

  /** False where the objective has continuous variables, and the unit only scales it. */
  private final boolean stepped;

  private Rational claimed = Rational.NEGATIVE_INFINITY;
  private Rational proved = Rational.NEGATIVE_INFINITY;
  private boolean doubted;

  public Bounds(Problem problem) {
    stepped = true;
    maximize = problem.objective().isMaximized();
    boolean pays = problem.objective() != Objective.MAXIMIZE_PROFIT;
    Scale scale = pays ? Backend.costScale(problem) : Backend.profitScale(problem);
    Set<String> roots = new HashSet<>(problem.roots());
    long fixed = 0;
    LongStream.Builder steps = LongStream.builder();
    if (pays) {
      linkCosts(problem).forEach(cost -> steps.add(scale.units(cost)));
    }
    for (Node node : problem.nodes()) {
      long inside =
          (pays ? scale.units(node.cost()) : 0) - (maximize ? scale.units(node.profit()) : 0);
      long outside = pays ? scale.units(node.penalty()) : 0;
      boolean certain = node.isRequired() || roots.contains(node.name());
      fixed += certain ? inside : outside;
      steps.add(certain ? 0 : Math.abs(inside - outside));
      node.opening().filter(cost -> pays).ifPresent(cost -> steps.add(scale.units(cost)));
    }
    long[] all = steps.build().toArray();
    base = Rational.of(BigDecimal.valueOf(fixed, scale.places()));
    unit =
        Rational.of(
            BigDecimal.valueOf(
                Math.max(1, Arrays.stream(all).reduce(0, Quotas::gcd)), scale.places()));
    largestCost =
        BigDecimal.valueOf(Arrays.stream(all).max().orElse(0), scale.places()).doubleValue();
  }

  private Bounds(Program program, Scaling scaling) {
    Loss loss = program.loss();
    maximize = program.maximizes();
    base = loss.constant();
    stepped = loss.columns().allMatch(program.matrix().integer::get);
    largestCost =
        loss.terms().entrySet().stream()
            .mapToDouble(term -> term.getValue().abs().doubleValue() * scaling.units[term.getKey()])
            .max()
            .orElse(0);
    // Large costs make the solver's absolute tolerances small beside them.
    unit =
        largestCost == 0
            ? Rational.ONE
            : stepped
                ? loss.terms().values().stream()
                    .reduce(
                        Rational.ZERO,
                        (first, second) -> Precision.commonDivisor(first, second, Rational.ZERO))
                : Precision.exactly(
                    Math.scalb(1 / Precision.MAX_LP_COST, Math.getExponent(largestCost)));
  }

  static Bounds of(Program program, Scaling scaling) {
    return program.hasOwnObjective()
        ? new Bounds(program, scaling)
        : new Bounds(program.data().problem());
  }

  boolean isStepped() {
    return stepped;
  }

  /** Says that the bounds so far are those of a program from which a solution was cut off. */
  void capAt(Rational loss) {
    claimed = claimed.min(loss);
    proved = proved.min(loss);
  }

  /** Without steps to round up to, a bound within its margin of a solution counts as that. */
  void meet(Rational loss, double margin) {
    if (!stepped && claimed.isFinite() && Math.abs(claimed.minus(loss).doubleValue()) <= margin) {
      proved = loss;
    }
  }

  public Rational unit() {
    return unit;
  }

  public double largestCost() {
    return largestCost;
  }

  /** Turns a value in the problem's sense into a loss, or back. */
  public Rational signed(Rational value) {
    return maximize ? value.negate() : value;
  }

  /** Records a solver's bound on the loss, which may be too high by a margin. */
  public void raise(Rational loss, double margin) {
    claimed = claimed.max(loss);
    proved = proved.max(above(loss, margin));
  }

  void raiseExactly(Rational loss) {
    claimed = claimed.max(loss);
    proved = proved.max(loss);
  }

  /** Records that a solver's bound had to be ignored. */
  void doubt() {
    doubted = true;
  }

  /** Returns a relaxation's bound, which is not rounded up, in the problem's sense. */
  public @Nullable BigDecimal fractional() {
    return claimed.isFinite() ? fractional(claimed, proved) : null;
  }

  BigDecimal fractional(Rational loss, Rational certain) {
    if (!stepped) {
      return value(nearest(loss));
    }
    return value(
        Rational.of(Precision.shown(loss.toDecimal(), certain.toDecimal(), unit.toDecimal())));
  }

  /** Returns the outcome of an integer solve that found no tree. */
  public Outcome withoutTree(Stop stop, Map<String, Number> statistics) {
    return Outcome.withoutTree(
        proved.isFinite() ? value(proved) : null,
        stop,
        statistics,
        doubted || stop == Stop.FINISHED ? List.of(IMPRECISE) : List.of());
  }

  /** Returns the outcome of an integer solve, with its best tree and that tree's loss. */
  public Outcome outcome(
      Run run, Answer.Choice tree, Rational loss, Stop stop, Map<String, Number> statistics) {
    // Its tolerances move a solver's values by a share of the costs involved.
    double blur =
        Precision.SOLVER_FEASIBILITY
            * (largestCost * tree.nodes().size() + Math.abs(loss.doubleValue()));
    boolean near = !claimed.isFinite() || Math.abs(claimed.minus(loss).doubleValue()) <= blur;
    Rational bound = near && proved.isAbove(loss) ? above(claimed, 2 * blur) : proved;
    boolean toGap = stop == Stop.FINISHED && run.options().gap() > 0;
    return new Outcome(
        true,
        tree.nodes(),
        tree.edges(),
        Witness.NONE,
        bound.isFinite() ? value(bound) : null,
        toGap ? Stop.GAP : stop,
        statistics,
        (doubted || (stop == Stop.FINISHED && (near || (!stepped && !toGap))))
                && bound.isBelow(loss)
            ? List.of(IMPRECISE)
            : List.of(),
        null);
  }

  /** Returns a tree's plain loss. */
  public Rational lossOf(Run run, Answer.Choice tree, Map<Constraint.Own, Rational> values) {
    if (tree.nodes().isEmpty() && !run.problem().hasOpenings()) {
      throw new SolverException(
          run.method() + " returned something that is not a feasible tree: it has no node");
    }
    return signed(
        Rational.of(
            Checker.check(run.problem(), tree.nodes(), tree.edges(), values).plainObjective()));
  }

  boolean proves(Rational loss) {
    return proved.isAtLeast(loss);
  }

  /** Returns the least loss that a tree can have and that is not below a number less a margin. */
  Rational above(Rational loss, double margin) {
    if (!stepped) {
      BigDecimal least = loss.minus(Rational.of(margin)).toDecimal();
      return Rational.of(least.round(new MathContext(Precision.LP_DIGITS, RoundingMode.FLOOR)));
    }
    return loss.minus(Rational.of(margin))
        .minus(base)
        .dividedBy(unit)
        .ceil()
        .times(unit)
        .plus(base);
  }

  BigDecimal value(Rational loss) {
    return Precision.reported(signed(loss));
  }

  /** Returns the loss that a solver's value for a solution probably stands for. */
  Rational nearest(Rational loss) {
    return stepped
        ? above(loss, unit.doubleValue() / 2)
        : Rational.of(Precision.ofLp(loss.doubleValue()));
  }

  private static Stream<BigDecimal> linkCosts(Problem problem) {
    return IntStream.range(0, problem.edges().size())
        .boxed()
        .flatMap(
            edge ->
                Backend.isPlain(problem, edge)
                    ? Stream.of(problem.edges().get(edge).cost())
                    : Backend.linksOf(problem, edge).stream().map(Link::cost));
  }
}
