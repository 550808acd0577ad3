package org.pcst.compiler.internal.graph;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.pcst.runtime.Position;

/** The shapes of links whose rows also name their ends. */
final class Courses {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Drawn(GraphDraft.Site from, GraphDraft.Site to, double[] line) {}

  private final Ground ground;
  private final Map<Integer, Drawn> byRow = new LinkedHashMap<>();

  /** Reads a table's lines, and places the nodes that have no position at their ends. */
  Courses(TableRows table, GraphDraft draft) {
    ground = draft.ground();
    Features layer = ground.features(table);
    for (Features.Feature feature : layer.all()) {
      TableRow row = feature.row();
      GraphDraft.Site from = draft.find(row.text("from"));
      GraphDraft.Site to = draft.find(row.text("to"));
      double[] line =
          feature.shape() == null ? null : ground.bring(feature.shape().path(), layer, row);
      if (from != null && to != null && line != null && line.length >= 4) {
        byRow.put(row.index(), new Drawn(from, to, line));
      }
    }
    placeWhereLinesMeet();
    for (Drawn link : byRow.values()) {
      double[] line = forwards(link);
      placeIfUnplaced(link.from(), ground.position(line, 0));
      placeIfUnplaced(link.to(), ground.position(line, line.length / 2 - 1));
    }
  }

  /** Returns the length of a row's line, if it has one. */
  OptionalDouble length(TableRow row) {
    Drawn link = byRow.get(row.index());
    return link == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(ground.chart(ground.position(link.line(), 0)).length(link.line()));
  }

  /** Returns a row's points from {@code from} to {@code to}, without those where these two are. */
  double[] bends(TableRow row) {
    Drawn link = byRow.get(row.index());
    if (link == null) {
      return LinkDraft.STRAIGHT;
    }
    double[] line = forwards(link);
    int start = gap(link.from(), line, 0) == 0 ? 2 : 0;
    int end = line.length - (gap(link.to(), line, line.length / 2 - 1) == 0 ? 2 : 0);
    return Arrays.copyOfRange(line, start, end);
  }

  /** A line may be drawn against its row, so a node goes where most of its lines end. */
  private void placeWhereLinesMeet() {
    Map<GraphDraft.Site, Map<Position, Integer>> votes = new LinkedHashMap<>();
    for (Drawn link : byRow.values()) {
      for (GraphDraft.Site site : List.of(link.from(), link.to())) {
        if (site.node.position().isEmpty()) {
          Map<Position, Integer> ends = votes.computeIfAbsent(site, unused -> new HashMap<>());
          ends.merge(ground.position(link.line(), 0), 1, Integer::sum);
          ends.merge(ground.position(link.line(), link.line().length / 2 - 1), 1, Integer::sum);
        }
      }
    }
    votes.forEach(
        (site, ends) -> {
          int most = Collections.max(ends.values());
          ends.values().removeIf(count -> count < most);
          site.place(ends.size() == 1 ? ends.keySet().iterator().next() : null);
        });
  }

  private double[] forwards(Drawn link) {
    double[] line = link.line();
    int last = line.length / 2 - 1;
    return gap(link.from(), line, 0) + gap(link.to(), line, last)
            <= gap(link.from(), line, last) + gap(link.to(), line, 0)
        ? line
        : Piece.backwards(line);
  }

  private static double gap(GraphDraft.Site site, double[] line, int point) {
    return site.node
        .position()
        .map(at -> Math.hypot(at.x() - line[2 * point], at.y() - line[2 * point + 1]))
        .orElse(0.0);
  }

  private static void placeIfUnplaced(GraphDraft.Site site, Position position) {
    site.place(site.node.position().isEmpty() ? position : null);
  }
}
