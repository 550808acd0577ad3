package org.pcst.runtime.internal.subsets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.Neighbours;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.potential.Potentials;

/**
 * The dynamic programme of Dreyfus and Wagner (1971), in the order of Erickson, Monma and Veinott
 * (1987), on only those partial trees that can be part of a better tree. It works through the sets
 * of up to half the terminals by size; three of those meet at the middle of any tree.
 *
 * <p>It goes in small steps, which several threads may take at once.
 */
public final class SubsetSearch {
  private static final int SETS_PER_STEP = 16;

  /** From size to size, the growth in trees is expected to fall at least to this share. */
  private static final double SLOWING = 0.9;

  /** About what a partial tree takes on its shelf or as a seed, without its set. */
  private static final int BYTES_PER_TREE = 80;

  private enum Phase {
    SPREAD,
    MERGE,
    MEET,
    COMPLETE,
    FULL
  }

  private final Network network;
  private final Search search;
  private final Neighbours arcs;
  private final Outlook outlook;
  private final int[] terminals;
  private final int width;
  private final long ceiling;
  private final long mostTrees;

  /** By node and number of terminals. */
  private final @Nullable Shelf[][] shelves;

  private SetIndex sets;
  private List<List<Partial>> seeds = new ArrayList<>();
  private volatile Phase phase = Phase.SPREAD;
  private volatile int size = 1;
  private int handedOut;
  private int busy;
  private long shelved;
  private long seeded;

  /** One more than the trees that each size has kept, and all of those. */
  private final List<Double> kept = new ArrayList<>();

  private long finishedTrees;

  /** Prepares to look for a tree cheaper than a ceiling and than the best, within so many bytes. */
  public SubsetSearch(Potentials potentials, long ceiling, long bytes, Search search) {
    this.search = search;
    this.ceiling = ceiling;
    network = potentials.territories.network;
    terminals = potentials.territories.terminals;
    Graph graph = network.graph;
    boolean[] usable = potentials.costs.usableArcs(target());
    arcs =
        new Neighbours(
            graph,
            network.cost,
            e -> usable[graph.arcOf[e]] || usable[graph.reverse[graph.arcOf[e]]]);
    outlook = new Outlook(potentials);
    width = (terminals.length + 63) / 64;
    mostTrees = bytes / (BYTES_PER_TREE + 24L * width);
    shelves = new Shelf[network.nodeCount()][0];
    sets = new SetIndex(width);
    for (int rank = 0; rank < terminals.length; rank++) {
      long[] set = new long[width];
      set[rank >> 6] = 1L << rank;
      sets.add(set);
      seeds.add(List.of(new Partial(terminals[rank], 0, null, null)));
    }
  }

  /** Returns whether no tree is left that is cheaper than both the ceiling and the best one. */
  public boolean isComplete() {
    return phase == Phase.COMPLETE;
  }

  /** Returns whether it has run out of memory, and so has ended without a result. */
  public boolean isFull() {
    return phase == Phase.FULL;
  }

  /**
   * Returns about how many more partial trees it will keep, if their growth goes on slowing alike;
   * NaN while it is too early to tell.
   */
  public synchronized double forecast() {
    int last = kept.size() - 1;
    if (last < 2) {
      return Double.NaN;
    }
    double trees = kept.get(last);
    double growth = trees / kept.get(last - 1);
    double slowing = Math.min(SLOWING, growth * kept.get(last - 2) / kept.get(last - 1));
    double sum = 0;
    for (int next = size; next <= terminals.length / 2 && trees >= 1; next++) {
      growth *= slowing;
      trees *= growth;
      sum += trees;
    }
    return sum;
  }

  /** Returns the partial trees that it has kept. */
  public synchronized long trees() {
    return shelved;
  }

  private long target() {
    return Math.min(ceiling, search.best());
  }

  private int tasks() {
    return phase == Phase.SPREAD
        ? (seeds.size() + SETS_PER_STEP - 1) / SETS_PER_STEP
        : phase == Phase.MERGE || phase == Phase.MEET ? network.nodeCount() : 0;
  }

  private synchronized int take() {
    if (handedOut >= tasks()) {
      return -1;
    }
    busy++;
    return handedOut++;
  }

  private synchronized void handBack() {
    busy--;
    if (phase != Phase.FULL && shelved + seeded > mostTrees) {
      phase = Phase.FULL;
    }
    // A step that the search has cut short must not count as done.
    while (busy == 0
        && phase != Phase.FULL
        && phase != Phase.COMPLETE
        && handedOut == tasks()
        && !search.shouldStop()) {
      handedOut = 0;
      if (phase == Phase.SPREAD) {
        kept.add(1.0 + (double) (shelved - finishedTrees));
        finishedTrees = shelved;
        sets = new SetIndex(width);
        seeds = new ArrayList<>();
        seeded = 0;
        phase = ++size > terminals.length / 2 ? Phase.MEET : Phase.MERGE;
      } else {
        phase = phase == Phase.MERGE ? Phase.SPREAD : Phase.COMPLETE;
      }
    }
  }

  private synchronized void shelve(long[] set, Spreading spreading) {
    for (int i = 0; i < spreading.kept.size(); i++) {
      Partial tree = spreading.kept.get(i);
      if (shelves[tree.node].length <= size) {
        shelves[tree.node] = Arrays.copyOf(shelves[tree.node], size + 1);
      }
      Shelf shelf = shelves[tree.node][size];
      if (shelf == null) {
        shelf = new Shelf(width);
        shelves[tree.node][size] = shelf;
        shelved += 2;
      }
      shelf.add(tree, spreading.keptExcess[i], set);
    }
    shelved += spreading.kept.size();
  }

