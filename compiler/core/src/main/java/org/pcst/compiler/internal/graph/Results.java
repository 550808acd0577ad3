package org.pcst.compiler.internal.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.map.Chart;
import org.pcst.compiler.internal.map.Lines;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Position;

/**
 * Lays earlier results over the network, before nodes snap to it. A line refines the links that it
 * runs along, so they keep their data. Any other is a spur, or a link of its own.
 */
final class Results {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Drawn(TableRows table, TableRow row, double[] course) {}

  private final GraphDraft draft;
  private final Ground ground;
  private final EdgeRows rows;
  private final Diagnostics diagnostics;
  private final List<Drawn> drawn = new ArrayList<>();

  Results(GraphDraft draft, EdgeRows rows, Diagnostics diagnostics) {
    this.draft = draft;
    ground = draft.ground();
    this.rows = rows;
    this.diagnostics = diagnostics;
  }

  /** A node that is a tree by itself has a row without a line. */
  void add(TableRows table) {
    Features layer = ground.features(table);
    for (Features.Feature feature : layer.all()) {
      TableRow row = feature.row();
      List<double[]> lines = feature.shape() == null ? List.of() : feature.shape().lines();
      double[] course =
          lines.isEmpty()
              ? null
              : ground.bring(lines.stream().flatMapToDouble(Arrays::stream).toArray(), layer, row);
      if (course != null) {
        drawn.add(new Drawn(table, row, course));
      } else if (lines.isEmpty() && row.gives("to")) {
        diagnostics.report(
            Code.DOUBTFUL_MAP,
            row.span(),
            "this row has no line, and makes no edge",
            "draw it, or leave it out with `where`");
      }
    }
  }

  /**
   * Lays down all that were added.
   *
   * @param spurs gives the link that {@code edges snap} makes from a start to a node, if it may
   */
  void lay(@Nullable BiFunction<GraphDraft.Site, GraphDraft.Site, LinkDraft> spurs) {
    if (drawn.isEmpty() || diagnostics.hasErrors()) {
      return;
    }
    Chart chart = chart();
    double usual =
        ground.usualTolerance(new Lines(drawn.stream().map(Drawn::course).toList(), chart));
    double tolerance =
        drawn.stream()
            .mapToDouble(line -> line.table().map().tolerance().orElse(usual))
            .reduce(Lines.GRAIN, Math::max);
    Map<ResultEnds.End, Span> ends = new LinkedHashMap<>();
    drawn.forEach(
        line -> ends(line, chart).forEach(end -> ends.putIfAbsent(end, line.row().span())));
    Map<ResultEnds.End, GraphDraft.Site> sites =
        new ResultEnds(draft, chart, tolerance, diagnostics)
            .find(ends, drawn.get(0).table().line());
    boolean hasStreets = draft.links().stated().anyMatch(LinkDraft::isPlaced);
    Routes routes = new Routes(draft, chart);
    List<LinkDraft> own = new ArrayList<>();
    for (Drawn line : drawn) {
      List<GraphDraft.Site> both =
          ends(line, chart).stream().map(end -> requireNonNull(sites.get(end))).toList();
      double[] bends = Arrays.copyOfRange(line.course(), 2, line.course().length - 2);
      LinkDraft link =
          rows.ofResult(
              line.table(), line.row(), new Piece(both.get(0), both.get(1), bends), chart);
      if (link.from() == link.to() || routes.refine(link)) {
        continue;
      }
      if (spurs != null && hasStreets && isSpur(link)) {
        addSpur(link, spurs);
      } else {
        own.add(link);
      }
    }
    addOwn(own, chart, tolerance, spurs != null);
  }

  /** A model without a system may still have {@code geo} points. */
  private Chart chart() {
    double[] course = drawn.get(0).course();
    boolean geographic =
        draft.sites().stream()
            .flatMap(site -> site.node.position().stream())
            .findFirst()
            .map(Position::geographic)
            .orElse(ground.isGeographic());
    return ground.chart(new Position(course[0], course[1], geographic));
  }

  private static List<ResultEnds.End> ends(Drawn line, Chart chart) {
    double[] course = line.course();
    return List.of(
        new ResultEnds.End(line.row().text("from"), chart.position(course, 0)),
        new ResultEnds.End(line.row().text("to"), chart.position(course, course.length / 2 - 1)));
  }

  private static boolean isSpur(LinkDraft link) {
    return link.bends().length == 0
        && link.traits().id() == null
        && Snapping.isLoose(link.from()) != Snapping.isLoose(link.to());
  }

  /** It has the data of a new spur, and like one is no line to snap to. */
  private void addSpur(
      LinkDraft link, BiFunction<GraphDraft.Site, GraphDraft.Site, LinkDraft> spurs) {
    draft.links().addOfRule(spurs.apply(link.from(), link.to()).with(link.traits()));
    link.from().hasStatedLink = true;
    link.to().hasStatedLink = true;
  }

  /** Like a map's line, one between junctions is cut where another ends or a node stands on it. */
  private void addOwn(List<LinkDraft> own, Chart chart, double tolerance, boolean snaps) {
    if (own.isEmpty()) {
      return;
    }
    for (LinkDraft link : own) {
      link.from().hasStatedLink = true;
      link.to().hasStatedLink = true;
    }
    Lines lines = new Lines(own.stream().map(link -> Piece.of(link).course()).toList(), chart);
    List<TreeMap<Lines.Spot, GraphDraft.Site>> stops =
        own.stream().map(link -> new TreeMap<Lines.Spot, GraphDraft.Site>()).toList();
    for (GraphDraft.Site site : draft.sites()) {
      Position at = site.node.position().orElse(null);
      for (Lines.Spot spot :
          at != null && (site.isJunction || !snaps)
              ? lines.passing(at, tolerance)
              : List.<Lines.Spot>of()) {
        LinkDraft link = own.get(lines.lineOf(spot));
        if (link.isDrawn() && !lines.isEnd(spot) && site != link.from() && site != link.to()) {
          stops.get(lines.lineOf(spot)).putIfAbsent(spot, site);
        }
      }
    }
    for (int line = 0; line < own.size(); line++) {
      LinkDraft link = own.get(line);
      stops.get(line).put(lines.end(line), link.to());
      List<Piece> pieces = new ArrayList<>();
      Map.Entry<Lines.Spot, GraphDraft.Site> last = Map.entry(lines.start(line), link.from());
      for (Map.Entry<Lines.Spot, GraphDraft.Site> stop : stops.get(line).entrySet()) {
        pieces.add(
            new Piece(
                last.getValue(), stop.getValue(), lines.between(last.getKey(), stop.getKey())));
        last = stop;
      }
      Piece.share(link.cost(), link.traits(), link.span(), pieces, chart, draft.traces)
          .forEach(draft.links()::addGenerated);
    }
  }
}
