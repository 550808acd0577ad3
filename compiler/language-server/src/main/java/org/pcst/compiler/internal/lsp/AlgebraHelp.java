package org.pcst.compiler.internal.lsp;

import java.util.Map;
import java.util.Optional;

/** One sentence on each name that algebra has built in, after the way it is written. */
final class AlgebraHelp {
  private static final Map<String, String> BUILT_IN =
      Map.ofEntries(
          Map.entry("V", "V: the nodes; in a formulation, those within reach"),
          Map.entry("N", "N: the nodes other than the root"),
          Map.entry("A", "A: the arcs (i, j); none enters the root"),
          Map.entry("E", "E: the edges (i, j), each once"),
          Map.entry("Q", "Q: the quotas, each as a knapsack row"),
          Map.entry("pred", "pred[j]: the tails of the arcs into j"),
          Map.entry("succ", "succ[j]: the heads of the arcs out of j"),
          Map.entry("members", "members[q]: the nodes that count for the quota q"),
          Map.entry("root", "root: the root, which may be artificial"),
          Map.entry("rooted", "rooted: whether the model has a root or an opening"),
          Map.entry("n", "n: the size of N"),
          Map.entry("forcedHops", "forcedHops: the depth that the quotas force the tree to reach"),
          Map.entry("unreached", "unreached: the penalties of the nodes out of reach"),
          Map.entry("hops", "hops[j]: the fewest edges from the root to j"),
          Map.entry(
              "cost",
              "cost[i, j]: that of the cheapest link from i to j; cost[j]: that of the node"),
          Map.entry("penalty", "penalty[j]: what it costs to leave j out"),
          Map.entry("profit", "profit[j]: the node's profit"),
          Map.entry("required", "required[j]: whether j must be in the tree"),
          Map.entry("quota", "quota[q]: how much the quota q asks for"),
          Map.entry("weight", "weight[q, j]: what j counts for in the quota q"));

  private static final Map<String, String> TREE_VARIABLES =
      Map.of(
          "y", "1 if the node j is in the tree",
          "x", "1 if the tree enters j from i",
          "link", "1 if the tree has the edge between i and j");

  private static final Map<String, String> CUTS =
      Map.of(
          "connectivity",
          "every set without the root is entered at least as much as any of its nodes is chosen",
          "subtours",
          "the links inside any set add up to no more than its chosen nodes, less any one of them",
          "spanning",
          "the subtour rows of a spanning tree with one more node, from which the root and every"
              + " node left out hang");

  private AlgebraHelp() {}

  static Optional<String> onBuiltIn(String name) {
    return Optional.ofNullable(BUILT_IN.get(name));
  }

  static Optional<String> onTreeVariable(String name) {
    return Optional.ofNullable(TREE_VARIABLES.get(name));
  }

  static Optional<String> onCuts(String family) {
    return Optional.ofNullable(CUTS.get(family));
  }
}
