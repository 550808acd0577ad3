package org.pcst.compiler.internal.solution;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A tree as some file states it.
 *
 * @param nodes those listed, or the edges' ends if none are
 * @param listsNodes whether the file has a list of all its nodes
 * @param value the objective that the file states, if it does
 */
public record Claim(
    List<String> nodes, boolean listsNodes, List<Join> joins, @Nullable BigDecimal value) {
  /** Two nodes, by name. The cost only tells parallel links apart. */
  public record Join(String from, String to, @Nullable BigDecimal cost) {}

  static Claim of(
      List<String> listed, boolean complete, List<Join> joins, @Nullable BigDecimal value) {
    return new Claim(
        listed.isEmpty()
            ? joins.stream().flatMap(join -> Stream.of(join.from(), join.to())).distinct().toList()
            : listed,
        complete && !listed.isEmpty(),
        joins,
        value);
  }
}