  private synchronized void sow(SetIndex found, List<Partial> trees, long[] set) {
    for (int i = 0; i < trees.size(); i++) {
      found.read(i, set);
      int number = sets.add(set);
      if (number == seeds.size()) {
        seeds.add(new ArrayList<>(2));
        seeded++;
      }
      seeds.get(number).add(trees.get(i));
    }
    seeded += trees.size();
  }

  /** One thread's part in the search. */
  public final class Builder {
    private final Spreading spreading = new Spreading(network, arcs, terminals, outlook);
    private final Pairing pairing = new Pairing(terminals.length);
    private final SetIndex found = new SetIndex(width);
    private final List<Partial> cheapest = new ArrayList<>();
    private final long[] set = new long[width];
    private long[] leastCost = new long[16];
    private long work;

    /** Takes a step, and returns the work done: 0 if the search is over, or waits for a thread. */
    public long step() {
      int task = take();
      if (task < 0) {
        return 0;
      }
      long before = work + spreading.work() + pairing.work;
      if (phase == Phase.SPREAD) {
        spread(task * SETS_PER_STEP);
      } else if (shelves[task].length > 0) {
        Shelf latest = shelves[task].length == size ? shelves[task][size - 1] : null;
        if (latest != null) {
          latest.close(terminals.length);
          work += 30L * latest.size;
        }
        if (phase == Phase.MERGE) {
          merge(task);
        } else if (phase == Phase.MEET) {
          meet(task);
        }
      }
      handBack();
      return 20 + work + spreading.work() + pairing.work - before;
    }

    private void spread(int start) {
      for (int i = start; i < Math.min(start + SETS_PER_STEP, seeds.size()); i++) {
        sets.read(i, set);
        spreading.run(set, seeds.set(i, List.of()), target());
        if (!spreading.kept.isEmpty()) {
          shelve(set, spreading);
        }
      }
    }

    private void merge(int node) {
      found.clear();
      cheapest.clear();
      for (int small = Math.max(1, size - shelves[node].length + 1); 2 * small <= size; small++) {
        Shelf first = shelves[node][small];
        Shelf second = shelves[node][size - small];
        if (first != null && second != null) {
          pair(
              node, first, second, (i, j, union) -> keepCheapest(node, first, i, second, j, union));
        }
      }
      work += 40L * cheapest.size();
      if (!cheapest.isEmpty()) {
        sow(found, cheapest, set);
      }
    }

    private void keepCheapest(int node, Shelf first, int i, Shelf second, int j, long[] union) {
      long cost = first.cost[i] + second.cost[j];
      int number = found.add(union);
      if (number == cheapest.size()) {
        leastCost = number < leastCost.length ? leastCost : Arrays.copyOf(leastCost, 2 * number);
        leastCost[number] = cost;
        cheapest.add(new Partial(node, cost, first.trees[i], second.trees[j]));
      } else if (cost < leastCost[number]) {
        leastCost[number] = cost;
        cheapest.set(number, new Partial(node, cost, first.trees[i], second.trees[j]));
      }
    }

    @SuppressWarnings("ReferenceEquality")
    private void pair(int node, Shelf first, Shelf second, Pairing.Listener listener) {
      long room = outlook.room(node, target());
      for (int i = 0; i < first.size && first.excess[i] + second.excess[0] <= room; i++) {
        pairing.run(first, i, second, first == second ? i + 1 : 0, room, listener);
        if ((i & 63) == 63 && (search.shouldStop() || isFull())) {
          return;
        }
        if (cheapest.size() > mostTrees / 4) {
          phase = Phase.FULL;
          return;
        }
      }
    }

    /** Tries each pair as the two smaller of three trees that make a whole one. */
    private void meet(int node) {
      cheapest.clear();
      int all = terminals.length;
      for (int large = (all + 2) / 3; large < shelves[node].length; large++) {
        Shelf third = shelves[node][large];
        if (third == null) {
          continue;
        }
        indexComplements(third);
        for (int small = Math.max(1, all - 2 * large); 2 * small <= all - large; small++) {
          Shelf first = shelves[node][small];
          Shelf second = shelves[node][all - large - small];
          if (first != null && second != null) {
            pair(
                node,
                first,
                second,
                (i, j, union) -> {
                  int place = found.find(union);
                  if (place >= 0) {
                    offer(first.trees[i], second.trees[j], third.trees[place]);
                  }
                });
          }
        }
      }
    }

    private void indexComplements(Shelf shelf) {
      found.clear();
      for (int i = 0; i < shelf.size; i++) {
        for (int w = 0; w < width; w++) {
          long all = 64 * (w + 1) <= terminals.length ? -1L : (1L << terminals.length) - 1;
          set[w] = all & ~shelf.sets[i * width + w];
        }
        found.add(set);
      }
      work += 10L * shelf.size;
    }

    private void offer(Partial first, Partial second, Partial third) {
      if (network.constant - network.prize[first.node] + first.cost + second.cost + third.cost
          < search.best()) {
        boolean[] nodes = new boolean[network.nodeCount()];
        Stream.of(first, second, third).forEach(tree -> tree.markNodes(nodes));
        search.offer(Tree.spanning(network, network.root, nodes));
      }
    }
  }
}
