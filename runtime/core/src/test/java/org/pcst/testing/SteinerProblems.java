package org.pcst.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;
import org.pcst.runtime.internal.separators.Decomposition;
import org.pcst.runtime.internal.separators.SeparatorSearch;

/** Seeded Steiner problems without quotas, with many ties, free edges and node costs. */
public final class SteinerProblems {
  /** How many times as long the seeded suites run. */
  public static final int SCALE = Integer.getInteger("pcst.seeds", 1);

  private SteinerProblems() {}

  /** Returns so many small networks, with their optima by enumeration. */
  public static List<Networks.Case> cases(int count, boolean withPrizes) {
    return LongStream.range(0, (long) count * SCALE)
        .mapToObj(
            seed -> {
              Network network =
                  new Lowering(
                          seed % 2 == 0
                              ? grid(seed, 3, 4, withPrizes)
                              : random(seed, 11, withPrizes))
                      .network();
              return new Networks.Case(seed, network, Networks.optimum(network));
            })
        .toList();
  }

  /** Returns a grid with a few diagonals. */
  public static Problem grid(long seed, int rows, int columns, boolean withPrizes) {
    Recipe recipe = new Recipe(seed, rows * columns, withPrizes);
    for (int v = 0; v < rows * columns; v++) {
      if (v >= columns) {
        recipe.edge(v, v - columns);
      }
      if (v % columns > 0) {
        recipe.edge(v, v - 1);
      }
      if (v >= columns && v % columns > 0 && recipe.random.nextInt(8) == 0) {
        recipe.edge(v, v - columns - 1);
      }
    }
    return recipe.builder.build();
  }

  /** Returns a connected graph, from sparse to dense. */
  public static Problem random(long seed, int nodes, boolean withPrizes) {
    Recipe recipe = new Recipe(seed, nodes, withPrizes);
    for (int v = 1; v < nodes; v++) {
      recipe.edge(v, recipe.random.nextInt(v));
    }
    for (int left = recipe.random.nextInt(nodes / 2, 3 * nodes); left > 0; left--) {
      int from = recipe.random.nextInt(1, nodes);
      recipe.edge(from, recipe.random.nextInt(from));
    }
    return recipe.builder.build();
  }

  /** Returns a search without a tree or a limit. */
  public static Search search(Network network) {
    return new Networks.Case(0, network, 0).search();
  }

  /** Returns the optimum of a narrow network that is too large to enumerate. */
  public static long optimumBySeparators(Network network) {
    return optimumBySeparators(network, search(network));
  }

  /** Does the same for what reductions have left of a search's network. */
  public static long optimumBySeparators(Network network, Search search) {
    Decomposition order = Decomposition.of(network, 14, new SplittableRandom(0));
    SeparatorSearch separators = new SeparatorSearch(network, order, Long.MAX_VALUE, search);
    separators.new Sweeper().advance(Long.MAX_VALUE);
    assertThat(separators.isComplete()).isTrue();
    return search.best();
  }

  /** Returns the cheapest tree on all nodes. */
  public static Tree spanning(Network network, int root) {
    boolean[] all = new boolean[network.nodeCount()];
    Arrays.fill(all, true);
    return Tree.spanning(network, root, all);
  }

  /** Edges are dearer at valuable nodes in half the problems, which weakens dual ascent. */
  private static final class Recipe {
    final SplittableRandom random;
    final Problem.Builder builder;
    private final boolean[] valuable;
    private final int least;
    private final int range;
    private final int surcharge;

    Recipe(long seed, int nodes, boolean withPrizes) {
      random = new SplittableRandom(seed);
      builder = Problem.builder("steiner " + seed);
      range = new int[] {1, 2, 3, 10, 1000}[random.nextInt(5)];
      least = random.nextInt(5) == 0 ? 0 : range;
      surcharge = random.nextBoolean() ? 0 : random.nextInt(4) == 0 ? 1000 * range : 2 * range;
      valuable = new boolean[nodes];
      int share = random.nextInt(15, 60);
      boolean withCosts = random.nextInt(4) == 0;
      int[] shuffled = Sorting.range(nodes, v -> random.nextDouble());
      for (int i = 0; i < nodes; i++) {
        valuable[shuffled[i]] = i < 3 || random.nextInt(100) < share;
        Node node = Node.named("" + shuffled[i]);
        node = withCosts && random.nextBoolean() ? node.withCost(random.nextInt(range + 1)) : node;
        boolean prized = withPrizes && i > 0 && random.nextInt(4) > 0;
        builder.node(
            !valuable[shuffled[i]]
                ? node
                : prized
                    ? node.withPenalty(random.nextInt(2 * (least + range + surcharge)))
                    : node.required());
      }
    }

    void edge(int from, int to) {
      int ends = (valuable[from] ? 1 : 0) + (valuable[to] ? 1 : 0);
      builder.edge(
          "" + from,
          "" + to,
          least + random.nextInt(range + 1 - Math.min(1, least)) + ends * surcharge);
    }
  }
}
