package org.pcst.runtime.internal.separators;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.network.Network;

/**
 * The work on one bag: it joins the tables behind it, adds its first node's edges, and drops that
 * node.
 */
final class Bag {
  /** A table on a separator. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Behind(int[] separator, Table table) {}

  private static final int WORK_PER_PAIR = 20;

  final int[] nodes;
  private final Network network;
  private final Decomposition decomposition;
  private final Dominance dominance;
  private final Deque<Behind> parts;
  private Table table;
  private @Nullable Join join;

  /** The lowest bit of each place that the table has decided. */
  private long covered = 1;

  private boolean done;

  Bag(
      Network network,
      Decomposition decomposition,
      int step,
      List<Behind> behind,
      Dominance dominance) {
    this.network = network;
    this.decomposition = decomposition;
    this.dominance = dominance;
    nodes = decomposition.bags[step];
    behind.sort(Comparator.comparingInt(part -> -part.table.size));
    parts = new ArrayDeque<>(behind);
    table = alone(nodes[0]);
    dominance.enter(nodes);
  }

  boolean isDone() {
    return done;
  }

  /**
   * Returns the table so far. In the end it is on the separator; or on the node, if that is the
   * last.
   */
  Table table() {
    return join == null ? table : join.result;
  }

  /** Goes on for about this much work, and returns how much it was. */
  long advance(long wanted) {
    long sifting = dominance.work;
    long work = 200;
    if (join == null && !parts.isEmpty()) {
      join = joinWith(parts.pop());
    }
    if (join == null) {
      work += finish();
    } else {
      work += WORK_PER_PAIR * join.advance(wanted / WORK_PER_PAIR);
      if (join.isDone()) {
        table = table.size <= 2 ? join.result : dominance.sift(join.result);
        join = null;
      }
    }
    return work + 2 * (dominance.work - sifting);
  }

  private Join joinWith(Behind part) {
    int[] places = new int[part.separator.length];
    long scope = 0;
    for (int i = 0; i < places.length; i++) {
      places[i] = placeOf(part.separator[i]);
      scope |= Patterns.bit(places[i]);
    }
    long shared = covered & scope;
    covered |= scope;
    return new Join(table, part.table, places, shared);
  }

  private int placeOf(int node) {
    int place = 0;
    while (nodes[place] != node) {
      place++;
    }
    return place;
  }

  private Table alone(int node) {
    Table choices = new Table();
    choices.offer(Patterns.single(0), 0, null);
    if (!network.required[node]) {
      choices.offer(0, 0, null);
    }
    return choices;
  }

  private long finish() {
    Graph graph = network.graph;
    long rows = 0;
    for (int arc = graph.first[nodes[0]]; arc < graph.first[nodes[0] + 1]; arc++) {
      if (decomposition.step[graph.head[arc]] > decomposition.step[nodes[0]]) {
        addEdge(graph.head[arc], network.arcCost(arc));
        rows += table.size;
      }
    }
    if (nodes.length > 1) {
      dominance.enter(Arrays.copyOfRange(nodes, 1, nodes.length));
      table = dominance.sift(withoutFirst());
    }
    done = true;
    return WORK_PER_PAIR * (rows + table.size);
  }

  /** Lets the forests take an edge from the first node to another, which may be new to them. */
  private void addEdge(int node, long cost) {
    int place = placeOf(node);
    if ((covered & Patterns.bit(place)) == 0) {
      Join wider = joinWith(new Behind(new int[] {node}, alone(node)));
      wider.advance(Long.MAX_VALUE);
      table = wider.result;
    }
    for (int row = 0, count = table.size; row < count; row++) {
      long pattern = table.pattern[row];
      if (Patterns.at(pattern, 0) == 1 && Patterns.at(pattern, place) > 1) {
        table.offer(
            Patterns.unite(pattern, 1, Patterns.at(pattern, place)),
            table.cost[row] + cost,
            table.trail[row]);
      }
    }
  }

  private Table withoutFirst() {
    Table rest = new Table();
    for (int row = 0; row < table.size; row++) {
      long pattern = Patterns.withoutFirst(table.pattern[row]);
      boolean taken = Patterns.at(table.pattern[row], 0) != 0;
      int kept =
          pattern < 0
              ? -1
              : rest.improve(pattern, table.cost[row] - (taken ? network.prize[nodes[0]] : 0));
      if (kept >= 0) {
        rest.trail[kept] =
            taken ? new Table.Trail(nodes[0], table.trail[row], null) : table.trail[row];
      }
    }
    return rest;
  }

  /** Returns a bound on the rows that the next step may make of the present ones. */
  double nextRows() {
    if (join != null || done) {
      return table().size;
    }
    long fresh =
        IntStream.range(1, nodes.length)
            .filter(place -> (covered & Patterns.bit(place)) == 0)
            .count();
    return table.size * Math.pow(parts.isEmpty() ? 3 : 1, (double) fresh);
  }
}
