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

  Distances(GraphDraft draft, Diagnostics diagnostics) {
    this.draft = draft;
    this.diagnostics = diagnostics;
  }

  Value between(GraphDraft.Site from, GraphDraft.Site to, Span where) {
    return Value.plain(
        arePlaced(from, to, where)
            ? BigDecimal.valueOf(
                    from.node.position().orElseThrow().distanceTo(to.node.position().orElseThrow()))
                .round(DISTANCE_DIGITS)
            : BigDecimal.ONE);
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
