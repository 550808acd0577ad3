package org.pcst.runtime.internal.network;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Demand;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.Scale;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.PairIndex;
import org.pcst.runtime.internal.linear.ExactRow;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Arc;
import org.pcst.runtime.mip.Fixings;

/**
 * Turns a problem into a network, and answers back. Constraints with variables of their own are
 * left out. Where profit is maximized, the network's cost is what is spent.
 */
public final class Lowering {
  private final Problem problem;
  private final Wiring wiring;
  private final Network network;
  private final long ceiling;

  /** The value in the problem's objective of one unit of the network's cost. */
  private final BigDecimal unit;

  public Lowering(Problem problem) {
    this.problem = problem;
    Permits given = new Permits(problem);
    List<ExactRow> rows = Disguises.unmask(given);
    boolean impossible = given.isImpossible();
    Permits permits = impossible ? new Permits(Problem.builder("").root("").build()) : given;
    Rational budget = permits.budget;
    boolean budgetRow = budget != null && !Tariff.isSpending(problem);
    Shape shape = new Shape(permits, rows, budgetRow);
    wiring = new Wiring(permits, shape.needsWays, shape.directed);
    Tariff tariff = new Tariff(wiring, shape.needsWays);
    unit = problem.objective() == Objective.MAXIMIZE_NET ? tariff.unit.negate() : tariff.unit;
    LoweredRows lowered = new LoweredRows(wiring, shape.needsWays);
    rows.forEach(lowered::add);
    if (budgetRow) {
      lowered.addBudget(requireNonNull(budget));
    }
    Ways ways = shape.needsWays ? ArcRules.of(wiring, shape, tariff.ofArc, lowered) : Ways.FREE;
    boolean[] required = new boolean[wiring.graph.nodeCount];
    for (int v = 0; v < required.length; v++) {
      required[v] =
          v == wiring.hub || (wiring.source[v] >= 0 && permits.required.get(wiring.source[v]));
    }
    network =
        new Network(
            wiring.graph,
            tariff.ofEdge,
            tariff.prize,
            required,
            tariff.constant,
            impossible ? List.of(new Quotas.Row(new int[0], new long[0], 1)) : quotaRows(),
            lowered.build(),
            ways,
            Origins.identity(wiring.graph),
            wiring.root);
    ceiling =
        budget == null || budgetRow
            ? Search.INFINITY
            : budget
                .dividedBy(Rational.of(unit.abs()))
                .floor()
                .plus(Rational.ONE)
                .min(Rational.of(Search.INFINITY))
                .max(Rational.ZERO)
                .longValue();
  }

  public Network network() {
    return network;
  }

  /** Returns the least cost that is beyond the budget, unless a side row sees to that. */
  public long ceiling() {
    return ceiling;
  }

  public BigDecimal objective(long networkCost) {
    return Decimals.normal(unit.multiply(BigDecimal.valueOf(networkCost)));
  }

  /** Returns the cost in the network of a tree with this value. */
  public long cost(BigDecimal objective) {
    return objective.divide(unit, 0, RoundingMode.CEILING).longValueExact();
  }

  /** Returns for a formulation some nodes' values, -1 being none, and the arcs that are unused. */
  public Fixings fixings(IntUnaryOperator valueOfNode, IntPredicate isUnused) {
    Map<Integer, Integer> nodes = new HashMap<>();
    for (int v = 0; v < network.nodeCount(); v++) {
      if (wiring.source[v] >= 0 && valueOfNode.applyAsInt(v) >= 0) {
        nodes.put(wiring.source[v], valueOfNode.applyAsInt(v));
      }
    }
    Graph given = wiring.permits.graph;
    Map<Arc, Integer> arcs = new HashMap<>();
    for (int arc = 0; arc < given.arcCount; arc++) {
      if (wiring.arcsFor(arc).allMatch(isUnused)) {
        arcs.put(new Arc(given.tail(arc), given.head[arc]), 0);
      }
    }
    return new Fixings(nodes, arcs);
  }

  /** Returns the nodes' profits as a quota without a demand. */
  public Quotas.Row profits() {
    Scale scale = Backend.profitScale(problem);
    return row(wiring.permits.problem.nodes(), node -> scale.units(node.profit()), 0);
  }

  /** Returns the value of a sum of {@link #profits()}. */
  public BigDecimal profit(long weight) {
    return Decimals.normal(BigDecimal.valueOf(weight, Backend.profitScale(problem).places()));
  }

  /** Returns a fractional bound, from which its error has been taken, as it is printed. */
  public BigDecimal relaxedBound(double bound, long best) {
    BigDecimal size = unit.abs();
    BigDecimal shown =
        Precision.shown(
            new BigDecimal(bound).multiply(size),
            size.multiply(BigDecimal.valueOf(Math.min(best, (long) Math.ceil(bound)))),
            size);
    // A dual method stops within its own tolerance of a tree that it has proved.
    boolean closed =
        (long) Math.ceil(bound) >= best
            && (double) best - bound < Precision.solverMargin(Math.abs(bound));
    return closed ? objective(best) : unit.signum() < 0 ? shown.negate() : shown;
  }

