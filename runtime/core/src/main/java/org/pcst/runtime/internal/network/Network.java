package org.pcst.runtime.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pcst.runtime.internal.graph.Graph;

/**
 * A problem, or what reductions left of one. A tree costs {@code constant} plus its edges minus the
 * prizes of its nodes; a negative prize is a node cost.
 *
 * <p>Required nodes have no prize and no quota weight: both are already counted.
 */
public final class Network {
  public final Graph graph;
  public final long[] cost;
  public final long[] prize;
  public final boolean[] required;
  public final long constant;
  public final Quotas quotas;
  public final SideRows sideRows;
  public final Ways ways;
  public final Origins origins;

  /** A required node, or -1 if there is none. */
  public final int root;

  /** The sum of the magnitudes of all costs and prizes. */
  public final long magnitude;

  /** Takes over the arrays. The root is the preferred one if that is not -1. */
  public Network(
      Graph graph,
      long[] cost,
      long[] prize,
      boolean[] required,
      long constant,
      List<Quotas.Row> quotas,
      SideRows sideRows,
      Ways ways,
      Origins origins,
      int preferredRoot) {
    this.graph = graph;
    this.cost = cost;
    this.prize = prize;
    this.required = required;
    this.quotas = new Quotas(quotas, required);
    this.sideRows = sideRows;
    this.ways = ways;
    this.origins = origins;
    long fixed = constant;
    int busiest = -1;
    for (int v = 0; v < graph.nodeCount; v++) {
      if (required[v]) {
        fixed -= prize[v];
        prize[v] = 0;
        if (busiest < 0 || graph.degree(v) > graph.degree(busiest)) {
          busiest = v;
        }
      }
    }
    this.constant = fixed;
    root = preferredRoot >= 0 ? preferredRoot : busiest;
    long dearest =
        ways.areFree()
            ? Arrays.stream(cost).sum()
            : Arrays.stream(graph.arcOf)
                .mapToLong(arc -> Math.max(arcCost(arc), arcCost(graph.reverse[arc])))
                .sum();
    magnitude = dearest + Arrays.stream(prize).map(Math::abs).sum();
  }

  /** Returns this network with one more quota, which comes last unless it is already met. */
  public Network with(Quotas.Row quota) {
    List<Quotas.Row> rows = Stream.concat(Arrays.stream(quotas.rows), Stream.of(quota)).toList();
    return new Network(graph, cost, prize, required, constant, rows, sideRows, ways, origins, root);
  }

  /** Returns this rooted network numbered outwards from the root, so that neighbours lie close. */
  public Network inSearchOrder() {
    int n = graph.nodeCount;
    int[] order = graph.breadthFirst(root);
    int[] index = new int[n];
    for (int i = 0; i < n; i++) {
      index[order[i]] = i;
    }
    int[] from = new int[graph.edgeCount];
    int[] to = new int[from.length];
    long[] newCost = new long[from.length];
    int[] oldArc = new int[from.length];
    Origins.Bundle[] ofEdge = new Origins.Bundle[from.length];
    long[] newPrize = new long[n];
    boolean[] newRequired = new boolean[n];
    Origins.Bundle[] ofNode = new Origins.Bundle[n];
    for (int i = 0, e = 0; i < n; i++) {
      int v = order[i];
      newPrize[i] = prize[v];
      newRequired[i] = required[v];
      ofNode[i] = origins.ofNode[v];
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        if (index[graph.head[arc]] > i) {
          from[e] = i;
          to[e] = index[graph.head[arc]];
          newCost[e] = cost[graph.edgeOf[arc]];
          oldArc[e] = arc;
          ofEdge[e++] = origins.ofEdge[graph.edgeOf[arc]];
        }
      }
    }
    List<Quotas.Row> rows =
        Arrays.stream(quotas.rows)
            .map(
                row -> row.on(Arrays.stream(row.members).map(v -> index[v]).toArray(), row.weights))
            .toList();
    Graph ordered = new Graph(n, from, to);
    return new Network(
        ordered,
        newCost,
        newPrize,
        newRequired,
        constant,
        rows,
        sideRows,
        ways.on(ordered, graph, e -> oldArc[e], arc -> false),
        new Origins(ofNode, ofEdge),
        0);
  }

  public int nodeCount() {
    return graph.nodeCount;
  }

  public int size() {
    return graph.nodeCount + graph.edgeCount;
  }

  /** Returns what an arc costs; for a closed one, what its edge does. */
  public long arcCost(int arc) {
    return ways.cost.length == 0 || ways.cost[arc] == Ways.CLOSED
        ? cost[graph.edgeOf[arc]]
        : ways.cost[arc];
  }

  /** Returns what an arc costs with the node that it enters, whose prize does not count. */
  public long entryCost(int arc) {
    return arcCost(arc) + Math.max(0, -prize[graph.head[arc]]);
  }

  /** Returns whether quotas and required nodes are all that a tree must keep to. */
  public boolean isPlain() {
    return ways.areFree() && sideRows.isEmpty();
  }

  /** Returns whether required nodes are all. */
  public boolean isUnrestricted() {
    return allows(Set.of());
  }

  /** Returns whether a tree could have a reason to end at this node. */
  public boolean isValuable(int node) {
    return required[node] || prize[node] > 0 || isNeeded(node);
  }

  /** Returns whether a quota or a side row may depend on a node. */
  public boolean isNeeded(int node) {
    return quotas.carries(node)
        || (!sideRows.isEmpty() && sideRows.want(origins.ofNode[node].anyNode()));
  }

  public boolean has(Restriction restriction) {
    return switch (restriction) {
      case QUOTAS -> quotas.count() > 0;
      case NODE_ROWS -> sideRows.restrictions.contains(restriction);
      case EDGE_ROWS, DIRECTION -> !ways.areFree() || sideRows.restrictions.contains(restriction);
    };
  }

  /** Returns whether a technique that is valid under these restrictions may be used. */
  public boolean allows(Set<Restriction> validUnder) {
    return Restriction.ALL.stream().allMatch(one -> validUnder.contains(one) || !has(one));
  }

  /** Returns the cost of the best tree imaginable: every prize, and no edge. */
  public long trivialBound() {
    long bound = constant;
    for (long gain : prize) {
      bound -= Math.max(0, gain);
    }
    return bound;
  }

  /**
   * Returns the nearest cost that is no further from this network's own than need be to compare
   * alike with all its trees, so that scaling it cannot overflow.
   */
  public long nearest(long otherCost) {
    return Math.max(constant - magnitude, Math.min(constant + magnitude + 1, otherCost));
  }
}
