package org.pcst.compiler.internal.graph;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;

/** {@code edges snap}: splits the link nearest to each loose node, for a spur to start there. */
final class Snapping {
  private Snapping() {}

  /** Returns whether it would join a node: one with a position, that only rules have linked. */
  static boolean isLoose(GraphDraft.Site site) {
    return !site.hasStatedLink && !site.isJunction && site.node.position().isPresent();
  }

  /** Returns for each loose node the junction that its spur starts at. */
  static Map<GraphDraft.Site, GraphDraft.Site> apply(
      Span line, GraphDraft draft, Distances distances, Diagnostics diagnostics) {
    List<GraphDraft.Site> loose = draft.sites().stream().filter(Snapping::isLoose).toList();
    List<LinkDraft> placed = draft.links().stated().filter(LinkDraft::isPlaced).toList();
    if (placed.stream().noneMatch(Snapping::isUsable)) {
      diagnostics.report(
          Code.BAD_POSITION,
          line,
          "there is no line to snap to",
          "read a map with `edges from`, or give the ends of the edges their positions");
      return Map.of();
    }
    GraphDraft.Site some = placed.get(0).from();
    boolean alike =
        Stream.concat(
                loose.stream(), placed.stream().flatMap(link -> Stream.of(link.from(), link.to())))
            .allMatch(site -> distances.arePlaced(site, some, line));
    if (!alike) {
      return Map.of();
    }
    List<GraphDraft.Site> feet =
        new Splitting(draft, line, placed, Snapping::isUsable)
            .nearest(loose.stream().map(site -> site.node.position().orElseThrow()).toList());
    Map<GraphDraft.Site, GraphDraft.Site> starts = new LinkedHashMap<>();
    loose.forEach(site -> starts.put(site, feet.get(starts.size())));
    return starts;
  }

  private static boolean isUsable(LinkDraft link) {
    return link.traits().forbiddenAt() == null;
  }
}
