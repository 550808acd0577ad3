package org.pcst.runtime.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.math.Rational;

/**
 * Decides, without any tolerance, whether some columns' values can be completed to a solution of
 * some rows. Starting from a solver's answer, that is mostly one pass over the rows.
 */
public final class Completion {
  /** How the search ended. */
  public enum State {
    FOUND,
    IMPOSSIBLE,
    /** The effort ran out. */
    UNDECIDED
  }

  /** One side of a row. */
  public record Side(int row, boolean lower) {}

  private static final long BASE_EFFORT = 3_000_000;
  private static final int EFFORT_PER_TERM = 20;
  private static final int MAX_DEPTH = 1000;

  private final List<Domain> domains;
  private final BitSet fixed;
  private final Rational[] values;
  private final ExactSimplex simplex;
  private final List<Side> broken = new ArrayList<>();
  private final State state;

  /**
   * Searches.
   *
   * @param start the values of the fixed columns, and a guess for the others
   */
  public Completion(List<Domain> domains, List<ExactRow> rows, Rational[] start, BitSet fixed) {
    this(domains, rows, start, fixed, () -> false);
  }

  /** Searches, and gives up when it is told to. */
  public Completion(
      List<Domain> domains,
      List<ExactRow> rows,
      Rational[] start,
      BitSet fixed,
      BooleanSupplier stop) {
    this.domains = domains;
    this.fixed = fixed;
    values = start.clone();
    Arrays.setAll(values, j -> fixed.get(j) ? start[j] : domains.get(j).nearest(start[j]));
    simplex = new ExactSimplex(domains, values);
    long terms = 0;
    for (int r = 0; r < rows.size(); r++) {
      ExactRow row = rows.get(r);
      terms += row.columns.length;
      substitute(r, row);
    }
    simplex.allow(BASE_EFFORT + EFFORT_PER_TERM * terms, stop);
    state =
        broken.isEmpty() && domains.stream().noneMatch(Domain::isEmpty)
            ? branch(0)
            : State.IMPOSSIBLE;
  }

  public State state() {
    return state;
  }

  /** Returns every column's value; a solution if one was found. */
  public Rational[] values() {
    return values;
  }

  /**
   * Turns the solution that was found into the cheapest with the same whole numbers. Returns false,
   * and leaves it as it is, if there is no cheapest or the effort runs out. Call it once.
   */
  public boolean minimize(Map<Integer, Rational> costs) {
    Map<Integer, Rational> open = new LinkedHashMap<>(costs);
    open.keySet().removeIf(j -> fixed.get(j) || domains.get(j).integer());
    if (open.isEmpty()) {
      return true;
    }
    Rational[] found = values.clone();
    IntStream.range(0, values.length)
        .filter(j -> !fixed.get(j) && domains.get(j).integer())
        .forEach(simplex::hold);
    if (simplex.minimize(open)) {
      return true;
    }
    System.arraycopy(found, 0, values, 0, found.length);
    return false;
  }

  /** Returns the violated rows that have only fixed columns. */
  public List<Side> broken() {
    return broken;
  }

  /** If there is no solution, returns rows that cannot hold together. */
  public Set<Side> conflict() {
    return broken.isEmpty() ? simplex.conflict : Set.of(broken.get(0));
  }

  /** Returns a sentence for each violated row, or else one on the rows that conflict. */
  public List<String> complaints(List<ExactRow> rows, IntFunction<String> nameOfRow) {
    if (state != State.IMPOSSIBLE || !broken.isEmpty()) {
      return broken.stream()
          .map(
              side ->
                  rows.get(side.row())
                      .complaint(
                          nameOfRow.apply(side.row()), rows.get(side.row()).activity(values)))
          .toList();
    }
    return List.of(
        ("no values of the other variables satisfy the constraints "
                + conflict().stream()
                    .map(Side::row)
                    .sorted()
                    .map(row -> nameOfRow.apply(row).replaceFirst("\\(.*", ""))
                    .distinct()
                    .collect(Collectors.joining(", ")))
            .strip());
  }

  private void substitute(int number, ExactRow row) {
    Rational known = Rational.ZERO;
    IntList free = new IntList();
    for (int i = 0; i < row.columns.length; i++) {
      if (!fixed.get(row.columns[i])) {
        free.add(i);
      } else if (values[row.columns[i]].signum() != 0) {
        known = known.plus(row.values[i].times(values[row.columns[i]]));
      }
    }
    if (!free.isEmpty()) {
      int[] columns = new int[free.size()];
      Rational[] coefficients = new Rational[columns.length];
      Arrays.setAll(columns, i -> row.columns[free.get(i)]);
      Arrays.setAll(coefficients, i -> row.values[free.get(i)]);
      simplex.add(
          number,
          new ExactRow(columns, coefficients, row.lower.minus(known), row.upper.minus(known)));
    } else if (!row.allows(known)) {
      broken.add(new Side(number, known.isBelow(row.lower)));
    }
  }

  private State branch(int depth) {
    State relaxed = depth > MAX_DEPTH ? State.UNDECIDED : simplex.solve();
    int column =
        relaxed != State.FOUND
            ? -1
            : IntStream.range(0, values.length)
                .filter(j -> domains.get(j).integer() && !values[j].isWhole())
                .findFirst()
                .orElse(-1);
    if (column < 0) {
      return relaxed;
    }
    Rational below = values[column].floor();
    State down = simplex.within(column, Rational.NEGATIVE_INFINITY, below, () -> branch(depth + 1));
    if (down == State.FOUND) {
      return down;
    }
    State up =
        simplex.within(
            column, below.plus(Rational.ONE), Rational.INFINITY, () -> branch(depth + 1));
    return up == State.IMPOSSIBLE ? down : up;
  }
}
