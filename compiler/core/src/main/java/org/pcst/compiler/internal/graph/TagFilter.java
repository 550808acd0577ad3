package org.pcst.compiler.internal.graph;

import java.util.Collections;
import java.util.List;
import org.pcst.compiler.internal.map.file.Layer;
import org.pcst.compiler.internal.syntax.Expression;

/**
 * Decides on the features of OpenStreetMap that meet a {@code where} and lack the statement's usual
 * tag. The condition must ask for them: a river is no motorway, and still no street.
 */
final class TagFilter {
  /**
   * What a part of the condition that holds says of a feature. Under {@code and}, the later wins.
   */
  private enum Verdict {
    /** It only excludes others: {@code access != "private"}. */
    TOLERATED,
    /** {@code waterway == "river"}. */
    ASKED_FOR,
    /** It speaks of those with the usual tag: {@code highway != "motorway"}. */
    NOT_MEANT,
    /** It names them beside those: {@code highway != "" or railway != ""}. */
    LISTED
  }

  private final TableRows rows;

  TagFilter(TableRows rows) {
    this.rows = rows;
  }

  /** Returns whether a row that meets the condition is kept. */
  boolean admits(TableRow row) {
    Layer layer = rows.map().layer();
    Expression where = rows.field("where");
    return layer == null
        || where == null
        || !layer.lacksUsualTag(row.index())
        || isWanted(verdict(where, true, row, layer.usualTag()));
  }

  /** Takes a condition whose truth is known. */
  private Verdict verdict(Expression condition, boolean truth, TableRow row, String tag) {
    if (condition instanceof Expression.Group group) {
      return verdict(group.inner(), truth, row, tag);
    } else if (condition instanceof Expression.Conditional choice) {
      return verdict(row.meets(choice.condition()) ? choice.yes() : choice.no(), truth, row, tag);
    } else if (condition instanceof Expression.Logic logic) {
      return logic.operator().equals("not")
          ? verdict(logic.operands().get(0), !truth, row, tag)
          : logic.operator().equals("and") == truth
              ? ofAll(logic, truth, row, tag)
              : ofAny(logic, truth, row, tag);
    }
    boolean excludes = holdsWithoutTags(condition) == truth;
    if (mentions(condition, tag)) {
      return excludes && !comparesWithEmpty(condition) ? Verdict.NOT_MEANT : Verdict.LISTED;
    }
    return excludes || rows.columns().in(condition).findAny().isEmpty()
        ? Verdict.TOLERATED
        : Verdict.ASKED_FOR;
  }

  private Verdict ofAll(Expression.Logic logic, boolean truth, TableRow row, String tag) {
    return Collections.max(
        logic.operands().stream().map(part -> verdict(part, truth, row, tag)).toList());
  }

  /** As in any condition, an operand may guard the later ones, so a comparison of size ends it. */
  private Verdict ofAny(Expression.Logic logic, boolean truth, TableRow row, String tag) {
    Verdict weakest = Verdict.NOT_MEANT;
    boolean decided = false;
    for (Expression part : logic.operands()) {
      if ((!decided || readsOnlyText(part)) && row.meets(part) == truth) {
        Verdict verdict = verdict(part, truth, row, tag);
        if (isWanted(verdict)) {
          return mentions(logic, tag) ? Verdict.LISTED : verdict;
        }
        weakest = verdict == Verdict.TOLERATED ? verdict : weakest;
        decided = true;
      }
    }
    return weakest;
  }

  private static boolean isWanted(Verdict verdict) {
    return verdict == Verdict.ASKED_FOR || verdict == Verdict.LISTED;
  }

  private static boolean holdsWithoutTags(Expression condition) {
    return condition instanceof Expression.Comparison comparison
        && comparison.operators().get(0).text().equals(comparesWithEmpty(condition) ? "==" : "!=");
  }

  private static boolean comparesWithEmpty(Expression condition) {
    return condition.children().stream()
        .anyMatch(part -> part instanceof Expression.Text text && text.value().isEmpty());
  }

  private static boolean readsOnlyText(Expression condition) {
    if (condition instanceof Expression.Group || condition instanceof Expression.Logic) {
      return condition.children().stream().allMatch(TagFilter::readsOnlyText);
    }
    return condition instanceof Expression.Membership membership
        ? membership.set() instanceof Expression.Listed
        : condition instanceof Expression.Comparison comparison
            && comparison.operators().stream()
                .allMatch(one -> List.of("==", "!=").contains(one.text()));
  }

  private static boolean mentions(Expression condition, String tag) {
    return Columns.mentions(condition).map(TableRows::nameOf).anyMatch(tag::equals);
  }
}
