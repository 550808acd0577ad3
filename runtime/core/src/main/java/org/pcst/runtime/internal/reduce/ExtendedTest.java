package org.pcst.runtime.internal.reduce;

import java.util.Arrays;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Restriction;
import org.pcst.runtime.internal.network.Search;

/**
 * Deletes an edge if every way to go on from it leads to a piece that no best tree needs (Duin,
 * 2000; Polzin and Vahdati Daneshmand, 2002). A tree cannot end at a node of no value, so the piece
 * grows there by each choice of further edges. It is ruled out by a cheaper way to join its ends,
 * or by its reduced costs. Only nodes of no value leave a tree, so this is valid under quotas.
 */
final class ExtendedTest {
  /** A piece grows at nodes of up to this many further edges, and to this many nodes and ends. */
  private static final int MOST_EXITS = 4;

  private static final int MOST_NODES = 12;
  private static final int MOST_ENDS = 6;

  /** The pieces that one edge may try. */
  private static final int TRIES = 40;

  /** The test gives up when fewer than one edge in this many has gone, after a sample. */
  private static final int RARE = 25;

  private static final int SAMPLE = 200;

  private final Workspace work;
  private final Graph graph;
  private final ReducedCosts costs;
  private final long slack;
  private final long[] fromRoot;
  private final long[] toLeaf;
  private final TerminalDistances terminals;
  private final NearNodes near;
  private final NearNodes withoutEdge;

  /** The piece: its nodes, each with its parent's place, the arc from there, and its children. */
  private final int[] node = new int[MOST_NODES + MOST_EXITS];

  private final int[] parent = new int[node.length];
  private final int[] arcInto = new int[node.length];
  private final int[] children = new int[node.length];

  /** By two places, the later first: a bound on what it costs to join their trees otherwise. */
  private final long[][] apart = new long[node.length][node.length];

  private final long[] scratch = new long[node.length];
  private final int[] ends = new int[node.length];
  private int size;
  private int tries;
  private long steps;

  private ExtendedTest(Workspace work, ReducedCosts costs, long best) {
    this.work = work;
    this.costs = costs;
    graph = work.source.graph;
    slack = costs.slack(best);
    fromRoot = costs.fromRoot(slack);
    toLeaf = costs.toLeaf(slack);
    terminals = new TerminalDistances(work);
    near = new NearNodes(work);
    withoutEdge = new NearNodes(work);
  }

  static boolean suits(Network network) {
    return network.root >= 0
        && network.allows(Restriction.QUOTAS_ONLY)
        && network.magnitude < Precision.MAX_TOTAL / 1024;
  }

  /**
   * Works on a workspace that has merged nothing, for the trees cheaper than the search's best.
   * Returns the work done, in steps of about one arc scanned.
   */
  static long apply(Workspace work, ReducedCosts costs, Search search) {
    ExtendedTest test = new ExtendedTest(work, costs, search.best());
    int count = test.graph.edgeCount;
    // A stride makes the first edges a fair sample.
    int stride = Math.max(1, count / SAMPLE);
    int tested = 0;
    int deleted = 0;
    for (int start = 0;
        start < stride && deleted * RARE >= tested - SAMPLE / 2 && !search.shouldStop();
        start++) {
      for (int e = start; e < count; e += stride) {
        if (work.hasEdge(e)) {
          tested++;
          int arc = test.graph.arcOf[e];
          if (test.rulesOut(arc) || test.rulesOut(test.graph.reverse[arc])) {
            work.deleteEdge(e);
            deleted++;
          }
        }
      }
    }
    return 30L * count + test.steps + test.near.work + test.withoutEdge.work;
  }

  /** Returns whether the pieces that grow from the head of an arc rule out its edge. */
  private boolean rulesOut(int arc) {
    if (!canGrowAt(graph.head[arc])) {
      return false;
    }
    withoutEdge.search(graph.tail(arc), graph.edgeOf[arc]);
    node[0] = graph.tail(arc);
    children[0] = 0;
    size = 1;
    tries = TRIES;
    add(0, arc);
    return rulesOutAllAt(1);
  }

  private boolean canGrowAt(int v) {
    return !work.isValuable(v) && work.degree[v] <= MOST_EXITS + 1;
  }

  private void add(int place, int arc) {
    node[size] = graph.head[arc];
    parent[size] = place;
    arcInto[size] = arc;
    children[size] = 0;
    children[place]++;
    Arrays.fill(apart[size], 0, size, -1);
    size++;
  }

