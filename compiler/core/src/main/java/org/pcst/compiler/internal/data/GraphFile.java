package org.pcst.compiler.internal.data;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Position;

/**
 * The content of an {@code .stp} or {@code .gr} file. Its nodes are numbered from 1.
 *
 * @param header where the number of nodes is stated
 * @param objectiveAt the first line that implies the objective
 */
public record GraphFile(
    int nodeCount,
    Span header,
    List<Link> links,
    List<Mark> marks,
    List<Point> points,
    @Nullable Mark root,
    Objective objective,
    Span objectiveAt,
    @Nullable Limit budget,
    @Nullable Limit hopLimit) {

  /** An {@code E} line, or one direction of an {@code A} line. */
  public record Link(int from, int to, BigDecimal cost, boolean oneWay, Span span) {}

  /** What a line says of one node. The value is 0 where the line has none. */
  public record Mark(Kind kind, int node, BigDecimal value, Span span) {
    /** The kinds of line. A {@code WEIGHT} is a profit, or if negative a cost. */
    public enum Kind {
      REQUIRED,
      PENALTY,
      WEIGHT,
      PROFIT,
      COST,
      MAX_DEGREE
    }
  }

  /** A budget or a hop limit. */
  public record Limit(BigDecimal value, Span span) {}

  /**
   * A {@code D}, {@code DD} or {@code DDD} line.
   *
   * @param flattened whether it has more coordinates than the position's two
   */
  public record Point(int node, Position position, boolean flattened, Span span) {}
}
