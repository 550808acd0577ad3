package org.pcst.compiler.internal.algebra;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.mip.CutFamily;

/**
 * A whole formulation: inheritance resolved and side constraints added.
 *
 * @param objective what a tree costs
 * @param goal what takes the place of that as the objective, if anything does
 * @param definitions those that its lines use, each after those that it uses
 * @param parameters the params that it leaves to be given when it runs
 * @param links the family of the tree's arcs, or of its edges if it has no arcs
 * @param slots the most indices that are in use at once
 * @param isUsers whether any line of it is not the library's
 */
public record Algebra(
    String name,
    List<Family> families,
    List<Rows> rows,
    Goal objective,
    @Nullable OwnGoal goal,
    List<Definition> definitions,
    List<String> parameters,
    Set<CutFamily> cuts,
    Family nodes,
    Family links,
    int slots,
    FileNames names,
    boolean isUsers) {
  /**
   * A {@code var} line.
   *
   * @param number its position among the families
   * @param sparse whether a variable outside its loops counts as 0
   * @param reported whether it is a user's, whose values a solution shows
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
      boolean reported,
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
      boolean lazy,
      boolean side,
      Span span) {
    /** Returns what results call one relation of the chain. */
    public String nameOf(int relation) {
      return relations.size() == 1 ? name : name + "_" + (relation + 1);
    }
  }

  /** {@code terms} compared with 0; the sense is {@code L}, {@code G} or {@code E}. */
  public record Relation(List<Term> terms, char sense) {}

  /** The objective's terms, and the {@code minimize} line that they come from. */
  public record Goal(List<Term> terms, Span span) {}

  /** An objective outside the formulation, or any that is maximized. */
  public record OwnGoal(List<Term> terms, boolean maximized, boolean side, Span span) {}

  public boolean isDirected() {
    return links.kinds().equals("nn");
  }

  /** Returns whether any line sees the instance as it was written. */
  public boolean hasSide() {
    return rows.stream().anyMatch(Rows::side)
        || families.stream().anyMatch(Family::side)
        || (goal != null && goal.side());
  }

  /** Returns whether it has neither rows nor a goal. */
  public boolean isEmpty() {
    return rows.isEmpty() && goal == null;
  }

  /**
   * Returns the side constraints and the goal that hold under any method, with their variables:
   * those that name none of the formulation's variables but the tree's.
   */
  public Algebra sideOnly() {
    List<Family> kept =
        families.stream()
            .filter(
                family ->
                    family.side()
                        || family.number() == nodes.number()
                        || family.number() == links.number())
            .toList();
    Set<Integer> numbers = kept.stream().map(Family::number).collect(Collectors.toSet());
    return new Algebra(
        name,
        kept,
        rows.stream()
            .filter(
                line ->
                    line.side()
                        && line.relations().stream()
                            .allMatch(relation -> usesOnly(relation.terms(), numbers)))
            .toList(),
        new Goal(List.of(), objective.span()),
        goal != null && goal.side() && usesOnly(goal.terms(), numbers) ? goal : null,
        definitions.stream().filter(definition -> definition.side).toList(),
        parameters,
        Set.of(),
        nodes,
        links,
        slots,
        names,
        isUsers);
  }

  private static boolean usesOnly(List<Term> terms, Set<Integer> families) {
    return terms.stream()
        .allMatch(
            term ->
                term instanceof Term.Product product
                    ? families.contains(product.family().number())
                    : usesOnly(term.terms(), families));
  }
}
