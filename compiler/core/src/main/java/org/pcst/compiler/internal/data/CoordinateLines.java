package org.pcst.compiler.internal.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Position;

/**
 * Reads an {@code .stp} file's {@code D}, {@code DD} and {@code DDD} lines. The problem does not
 * depend on them, so a bad one is a warning.
 */
final class CoordinateLines {
  private final Fields fields;
  private final Diagnostics diagnostics;
  private final Map<Long, GraphFile.Point> points = new LinkedHashMap<>();

  CoordinateLines(Fields fields, Diagnostics diagnostics) {
    this.fields = fields;
    this.diagnostics = diagnostics;
  }

  /** A keyword has one {@code D} for each dimension. */
  static boolean isKeyword(String keyword) {
    return !keyword.isEmpty() && keyword.chars().allMatch(letter -> letter == 'd');
  }

  /** Reads the current line. */
  void read() {
    int dimensions = fields.get(0).length();
    long node = fields.count() < 2 ? -1 : StpValues.whole(fields.get(1));
    if (!isKeyword(fields.keyword(0)) || fields.count() != dimensions + 2 || node < 0) {
      ignore(
          fields.line(),
          "expected a node's number, and one coordinate for each D",
          "for example: DD 1 80 50");
      return;
    }
    double[] values = new double[Math.max(2, dimensions)];
    for (int axis = 0; axis < dimensions; axis++) {
      BigDecimal number = Literals.number(fields.get(axis + 2));
      if (number == null) {
        ignore(
            fields.span(axis + 2),
            "expected a number, found `" + fields.get(axis + 2) + "`",
            "write it with a decimal point and no thousands separator");
        return;
      }
      values[axis] = number.doubleValue();
    }
    try {
      Position position = new Position(values[0], values[1], false);
      add(node, new GraphFile.Point((int) node, position, dimensions > 2, fields.line()));
    } catch (IllegalArgumentException e) {
      ignore(fields.line(), String.valueOf(e.getMessage()), "use a larger unit");
    }
  }

  /** Returns the points. They may precede the count of nodes, so it is applied only now. */
  List<GraphFile.Point> ofNodes(long count) {
    List<GraphFile.Point> known = new ArrayList<>();
    points.forEach(
        (node, point) -> {
          if (node >= 1 && node <= count) {
            known.add(point);
          } else {
            ignore(
                point.span(),
                "there is no node " + node,
                "the nodes are numbered from 1 to " + count);
          }
        });
    return known;
  }

  private void add(long node, GraphFile.Point point) {
    GraphFile.Point first = points.putIfAbsent(node, point);
    if (first != null && !first.position().equals(point.position())) {
      ignore(
          point.span(),
          "node " + node + " has other coordinates on " + first.span().seenFrom(point.span()),
          "keep one of the two");
    }
  }

  private void ignore(Span span, String message, String hint) {
    diagnostics.report(Code.IGNORED_COORDINATES, span, message + "; the line is ignored", hint);
  }
}
