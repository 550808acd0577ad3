package org.pcst.runtime.internal.potential;

import java.util.Arrays;
import org.pcst.runtime.internal.ascent.DualAscent;
import org.pcst.runtime.internal.graph.DoubleList;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.reduce.ReducedCosts;

/** Adds up the cuts of a dual ascent as potentials, each for the first terminal inside it. */
final class AscentHeights implements DualAscent.MoatListener {
  /** By rank: nodes, each perhaps several times, and the costs by which they were raised. */
  final IntList[] nodes;

  final DoubleList[] rises;

  private final double scale;
  private final int[] rankOfNode;

  /** What has been raised while the cut had this many members, and is not yet in the lists. */
  private final long[] pending;

  private int counted;
  private int owner = Integer.MAX_VALUE;

  /** Ascends from the first of the ranked terminals. */
  AscentHeights(Network network, int[] terminals, Search search) {
    nodes = new IntList[terminals.length];
    rises = new DoubleList[terminals.length];
    scale = 1 / (double) ReducedCosts.resolutionFor(network);
    pending = new long[network.nodeCount() + 1];
    rankOfNode = new int[network.nodeCount()];
    Arrays.fill(rankOfNode, Integer.MAX_VALUE);
    for (int rank = 0; rank < terminals.length; rank++) {
      rankOfNode[terminals[rank]] = rank;
      nodes[rank] = new IntList();
      rises[rank] = new DoubleList();
    }
    DualAscent ascent = new DualAscent(network, terminals[0], search);
    ascent.watch(this);
    ascent.run(new double[0]);
  }

  @Override
  public void raised(IntList inside, long amount) {
    for (; counted < inside.size(); counted++) {
      int rank = rankOfNode[inside.get(counted)];
      if (rank < owner) {
        flush(inside);
        owner = rank;
      }
    }
    pending[counted] += amount;
  }

  @Override
  public void endTurn(IntList inside) {
    flush(inside);
    counted = 0;
    owner = Integer.MAX_VALUE;
  }

  private void flush(IntList inside) {
    long sum = 0;
    for (int size = counted; size > 0; size--) {
      sum += pending[size];
      pending[size] = 0;
      if (sum > 0) {
        nodes[owner].add(inside.get(size - 1));
        rises[owner].add(scale * (double) sum);
      }
    }
  }
}
