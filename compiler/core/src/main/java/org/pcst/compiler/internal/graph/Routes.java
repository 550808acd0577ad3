package org.pcst.compiler.internal.graph;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import org.pcst.compiler.internal.map.Chart;

/** Gives the rules of a result's line to the links that it runs along, however they are cut now. */
final class Routes {
  private final GraphDraft draft;
  private final Chart chart;
  private final Map<GraphDraft.Site, List<LinkDraft>> incident = new HashMap<>();

  Routes(GraphDraft draft, Chart chart) {
    this.draft = draft;
    this.chart = chart;
    for (LinkDraft link : draft.links().stated().toList()) {
      incident.computeIfAbsent(link.from(), unused -> new ArrayList<>()).add(link);
      incident.computeIfAbsent(link.to(), unused -> new ArrayList<>()).add(link);
    }
  }

  /** Returns false if no links lead from one end of the line to the other along it. */
  boolean refine(LinkDraft line) {
    Corridor corridor = new Corridor(Piece.of(line), draft.ground());
    List<GraphDraft.Site> stops = stops(line, corridor);
    List<LinkDraft> links = new ArrayList<>();
    List<Piece> pieces = new ArrayList<>();
    for (int i = 1; i < stops.size(); i++) {
      LinkDraft link = likeliest(stops.get(i - 1), stops.get(i), line, corridor);
      links.add(link);
      pieces.add(link.from() == stops.get(i - 1) ? Piece.of(link) : Piece.of(link).reversed());
    }
    List<LinkDraft> parts =
        Piece.share(
            BigDecimal.ZERO, line.traits().withoutId(), line.span(), pieces, chart, draft.traces);
    for (int i = 0; i < parts.size(); i++) {
      draft.links().refine(parts.get(i), links.get(i)::equals);
    }
    return !parts.isEmpty();
  }

  /** Returns the nodes along the line, its ends included, or none. */
  private List<GraphDraft.Site> stops(LinkDraft line, Corridor corridor) {
    if (draft.links().joining(line.from(), line.to()).stream().anyMatch(corridor::holds)) {
      return List.of(line.from(), line.to());
    }
    Map<GraphDraft.Site, GraphDraft.Site> next = new HashMap<>(Map.of(line.to(), line.to()));
    Queue<GraphDraft.Site> open = new ArrayDeque<>(List.of(line.to()));
    while (!open.isEmpty() && !next.containsKey(line.from())) {
      GraphDraft.Site site = open.remove();
      for (LinkDraft link : incident.getOrDefault(site, List.of())) {
        GraphDraft.Site other = link.from() == site ? link.to() : link.from();
        if (!next.containsKey(other) && corridor.holds(link)) {
          next.put(other, site);
          open.add(other);
        }
      }
    }
    if (!next.containsKey(line.from())) {
      return List.of();
    }
    List<GraphDraft.Site> stops = new ArrayList<>(List.of(line.from()));
    for (GraphDraft.Site site = line.from(); site != line.to(); stops.add(site)) {
      site = requireNonNull(next.get(site));
    }
    return stops;
  }

  /** Of links that overlap, a plan has the one with its id and direction, and then the cheapest. */
  private LinkDraft likeliest(
      GraphDraft.Site from, GraphDraft.Site to, LinkDraft line, Corridor corridor) {
    Comparator<LinkDraft> fit =
        Comparator.<LinkDraft, Boolean>comparing(
                link -> !Objects.equals(link.traits().id(), line.traits().id()))
            .thenComparing(link -> link.traits().forbiddenAt() != null)
            .thenComparing(link -> link.traits().isOneWay() && link.from() != from);
    List<LinkDraft> along =
        draft.links().joining(from, to).stream().filter(corridor::holds).toList();
    LinkDraft fittest = Collections.min(along, fit);
    List<LinkDraft> tied = along.stream().filter(link -> fit.compare(link, fittest) == 0).toList();
    tied.forEach(link -> draft.traces.compare(link.cost(), fittest.cost(), line.span()));
    return Collections.min(tied, Comparator.comparing(LinkDraft::cost));
  }
}
