package org.pcst.runtime.internal.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.linear.ExactRow;
import org.pcst.runtime.math.Rational;

/**
 * A problem's constraints, as exact lower limits on a network: column {@code v} is a node, and
 * column {@code nodeCount + arc} an arc. They survive reductions that delete, and no others.
 */
public final class SideRows {
  public static final SideRows NONE = new SideRows(new Graph(0, new int[0], new int[0]), List.of());

  final Set<Restriction> restrictions = EnumSet.noneOf(Restriction.class);

  private final Graph graph;
  private final List<ExactRow> rows;
  private final double[] sizes;

  /** The nodes that some row may gain from, or from an edge at them. */
  private final BitSet wanted = new BitSet();

  SideRows(Graph graph, List<ExactRow> rows) {
    this.graph = graph;
    this.rows = rows;
    sizes =
        rows.stream()
            .mapToDouble(row -> row.columns.length == 0 ? 1 : row.largest().doubleValue())
            .toArray();
    for (ExactRow row : rows) {
      Map<Integer, Rational> byArc = new HashMap<>();
      for (int i = 0; i < row.columns.length; i++) {
        int arc = row.columns[i] - graph.nodeCount;
        restrictions.add(arc < 0 ? Restriction.NODE_ROWS : Restriction.EDGE_ROWS);
        if (row.values[i].signum() > 0) {
          wanted.set(arc < 0 ? row.columns[i] : graph.head[arc]);
        }
        if (arc >= 0) {
          byArc.put(arc, row.values[i]);
        }
      }
      if (byArc.entrySet().stream()
          .anyMatch(term -> !term.getValue().equals(byArc.get(graph.reverse[term.getKey()])))) {
        restrictions.add(Restriction.DIRECTION);
      }
    }
  }

  /** Returns whether a network can hold a problem's constraints. */
  public static boolean suit(Problem problem) {
    return problem.constraints().stream()
        .flatMap(row -> row.terms().keySet().stream())
        .noneMatch(Constraint.Own.class::isInstance);
  }

  /** Returns the size of a row's largest term, or 1 if it has none. */
  double size(int row) {
    return sizes[row];
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /**
   * Returns the rows on other columns, which stand for a reduced network's nodes and arcs. What has
   * no column, or a negative one, is not in the tree.
   */
  public List<ExactRow> on(Network network, int[] columnOfArc) {
    if (isEmpty()) {
      return List.of();
    }
    int[] columns = new int[graph.nodeCount + graph.arcCount];
    Arrays.fill(columns, -1);
    Origins origins = network.origins;
    for (int v = 0; v < network.nodeCount(); v++) {
      columns[origins.ofNode[v].anyNode()] = v;
    }
    for (int arc = 0; arc < columnOfArc.length; arc++) {
      columns[graph.nodeCount + origins.arcIn(graph, network.graph, arc)] = columnOfArc[arc];
    }
    return rows.stream().map(row -> row.renumbered(columns)).toList();
  }

  /** Returns whether a row may need a tree to end at a node of the unreduced network. */
  boolean want(int node) {
    return wanted.get(node);
  }

  /** Judges a tree of the unreduced network. */
  boolean areMetBy(Tree tree) {
    if (isEmpty()) {
      return true;
    }
    Rational[] point = new Rational[graph.nodeCount + graph.arcCount];
    Arrays.fill(point, Rational.ZERO);
    for (int v : tree.order) {
      point[v] = Rational.ONE;
      if (tree.arcInto[v] >= 0) {
        point[graph.nodeCount + tree.arcInto[v]] = Rational.ONE;
      }
    }
    return rows.stream().allMatch(row -> row.allows(row.activity(point)));
  }
}
