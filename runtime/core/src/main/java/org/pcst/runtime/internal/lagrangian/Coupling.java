package org.pcst.runtime.internal.lagrangian;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Quotas;

/**
 * A family of constraints that the spanning tree does not see, with its multipliers. It is either
 * priced, or given to a subproblem whose variables are priced to agree with the tree's.
 */
abstract class Coupling {
  final SpanningModel model;
  final Graph graph;

  Coupling(SpanningModel model) {
    this.model = model;
    graph = model.graph;
  }

  abstract int size();

  abstract boolean isNonNegative();

  /**
   * Adds the multipliers from {@code first} on to the tree's costs. Returns its part of the value.
   */
  abstract double price(double[] point, int first, SpanningSubproblem tree);

  /** Writes the subgradient, once the tree is solved. */
  abstract void measure(double[] subgradient, int first, SpanningSubproblem tree);

  /** Returns how much its part of the value must rise if an edge is used. */
  double priceOfForcing(int edge) {
    return 0;
  }

  static int bit(boolean set) {
    return set ? 1 : 0;
  }

  /** Constraint (2), priced. Each row is divided by its mean weight, which changes no bound. */
  static final class PricedQuotas extends Coupling {
    private final Lowering.WrittenQuota[] quotas;
    private final double[] unit;
    private final double[] slack;

    PricedQuotas(SpanningModel model) {
      super(model);
      quotas = model.quotas.toArray(Lowering.WrittenQuota[]::new);
      unit =
          Arrays.stream(quotas)
              .mapToDouble(
                  quota ->
                      Arrays.stream(quota.weights).filter(weight -> weight > 0).average().orElse(1))
              .toArray();
      slack =
          Arrays.stream(quotas)
              .mapToDouble(quota -> Math.max(0, Arrays.stream(quota.weights).sum() - quota.demand))
              .toArray();
    }

    @Override
    int size() {
      return quotas.length;
    }

    @Override
    boolean isNonNegative() {
      return true;
    }

    @Override
    double price(double[] point, int first, SpanningSubproblem tree) {
      double value = 0;
      for (int q = 0; q < quotas.length; q++) {
        double price = point[first + q] / unit[q];
        for (int i = 0; i < quotas[q].members.length; i++) {
          tree.skipCost[quotas[q].members[i]] += price * quotas[q].weights[i];
        }
        value -= price * slack[q];
      }
      return value;
    }

    @Override
    void measure(double[] subgradient, int first, SpanningSubproblem tree) {
      for (int q = 0; q < quotas.length; q++) {
        double skipped = 0;
        for (int i = 0; i < quotas[q].members.length; i++) {
          skipped += tree.skips[quotas[q].members[i]] ? quotas[q].weights[i] : 0;
        }
        subgradient[first + q] = (skipped - slack[q]) / unit[q];
      }
    }
  }

  /** Constraint (3), priced: one multiplier for each arc whose head may be skipped. */
  static final class PricedEdges extends Coupling {
    private final int[] arcs;

    PricedEdges(SpanningModel model) {
      super(model);
      arcs =
          IntStream.range(0, graph.arcCount)
              .filter(arc -> model.skippable[graph.head[arc]])
              .toArray();
    }

    @Override
    int size() {
      return arcs.length;
    }

    @Override
    boolean isNonNegative() {
      return true;
    }

    @Override
    double price(double[] point, int first, SpanningSubproblem tree) {
      double value = 0;
      for (int i = 0; i < arcs.length; i++) {
        tree.edgeCost[graph.edgeOf[arcs[i]]] += point[first + i];
        tree.skipCost[graph.head[arcs[i]]] += point[first + i];
        value -= point[first + i];
      }
      return value;
    }

    @Override
    void measure(double[] subgradient, int first, SpanningSubproblem tree) {
      for (int i = 0; i < arcs.length; i++) {
        subgradient[first + i] =
            bit(tree.usesEdge[graph.edgeOf[arcs[i]]]) + bit(tree.skips[graph.head[arcs[i]]]) - 1;
      }
    }
  }

  /** One quota as a knapsack on copies of its members' skip edges. */
  static final class Knapsack extends Coupling {
    final KnapsackSubproblem knapsack;
    private double optimum;