  /** A quota as the problem states it: not rounded, not tightened. */
  public static final class WrittenQuota {
    public final int[] members;
    public final double[] weights;
    public final double demand;

    private WrittenQuota(Wiring wiring, Demand written) {
      List<Node> kept = written.members().stream().filter(node -> !node.isForbidden()).toList();
      members = kept.stream().mapToInt(wiring::nodeFor).toArray();
      weights =
          kept.stream()
              .mapToDouble(node -> written.quota().contributionOf(node).doubleValue())
              .toArray();
      demand = written.quota().amount().doubleValue();
    }
  }

  public List<WrittenQuota> writtenQuotas() {
    return problem.demands().stream().map(demand -> new WrittenQuota(wiring, demand)).toList();
  }

  public List<String> nodes(Tree tree) {
    return Arrays.stream(tree.order)
        .map(v -> wiring.source[v])
        .filter(v -> v >= 0)
        .sorted()
        .mapToObj(this::name)
        .toList();
  }

  public List<Edge> edges(Tree found) {
    Tree tree = network.ways.areFree() ? withForcedEdges(found) : found;
    Graph given = wiring.permits.graph;
    List<Edge> edges = new ArrayList<>();
    for (int v : tree.order) {
      int arc = tree.arcInto[v];
      if (arc >= 0 && wiring.source[v] >= 0 && wiring.meaning(arc) != Wiring.SPOKE) {
        edges.add(
            new Edge(
                name(given.tail(wiring.meaning(arc))),
                name(wiring.source[v]),
                wiring.cost(wiring.isExit(arc) ? tree.arcInto[tree.parent(v)] : arc)));
      }
    }
    return edges;
  }

  /** Returns as much of a tree of the problem as hangs together here, if anything does. */
  public Optional<Tree> treeOf(List<String> nodes, List<Edge> edges) {
    Graph graph = network.graph;
    if (graph.nodeCount < 2) {
      return Optional.empty();
    }
    PairIndex used = new PairIndex();
    BitSet tops = new BitSet();
    nodes.forEach(node -> tops.set(problem.indexOf(node)));
    for (Edge edge : edges) {
      used.putIfAbsent(problem.indexOf(edge.from()), problem.indexOf(edge.to()), 0);
      tops.clear(problem.indexOf(edge.to()));
    }
    int root =
        network.root >= 0
            ? network.root
            : tops.stream().map(v -> wiring.nodeFor[v]).filter(v -> v >= 0).findFirst().orElse(-1);
    IntPredicate usable =
        arc -> {
          int from = wiring.source[graph.tail(arc)];
          int to = wiring.source[graph.head[arc]];
          return to >= 0
              && wiring.isOpen(arc)
              && (graph.tail(arc) == wiring.hub
                  ? tops.get(to)
                  : from >= 0 && used.get(from, to) >= 0);
        };
    return root < 0 ? Optional.empty() : Optional.of(Tree.along(network, root, usable));
  }

  /** Forced edges cost nothing here, so a cheapest spanning tree may as well have them all. */
  private Tree withForcedEdges(Tree tree) {
    Graph graph = network.graph;
    return IntStream.range(0, graph.edgeCount).noneMatch(wiring::isForced)
        ? tree
        : Tree.spanning(
            network,
            tree.root(),
            tree.contains,
            arc -> wiring.isForced(graph.edgeOf[arc]) ? -1 : network.arcCost(arc));
  }

  private String name(int node) {
    return problem.nodes().get(node).name();
  }

  private List<Quotas.Row> quotaRows() {
    List<Quotas.Row> rows = new ArrayList<>();
    for (Demand demand : problem.demands()) {
      Quota quota = demand.quota();
      Scale scale =
          quota.unit() == Quota.Unit.PROFIT
              ? Backend.profitScale(problem)
              : Scale.of(demand.members().stream().map(quota::contributionOf));
      // An amount beyond all that there is may not fit a long.
      BigDecimal amount =
          quota.amount().min(BigDecimal.valueOf(Precision.MAX_TOTAL + 1, scale.places()));
      rows.add(
          row(
              demand.members(),
              node -> scale.units(quota.contributionOf(node)),
              scale.units(amount)));
    }
    for (Quotas.Row row : wiring.permits.quotas) {
      rows.add(
          row.on(Arrays.stream(row.members).map(v -> wiring.nodeFor[v]).toArray(), row.weights));
    }
    if (wiring.hub >= 0 && !wiring.permits.rooted) {
      // One tree that may lie anywhere has at least one node.
      rows.add(row(problem.nodes(), node -> 1, 1));
    }
    return rows;
  }

  private Quotas.Row row(List<Node> members, ToLongFunction<Node> weight, long demand) {
    IntList kept = new IntList();
    long[] weights = new long[members.size()];
    for (Node member : members) {
      int v = wiring.nodeFor(member);
      if (v >= 0) {
        weights[kept.size()] = weight.applyAsLong(member);
        kept.add(v);
      }
    }
    return new Quotas.Row(kept.toArray(), Arrays.copyOf(weights, kept.size()), demand);
  }
}
