package org.pcst.runtime.internal.potential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.reduce.ReducedCosts;

/**
 * Whole potentials for each terminal, which are 0 at the root. On each usable arc the rises of all
 * of them add up to no more than its cost. Any part of a tree therefore costs at least what it must
 * raise each potential by.
 */
public final class Potentials {
  public final Territories territories;

  /** By slot, in the units of {@link #costs}. */
  public final long[] height;

  /**
   * By node: what is added to each arc into it. A terminal gets that back once, and any other node
   * on each arc out of it, so that no tree is dearer for it.
   */
  public final long[] toll;

  /** What the rises leave of each cost, with the bound that the terminals' heights give. */
  public final ReducedCosts costs;

  Potentials(Territories territories, long[] height, long[] toll, ReducedCosts costs) {
    this.toll = toll;
    this.territories = territories;
    this.height = height;
    this.costs = costs;
  }

  /** Returns those of a dual ascent. */
  public static Potentials ofAscent(Territories territories) {
    boolean[] usable = new boolean[territories.network.graph.arcCount];
    Arrays.fill(usable, true);
    return new Levelling(
            territories,
            territories.ascentIn(1),
            new double[territories.network.nodeCount()],
            1,
            usable)
        .run();
  }

  /** Returns a terminal's own potential, less its toll. */
  public long peak(int rank) {
    return height[territories.home[rank]] - toll[territories.terminals[rank]];
  }

  /** Lists the sets of nodes above each step in a terminal's potential, the highest steps first. */
  public Stream<int[]> levelSets(long leastStep) {
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Step(int[] nodes, int count, long size) {}
    List<Step> steps = new ArrayList<>();
    for (int rank = 1; rank < territories.terminals.length; rank++) {
      int[] slots = territories.slots[rank];
      int[] own = territories.nodes[rank];
      int[] order = Sorting.range(slots.length, i -> (double) -height[slots[i]]);
      int[] nodes = Arrays.stream(order).map(i -> own[i]).toArray();
      for (int i = 1; i < order.length; i++) {
        long size =
            height[slots[order[i]]] - (i + 1 < order.length ? height[slots[order[i + 1]]] : 0);
        if (size >= Math.max(1, leastStep)) {
          steps.add(new Step(nodes, i + 1, size));
        }
      }
    }
    steps.sort(Comparator.comparingLong(step -> -step.size));
    return steps.stream().map(step -> Arrays.copyOf(step.nodes, step.count));
  }
}
