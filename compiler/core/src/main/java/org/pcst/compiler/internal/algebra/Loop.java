package org.pcst.compiler.internal.algebra;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code (i, j) in A if condition}. */
public record Loop(List<Scalar.Index> indices, IndexSet set, @Nullable Scalar condition) {
  /** Returns the indices of nested loops, outermost first. */
  public static List<Scalar.Index> indicesOf(List<Loop> loops) {
    return loops.stream().flatMap(loop -> loop.indices().stream()).toList();
  }

  public static String kindsOf(List<Loop> loops) {
    return loops.stream().map(loop -> loop.set().elementKinds()).collect(Collectors.joining());
  }
}
