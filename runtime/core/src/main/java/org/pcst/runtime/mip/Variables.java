package org.pcst.runtime.mip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.graph.TupleIndex;

/**
 * A family of variables, such as {@code x[(i, j) in A]}, in any solver's own type.
 *
 * @param <V> the solver's type of variable
 */
public final class Variables<V> {
  private final Instance data;
  private final String name;
  private final String kinds;
  private final V zero;
  private String label;
  private boolean sparse;
  private boolean own;
  private TupleIndex positions;
  private final List<V> variables = new ArrayList<>();

  /**
   * Starts an empty family.
   *
   * @param kinds what each index is, as for {@link Instance#label}
   * @param zero a variable fixed at 0, which stands for those of the nodes out of reach
   * @param sparse whether it also stands for any other variable that the family lacks
   */
  public Variables(Instance data, String name, String kinds, V zero, boolean sparse) {
    this.data = data;
    this.name = name;
    label = name;
    this.kinds = kinds;
    this.zero = zero;
    this.sparse = sparse;
    positions = new TupleIndex(kinds.length());
  }

  /** Lets 0 stand for any variable that the family lacks, and returns the family. */
  public Variables<V> zeroElsewhere() {
    sparse = true;
    return this;
  }

  /** Has every solution report the family's values, and returns the family. */
  public Variables<V> reported() {
    own = true;
    return this;
  }

  /** Sets what files call the family, where they cannot take its name, and returns the family. */
  public Variables<V> labelled(String plainName) {
    label = plainName;
    return this;
  }

  public String name() {
    return name;
  }

  public boolean isReported() {
    return own;
  }

  /**
   * Visits the variables in the order in which they were added, each with its {@link
   * Instance#index}.
   */
  public void forEach(BiConsumer<List<Object>, V> action) {
    for (int position = 0; position < variables.size(); position++) {
      action.accept(data.index(kinds, positions.get(position)), variables.get(position));
    }
  }

  /** Adds the variable with these indices. */
  public void put(V variable, int... indices) {
    positions.add(indices);
    variables.add(variable);
  }

  /** Returns a variable. The two ends of an edge may come in either order. */
  public V get(int... indices) {
    V variable = find(indices);
    if (variable == null) {
      throw new IllegalArgumentException("there is no variable " + spelled(indices));
    }
    return variable;
  }

  String spelled(int... indices) {
    return Names.subscripted(name, data.index(kinds, indices));
  }

  @Nullable V find(int... indices) {
    if (indices.length != kinds.length()) {
      throw new IllegalArgumentException(name + " has " + kinds.length() + " indices");
    }
    int position = positions.find(indices);
    if (position < 0 && kinds.contains("e")) {
      position = positions.find(ascendingEdges(indices));
    }
    if (position >= 0) {
      return variables.get(position);
    }
    if (sparse
        || IntStream.range(0, indices.length)
            .anyMatch(i -> "ne".indexOf(kinds.charAt(i)) >= 0 && data.isOutOfReach(indices[i]))) {
      return zero;
    }
    return null;
  }

  /** Returns the variable of some nodes, by their names. */
  public V of(String... nodes) {
    return get(Arrays.stream(nodes).mapToInt(data::node).toArray());
  }

  /** Returns this family, which must be complete, in another type of variable. */
  public <W> Variables<W> map(Function<V, W> change) {
    Variables<W> mapped = new Variables<>(data, name, kinds, change.apply(zero), sparse);
    mapped.positions = positions;
    mapped.label = label;
    variables.forEach(variable -> mapped.variables.add(change.apply(variable)));
    return mapped;
  }

  /** Returns a name for the variable with these indices. */
  public String label(int... indices) {
    return data.label(label, kinds, indices);
  }

  private int[] ascendingEdges(int[] indices) {
    int[] sorted = indices.clone();
    for (int end = kinds.indexOf('e'); end >= 0; end = kinds.indexOf('e', end + 2)) {
      Arrays.sort(sorted, end, end + 2);
    }
    return sorted;
  }
}
