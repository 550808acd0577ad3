package org.pcst.runtime.internal.flow;

import static org.pcst.runtime.internal.flow.Rows.ENTRIES;
import static org.pcst.runtime.internal.flow.Rows.positive;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.network.Network;

/**
 * Minimises an augmented Lagrangian of the relaxation, one edge and one node at a time, and steps
 * the multipliers after each sweep. A sweep takes linear time, and nothing is factorised.
 */
final class Sweeps {
  /** The share of the sweeps, at the end, whose values and multipliers are averaged. */
  private static final double TAIL = 0.37;

  /** The penalties of the rows of nodes and edges, of conservation, and of the moats. */
  private static final double PENALTY = 0.135;

  private static final double FLOW_PENALTY = 0.75;
  private static final double MOAT_PENALTY = 0.55;

  private final double penalty;
  private final double flowPenalty;
  private final Iterate at;
  private final Fixed fixed;
  private final Network network;
  private final Graph graph;
  private final Rows rows;
  private final double[] pressure;
  private final Links links;
  private final Shares shares;
  private final MoatTerms moats;
  private final double[] x;
  private final double[] y;
  private final int[] openEdges;
  private final int[] possibleNodes;
  private final double perUnit;

  /** Prepares to move an iterate, within what is fixed, with the penalties times a factor. */
  Sweeps(Iterate at, Fixed fixed, double stiffness) {
    penalty = stiffness * PENALTY;
    flowPenalty = stiffness * FLOW_PENALTY;
    this.at = at;
    this.fixed = fixed;
    network = at.network;
    graph = network.graph;
    perUnit = 1 / at.unit;
    x = at.arc;
    y = at.node;
    Arrays.setAll(x, arc -> fixed.usable[arc] ? x[arc] : 0);
    Arrays.setAll(y, v -> fixed.required[v] ? 1 : fixed.possible[v] ? y[v] : 0);
    openEdges =
        IntStream.range(0, graph.edgeCount).filter(e -> fixed.isOpen(graph.arcOf[e])).toArray();
    possibleNodes = IntStream.range(0, y.length).filter(v -> fixed.possible[v]).toArray();
    rows = new Rows(at);
    pressure = rows.pressure;
    links = new Links(at, fixed, rows, flowPenalty);
    shares = new Shares(at, fixed, rows, flowPenalty);
    moats = new MoatTerms(at, fixed, rows, stiffness * MOAT_PENALTY);
    loadLocalRows();
    loadFlows();
    rows.finishLoading();
  }

  /** Returns about how many steps one sweep takes. */
  long size() {
    return links.size() + shares.size() + 4L * openEdges.length + y.length + moats.size() / 4;
  }

  /** Sweeps this often, and returns the recent average. It has no flows, only their potentials. */
  Iterate run(int count, BooleanSupplier stop) {
    double[] multipliers = new double[pressure.length];
    Iterate mean = new Iterate(at);
    int samples = 0;
    for (int left = count - 1; left >= 0; left--) {
      for (int edge : openEdges) {
        moveEdge(edge);
      }
      for (int node : possibleNodes) {
        moveNode(node);
      }
      rows.step();
      left = stop.getAsBoolean() ? 0 : left;
      if (left < TAIL * count && left % 2 == 0) {
        double weight = 1.0 / ++samples;
        blend(multipliers, rows.multiplier, weight);
        blend(mean.node, y, weight);
        blend(mean.arc, x, weight);
      }
    }
    store(multipliers, mean);
    store(rows.multiplier, at);
    links.store(at);
    shares.store(at);
    return mean;
  }

  private static void blend(double[] mean, double[] sample, double weight) {
    for (int i = 0; i < mean.length; i++) {
      mean[i] += weight * (sample[i] - mean[i]);
    }
  }

