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
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pcst.compiler.internal.map.Chart;
import org.pcst.compiler.internal.map.Lines;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Position;

/**
 * Splits links between placed nodes, to have junctions at given places. Each object does so once.
 */
final class Splitting {
  /** Links along the same course, such as the two directions of a street, are split alike. */
  private record Course(GraphDraft.Site from, GraphDraft.Site to, DoubleBuffer bends) {}

  private final GraphDraft draft;
  private final Span line;
  private final Chart chart;
  private final boolean geographic;
  private final List<List<LinkDraft>> bundles;
  private final Lines lines;
  private final IdentityHashMap<LinkDraft, List<LinkDraft>> replacements = new IdentityHashMap<>();
  private final Map<Lines.Spot, GraphDraft.Site> junctions = new HashMap<>();

  /** Where lines overlap, the spots that are one junction. */
  private final Map<Lines.Spot, List<Lines.Spot>> twins = new HashMap<>();

  /**
   * Takes some links, of which one at least is usable.
   *
   * @param line the statement that makes the junctions
   */
  Splitting(GraphDraft draft, Span line, List<LinkDraft> placed, Predicate<LinkDraft> usable) {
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
    bundles = byCourse.values().stream().filter(links -> links.stream().anyMatch(usable)).toList();
    lines =
        new Lines(bundles.stream().map(links -> Piece.of(links.get(0)).course()).toList(), chart);
  }

  /** Returns whether a link passes within some metres of a place. */
  boolean passes(Position place, double metres) {
    return lines.pass(place, metres);
  }

  /** Returns for each place the node, old or new, at the nearest point of a link. */
  List<GraphDraft.Site> nearest(List<Position> places) {
    List<Lines.Spot> feet = places.stream().map(at -> lines.nearest(at.x(), at.y())).toList();
    feet.stream().distinct().filter(foot -> !lines.isEnd(foot)).forEach(this::findTwins);
    Stream.concat(feet.stream(), twins.keySet().stream())
        .sorted()
        .collect(Collectors.groupingBy(lines::lineOf, TreeMap::new, Collectors.toList()))
        .forEach(this::split);
    draft.links().replace(replacements);
    return feet.stream().map(foot -> requireNonNull(junctions.get(foot))).toList();
  }

  private void findTwins(Lines.Spot foot) {
    List<Lines.Spot> same =
        Stream.concat(Stream.of(foot), lines.twinsOf(foot).stream())
            .filter(spot -> !lines.isEnd(spot))
            .toList();
    if (same.size() > 1) {
      same.forEach(spot -> twins.computeIfAbsent(spot, unused -> new ArrayList<>()).addAll(same));
    }
  }

  private void split(int bundle, List<Lines.Spot> spots) {
    LinkDraft drawn = bundles.get(bundle).get(0);
    List<Piece> pieces = new ArrayList<>();
    Lines.Spot before = lines.start(bundle);
    GraphDraft.Site from = drawn.from();
    for (Lines.Spot spot : spots) {
      if (spot.equals(lines.end(bundle))) {
        junctions.put(spot, drawn.to());
        continue;
      }
      GraphDraft.Site to = junctionAt(spot, before, from);
      if (to != from) {
        pieces.add(new Piece(from, to, lines.between(before, spot)));
        before = spot;
        from = to;
      }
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

  /** A spot right behind the last cut of its line shares that junction. */
  private GraphDraft.Site junctionAt(Lines.Spot spot, Lines.Spot lastCut, GraphDraft.Site last) {
    GraphDraft.Site known = junctions.get(spot);
    if (known != null) {
      return known;
    }
    double[] point = lines.point(spot);
    GraphDraft.Site junction =
        spot.vertex() == lastCut.vertex()
                && lines.areWithin(Lines.GRAIN, point, lines.point(lastCut))
            ? last
            : Junctions.make(draft, new Position(point[0], point[1], geographic), line);
    twins.getOrDefault(spot, List.of(spot)).forEach(twin -> junctions.putIfAbsent(twin, junction));
    return junction;
  }
}
