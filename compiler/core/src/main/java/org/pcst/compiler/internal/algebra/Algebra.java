package org.pcst.compiler.internal.algebra;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.mip.CutFamily;

/**
 * A whole formulation: inheritance resolved and side constraints added.
 *
 * @param objective in the problem's sense
 * @param links the family of the tree's arcs, or of its edges if it has no arcs
 * @param slots the most indices that are in use at once
 */
public record Algebra(
    String name,
    List<Family> families,
    List<Rows> rows,
    Goal objective,
    Set<CutFamily> cuts,
    Family nodes,
    Family links,
    int slots) {
  /**
   * A {@code var} line.
   *
   * @param number its position among the families
   * @param sparse whether a variable outside its loops counts as 0
   * @param side whether it sees {@link org.pcst.runtime.mip.Instance#asWritten()}
   */
  public record Family(
      int number,
      String name,
      List<Loop> loops,
      @Nullable Scalar lower,
      @Nullable Scalar upper,
      boolean integer,
      boolean sparse,
      boolean side,
      Span span) {
    public String kinds() {
      return Loop.kindsOf(loops);
    }
  }

  /** A {@code constraint} line. A chain of comparisons has several relations. */
  public record Rows(
      String name,
      List<Loop> loops,
      @Nullable Scalar condition,
      List<Relation> relations,
      boolean side,
      Span span) {}

  /** {@code terms} compared with 0; the sense is {@code L}, {@code G} or {@code E}. */
  public record Relation(List<Term> terms, char sense) {}

  /** The objective's terms, and the {@code minimize} line that they come from. */
  public record Goal(List<Term> terms, Span span) {}

  public boolean isDirected() {
    return links.kinds().equals("nn");
  }

  public boolean hasSideConstraints() {
    return rows.stream().anyMatch(Rows::side);
  }
}
