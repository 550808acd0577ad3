package org.pcst.compiler.internal.graph;

import java.util.List;
import java.util.stream.IntStream;
import org.pcst.compiler.internal.map.Chart;
import org.pcst.compiler.internal.map.Lines;

/** The ground along a line, as wide as the usual tolerance. */
final class Corridor {
  private final Chart chart;
  private final Lines line;
  private final double width;

  Corridor(Piece piece, Ground ground) {
    chart = ground.chart(piece.from().node.position().orElseThrow());
    line = new Lines(List.of(piece.course()), chart);
    width = Math.max(Lines.GRAIN, ground.usualTolerance(line));
  }

  /** Returns whether all of a link lies in it. Its middles count too, as a chord's ends may. */
  boolean holds(LinkDraft link) {
    if (!link.isPlaced()) {
      return false;
    }
    double[] course = Piece.of(link).course();
    int points = course.length / 2;
    return IntStream.range(0, points).allMatch(point -> holds(course, point))
        && IntStream.range(0, points - 1)
            .allMatch(segment -> holds(chart.along(course, segment, 0.5), 0));
  }

  private boolean holds(double[] points, int index) {
    return line.pass(chart.position(points, index), width);
  }
}
