package org.pcst.runtime.internal.flow;

import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Signs;

/**
 * The flows by edge. A <em>link</em> is one flow on one edge: positive along the edge's first arc,
 * and at most the value of the arc that it follows.
 */
final class Links {
  /** A link that wants this share of its arc counts as pulling on it. */
  private static final double NEARLY = 0.9;

  /** After {@link #wish}: how hard the links pull on each arc, and how many do. */
  double forwardPull;

  double backwardPull;
  int forwardCount;
  int backwardCount;

  private final Graph graph;
  private final Fixed fixed;
  private final double[] pressure;
  private final double penalty;
  private final int[] first;

  /** By link: the rows at the edge's two ends. */
  private final int[] ends;

  private final double[] amount;
  private final double[] wishes;

  Links(Iterate at, Fixed fixed, Rows rows, double penalty) {
    this.fixed = fixed;
    this.penalty = penalty;
    graph = at.network.graph;
    pressure = rows.pressure;
    wishes = new double[at.flows.size()];
    first = new int[graph.edgeCount + 1];
    int[] lastFlow = new int[graph.nodeCount];
    for (int k = 1; k <= at.flows.size(); k++) {
      for (int v : at.flows.get(k - 1).region) {
        for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
          if (lastFlow[graph.head[arc]] != k && fixed.isOpen(arc)) {
            first[graph.edgeOf[arc] + 1]++;
          }
        }
        lastFlow[v] = k;
      }
    }
    Rows.accumulate(first);
    amount = new double[first[graph.edgeCount]];
    ends = new int[2 * amount.length];
  }

  /** Returns for each edge its first link, to be counted up flow by flow. */
  int[] start() {
    return first.clone();
  }

  /** Takes in the next flow, whose region has these rows. */
  void load(CoverFlow flow, int[] rowOf, double[] arcs, int[] next) {
    int slot = 0;
    for (int v : flow.region) {
      for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++, slot++) {
        int w = graph.head[arc];
        if ((rowOf[w] == 0 || v < w) && fixed.isOpen(arc)) {
          int link = next[graph.edgeOf[arc]]++;
          double in = flow.inflow[slot];
          in = in < -arcs[arc] ? -arcs[arc] : in;
          in = in > arcs[graph.reverse[arc]] ? arcs[graph.reverse[arc]] : in;
          boolean forward = graph.arcOf[graph.edgeOf[arc]] == arc;
          ends[2 * link] = forward ? rowOf[v] : rowOf[w];
          ends[2 * link + 1] = forward ? rowOf[w] : rowOf[v];
          amount[link] = forward ? -in : in;
          pressure[rowOf[v]] -= penalty * in;
          pressure[rowOf[w]] += penalty * in;
        }
      }
    }
  }

  /** Hands the amounts back to the flows. */
  void store(Iterate to) {
    int[] next = start();
    int[] lastFlow = new int[graph.edgeCount];
    for (int k = 1; k <= to.flows.size(); k++) {
      CoverFlow flow = to.flows.get(k - 1);
      flow.inflow = new float[flow.inflow.length];
      int slot = 0;
      for (int v : flow.region) {
        for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++, slot++) {
          if (fixed.isOpen(arc)) {
            int e = graph.edgeOf[arc];
            next[e] += lastFlow[e] == k ? 0 : 1;
            lastFlow[e] = k;
            double along = amount[next[e] - 1];
            flow.inflow[slot] = (float) (graph.arcOf[e] == arc ? -along : along);
          }
        }
      }
    }
  }

  int size() {
    return amount.length;
  }

  /** Finds where each link of an edge would go if the edge's arcs, now at these values, let it. */
  void wish(int edge, double forward, double backward) {
    double reach = 0.25 / penalty;
    double above = 0;
    double below = 0;
    double nearForward = NEARLY * forward + 1e-9;
    double nearBackward = -NEARLY * backward - 1e-9;
    long counts = 0;
    for (int k = 0, link = first[edge], end = first[edge + 1]; link < end; k++, link++) {
      double tail = pressure[ends[2 * link]];
      double head = pressure[ends[2 * link + 1]];
      double wish = amount[link] + reach * ((head + Math.abs(head)) - (tail + Math.abs(tail)));
      wishes[k] = wish;
      double over = wish - forward;
      double under = wish + backward;
      above += Math.abs(over) + over;
      below += Math.abs(under) - under;
      counts +=
          Signs.isNegative(nearForward - wish)
              + ((long) Signs.isNegative(wish - nearBackward) << 32);
    }
    forwardPull = penalty * above;
    backwardPull = penalty * below;
    forwardCount = (int) counts;
    backwardCount = (int) (counts >> 32);
  }

  /** Moves the links to their wishes, as far as the new values of the arcs allow. */
  void grant(int edge, double forward, double backward) {
    double middle = forward - backward;
    for (int k = 0, link = first[edge], end = first[edge + 1]; link < end; k++, link++) {
      double next = 0.5 * (Math.abs(wishes[k] + backward) - Math.abs(wishes[k] - forward) + middle);
      double change = penalty * (next - amount[link]);
      amount[link] = next;
      pressure[ends[2 * link]] += change;
      pressure[ends[2 * link + 1]] -= change;
    }
  }
}
