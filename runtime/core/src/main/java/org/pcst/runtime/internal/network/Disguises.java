package org.pcst.runtime.internal.network;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Link;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.PairIndex;
import org.pcst.runtime.internal.linear.ExactRow;
import org.pcst.runtime.math.Rational;

/**
 * Sees through the side constraints that only fix variables, or are a quota or a budget. Its rows
 * are lower limits: column {@code v} is a node of the problem, and {@code nodeCount + arc} an arc.
 */
final class Disguises {
  /** Fixings may chain for ever; what is left of them stays a row. */
  private static final int PASSES = 8;

  private static final Rational MOST_WEIGHT = Rational.of(Precision.MAX_TOTAL);

  /** The states of a node or an edge. A node in the tree is in the second. */
  private static final int UNUSED = 0;

  private static final int FORWARD = 1;
  private static final int BACKWARD = 2;

  private final Permits permits;
  private final Graph graph;

  private Disguises(Permits permits) {
    this.permits = permits;
    graph = permits.graph;
  }

  /** Moves what it can of a problem's constraints into its permits, and returns the other rows. */
  static List<ExactRow> unmask(Permits permits) {
    if (permits.problem.constraints().isEmpty()) {
      return List.of();
    }
    Disguises disguises = new Disguises(permits);
    List<ExactRow> rows = disguises.written();
    for (int pass = 0, before = -1; pass < PASSES && disguises.decisions() != before; pass++) {
      before = disguises.decisions();
      rows.removeIf(disguises::settle);
    }
    if (permits.isImpossible()) {
      return List.of();
    }
    rows.removeIf(row -> disguises.takeAsQuota(row) || disguises.takeAsBudget(row));
    return rows;
  }

  private int decisions() {
    return Stream.of(permits.forbidden, permits.required, permits.closed, permits.built)
        .mapToInt(BitSet::cardinality)
        .sum();
  }

  private List<ExactRow> written() {
    PairIndex edges = new PairIndex();
    for (int e = 0; e < graph.edgeCount; e++) {
      edges.putIfAbsent(graph.tail(graph.arcOf[e]), graph.head[graph.arcOf[e]], e);
    }
    List<ExactRow> rows = new ArrayList<>();
    for (Constraint constraint : permits.problem.constraints()) {
      if (constraint.terms().keySet().stream().anyMatch(Constraint.Own.class::isInstance)) {
        continue;
      }
      Map<Integer, Rational> terms = new LinkedHashMap<>();
      constraint.terms().forEach((variable, value) -> terms.put(column(variable, edges), value));
      terms.remove(-1);
      ExactRow row = ExactRow.of(terms, constraint.lower(), constraint.upper());
      Stream.of(row.side(true), row.side(false))
          .filter(side -> side.lower.isFinite())
          .forEach(rows::add);
    }
    return rows;
  }

  private int column(Constraint.Variable variable, PairIndex edges) {
    if (variable instanceof Constraint.OfNode node) {
      return permits.problem.indexOf(node.node());
    }
    Constraint.OfArc ends = (Constraint.OfArc) variable;
    int head = permits.problem.indexOf(ends.to());
    int edge = edges.get(permits.problem.indexOf(ends.from()), head);
    if (edge < 0) {
      return -1;
    }
    int arc = graph.arcOf[edge];
    return graph.nodeCount + (graph.head[arc] == head ? arc : graph.reverse[arc]);
  }

  /** Rules out the states that a row cannot afford. Returns whether it then always holds. */
  private boolean settle(ExactRow row) {
    Map<Integer, Rational[]> parts = parts(row);
    Rational slack = row.lower.negate();
    for (Map.Entry<Integer, Rational[]> part : parts.entrySet()) {
      slack = slack.plus(extreme(part.getKey(), part.getValue(), 1));
    }
    if (slack.signum() < 0) {
      permits.contradict();
      return true;
    }
    for (Map.Entry<Integer, Rational[]> part : parts.entrySet()) {
      Rational least = extreme(part.getKey(), part.getValue(), 1).minus(slack);
      for (int state = UNUSED; state <= BACKWARD; state++) {
        if (isPossible(part.getKey(), state) && part.getValue()[state].isBelow(least)) {
          ruleOut(part.getKey(), state);
        }
      }
    }
    return parts.entrySet().stream()
        .map(part -> extreme(part.getKey(), part.getValue(), -1))
        .reduce(Rational.ZERO, Rational::plus)
        .isAtLeast(row.lower);
  }

  /** Returns what each state adds to a row: by node, and by the complement of each edge. */
  private Map<Integer, Rational[]> parts(ExactRow row) {
    Map<Integer, Rational[]> parts = new LinkedHashMap<>();
    for (int i = 0; i < row.columns.length; i++) {
      int arc = row.columns[i] - graph.nodeCount;
      Rational[] values =
          parts.computeIfAbsent(
              arc < 0 ? row.columns[i] : ~graph.edgeOf[arc],
              part -> new Rational[] {Rational.ZERO, Rational.ZERO, Rational.ZERO});
      values[arc < 0 || graph.arcOf[graph.edgeOf[arc]] == arc ? FORWARD : BACKWARD] = row.values[i];
    }
    return parts;
  }

