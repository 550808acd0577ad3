package org.pcst.runtime.internal.local;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Neighbours;
import org.pcst.runtime.internal.network.Network;

/**
 * The neighbourhoods of Uchoa and Werneck (2012), one random move at a time: a key path is
 * exchanged, a key node is eliminated, or a node is inserted.
 */
final class Moves {
  private static final double INSERTIONS = 0.15;
  private static final double EXCHANGES = 0.25;

  /** A move goes on while it is within this many typical edges of its limit. */
  private static final double HOPE = 0.2;

  private static final double PREFERENCE = 0.5;
  private static final int FOLLOW = 3;

  private static final int DRAWS = 20;

  private final LiveTree tree;
  private final Network network;
  private final Neighbours arcs;
  private final SplittableRandom random;
  private final Rejoining rejoining;
  private final Shortcuts shortcuts;
  private final IntList losers = new IntList();
  private final double unit;
  private final int[] prized;
  private long work;

  /** Takes the cost of a typical edge of the tree. */
  Moves(LiveTree tree, Neighbours arcs, double unit, SplittableRandom random) {
    this.tree = tree;
    this.arcs = arcs;
    this.unit = unit;
    this.random = random;
    network = tree.network;
    prized = IntStream.range(0, network.nodeCount()).filter(v -> network.prize[v] > 0).toArray();
    rejoining = new Rejoining(tree, arcs, random);
    shortcuts = new Shortcuts(tree, arcs);
  }

  long work() {
    return work + rejoining.work + shortcuts.work;
  }

  /** Changes the tree, and returns whether it is then whole and costs no more than this. */
  boolean attempt(long limit) {
    double kind = random.nextDouble();
    boolean whole =
        kind < INSERTIONS
            ? insert(limit)
            : kind < INSERTIONS + EXCHANGES ? exchange(limit) : eliminateAny(limit);
    work += 20 + 6L * tree.changes();
    return whole && tree.cost <= limit;
  }

  private int anyMember() {
    return tree.members[random.nextInt(tree.size)];
  }

  private void begin() {
    rejoining.clear((long) Math.ceil(unit * PREFERENCE * random.nextDouble()));
  }

  private boolean exchange(long limit) {
    int lower = anyMember();
    int upper = tree.parent[lower];
    if (upper < 0) {
      return false;
    }
    begin();
    rejoining.barEdge(lower, upper);
    loosen(lower);
    tree.pruneUp(upper);
    return rejoin(limit);
  }

  private boolean eliminateAny(long limit) {
    for (int i = 0; i < DRAWS; i++) {
      int node = anyMember();
      work++;
      if (!network.required[node] && (tree.degree[node] != 2 || i % 4 == 3)) {
        return eliminate(node, limit);
      }
    }
    return false;
  }

  private boolean eliminate(int node, long limit) {
    begin();
    rejoining.barNode(node);
    while (tree.firstChild[node] >= 0) {
      loosen(tree.firstChild[node]);
    }
    int upper = tree.parent[node];
    tree.set(node, LiveTree.OUTSIDE, 0);
    tree.pruneUp(upper);
    return rejoin(limit);
  }

  private void loosen(int node) {
    tree.set(node, LiveTree.TOP, 0);
    int top = tree.pruneDown(node);
    if (top >= 0) {
      rejoining.add(top);
    }
  }

  private boolean rejoin(long limit) {
    if (!rejoining.join(limit + (long) (HOPE * unit))) {
      return false;
    }
    for (int i = 0; i < rejoining.newcomers.size(); i++) {
      int node = rejoining.newcomers.get(i);
      if (tree.has(node)) {
        settle(node);
      }
    }
    return true;
  }

  /** Makes the most of a new node: its shortcuts, and the prizes that are now one edge away. */
  private void settle(int node) {
    for (int arc = arcs.first[node]; arc < arcs.first[node + 1] && prized.length > 0; arc++) {
      work++;
      if (!tree.has(arcs.head[arc]) && network.prize[arcs.head[arc]] > arcs.cost[arc]) {
        tree.set(arcs.head[arc], node, arcs.cost[arc]);
      }
    }
    shortcuts.at(node);
    tree.pruneUp(node);
  }

  /** Joins a node with a prize by a shortest path, which may pay through what it passes. */
  private boolean collect(int node, long limit) {
    begin();
    tree.set(node, LiveTree.TOP, 0);
    rejoining.add(node);
    rejoining.insist();
    rejoining.newcomers.add(node);
    return rejoin(limit + (long) (HOPE * unit));
  }

  /** Inserts a neighbour of the tree, and then tries to do without the nodes that it relieves. */
  private boolean insert(long limit) {
    if (prized.length > 0 && random.nextInt(4) == 0) {
      int node = prized[random.nextInt(prized.length)];
      return !tree.has(node) && collect(node, limit);
    }
    int member = anyMember();
    int degree = arcs.first[member + 1] - arcs.first[member];
    if (degree == 0) {
      return false;
    }
    int node = arcs.head[arcs.first[member] + random.nextInt(1 + random.nextInt(degree))];
    if (tree.has(node)) {
      long before = tree.cost;
      shortcuts.at(node);
      tree.pruneUp(node);
      return tree.cost < before;
    }
    int arc = arcs.first[node];
    while (!tree.has(arcs.head[arc])) {
      arc++;
    }
    work += arc - arcs.first[node];
    tree.set(node, arcs.head[arc], arcs.cost[arc]);
    settle(node);
    if (!tree.has(node)) {
      return false;
    }
    if (tree.cost <= limit + (long) (2 * HOPE * unit)) {
      dropLosers(node);
    }
    return true;
  }

  private void dropLosers(int winner) {
    losers.clear();
    for (int change = 0; change < tree.changes(); change++) {
      int former = tree.formerParent(change);
      int node = tree.changedNode(change);
      if (former >= 0 && tree.parent[former] != node) {
        losers.add(former);
        losers.add(node);
      }
    }
    for (int i = 0, left = FOLLOW; i < losers.size() && left > 0; i++) {
      int node = losers.get(i);
      if (node != winner && tree.has(node) && !network.required[node]) {
        left--;
        int kept = tree.changes();
        long before = tree.cost;
        if (!eliminate(node, before - 1) || tree.cost >= before) {
          work += 6L * (tree.changes() - kept);
          tree.rollBack(kept);
        }
      }
    }
  }
}
