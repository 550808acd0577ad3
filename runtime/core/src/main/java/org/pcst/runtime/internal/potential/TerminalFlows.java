package org.pcst.runtime.internal.potential;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Tree;

/**
 * Wong's (1984) flow relaxation, solved by an augmented Lagrangian. A sweep moves the flows of one
 * edge at a time to their best values, and then steps the potentials. All of this is in floating
 * point and only steers: the bound comes from {@link Levelling}.
 */
public final class TerminalFlows {
  /** How far the potentials step, in multiples of what the penalty asks. */
  private static final double STEP = 1.5;

  /**
   * The penalty starts here, and then follows how far potentials move for each move of the flows.
   */
  private static final double FIRST_PENALTY = 2;

  private static final double BALANCE = 0.7;
  private static final double LEAST_PENALTY = 0.02;
  private static final double MOST_PENALTY = 50;

  /** The penalty of the balances, as a share of that. */
  private static final double TOLL_PENALTY = 0.3;

  /** The most sweeps of a run that go into its average. */
  private static final int SAMPLES = 32;

  /** An edge without flow rests for up to this many sweeps, by how far it is from getting any. */
  private static final int MOST_REST = 6;

  private final Territories territories;
  private final Network network;
  private final Graph graph;
  private final boolean[] usable;
  private final double unit;
  private double penalty = FIRST_PENALTY;

  /** By slot: the potential, and that plus the penalty on the flow that the slot lacks. */
  private final double[] potential;

  private final double[] pressure;
  private final double[] mean;

  /**
   * Edge {@code e} has the flows {@code first[e]} up to {@code first[e + 1]}, between these slots.
   */
  private final int[] first;

  private final int[] from;
  private final int[] to;
  private final float[] flow;
  private final float[] meanFlow;

  /** By twice the edge, plus 1 for its second arc. */
  private final double[] cost;

  private final double[] capacity;
  private final double[] meanCapacity;
  private final byte[] rest;

  /**
   * By node: the multiplier of its balance, and that with the penalty. One arc enters a terminal,
   * and no more enter another node than leave it.
   */
  private final double[] toll;

  private final double[] tollPressure;
  private final double[] meanToll;

  /** By twice the edge, plus 1 for its second end. */
  private final int[] ends;

  private final double[] wish;
  private long work;
  private int runs;

  /** Starts from a dual ascent, and from a feasible tree with the territories' root. */
  public TerminalFlows(Territories territories, Tree start) {
    this(territories, start.typicalEdgeCost());
    follow(start);
    press();
  }

  /** Goes on from other flows in wider territories. */
  private TerminalFlows(Territories territories, TerminalFlows old) {
    this(territories, old.unit);
    restrict(old.usable);
    penalty = old.penalty;
    work = old.work + 30L * from.length;
    System.arraycopy(old.toll, 0, toll, 0, toll.length);
    System.arraycopy(old.capacity, 0, capacity, 0, capacity.length);
    for (int v = 0; v < graph.nodeCount; v++) {
      for (int slot = old.territories.first[v]; slot < old.territories.first[v + 1]; slot++) {
        potential[territories.slot(v, old.territories.rankOf[slot])] = old.potential[slot];
      }
    }
    for (int e = 0; e < graph.edgeCount; e++) {
      for (int i = first[e], j = old.first[e]; j < old.first[e + 1]; i++) {
        flow[i] = rankOfFlow(i) == old.rankOfFlow(j) ? old.flow[j++] : 0;
      }
    }
    press();
  }

  private TerminalFlows(Territories territories, double unit) {
    this.territories = territories;
    this.unit = unit;
    network = territories.network;
    graph = network.graph;
    usable = new boolean[graph.arcCount];
    Arrays.fill(usable, true);
    potential = territories.ascentIn(unit);
    mean = new double[potential.length];
    first = new int[graph.edgeCount + 1];
    IntList tails = new IntList();
    IntList heads = new IntList();
    for (int e = 0; e < graph.edgeCount; e++) {
      pair(graph.tail(graph.arcOf[e]), graph.head[graph.arcOf[e]], tails, heads);
      first[e + 1] = tails.size();
    }
    from = tails.toArray();
    to = heads.toArray();
    flow = new float[from.length];
    cost = new double[graph.arcCount];
    capacity = new double[graph.arcCount];
    meanCapacity = new double[graph.arcCount];
    rest = new byte[graph.edgeCount];
    toll = new double[graph.nodeCount];
    tollPressure = new double[toll.length];
    meanToll = new double[toll.length];
    ends = new int[graph.arcCount];
    Arrays.setAll(ends, i -> graph.tail(arc(i >> 1, i & 1)));
    wish = new double[territories.terminals.length];
    restrict(usable);
    meanFlow = new float[flow.length];
    pressure = new double[potential.length];
  }

