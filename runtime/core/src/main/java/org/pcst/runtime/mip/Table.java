package org.pcst.runtime.mip;

import java.util.List;
import org.pcst.runtime.math.Rational;

/**
 * The entries of an indexed param or of a named set, such as {@code slack[(i, j) in A]}. Those of
 * nodes out of reach are 0 or empty.
 *
 * @param <V> the type of an entry
 */
public final class Table<V> {
  private final Variables<V> entries;

  private Table(Instance data, String name, String kinds, V nothing) {
    entries = new Variables<>(data, name, kinds, nothing, false);
  }

  /** Starts a table of numbers. The kinds of its indices are as for {@link Instance#label}. */
  public static Table<Rational> ofNumbers(Instance data, String name, String kinds) {
    return new Table<>(data, name, kinds, Rational.ZERO);
  }

  /** Starts a table of sets, each of which must be ascending. */
  public static Table<int[]> ofSets(Instance data, String name, String kinds) {
    return new Table<>(data, name, kinds, new int[0]);
  }

  /** Starts a table of sets of pairs, each of which must be ascending. */
  public static Table<List<Arc>> ofPairs(Instance data, String name, String kinds) {
    return new Table<>(data, name, kinds, List.of());
  }

  public void put(V entry, int... indices) {
    entries.put(entry, indices);
  }

  /** Returns an entry, which must exist. The two ends of an edge may come in either order. */
  public V get(int... indices) {
    V entry = entries.find(indices);
    if (entry == null) {
      throw new IllegalArgumentException(
          entries.spelled(indices) + " is outside the sets of its line");
    }
    return entry;
  }
}
