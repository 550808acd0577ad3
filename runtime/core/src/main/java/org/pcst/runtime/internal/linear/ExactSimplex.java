package org.pcst.runtime.internal.linear;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.linear.Completion.Side;
import org.pcst.runtime.internal.linear.Completion.State;
import org.pcst.runtime.math.Rational;

/**
 * Finds a point that satisfies some rows, or rows that contradict each other: the simplex method
 * with bounds of Dutertre and de Moura (2006), under Bland's rule. A row enters the tableau only
 * once it is violated.
 */
final class ExactSimplex {
  /** A bound, and the row that it comes from unless it is a column's own. */
  private record Bound(Rational value, @Nullable Side origin) {}

  private record Waiting(int number, ExactRow row) {}

  /** A column, or the activity of a row. */
  private static final class Unknown {
    final int column;
    final long rank;
    Rational value;
    Bound lower;
    Bound upper;

    /** While it is basic, its value in terms of those that are not. */
    @Nullable Map<Unknown, Rational> definition;

    /** While it is not basic, those whose definitions hold it. */
    @Nullable Set<Unknown> users;

    Unknown(int column, long rank, Rational value, Bound lower, Bound upper) {
      this.column = column;
      this.rank = rank;
      this.value = value;
      this.lower = lower;
      this.upper = upper;
    }

    Set<Unknown> users() {
      users = users == null ? new TreeSet<>(BY_RANK) : users;
      return users;
    }

    Bound bound(boolean upperOne) {
      return upperOne ? upper : lower;
    }
  }

  private static final int BRANCH_EFFORT = 100;
  private static final Comparator<Unknown> BY_RANK =
      Comparator.comparingLong(unknown -> unknown.rank);

  /** The rows that the infeasibilities found so far rest on. */
  final Set<Side> conflict = new LinkedHashSet<>();

  private final List<Domain> domains;
  private final Rational[] point;
  private final @Nullable Unknown[] columns;
  private final List<Waiting> waiting = new ArrayList<>();

  /** Those that may be outside their bounds. */
  private final TreeSet<Unknown> suspects = new TreeSet<>(BY_RANK);

  /** The columns that have changed since the waiting rows were last tested. */
  private final BitSet moved = new BitSet();

  private long effort;
  private BooleanSupplier stop = () -> false;

  /** Starts from a point, and keeps that array up to date. */
  ExactSimplex(List<Domain> domains, Rational[] point) {
    this.domains = domains;
    this.point = point;
    columns = new Unknown[point.length];
    moved.set(0, point.length);
  }

  /** Sets about how many terms may be computed in all, and what ends the search sooner. */
  void allow(long terms, BooleanSupplier limit) {
    stop = limit;
    effort = terms;
  }

  void add(int number, ExactRow row) {
    if (row.columns.length > 1) {
      waiting.add(new Waiting(number, row));
      return;
    }
    boolean rising = row.values[0].signum() > 0;
    Domain implied = row.domainOfOnlyColumn(domains.get(row.columns[0]).integer());
    narrow(
        column(row.columns[0]),
        new Bound(implied.lower(), new Side(number, rising)),
        new Bound(implied.upper(), new Side(number, !rising)));
  }

  /** Runs a search with a column's bounds narrowed for that long. */
  State within(int column, Rational lower, Rational upper, Supplier<State> search) {
    Unknown unknown = column(column);
    Bound oldLower = unknown.lower;
    Bound oldUpper = unknown.upper;
    narrow(unknown, new Bound(lower, null), new Bound(upper, null));
    effort -= point.length / 16 + BRANCH_EFFORT;
    State state = search.get();
    unknown.lower = oldLower;
    unknown.upper = oldUpper;
    return state;
  }

  State solve() {
    while (effort > 0) {
      if (!suspects.isEmpty()) {
        if (!repair(suspects.first())) {
          return State.IMPOSSIBLE;
        }
        effort = stop.getAsBoolean() ? 0 : effort;
      } else if (!admitViolatedRows()) {
        return State.FOUND;
      }
    }
    return State.UNDECIDED;
  }

