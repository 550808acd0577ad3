package org.pcst.compiler.internal;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pcst.runtime.Link;
import org.pcst.runtime.Problem;

/** One of all the trees of a small problem with one root and no rule but required nodes. */
final class RootedTree {
  private static final int OUTSIDE = -1;

  final Problem problem;
  private final int root;
  private final int[] parent;

  private RootedTree(Problem problem, int[] parent) {
    this.problem = problem;
    this.parent = parent;
    root = problem.indexOf(problem.root().orElseThrow());
  }

  /** Returns the least value of any tree; infinity if there is none. */
  static double least(Problem problem, ToDoubleFunction<RootedTree> value) {
    return new RootedTree(problem, new int[problem.nodes().size()]).least(0, value);
  }

  /** Returns the nodes in the tree, but not the root. */
  IntStream members() {
    return IntStream.range(0, parent.length).filter(v -> parent[v] != OUTSIDE);
  }

  boolean holds(int node) {
    return node == root || parent[node] != OUTSIDE;
  }

  /** Returns a member and the nodes above it, but not the root. */
  IntStream path(int member) {
    return IntStream.iterate(member, v -> v != root && v != OUTSIDE, v -> parent[v])
        .limit(parent.length);
  }

  /** Returns a member and the nodes below it. */
  IntStream beyond(int member) {
    return members().filter(v -> path(v).anyMatch(above -> above == member));
  }

  Link linkInto(int member) {
    return between(parent[member], member).orElseThrow();
  }

  double cost() {
    return members().mapToDouble(v -> linkInto(v).cost().doubleValue()).sum();
  }

  double penalties() {
    return IntStream.range(0, parent.length)
        .filter(v -> !holds(v))
        .mapToDouble(v -> problem.nodes().get(v).penalty().doubleValue())
        .sum();
  }

  double data(String measure, int node) {
    return problem.nodes().get(node).data(measure).doubleValue();
  }

  private double least(int node, ToDoubleFunction<RootedTree> value) {
    if (node == parent.length) {
      boolean hangs = members().allMatch(v -> path(v).anyMatch(above -> parent[above] == root));
      return hangs ? value.applyAsDouble(this) : Double.POSITIVE_INFINITY;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int above = OUTSIDE; above < parent.length; above++) {
      boolean allowed =
          above == OUTSIDE
              ? node == root || !problem.nodes().get(node).isRequired()
              : node != root && between(above, node).isPresent();
      if (allowed) {
        parent[node] = above;
        least = Math.min(least, least(node + 1, value));
      }
    }
    return least;
  }

  private Optional<Link> between(int first, int second) {
    return problem.links().stream()
        .filter(
            link ->
                Math.min(problem.indexOf(link.from()), problem.indexOf(link.to()))
                        == Math.min(first, second)
                    && Math.max(problem.indexOf(link.from()), problem.indexOf(link.to()))
                        == Math.max(first, second))
        .findFirst();
  }
}
