package org.pcst.runtime.internal.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.linear.Completion;
import org.pcst.runtime.internal.linear.Domain;
import org.pcst.runtime.internal.linear.ExactRow;
import org.pcst.runtime.internal.linear.NearMiss;
import org.pcst.runtime.internal.run.Limits;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Instance;

/** Holds a solver's solutions to a program's exact rows, and cuts off those that miss. */
final class Referee {
  /** A solution found at the time limit is still worth a moment's check. */
  private static final long GRACE_NANOS = 500_000_000;

  private final Program program;
  private final Scaling scaling;
  private final Limits limits;
  private final List<Domain> domains;
  private final List<ExactRow> rows = new ArrayList<>();
  private boolean guessed;
  private boolean cheapest;

  Referee(Program program, Scaling scaling, Limits limits) {
    this.limits = limits;
    this.program = program;
    this.scaling = scaling;
    domains = program.domains();
    IntStream.range(0, program.matrix().rowCount()).mapToObj(program::heldRow).forEach(rows::add);
  }

  /** Returns an exact solution with a solver's binary values; or null, having cut those off. */
  Rational @Nullable [] accept(double[] values) {
    Rational[] point = scaling.point(values);
    long patience = System.nanoTime() + GRACE_NANOS;
    Completion completion =
        new Completion(
            domains,
            rows,
            point,
            scaling.binary,
            () -> limits.isReached() && System.nanoTime() > patience);
    List<ExactRow> missed =
        completion.state() == Completion.State.FOUND
            ? nearlyMetQuotas(point)
            : sides(completion.broken());
    if (completion.state() == Completion.State.FOUND && missed.isEmpty()) {
      cheapest = completion.minimize(program.loss().terms());
      return completion.values();
    }
    if (!missed.isEmpty()) {
      missed.forEach(row -> NearMiss.ofKnapsack(row, point).forEach(this::cutOff));
    } else if (completion.state() == Completion.State.IMPOSSIBLE) {
      cutOff(NearMiss.ofConflict(sides(completion.conflict()), point, scaling.binary));
    } else {
      guessed = true;
      cutOff(NearMiss.changeOneOf(scaling.binary, point));
    }
    return null;
  }

  /**
   * Cuts off the solution that was last accepted, with others that are no better. Returns false,
   * and does nothing, if better ones might go with it.
   */
  boolean exclude(Rational[] point) {
    BitSet deciding = new BitSet();
    program.loss().columns().forEach(deciding::set);
    if (!deciding.stream().allMatch(scaling.binary::get)) {
      if (!cheapest || !program.matrix().integer.equals(scaling.binary)) {
        return false;
      }
      deciding = scaling.binary;
    }
    cutOff(NearMiss.changeOneOf(deciding, point));
    return true;
  }

  /** Returns whether a point was cut off that may have been a solution, so that bounds are void. */
  boolean hasGuessed() {
    return guessed;
  }

  private void cutOff(ExactRow cut) {
    scaling.addCut(cut);
    rows.add(cut);
  }

  private List<ExactRow> sides(Collection<Completion.Side> sides) {
    return sides.stream().map(side -> rows.get(side.row()).side(side.lower())).toList();
  }

  /** A quota that an algebra has stated in doubles is known exactly from the problem. */
  private List<ExactRow> nearlyMetQuotas(Rational[] point) {
    Instance data = program.data();
    List<ExactRow> missed = new ArrayList<>();
    for (int q : program.hasRoughRows() ? data.quotas() : new int[0]) {
      Map<Integer, Rational> terms = new LinkedHashMap<>();
      for (int v : data.members(q)) {
        terms.put(
            program.tree().list().get(Arrays.binarySearch(data.nodes(), v)).column(),
            data.exact().weight(q, v));
      }
      ExactRow quota = ExactRow.of(terms, data.exact().quota(q), Rational.INFINITY);
      Rational missing = quota.lower.minus(quota.activity(point));
      if (missing.signum() > 0
          && missing.doubleValue() <= Precision.SOLVER_FEASIBILITY * data.quota(q)) {
        missed.add(quota);
      }
    }
    return missed;
  }
}