  private void loadLocalRows() {
    System.arraycopy(at.entry, 0, rows.multiplier, ENTRIES, y.length);
    System.arraycopy(at.exit, 0, rows.multiplier, rows.exits, y.length);
    for (int v = 0; v < y.length; v++) {
      pressure[ENTRIES + v] += v == network.root ? 0 : penalty * y[v];
      pressure[rows.exits + v] += network.isValuable(v) ? Rows.NEVER : penalty * y[v];
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        boolean open = fixed.isOpen(arc);
        rows.multiplier[rows.pairs + arc] = open ? at.pair[arc] : 0;
        pressure[ENTRIES + graph.head[arc]] -= penalty * x[arc];
        pressure[rows.exits + v] -= penalty * x[arc];
        pressure[rows.pairs + arc] =
            open ? penalty * (x[arc] + x[graph.reverse[arc]] - y[v]) : Rows.NEVER;
      }
    }
  }

  private void loadFlows() {
    int[] nextRow = rows.conservation();
    int[] nextLink = links.start();
    int[] nextShare = shares.start();
    int[] rowOf = new int[y.length];
    for (int k = 0; k < at.flows.size(); k++) {
      CoverFlow flow = at.flows.get(k);
      rows.multiplier[rows.units + k] = flow.price;
      rows.trend[rows.units + k] = flow.priceTrend;
      for (int i = 0; i < flow.region.length; i++) {
        int row = nextRow[flow.region[i]]++;
        rowOf[flow.region[i]] = row;
        rows.multiplier[row] = flow.potential[i];
        rows.trend[row] = flow.trend[i];
      }
      links.load(flow, rowOf, x, nextLink);
      shares.load(flow, rows.units + k, rowOf, y, nextShare);
      for (int v : flow.region) {
        rowOf[v] = 0;
      }
    }
  }

  private void store(double[] multipliers, Iterate to) {
    System.arraycopy(multipliers, ENTRIES, to.entry, 0, y.length);
    System.arraycopy(multipliers, rows.exits, to.exit, 0, y.length);
    System.arraycopy(multipliers, rows.pairs, to.pair, 0, x.length);
    for (int k = 0; k < to.moats.size(); k++) {
      Iterate.PricedMoat old = to.moats.get(k);
      double multiplier = multipliers[rows.moats + k];
      int idle = multiplier > Regions.TINY ? 0 : old.idleRounds() + 1;
      to.moats.set(k, new Iterate.PricedMoat(old.moat(), multiplier, idle));
    }
    int[] nextRow = rows.conservation();
    for (int k = 0; k < to.flows.size(); k++) {
      CoverFlow flow = to.flows.get(k);
      flow.price = multipliers[rows.units + k];
      flow.priceTrend = rows.trend[rows.units + k];
      flow.trend = new float[flow.region.length];
      flow.potential = new float[flow.region.length];
      for (int i = 0; i < flow.region.length; i++) {
        int row = nextRow[flow.region[i]]++;
        flow.potential[i] = (float) multipliers[row];
        flow.trend[i] = (float) rows.trend[row];
      }
    }
  }

  private void moveEdge(int edge) {
    int ahead = graph.arcOf[edge];
    int back = graph.reverse[ahead];
    double before = x[ahead] + x[back];
    double cost = (double) network.cost[edge] * perUnit;
    boolean even = network.ways.areFree();
    links.wish(edge, x[ahead], x[back]);
    if (fixed.usable[ahead]) {
      moveArc(
          ahead,
          back,
          links.forwardPull - (even ? cost : (double) network.arcCost(ahead) * perUnit),
          links.forwardCount);
    }
    if (fixed.usable[back]) {
      moveArc(
          back,
          ahead,
          links.backwardPull - (even ? cost : (double) network.arcCost(back) * perUnit),
          links.backwardCount);
    }
    if (before + x[ahead] + x[back] > 0) {
      links.grant(edge, x[ahead], x[back]);
    }
  }

  private void moveArc(int arc, int opposite, double gain, int pullingLinks) {
    int entry = ENTRIES + graph.head[arc];
    int exit = rows.exits + graph.head[opposite];
    double pull =
        gain
            + pressure[entry]
            + positive(pressure[exit])
            - positive(pressure[rows.pairs + arc])
            - positive(pressure[rows.pairs + opposite])
            + moats.reward(arc);
    double old = x[arc];
    if (old == 0 && pull <= 0) {
      return;
    }
    double inertia = moats.inertia[arc] + 4 * penalty + 2 * flowPenalty * pullingLinks;
    double next = positive(old + pull / inertia);
    next = next < 1 ? next : 1;
    x[arc] = next;
    moats.move(arc, next - old);
    double change = penalty * (next - old);
    pressure[entry] -= change;
    pressure[exit] -= change;
    pressure[rows.pairs + arc] += change;
    pressure[rows.pairs + opposite] += change;
  }

  private void moveNode(int v) {
    int column = x.length + v;
    double old = y[v];
    double own = 1;
    double inertia = penalty * (2 + graph.degree(v)) + moats.inertia[column];
    if (!fixed.required[v]) {
      double pull =
          (double) network.prize[v] * perUnit
              - pressure[ENTRIES + v]
              - positive(pressure[rows.exits + v])
              + moats.reward(column);
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        pull += positive(pressure[rows.pairs + arc]);
      }
      own = old + pull / inertia;
    }
    double next = shares.balance(v, own, inertia);
    if (next + old > 0) {
      shares.grant(v, next);
    }
    if (next != old) {
      y[v] = next;
      moats.move(column, next - old);
      double change = penalty * (next - old);
      pressure[ENTRIES + v] += change;
      pressure[rows.exits + v] += change;
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
        pressure[rows.pairs + arc] -= change;
      }
    }
  }
}