  /**
   * Moves from a solution to one of least cost, by the primal method under Bland's rule. Returns
   * false if the effort runs out or the cost has no least value; the point may then be no solution.
   */
  boolean minimize(Map<Integer, Rational> costs) {
    Bound none = new Bound(Rational.NEGATIVE_INFINITY, null);
    Unknown goal =
        new Unknown(-1, Long.MAX_VALUE, Rational.ZERO, none, new Bound(Rational.INFINITY, null));
    Map<Unknown, Rational> slopes = new TreeMap<>(BY_RANK);
    goal.definition = slopes;
    costs.forEach(
        (j, cost) -> {
          if (column(j).lower.value().isBelow(column(j).upper.value())) {
            include(goal, column(j), cost);
          }
        });
    while (effort > 0 && !stop.getAsBoolean()) {
      Map.Entry<Unknown, Rational> downhill = firstDownhill(slopes);
      if (downhill != null) {
        if (!advance(downhill.getKey(), downhill.getValue().signum() < 0)) {
          return false;
        }
      } else if (!admitViolatedRows()) {
        return true;
      } else if (solve() != State.FOUND) {
        return false;
      }
    }
    return false;
  }

  /** Keeps a column at its value from now on. */
  void hold(int j) {
    narrow(column(j), new Bound(point[j], null), new Bound(point[j], null));
  }

  private Map.@Nullable Entry<Unknown, Rational> firstDownhill(Map<Unknown, Rational> slopes) {
    int passed = 0;
    for (Map.Entry<Unknown, Rational> slope : slopes.entrySet()) {
      Unknown unknown = slope.getKey();
      if (!unknown.value.isEqualTo(unknown.bound(slope.getValue().signum() < 0).value())) {
        effort -= passed / 16;
        return slope;
      }
      passed++;
    }
    return null;
  }

  /** Moves an unknown until a bound stops it. Returns false if nothing ever would. */
  private boolean advance(Unknown moving, boolean up) {
    Rational step = moving.bound(up).value().minus(moving.value).abs();
    Unknown blocking = null;
    for (Unknown user : moving.users()) {
      Rational rate = requireNonNull(requireNonNull(user.definition).get(moving));
      Rational room =
          user.bound(up == (rate.signum() > 0)).value().minus(user.value).dividedBy(rate).abs();
      if (room.isBelow(step)) {
        step = room;
        blocking = user;
      }
    }
    if (!step.isFinite()) {
      return admitRowsMovedBy(moving) && solve() == State.FOUND;
    }
    shift(moving, up ? step : step.negate());
    suspects.clear();
    if (blocking != null) {
      pivot(blocking, requireNonNull(blocking.definition), moving);
    }
    return true;
  }

  private boolean admitRowsMovedBy(Unknown moving) {
    BitSet along = new BitSet();
    Stream.concat(Stream.of(moving), moving.users().stream())
        .filter(unknown -> unknown.column >= 0)
        .forEach(unknown -> along.set(unknown.column));
    effort -= waiting.size();
    return waiting.removeIf(
        next ->
            Arrays.stream(next.row().columns).anyMatch(along::get)
                && suspects.add(define(next, next.row().activity(point))));
  }

  private Unknown column(int j) {
    Unknown unknown = columns[j];
    if (unknown == null) {
      Domain domain = domains.get(j);
      // Whole numbers are moved last, since each that becomes fractional costs a branch.
      unknown =
          new Unknown(
              j,
              (domain.integer() ? 2L << 32 : 0) + j,
              point[j],
              new Bound(domain.lower(), null),
              new Bound(domain.upper(), null));
      columns[j] = unknown;
    }
    return unknown;
  }

  private void narrow(Unknown unknown, Bound lower, Bound upper) {
    unknown.lower = lower.value().isAbove(unknown.lower.value()) ? lower : unknown.lower;
    unknown.upper = upper.value().isBelow(unknown.upper.value()) ? upper : unknown.upper;
    if (unknown.value.isBelow(unknown.lower.value())
        || unknown.value.isAbove(unknown.upper.value())) {
      suspects.add(unknown);
    }
  }