    Knapsack(SpanningModel model, Quotas.Row quota) {
      super(model);
      knapsack = new KnapsackSubproblem(quota);
    }

    @Override
    int size() {
      return knapsack.members.length;
    }

    @Override
    boolean isNonNegative() {
      return false;
    }

    @Override
    double price(double[] point, int first, SpanningSubproblem tree) {
      for (int i = 0; i < knapsack.members.length; i++) {
        knapsack.value[i] = point[first + i];
        tree.skipCost[knapsack.members[i]] += point[first + i];
      }
      optimum = knapsack.solve();
      return -optimum;
    }

    @Override
    void measure(double[] subgradient, int first, SpanningSubproblem tree) {
      for (int i = 0; i < knapsack.members.length; i++) {
        subgradient[first + i] = bit(tree.skips[knapsack.members[i]]) - knapsack.spared[i];
      }
    }

    @Override
    double priceOfForcing(int edge) {
      int arc = graph.arcOf[edge];
      int[] ends =
          IntStream.range(0, size())
              .filter(
                  i ->
                      knapsack.members[i] == graph.head[arc]
                          || knapsack.members[i] == graph.tail(arc))
              .toArray();
      if (ends.length == 0) {
        return 0;
      }
      double[] saved = knapsack.value.clone();
      Arrays.stream(ends).forEach(i -> knapsack.value[i] = 0);
      double without = knapsack.solve();
      System.arraycopy(saved, 0, knapsack.value, 0, saved.length);
      return Math.max(0, optimum - without);
    }
  }

  /** Constraint (3) as a stable set on copies of all edges: the nodes' multipliers come first. */
  static final class StableSet extends Coupling {
    private final StableSetSubproblem stableSet;

    StableSet(SpanningModel model) {
      super(model);
      stableSet = new StableSetSubproblem(graph);
    }

    @Override
    int size() {
      return graph.nodeCount + graph.edgeCount;
    }

    @Override
    boolean isNonNegative() {
      return false;
    }

    @Override
    double price(double[] point, int first, SpanningSubproblem tree) {
      for (int v = 0; v < graph.nodeCount; v++) {
        stableSet.nodeValue[v] = model.skippable[v] ? point[first + v] : 0;
        tree.skipCost[v] += stableSet.nodeValue[v];
      }
      for (int e = 0; e < graph.edgeCount; e++) {
        stableSet.edgeValue[e] = point[first + graph.nodeCount + e];
        tree.edgeCost[e] += stableSet.edgeValue[e];
      }
      return -stableSet.solve();
    }

    @Override
    void measure(double[] subgradient, int first, SpanningSubproblem tree) {
      for (int v = 0; v < graph.nodeCount; v++) {
        subgradient[first + v] = bit(tree.skips[v]) - bit(stableSet.skips[v]);
      }
      for (int e = 0; e < graph.edgeCount; e++) {
        subgradient[first + graph.nodeCount + e] =
            bit(tree.usesEdge[e]) - bit(stableSet.usesEdge(e));
      }
    }

    @Override
    double priceOfForcing(int edge) {
      return stableSet.priceOfForcing(edge);
    }
  }

  /** Exactly one spoke is used, priced. The row is divided by the root of its length. */
  static final class OneSpoke extends Coupling {
    private final double unit;

    OneSpoke(SpanningModel model) {
      super(model);
      unit = Math.sqrt(graph.nodeCount);
    }

    @Override
    int size() {
      return 1;
    }

    @Override
    boolean isNonNegative() {
      return false;
    }

    @Override
    double price(double[] point, int first, SpanningSubproblem tree) {
      for (int arc = graph.first[model.root]; arc < graph.first[model.root + 1]; arc++) {
        tree.edgeCost[graph.edgeOf[arc]] += point[first] / unit;
      }
      return -point[first] / unit;
    }

    @Override
    void measure(double[] subgradient, int first, SpanningSubproblem tree) {
      int used = 0;
      for (int arc = graph.first[model.root]; arc < graph.first[model.root + 1]; arc++) {
        used += bit(tree.usesEdge[graph.edgeOf[arc]]);
      }
      subgradient[first] = (used - 1) / unit;
    }
  }
}
