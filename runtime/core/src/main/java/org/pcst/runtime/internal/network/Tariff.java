package org.pcst.runtime.internal.network;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.Scale;
import org.pcst.runtime.internal.graph.Graph;

/** The costs and prizes of a problem's wiring, in whole units. */
final class Tariff {
  /** By edge: the cost of its cheaper direction. */
  final long[] ofEdge;

  /** By arc, if asked for. */
  final long[] ofArc;

  final long[] prize;
  final BigDecimal unit;
  long constant;

  private final Wiring wiring;
  private final Graph graph;
  private final Scale scale;

  Tariff(Wiring wiring, boolean byArc) {
    this.wiring = wiring;
    graph = wiring.graph;
    scale = Backend.costScale(wiring.permits.problem);
    prize = new long[graph.nodeCount];
    ofEdge = new long[graph.edgeCount];
    ofArc = new long[byArc ? graph.arcCount : 0];
    priceNodes();
    priceEdges();
    // The coarser the unit, the further a fractional bound can be rounded up.
    long divisor =
        Math.max(
            1,
            LongStream.concat(Arrays.stream(byArc ? ofArc : ofEdge), Arrays.stream(prize))
                .reduce(constant, Quotas::gcd));
    Arrays.setAll(ofEdge, e -> ofEdge[e] / divisor);
    Arrays.setAll(ofArc, arc -> ofArc[arc] / divisor);
    Arrays.setAll(prize, v -> prize[v] / divisor);
    constant /= divisor;
    unit = BigDecimal.valueOf(divisor, scale.places());
    if (wiring.hub >= 0 && !wiring.permits.rooted) {
      tollSpokes();
    }
  }

  /** Returns whether a tree's cost in the network is what a budget counts. */
  static boolean isSpending(Problem problem) {
    return problem.objective() == Objective.MAXIMIZE_PROFIT
        || problem.nodes().stream()
            .allMatch(
                node ->
                    node.penalty().signum() == 0
                        && (problem.objective() == Objective.MINIMIZE_COST
                            || node.profit().signum() == 0));
  }

  private void priceNodes() {
    Problem problem = wiring.permits.problem;
    Objective objective = problem.objective();
    for (int v = 0; v < problem.nodes().size(); v++) {
      Node node = problem.nodes().get(v);
      long penalty = objective == Objective.MAXIMIZE_PROFIT ? 0 : scale.units(node.penalty());
      long profit = objective == Objective.MAXIMIZE_NET ? scale.units(node.profit()) : 0;
      constant += penalty;
      if (wiring.nodeFor[v] >= 0) {
        prize[wiring.nodeFor[v]] = penalty + profit - scale.units(node.cost());
      }
    }
  }

  /** An edge that must be built is paid for beforehand, so that every tree is glad to use it. */
  private void priceEdges() {
    long[] prepaid = new long[wiring.hasDetours() ? wiring.permits.graph.edgeCount : 0];
    for (int e = 0; e < graph.edgeCount; e++) {
      int arc = graph.arcOf[e];
      int back = graph.reverse[arc];
      long there = wiring.isOpen(arc) ? scale.units(wiring.cost(arc)) : -1;
      long hither =
          !wiring.isOpen(back)
              ? there
              : there >= 0 && ofArc.length == 0 ? there : scale.units(wiring.cost(back));
      there = there < 0 ? hither : there;
      long paid = 0;
      if (wiring.isForced(e) && wiring.meaning(arc) != Wiring.SPOKE && !wiring.isExit(arc)) {
        int given = wiring.permits.graph.edgeOf[wiring.meaning(arc)];
        boolean detour = wiring.source[graph.head[arc]] < 0;
        paid = detour ? prepaid[given] : Math.min(there, hither);
        constant += detour ? 0 : paid;
        if (prepaid.length > 0) {
          prepaid[given] = paid;
        }
      }
      ofEdge[e] = Math.min(there, hither) - paid;
      if (ofArc.length > 0) {
        ofArc[arc] = there - paid;
        ofArc[back] = hither - paid;
      }
    }
  }

  /** A tree has one spoke. Bounds that overlook this find a second too dear. */
  private void tollSpokes() {
    long total = Arrays.stream(prize).map(Math::abs).sum();
    for (int arc : graph.arcOf) {
      total += Math.max(ofArc[arc], ofArc[graph.reverse[arc]]);
    }
    long toll = Math.max(0, Math.min(total + 1, (Precision.MAX_TOTAL - total) / graph.nodeCount));
    constant -= toll;
    for (int arc = graph.first[wiring.hub]; arc < graph.first[wiring.hub + 1]; arc++) {
      ofArc[arc] = toll;
      ofEdge[graph.edgeOf[arc]] = toll;
    }
  }
}