  /** Returns these flows in wider territories, or null if those would not help. */
  public @Nullable TerminalFlows widened(BooleanSupplier stop) {
    Territories wider = territories.widenedFor(arcs(), stop);
    work += 20L * from.length;
    return wider == null ? null : new TerminalFlows(wider, this);
  }

  /** Returns the number of flows on all edges together. */
  public int size() {
    return flow.length;
  }

  private int rankOfFlow(int i) {
    return territories.rankOf[Math.max(from[i], to[i])];
  }

  /** Closes every arc but these. */
  public void restrict(boolean[] stillUsable) {
    for (int e = 0; e < graph.edgeCount; e++) {
      for (int side = 0; side < 2; side++) {
        int arc = arc(e, side);
        usable[arc] &= stillUsable[arc];
        cost[2 * e + side] =
            usable[arc] ? (double) network.entryCost(arc) / unit : Double.POSITIVE_INFINITY;
      }
    }
  }

  public long work() {
    return work;
  }

  /** Returns how far each arc has lately been used. */
  public double[] arcs() {
    double[] used = new double[graph.arcCount];
    for (int i = 0; i < used.length; i++) {
      used[arc(i >> 1, i & 1)] = meanCapacity[i];
    }
    return used;
  }

  /** Makes this many double sweeps, and returns exact potentials near the average of the last. */
  public Potentials run(int count, BooleanSupplier stop) {
    float[] flowBefore = meanFlow.clone();
    double[] before = mean.clone();
    int samples = 0;
    int every = Math.max(1, count / 2 / SAMPLES);
    for (int left = count - 1; left >= 0; left--) {
      sweepBothWays();
      left = stop.getAsBoolean() ? 0 : left;
      if (2 * left < count && left % every == 0) {
        sample(1.0 / ++samples);
      }
    }
    if (runs++ > 0) {
      balance(flowBefore, before);
    }
    work += 20L * from.length;
    return new Levelling(territories, mean, meanToll, unit, usable).run();
  }

  private void sample(double weight) {
    blend(mean, potential, weight);
    blend(meanCapacity, capacity, weight);
    blend(meanToll, toll, weight);
    for (int i = 0; i < flow.length; i++) {
      meanFlow[i] += (float) weight * (flow[i] - meanFlow[i]);
    }
  }

  /** As the primal weight of Applegate et al. (2021). */
  private void balance(float[] flowBefore, double[] before) {
    double flowMove = 1e-12;
    double move = 0;
    for (int i = 0; i < flow.length; i++) {
      double change = meanFlow[i] - flowBefore[i];
      flowMove += change * change;
    }
    for (int slot = 0; slot < mean.length; slot++) {
      move += (mean[slot] - before[slot]) * (mean[slot] - before[slot]);
    }
    double wanted = BALANCE * Math.sqrt(move / flowMove);
    penalty = Math.sqrt(penalty * Math.max(LEAST_PENALTY, Math.min(MOST_PENALTY, wanted)));
    press();
  }

  private int arc(int edge, int side) {
    return side == 0 ? graph.arcOf[edge] : graph.reverse[graph.arcOf[edge]];
  }

  private void pair(int tail, int head, IntList tails, IntList heads) {
    int[] starts = territories.first;
    int i = starts[tail];
    int j = starts[head];
    while (i < starts[tail + 1] || j < starts[head + 1]) {
      int here = i < starts[tail + 1] ? territories.rankOf[i] : Integer.MAX_VALUE;
      int there = j < starts[head + 1] ? territories.rankOf[j] : Integer.MAX_VALUE;
      tails.add(here <= there ? i++ : 0);
      heads.add(there <= here ? j++ : 0);
    }
  }

  /** Sends each terminal's flow along a tree with the same root. */
  private void follow(Tree tree) {
    for (int rank = 1; rank < territories.terminals.length; rank++) {
      int v = territories.terminals[rank];
      for (int slot = territories.home[rank]; slot > 0 && tree.arcInto[v] >= 0; ) {
        int edge = graph.edgeOf[tree.arcInto[v]];
        int side = graph.arcOf[edge] == tree.arcInto[v] ? 0 : 1;
        int i = first[edge];
        while ((side == 0 ? to[i] : from[i]) != slot) {
          i++;
        }
        flow[i] = 1 - 2 * side;
        capacity[2 * edge + side] = 1;
        slot = side == 0 ? from[i] : to[i];
        v = tree.parent(v);
      }
    }
  }

  /** Computes the pressures from the potentials and flows. */
  private void press() {
    System.arraycopy(potential, 0, pressure, 0, pressure.length);
    for (int slot : territories.home) {
      pressure[slot] += penalty;
    }
    for (int i = 0; i < flow.length; i++) {
      pressure[to[i]] -= penalty * flow[i];
      pressure[from[i]] += penalty * flow[i];
    }
    pressure[0] = 0;
    Arrays.setAll(tollPressure, v -> toll[v] - (network.required[v] ? TOLL_PENALTY * penalty : 0));
    for (int i = 0; i < capacity.length; i++) {
      pass(ends[i], ends[i ^ 1], capacity[i]);
    }
  }

