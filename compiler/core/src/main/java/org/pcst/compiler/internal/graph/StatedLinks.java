package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;

/** Takes what lines and rows say of links, and settles which declare one and which refine one. */
final class StatedLinks {
  /** An existing or required link with the cost that its line or row states. */
  private record Priced(LinkDraft link, BigDecimal price) {}

  /**
   * What is said without a cost.
   *
   * @param written false for a piece of a map's line, which bears only on the links that it lies on
   */
  private record Refinement(LinkDraft link, boolean written) {}

  /**
   * Of two that match, the one that says more declares the link. A result gives an existing link
   * the cost 0, so such a row waits for the one that makes the link so.
   */
  private static final Comparator<Priced> DECLARING_FIRST =
      Comparator.<Priced, Boolean>comparing(one -> one.price().signum() == 0)
          .thenComparing(one -> one.link().traits().existing())
          .thenComparing(one -> !one.link().traits().isOneWay())
          .thenComparing(one -> one.link().traits().id() == null)
          .thenComparing(one -> one.link().traits().data().isEmpty());

  private final LinkSet links;
  private final Ground ground;
  private final Diagnostics diagnostics;

  /** What the lines and rows without a cost say of links that come from elsewhere. */
  private final List<Refinement> refinements = new ArrayList<>();

  /** They wait until every link that they might match is known. */
  private final List<Priced> priced = new ArrayList<>();

  StatedLinks(GraphDraft draft, Diagnostics diagnostics) {
    links = draft.links();
    ground = draft.ground();
    this.diagnostics = diagnostics;
  }

  /**
   * Takes one statement.
   *
   * @param cost null if it states none
   * @param written false for a piece of a map's line, which may quietly run beside another
   */
  void add(LinkDraft link, @Nullable BigDecimal cost, boolean written) {
    if (link.from() == link.to()) {
      links.add(link);
      return;
    }
    boolean declares = cost != null || link.traits().existing();
    link.from().hasStatedLink |= declares;
    link.to().hasStatedLink |= declares;
    if (cost == null) {
      refinements.add(new Refinement(link, written));
    } else if (link.traits().isExistingOrRequired()) {
      priced.add(new Priced(link, cost));
    } else if (written) {
      links.add(link);
    } else {
      links.addGenerated(link);
    }
  }

  /** Applies the statements that have waited. */
  void settle() {
    priced.sort(DECLARING_FIRST);
    priced.forEach(one -> links.refineOrAdd(one.link(), one.price()));
    refine();
    priced.clear();
    refinements.clear();
  }

  /** What {@code existing} declares comes first, so that the order of the lines plays no part. */
  private void refine() {
    boolean allKnown = !diagnostics.hasErrors();
    for (boolean oneWay : List.of(false, true)) {
      for (Refinement refinement : refinements) {
        LinkDraft line = refinement.link();
        if (line.traits().existing()
            && line.traits().isOneWay() == oneWay
            && !links.hasAlong(line)) {
          links.addGenerated(line);
        }
      }
    }
    for (Refinement refinement : refinements) {
      LinkDraft line = refinement.link();
      if (links.hasAlong(line)) {
        links.refine(
            line, link -> refinement.written() || new Corridor(Piece.of(line), ground).holds(link));
      } else if (allKnown) {
        diagnostics.report(
            Code.UNKNOWN_EDGE,
            line.span(),
            "there is no " + line.ends() + " to refine",
            refinement.written()
                ? "without a cost, only `existing` declares a link; give it a cost, or correct its ends"
                : "a layer without a cost must lie on other lines; if these are lines of their own, add cost = distance");
      }
    }
  }
}