  private boolean admitViolatedRows() {
    waiting.removeIf(
        next -> {
          if (Arrays.stream(next.row().columns).noneMatch(moved::get)) {
            return false;
          }
          effort -= next.row().columns.length;
          Rational activity = next.row().activity(point);
          return !next.row().allows(activity) && suspects.add(define(next, activity));
        });
    effort -= waiting.size() / 16;
    moved.clear();
    return !suspects.isEmpty();
  }

  private Unknown define(Waiting entry, Rational activity) {
    ExactRow row = entry.row();
    Unknown slack =
        new Unknown(
            -1,
            (1L << 32) + entry.number(),
            activity,
            new Bound(row.lower, new Side(entry.number(), true)),
            new Bound(row.upper, new Side(entry.number(), false)));
    slack.definition = new TreeMap<>(BY_RANK);
    for (int i = 0; i < row.columns.length; i++) {
      include(slack, column(row.columns[i]), row.values[i]);
    }
    return slack;
  }

  /** Brings one unknown within its bounds. Returns false, having noted why, if nothing can. */
  private boolean repair(Unknown unknown) {
    if (unknown.lower.value().isAbove(unknown.upper.value())) {
      blame(unknown.lower);
      blame(unknown.upper);
      return false;
    }
    boolean rise = unknown.value.isBelow(unknown.lower.value());
    if (rise || unknown.value.isAbove(unknown.upper.value())) {
      if (unknown.definition != null && !leaveBasis(unknown, unknown.definition, rise)) {
        return false;
      }
      shift(unknown, unknown.bound(!rise).value().minus(unknown.value));
    }
    suspects.remove(unknown);
    return true;
  }

  private boolean leaveBasis(Unknown leaving, Map<Unknown, Rational> definition, boolean rise) {
    List<Bound> blocking = new ArrayList<>(List.of(leaving.bound(!rise)));
    for (Map.Entry<Unknown, Rational> term : definition.entrySet()) {
      boolean up = rise == (term.getValue().signum() > 0);
      Unknown other = term.getKey();
      if (up
          ? other.value.isBelow(other.upper.value())
          : other.value.isAbove(other.lower.value())) {
        pivot(leaving, definition, other);
        return true;
      }
      blocking.add(other.bound(up));
    }
    blocking.forEach(this::blame);
    return false;
  }

  private void pivot(Unknown leaving, Map<Unknown, Rational> definition, Unknown entering) {
    definition.keySet().forEach(other -> other.users().remove(leaving));
    Rational inverse = Rational.ONE.dividedBy(requireNonNull(definition.remove(entering)));
    leaving.definition = null;
    entering.definition = new TreeMap<>(BY_RANK);
    include(entering, leaving, inverse);
    definition.forEach((other, value) -> include(entering, other, value.times(inverse).negate()));
    for (Unknown user : entering.users()) {
      include(user, entering, requireNonNull(requireNonNull(user.definition).remove(entering)));
    }
    entering.users = null;
  }

  /** Adds a multiple of one unknown to the definition of another. */
  private void include(Unknown basic, Unknown other, Rational factor) {
    if (other.definition != null) {
      other.definition.forEach((inner, value) -> include(basic, inner, factor.times(value)));
      return;
    }
    effort--;
    Map<Unknown, Rational> definition = requireNonNull(basic.definition);
    if (definition.merge(other, factor, Rational::plus).signum() == 0) {
      definition.remove(other);
      other.users().remove(basic);
    } else {
      other.users().add(basic);
    }
  }

  private void shift(Unknown unknown, Rational step) {
    effort--;
    unknown.value = unknown.value.plus(step);
    if (unknown.column >= 0) {
      point[unknown.column] = unknown.value;
      moved.set(unknown.column);
    }
    if (unknown.users != null) {
      for (Unknown user : unknown.users) {
        shift(user, step.times(requireNonNull(requireNonNull(user.definition).get(unknown))));
        suspects.add(user);
      }
    }
  }

  private void blame(Bound bound) {
    if (bound.origin() != null) {
      conflict.add(bound.origin());
    }
  }
}