  /** Returns the most that a part may add, or with a sign of -1 the least. */
  private Rational extreme(int part, Rational[] values, int sign) {
    return IntStream.rangeClosed(UNUSED, BACKWARD)
        .filter(state -> isPossible(part, state))
        .mapToObj(state -> values[state])
        .reduce(sign > 0 ? Rational::max : Rational::min)
        .orElse(Rational.ZERO);
  }

  private boolean isPossible(int part, int state) {
    if (part >= 0) {
      return state == UNUSED
          ? !permits.required.get(part)
          : state == FORWARD && !permits.forbidden.get(part);
    }
    return state == UNUSED ? !permits.built.get(~part) : !permits.closed.get(arc(~part, state));
  }

  private void ruleOut(int part, int state) {
    if (part >= 0 && state == UNUSED) {
      permits.required.set(part);
    } else if (part >= 0) {
      permits.forbid(part);
    } else if (state == UNUSED) {
      permits.build(~part);
    } else {
      permits.closed.set(arc(~part, state));
    }
  }

  private int arc(int edge, int state) {
    return state == FORWARD ? graph.arcOf[edge] : graph.reverse[graph.arcOf[edge]];
  }

  /** Takes a row in which only nodes are undecided, and each of them helps. */
  private boolean takeAsQuota(ExactRow row) {
    Map<Integer, Rational> weights = new LinkedHashMap<>();
    Rational demand = row.lower;
    for (Map.Entry<Integer, Rational[]> part : parts(row).entrySet()) {
      Rational least = extreme(part.getKey(), part.getValue(), -1);
      if (least.isEqualTo(extreme(part.getKey(), part.getValue(), 1))) {
        demand = demand.minus(least);
      } else if (part.getKey() >= 0 && least.signum() == 0) {
        weights.put(part.getKey(), part.getValue()[FORWARD]);
      } else {
        return false;
      }
    }
    Rational total = weights.values().stream().reduce(Rational.ZERO, Rational::plus);
    Rational unit = total;
    for (Rational weight : weights.values()) {
      for (Rational rest = weight; rest.signum() > 0; ) {
        Rational next = unit.minus(rest.times(unit.dividedBy(rest).floor()));
        unit = rest;
        rest = next;
      }
      if (total.dividedBy(unit).isAbove(MOST_WEIGHT)) {
        return false;
      }
    }
    if (demand.signum() <= 0 || demand.isAbove(total)) {
      return false;
    }
    Rational divisor = unit;
    permits.quotas.add(
        new Quotas.Row(
            weights.keySet().stream().mapToInt(v -> v).toArray(),
            weights.values().stream().mapToLong(w -> w.dividedBy(divisor).longValue()).toArray(),
            demand.dividedBy(divisor).ceil().longValue()));
    return true;
  }

  /** Takes a row that limits a multiple of all that is spent. */
  private boolean takeAsBudget(ExactRow row) {
    int n = graph.nodeCount;
    Rational factor = Rational.ZERO;
    for (int i = 0; i < row.columns.length && factor.signum() == 0; i++) {
      int arc = row.columns[i] - n;
      BigDecimal cost = arc < 0 ? BigDecimal.ZERO : costs(arc).findFirst().orElse(BigDecimal.ZERO);
      factor = cost.signum() == 0 ? factor : row.values[i].dividedBy(Rational.of(cost));
    }
    if (factor.signum() >= 0 || !hasRoomForEveryCost(row)) {
      return false;
    }
    Rational[] spent = new Rational[n + graph.arcCount];
    Arrays.fill(spent, Rational.ZERO);
    for (int i = 0; i < row.columns.length; i++) {
      spent[row.columns[i]] = row.values[i].dividedBy(factor);
    }
    Rational budget = row.lower.dividedBy(factor);
    for (int v = 0; v < n; v++) {
      Rational uncounted = Rational.of(permits.node(v).cost()).minus(spent[v]);
      boolean opens =
          !permits.roots.get(v)
              && permits.node(v).opening().filter(cost -> cost.signum() > 0).isPresent();
      if (!permits.forbidden.get(v)
          && (opens || (uncounted.signum() != 0 && !permits.required.get(v)))) {
        return false;
      }
      budget = permits.required.get(v) ? budget.plus(uncounted) : budget;
    }
    if (!IntStream.range(0, graph.arcCount)
        .allMatch(
            arc -> costs(arc).allMatch(cost -> spent[n + arc].isEqualTo(Rational.of(cost))))) {
      return false;
    }
    permits.budget = permits.budget == null ? budget : budget.min(permits.budget);
    return true;
  }

  /** A quick test, so that many short rows do not each take a pass over the graph. */
  private boolean hasRoomForEveryCost(ExactRow row) {
    return IntStream.range(0, graph.arcCount)
            .filter(arc -> costs(arc).anyMatch(cost -> cost.signum() > 0))
            .limit(row.columns.length + 1L)
            .count()
        <= row.columns.length;
  }

  private Stream<BigDecimal> costs(int arc) {
    return permits.links(arc).stream().map(Link::cost);
  }
}