  private boolean rulesOutAllAt(int place) {
    int[] exits = new int[MOST_EXITS];
    int count = 0;
    int v = node[place];
    for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
      if (work.hasEdge(graph.edgeOf[arc]) && !holds(graph.head[arc])) {
        exits[count++] = arc;
      }
    }
    int before = size;
    boolean all = true;
    for (int choice = 1; choice < 1 << count && all; choice++) {
      for (int bits = choice; bits != 0; bits &= bits - 1) {
        add(place, exits[Integer.numberOfTrailingZeros(bits)]);
      }
      all = isRuledOut(before);
      size = before;
      children[place] = 0;
    }
    return all;
  }

  private boolean holds(int v) {
    for (int place = 0; place < size; place++) {
      if (node[place] == v) {
        return true;
      }
    }
    return false;
  }

  /** Tests the piece, whose nodes from a place on are new, and else grows it at one of those. */
  private boolean isRuledOut(int fresh) {
    tries--;
    steps += 10L * size;
    int count = 0;
    for (int place = 0; place < size; place++) {
      if (place == 0 || children[place] == 0) {
        ends[count++] = place;
      }
    }
    if (isTooDear(count) || hasShortcut(fresh) || (count > 2 && hasCheaperSpan(count))) {
      return true;
    }
    for (int place = fresh, last = size;
        place < last && tries > 0 && size < MOST_NODES && count < MOST_ENDS;
        place++) {
      if (canGrowAt(node[place]) && rulesOutAllAt(place)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the reduced costs exceed the slack, at whichever end the root lies. */
  private boolean isTooDear(int endCount) {
    for (int i = 0; i < endCount; i++) {
      int upstream = 0;
      for (int place = ends[i]; place > 0; place = parent[place]) {
        upstream |= 1 << place;
      }
      long paid = fromRoot[node[ends[i]]];
      for (int place = 1; place < size && paid <= slack; place++) {
        paid +=
            costs
                .ofArc[
                (upstream >> place & 1) == 1 ? graph.reverse[arcInto[place]] : arcInto[place]];
      }
      for (int j = 0; j < endCount && paid <= slack; j++) {
        paid += j == i ? 0 : toLeaf[node[ends[j]]];
      }
      if (paid <= slack) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a new end has a way to another node that is cheaper than a path it frees. */
  private boolean hasShortcut(int fresh) {
    for (int end = fresh; end < size; end++) {
      // Without the first edge, a way that costs the same will do.
      long first = 0;
      for (int place = end; place > 0; place = parent[place]) {
        first = (children[place] == 1 ? first : 0) + length(place);
      }
      if (withoutEdge.to(node[end]) <= first) {
        return true;
      }
      for (int other = 0; other < end; other++) {
        if (other != parent[end] && apart(end, other) < dearestPath(end, other)) {
          return true;
        }
      }
    }
    return false;
  }

  private long length(int place) {
    return work.cost[graph.edgeOf[arcInto[place]]];
  }

  /** Returns the dearest stretch between two places in which the piece does not branch. */
  private long dearestPath(int later, int earlier) {
    long dearest = 0;
    long own = 0;
    long other = 0;
    for (int a = later, b = earlier; a != b; ) {
      if (a > b) {
        own = (children[a] == 1 ? own : 0) + length(a);
        a = parent[a];
      } else {
        other = (children[b] == 1 ? other : 0) + length(b);
        b = parent[b];
      }
      dearest = Math.max(dearest, Math.max(own, other));
    }
    return dearest;
  }

  private long apart(int later, int earlier) {
    if (apart[later][earlier] < 0) {
      steps += 20;
      apart[later][earlier] =
          terminals.between(node[later], node[earlier], near.between(node[earlier], node[later]));
    }
    return apart[later][earlier];
  }

  /** Returns whether the ends can be joined more cheaply than the piece does it. */
  private boolean hasCheaperSpan(int endCount) {
    long left = 0;
    for (int place = 1; place < size; place++) {
      left += length(place);
    }
    Arrays.fill(scratch, 0, endCount, Search.INFINITY);
    for (int joined = 1, last = 0; joined != (1 << endCount) - 1 && left > 0; joined |= 1 << last) {
      int next = -1;
      for (int i = 1; i < endCount; i++) {
        if ((joined >> i & 1) == 0) {
          scratch[i] =
              Math.min(
                  scratch[i], apart(Math.max(ends[i], ends[last]), Math.min(ends[i], ends[last])));
          next = next < 0 || scratch[i] < scratch[next] ? i : next;
        }
      }
      last = next;
      left -= scratch[last];
    }
    return left > 0;
  }
}
