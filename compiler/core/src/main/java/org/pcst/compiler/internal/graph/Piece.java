package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcst.compiler.internal.map.Chart;
import org.pcst.compiler.internal.names.Traces;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Position;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.model.Formula;

/**
 * A stretch of a line between two nodes with positions.
 *
 * @param bends pairs of x and y
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Piece(GraphDraft.Site from, GraphDraft.Site to, double[] bends) {
  static Piece of(LinkDraft link) {
    return new Piece(link.from(), link.to(), link.bends());
  }

  /** Returns all its points, its ends included. */
  double[] course() {
    Position start = from.node.position().orElseThrow();
    Position end = to.node.position().orElseThrow();
    double[] course = new double[bends.length + 4];
    course[0] = start.x();
    course[1] = start.y();
    System.arraycopy(bends, 0, course, 2, bends.length);
    course[course.length - 2] = end.x();
    course[course.length - 1] = end.y();
    return course;
  }

  Piece reversed() {
    return new Piece(to, from, backwards(bends));
  }

  static double[] backwards(double[] points) {
    double[] reversed = points.length == 0 ? points : new double[points.length];
    Arrays.setAll(reversed, i -> points[points.length - 2 - i + 2 * (i % 2)]);
    return reversed;
  }

  /**
   * Returns a link for each piece, with the rules and the id of the whole. Its cost and data are
   * shared out by length, and the shares add up exactly.
   */
  static List<LinkDraft> share(
      BigDecimal cost,
      LinkDraft.Traits traits,
      Span span,
      List<Piece> pieces,
      Chart chart,
      Traces traces) {
    double[] reached = new double[pieces.size() + 1];
    for (int i = 0; i < pieces.size(); i++) {
      reached[i + 1] = reached[i] + (pieces.size() == 1 ? 1 : chart.length(pieces.get(i).course()));
    }
    List<LinkDraft> links = new ArrayList<>();
    for (Piece piece : pieces) {
      int i = links.size();
      Map<String, BigDecimal> data = new HashMap<>(traits.data());
      data.replaceAll((measure, whole) -> part(whole, reached, i, traces));
      links.add(
          new LinkDraft(
              piece.from,
              piece.to,
              part(cost, reached, i, traces),
              data.isEmpty() ? traits : traits.withData(data),
              span,
              piece.bends));
    }
    return links;
  }

  private static BigDecimal part(BigDecimal whole, double[] reached, int piece, Traces traces) {
    double from = shareUpTo(reached, piece);
    double to = shareUpTo(reached, piece + 1);
    Formula formula = traces.of(whole);
    return traces.carrying(
        Precision.between(whole, from, to),
        formula == null ? null : new Formula.Piece(formula, from, to));
  }

  private static double shareUpTo(double[] reached, int cut) {
    double length = reached[reached.length - 1];
    return cut == reached.length - 1 ? 1 : length == 0 ? 0 : reached[cut] / length;
  }
}
