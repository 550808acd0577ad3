package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.pcst.compiler.internal.names.Value;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.NearNames;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.internal.Names;

/** Measures between nodes, and reports those whose coordinates do not allow it. */
final class Distances {
  private static final MathContext DISTANCE_DIGITS = new MathContext(14);

  private final GraphDraft draft;
  private final Diagnostics diagnostics;
  private boolean warnedOfFlattening;
  private boolean used;

  Distances(GraphDraft draft, Diagnostics diagnostics) {
    this.draft = draft;
    this.diagnostics = diagnostics;
  }

  Value between(GraphDraft.Site from, GraphDraft.Site to, Span where) {
    return of(
        arePlaced(from, to, where)
            ? from.node.position().orElseThrow().distanceTo(to.node.position().orElseThrow())
            : 1);
  }

  /** Returns a length that was measured along a line. */
  Value of(double length) {
    used = true;
    return Value.plain(BigDecimal.valueOf(length).round(DISTANCE_DIGITS));
  }

  /** Returns whether anything has been measured. */
  boolean areUsed() {
    return used;
  }

  boolean arePlaced(GraphDraft.Site first, GraphDraft.Site second, Span where) {
    for (GraphDraft.Site site : List.of(first, second)) {
      if (site.node.position().isEmpty()) {
        String name = Names.quote(site.node.name());
        diagnostics.report(
            Code.BAD_POSITION,
            () ->
                new Diagnostic(
                    Code.BAD_POSITION,
                    where,
                    "node "
                        + name
                        + ", from "
                        + site.declaredAt.seenFrom(where)
                        + ", has no coordinates",
                    NearNames.nearest(site.node.name(), draft.names())
                            .map(near -> "did you mean " + Names.quote(near) + "? If not, give")
                            .orElse("give")
                        + " it `at (x, y)` or `at geo(longitude, latitude)`"));
        return false;
      }
      if (site.flattenedAt != null && !warnedOfFlattening) {
        warnedOfFlattening = true;
        diagnostics.report(
            Code.IGNORED_COORDINATES,
            where,
            "distances use only the first two coordinates, and "
                + site.flattenedAt.seenFrom(where)
                + " has more",
            "for lengths in space, list the edges with their costs");
      }
    }
    boolean alike =
        first.node.position().orElseThrow().geographic()
            == second.node.position().orElseThrow().geographic();
    if (!alike) {
      diagnostics.report(
          Code.BAD_POSITION,
          where,
          "of "
              + Names.quote(first.node.name())
              + " and "
              + Names.quote(second.node.name())
              + ", only one is a `geo` point",
          "use one kind of point throughout");
    }
    return alike;
  }
}
