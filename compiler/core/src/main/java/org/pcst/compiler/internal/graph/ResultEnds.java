package org.pcst.compiler.internal.graph;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.map.Chart;
import org.pcst.compiler.internal.map.Lines;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Position;
import org.pcst.runtime.internal.Names;

/**
 * Finds the nodes at which the lines of earlier results end. Places decide, because junctions come
 * and go with the houses, and a name that counts rows may have passed to another node.
 */
final class ResultEnds {
  /** The name that a result gives the end of a line, and where that is. */
  record End(String name, Position place) {}

  private final GraphDraft draft;
  private final Chart chart;
  private final double tolerance;
  private final Diagnostics diagnostics;
  private final List<GraphDraft.Site> placed;
  private @Nullable Lines points;

  ResultEnds(GraphDraft draft, Chart chart, double tolerance, Diagnostics diagnostics) {
    this.draft = draft;
    this.chart = chart;
    this.tolerance = tolerance;
    this.diagnostics = diagnostics;
    placed =
        draft.sites().stream()
            .filter(site -> !site.isJunction && site.node.position().isPresent())
            .toList();
  }

  /**
   * Returns a node for each end, and splits the links on which one lies.
   *
   * @param ends each with the first row that has it
   */
  Map<End, GraphDraft.Site> find(Map<End, Span> ends, Span line) {
    Map<End, GraphDraft.Site> found = new HashMap<>();
    ends.forEach((end, row) -> known(end, row).ifPresent(site -> found.put(end, site)));
    List<LinkDraft> links = draft.links().stated().filter(LinkDraft::isPlaced).toList();
    if (!links.isEmpty() && found.size() < ends.size()) {
      Splitting streets = new Splitting(draft, line, links, link -> true);
      List<End> onStreets =
          ends.keySet().stream()
              .filter(end -> !found.containsKey(end) && streets.passes(end.place(), tolerance))
              .toList();
      Iterator<GraphDraft.Site> junctions =
          streets.nearest(onStreets.stream().map(End::place).toList()).iterator();
      onStreets.forEach(end -> found.put(end, junctions.next()));
    }
    Map<String, GraphDraft.Site> made = new HashMap<>();
    ends.forEach(
        (end, row) -> {
          if (!found.containsKey(end)) {
            found.put(
                end,
                made.computeIfAbsent(end.name(), name -> Junctions.make(draft, end.place(), row)));
          }
        });
    return found;
  }

  /** Returns nothing for an end that is only a junction, and not yet one of the model's. */
  private Optional<GraphDraft.Site> known(End end, Span row) {
    GraphDraft.Site named = draft.find(end.name());
    if (named != null && isAt(named, end.place())) {
      return Optional.of(named);
    }
    if (Junctions.isName(end.name())) {
      return Optional.empty();
    }
    if (named != null && named.node.position().isEmpty()) {
      named.place(end.place());
      return Optional.of(named);
    }
    Optional<GraphDraft.Site> standing = standingAt(end.place());
    if (standing.isEmpty() && named != null) {
      diagnostics.report(
          Code.DOUBTFUL_MAP,
          "moved",
          row,
          Names.quote(end.name()) + " is no longer where this link ends, and is not joined to it",
          "if it has only been redrawn, raise this layer's `tolerance`");
    }
    return standing;
  }

  private Optional<GraphDraft.Site> standingAt(Position place) {
    if (placed.isEmpty()) {
      return Optional.empty();
    }
    if (points == null) {
      points =
          new Lines(
              placed.stream()
                  .map(site -> new Piece(site, site, LinkDraft.STRAIGHT).course())
                  .toList(),
              chart);
    }
    return Optional.of(placed.get(points.lineOf(points.nearest(place.x(), place.y()))))
        .filter(site -> isAt(site, place));
  }

  private boolean isAt(GraphDraft.Site site, Position place) {
    return site.node.position().filter(at -> chart.areWithin(tolerance, at, place)).isPresent();
  }
}
