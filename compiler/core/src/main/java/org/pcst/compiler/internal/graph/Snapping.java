package org.pcst.compiler.internal.graph;

import static java.util.Objects.requireNonNull;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pcst.compiler.internal.map.Chart;
import org.pcst.compiler.internal.map.Lines;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Position;

/** {@code edges snap}: splits the link nearest to each loose node, for a spur to start there. */
final class Snapping {
  /** Links along the same course, such as the two directions of a street, are split alike. */
  private record Course(GraphDraft.Site from, GraphDraft.Site to, DoubleBuffer bends) {}

  private final GraphDraft draft;
  private final Span line;
  private final Chart chart;
  private final boolean geographic;
  private final List<List<LinkDraft>> bundles;
  private final IdentityHashMap<LinkDraft, List<LinkDraft>> replacements = new IdentityHashMap<>();

  private Snapping(GraphDraft draft, Span line, List<LinkDraft> placed) {
    this.draft = draft;
    this.line = line;
    Position near = placed.get(0).from().node.position().orElseThrow();
    geographic = near.geographic();
    chart = draft.ground().chart(near);
    Map<Course, List<LinkDraft>> byCourse = new LinkedHashMap<>();
    for (LinkDraft link : placed) {
      Piece piece =
          link.from().index < link.to().index ? Piece.of(link) : Piece.of(link).reversed();
      byCourse
          .computeIfAbsent(
              new Course(piece.from(), piece.to(), DoubleBuffer.wrap(piece.bends())),
              unused -> new ArrayList<>(1))
          .add(link);
    }
    bundles =
        byCourse.values().stream()
            .filter(links -> links.stream().anyMatch(Snapping::isUsable))
            .toList();
  }

  /** Returns whether it would join a node: one with a position, that only rules have linked. */
  static boolean isLoose(GraphDraft.Site site) {
    return !site.hasStatedLink && !site.isJunction && site.node.position().isPresent();
  }

  /** Returns for each loose node the junction that its spur starts at. */
  static Map<GraphDraft.Site, GraphDraft.Site> apply(
      Span line, GraphDraft draft, Distances distances, Diagnostics diagnostics) {
    List<GraphDraft.Site> loose = draft.sites().stream().filter(Snapping::isLoose).toList();
    List<LinkDraft> placed =
        draft
            .links()
            .stated()
            .filter(
                link ->
                    link.from().node.position().isPresent()
                        && link.to().node.position().isPresent())
            .toList();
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
    return alike ? new Snapping(draft, line, placed).join(loose) : Map.of();
  }

  private static boolean isUsable(LinkDraft link) {
    return link.traits().forbiddenAt() == null;
  }

  private Map<GraphDraft.Site, GraphDraft.Site> join(List<GraphDraft.Site> loose) {
    Lines lines =
        new Lines(bundles.stream().map(links -> Piece.of(links.get(0)).course()).toList(), chart);
    Map<GraphDraft.Site, Lines.Spot> feet = new LinkedHashMap<>();
    for (GraphDraft.Site site : loose) {
      Position at = site.node.position().orElseThrow();
      feet.put(site, lines.nearest(at.x(), at.y()));
    }
    Map<Lines.Spot, GraphDraft.Site> junctions = new HashMap<>();
    feet.values().stream()
        .sorted()
        .collect(Collectors.groupingBy(lines::lineOf, TreeMap::new, Collectors.toList()))
        .forEach((bundle, spots) -> split(bundle, spots, lines, junctions));
    draft.links().replace(replacements);
    Map<GraphDraft.Site, GraphDraft.Site> starts = new LinkedHashMap<>();
    feet.forEach((site, spot) -> starts.put(site, requireNonNull(junctions.get(spot))));
    return starts;
  }

  private void split(
      int bundle, List<Lines.Spot> spots, Lines lines, Map<Lines.Spot, GraphDraft.Site> junctions) {
    LinkDraft drawn = bundles.get(bundle).get(0);
    List<Piece> pieces = new ArrayList<>();
    Lines.Spot before = lines.start(bundle);
    GraphDraft.Site from = drawn.from();
    for (Lines.Spot spot : spots) {
      double[] point = lines.point(spot);
      if (spot.equals(lines.end(bundle))) {
        junctions.put(spot, drawn.to());
        continue;
      }
      if (spot.vertex() != before.vertex()
          || !lines.areWithin(Lines.GRAIN, point, lines.point(before))) {
        GraphDraft.Site to =
            Junctions.make(draft, new Position(point[0], point[1], geographic), line);
        pieces.add(new Piece(from, to, lines.between(before, spot)));
        before = spot;
        from = to;
      }
      junctions.put(spot, from);
    }
    pieces.add(new Piece(from, drawn.to(), lines.between(before, lines.end(bundle))));
    for (LinkDraft link : bundles.get(bundle)) {

      List<LinkDraft> parts =
          Piece.share(link.cost(), link.traits(), link.span(), pieces, chart, draft.traces);
      replacements.put(
          link,
          link.from() == drawn.from() ? parts : parts.stream().map(LinkDraft::reversed).toList());
    }
  }
}