  private void pass(int tail, int head, double amount) {
    tollPressure[head] += TOLL_PENALTY * penalty * amount;
    tollPressure[tail] -= network.required[tail] ? 0 : TOLL_PENALTY * penalty * amount;
  }

  /** Returns what an arc costs with the tolls at its ends. */
  private double price(int i) {
    return cost[i]
        + positive(tollPressure[ends[i ^ 1]])
        - (network.required[ends[i]] ? 0 : positive(tollPressure[ends[i]]));
  }

  private static double positive(double value) {
    return 0.5 * (value + Math.abs(value));
  }

  private static void blend(double[] average, double[] sample, double weight) {
    for (int i = 0; i < average.length; i++) {
      average[i] += weight * (sample[i] - average[i]);
    }
  }

  /** Sweeps in one direction only would let the potentials swing ever wider. */
  private void sweepBothWays() {
    for (int e = 0; e < graph.edgeCount; e++) {
      visit(e);
    }
    for (int e = graph.edgeCount - 1; e >= 0; e--) {
      visit(e);
    }
    for (int slot = 1; slot < pressure.length; slot++) {
      double step = STEP * (pressure[slot] - potential[slot]);
      potential[slot] += step;
      pressure[slot] += step;
    }
    for (int v = 0; v < toll.length; v++) {
      double step = positive(tollPressure[v]) - toll[v];
      toll[v] += step;
      tollPressure[v] += step;
    }
    work += 2L * graph.edgeCount + pressure.length / 3;
  }

  private void visit(int edge) {
    if (rest[edge] > 0) {
      rest[edge]--;
    } else if (capacity[2 * edge] + capacity[2 * edge + 1] > 0 || attracts(edge)) {
      move(edge);
    }
  }

  /** Returns whether an edge without flow should get some. */
  private boolean attracts(int edge) {
    double sum = 0;
    double size = 0;
    for (int i = first[edge]; i < first[edge + 1]; i++) {
      double rise = pressure[to[i]] - pressure[from[i]];
      sum += rise;
      size += Math.abs(rise);
    }
    work += first[edge + 1] - first[edge];
    double slack =
        Math.min(price(2 * edge) - (size + sum) / 2, price(2 * edge + 1) - (size - sum) / 2);
    rest[edge] =
        (byte) (slack > 100 ? 100 : slack > 1 ? MOST_REST : slack > 0 ? slack * MOST_REST : 0);
    return slack < 0;
  }

  private void move(int edge) {
    int start = first[edge];
    int count = first[edge + 1] - start;
    double give = 0.5 / penalty;
    double sum = 0;
    double size = 0;
    for (int i = 0; i < count; i++) {
      double wanted =
          flow[start + i] + give * (pressure[to[start + i]] - pressure[from[start + i]]);
      wish[i] = wanted;
      sum += wanted;
      size += Math.abs(wanted);
    }
    double ahead = resize(2 * edge, count, (size + sum) / 2, give);
    double back = resize(2 * edge + 1, count, (size - sum) / 2, give);
    for (int i = 0; i < count; i++) {
      double wanted = wish[i];
      float granted =
          (float) (0.5 * (ahead - back + Math.abs(wanted + back) - Math.abs(wanted - ahead)));
      double change = penalty * ((double) granted - flow[start + i]);
      flow[start + i] = granted;
      pressure[to[start + i]] -= change;
      pressure[from[start + i]] += change;
    }
    pressure[0] = 0;
    work += 4L * count;
  }

  /** Moves the capacity of an arc, whose flows wish for this much together, and returns it. */
  private double resize(int i, int count, double total, double give) {
    double old = capacity[i];
    double price = give * price(i) - TOLL_PENALTY * old;
    double level = total <= price ? 0 : limit(count, 1 - 2 * (i & 1), price, old);
    capacity[i] = level;
    pass(ends[i], ends[i ^ 1], level - old);
    return level;
  }

  /** Returns the capacity at which the wishes beyond it just pay the price, by Newton's method. */
  private double limit(int count, int sign, double price, double guess) {
    double level = guess;
    for (int before = -1, steps = 0; ; steps++) {
      double beyond = 0;
      int above = 0;
      for (int i = 0; i < count; i++) {
        double excess = sign * wish[i] - level;
        beyond += excess + Math.abs(excess);
        above += (int) (Double.doubleToRawLongBits(-excess) >>> 63);
      }
      double next = level + (beyond / 2 - price - TOLL_PENALTY * level) / (above + TOLL_PENALTY);
      next = next > 0 ? next : 0;
      if (above == before || steps > 5 || Math.abs(next - level) < 0.01) {
        return next;
      }
      before = above;
      level = next;
    }
  }
}
