package org.pcst.runtime.internal.network;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.linear.ExactRow;
import org.pcst.runtime.math.Rational;

/** Collects the {@link SideRows} of a problem's wiring. */
final class LoweredRows {
  private final Wiring wiring;
  private final Graph graph;
  private final Graph given;
  private final boolean hasWays;
  private final List<ExactRow> rows = new ArrayList<>();
  private final Map<Integer, Rational> terms = new LinkedHashMap<>();

  LoweredRows(Wiring wiring, boolean hasWays) {
    this.wiring = wiring;
    this.hasWays = hasWays;
    graph = wiring.graph;
    given = wiring.permits.graph;
  }

  /** Adds a row on the problem's graph. */
  void add(ExactRow row) {
    for (int i = 0; i < row.columns.length; i++) {
      int column = row.columns[i];
      Rational value = row.values[i];
      if (column >= given.nodeCount) {
        wiring.arcsFor(column - given.nodeCount).forEach(arc -> count(arc, value));
      } else if (wiring.nodeFor[column] >= 0) {
        terms.put(wiring.nodeFor[column], value);
      }
    }
    finish(row.lower);
  }

  void addBudget(Rational budget) {
    for (int v = 0; v < graph.nodeCount; v++) {
      if (wiring.source[v] >= 0) {
        terms.put(v, Rational.of(wiring.permits.node(wiring.source[v]).cost().negate()));
      }
    }
    for (int arc = 0; arc < graph.arcCount; arc++) {
      if (wiring.isOpen(arc)) {
        count(arc, Rational.of(wiring.cost(arc).negate()));
      }
    }
    finish(budget.negate());
  }

  /** Adds the row that builds one of the problem's edges. */
  void addBuilt(int edge) {
    wiring.arcsFor(given.arcOf[edge]).forEach(arc -> count(arc, Rational.ONE));
    wiring.arcsFor(given.reverse[given.arcOf[edge]]).forEach(arc -> count(arc, Rational.ONE));
    finish(Rational.ONE);
  }

  SideRows build() {
    return rows.isEmpty() ? SideRows.NONE : new SideRows(graph, rows);
  }

  private void count(int arc, Rational value) {
    terms.put(graph.nodeCount + arc, value);
    // Seen from another root, an edge at the true one counts as it does leaving it.
    if (!hasWays && graph.tail(arc) == wiring.root) {
      terms.put(graph.nodeCount + graph.reverse[arc], value);
    }
  }

  private void finish(Rational lower) {
    rows.add(ExactRow.of(terms, lower, Rational.INFINITY));
    terms.clear();
  }
}
