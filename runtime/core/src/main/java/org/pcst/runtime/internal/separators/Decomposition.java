package org.pcst.runtime.internal.separators;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Heap;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Marks;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.network.Network;

/**
 * An order in which to remove the nodes of a graph, such that few later nodes separate each from
 * the rest. The next is the one whose neighbours lack the fewest edges among themselves.
 */
public final class Decomposition {
  /** The most nodes in a bag. */
  public final int width;

  /**
   * For each step: its node and then its separator, in the order of removal. The last is required.
   */
  final int[][] bags;

  /** By node: its step. */
  final int[] step;

  private Decomposition(int[][] bags) {
    this.bags = bags;
    step = new int[bags.length];
    int widest = 0;
    for (int i = 0; i < bags.length; i++) {
      step[bags[i][0]] = i;
      widest = Math.max(widest, bags[i].length);
    }
    width = widest;
    Arrays.setAll(bags, i -> Sorting.by(bags[i], v -> step[v]));
  }

  /** Returns one whose bags have at most so many nodes, or null if it finds none. */
  public static @Nullable Decomposition of(
      Network network, int mostWidth, SplittableRandom random) {
    Graph graph = network.graph;
    if (graph.edgeCount > (long) mostWidth * graph.nodeCount) {
      return null;
    }
    int[][] bags = new Removal(graph, network.required, mostWidth, random).run();
    return bags == null ? null : new Decomposition(bags);
  }

  /** Returns a measure of the work that its bags will take. */
  public double effort() {
    return Arrays.stream(bags).mapToDouble(bag -> Math.pow(4, bag.length)).sum();
  }

  private static final class Removal {
    private final boolean[] required;
    private final int mostWidth;
    private final IntList[] neighbours;
    private final Marks marks;
    private final Heap queue;
    private final int[] luck;

    Removal(Graph graph, boolean[] required, int mostWidth, SplittableRandom random) {
      this.required = required;
      this.mostWidth = mostWidth;
      int n = graph.nodeCount;
      neighbours = new IntList[n];
      marks = new Marks(n);
      queue = new Heap(n);
      luck = random.ints(n, 0, 256).toArray();
      for (int v = 0; v < n; v++) {
        neighbours[v] = new IntList();
        marks.clear();
        marks.add(v);
        for (int arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
          if (marks.add(graph.head[arc])) {
            neighbours[v].add(graph.head[arc]);
          }
        }
      }
    }

    int @Nullable [][] run() {
      int[][] bags = new int[neighbours.length][];
      IntStream.range(0, bags.length).forEach(this::enlist);
      long requiredLeft = IntStream.range(0, bags.length).filter(v -> required[v]).count();
      int done = 0;
      int root = -1;
      while (!queue.isEmpty()) {
        long key = queue.minKey();
        int v = queue.poll();
        if (neighbours[v].size() >= mostWidth || key < key(v)) {
          enlist(v);
        } else if (required[v] && requiredLeft == 1) {
          root = v;
        } else {
          requiredLeft -= required[v] ? 1 : 0;
          bags[done++] = remove(v);
        }
      }
      if (done < bags.length - 1) {
        return null;
      }
      bags[done] = new int[] {root};
      return bags;
    }

    private void enlist(int node) {
      if (neighbours[node].size() < mostWidth) {
        queue.offer(node, key(node));
      }
    }

    private long key(int node) {
      IntList around = neighbours[node];
      int degree = around.size();
      marks.clear();
      int busiest = 0;
      for (int i = 0; i < degree; i++) {
        marks.add(around.get(i));
        busiest =
            neighbours[around.get(i)].size() > neighbours[around.get(busiest)].size() ? i : busiest;
      }
      // The busiest neighbour's edges are counted from their other ends.
      int halves = 0;
      for (int i = 0; i < degree; i++) {
        IntList further = neighbours[around.get(i)];
        for (int j = 0; j < further.size() && i != busiest; j++) {
          halves +=
              !marks.contains(further.get(j)) ? 0 : further.get(j) == around.get(busiest) ? 2 : 1;
        }
      }
      return 256L * (degree * (degree - 1L) - halves + degree) + luck[node];
    }

    private int[] remove(int node) {
      IntList around = neighbours[node];
      int[] bag = new int[around.size() + 1];
      bag[0] = node;
      for (int i = 0; i < around.size(); i++) {
        int v = around.get(i);
        bag[i + 1] = v;
        IntList list = neighbours[v];
        marks.clear();
        marks.add(v);
        int kept = 0;
        for (int j = 0; j < list.size(); j++) {
          marks.add(list.get(j));
          list.set(kept, list.get(j));
          kept += list.get(j) == node ? 0 : 1;
        }
        list.truncate(kept);
        for (int j = 0; j < around.size(); j++) {
          if (!marks.contains(around.get(j))) {
            list.add(around.get(j));
          }
        }
      }
      for (int i = 1; i < bag.length; i++) {
        enlist(bag[i]);
      }
      return bag;
    }
  }
}
