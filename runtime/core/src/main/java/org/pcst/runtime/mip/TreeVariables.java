package org.pcst.runtime.mip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.linear.Row;

/**
 * The variables that say which nodes and links are in the tree. Immutable, so a solver's threads
 * may share it. Values are always in the order of {@link #list()}.
 *
 * @param <V> the solver's type of variable
 */
public final class TreeVariables<V> {
  private final Instance data;
  private final List<V> variables = new ArrayList<>();
  private final Set<CutFamily> families;
  private final Support support;

  private TreeVariables(
      Instance data,
      Variables<V> nodes,
      Variables<V> links,
      boolean directed,
      CutFamily[] families) {
    this.data = data;
    this.families = Collections.unmodifiableSet(new TreeSet<>(List.of(families)));
    support = new Support(data, directed);
    Arrays.stream(data.nodes()).forEach(v -> variables.add(nodes.get(v)));
    (directed ? data.arcs() : data.edges())
        .forEach(link -> variables.add(links.get(link.from(), link.to())));
  }

  /** Returns those of a formulation with a variable for each node and each arc. */
  public static <V> TreeVariables<V> onArcs(
      Instance data, Variables<V> nodes, Variables<V> arcs, CutFamily... cuts) {
    return new TreeVariables<>(data, nodes, arcs, true, cuts);
  }

  /** Returns those of a formulation with a variable for each node and each edge. */
  public static <V> TreeVariables<V> onEdges(
      Instance data, Variables<V> nodes, Variables<V> edges, CutFamily... cuts) {
    return new TreeVariables<>(data, nodes, edges, false, cuts);
  }

  /** Returns the variables of the nodes, then those of the links. */
  public List<V> list() {
    return Collections.unmodifiableList(variables);
  }

  /** Returns whether the links are arcs, rather than edges. */
  public boolean isDirected() {
    return support.directed;
  }

  public Set<CutFamily> families() {
    return families;
  }

  /** Returns cuts that the values violate by more than this much, or than 10^-6 if that is more. */
  public List<Cut<V>> separate(double[] values, double violation) {
    FamilySeparator separator = new FamilySeparator(support, values);
    return families.stream()
        .flatMap(family -> separator.separate(family).stream())
        .filter(row -> row.slack(values) < -violation)
        .map(row -> new Cut<>(row, variables))
        .toList();
  }

  /** Returns one row for each variable that is fixed. */
  public List<Cut<V>> fix(Fixings fixings) {
    int[] values =
        IntStream.concat(
                Arrays.stream(data.nodes()).map(v -> fixings.nodes().getOrDefault(v, -1)),
                support.directed
                    ? data.arcs().stream().mapToInt(arc -> fixings.arcs().getOrDefault(arc, -1))
                    : data.edges().stream().mapToInt(edge -> fixings.ofEdge(data, edge)))
            .toArray();
    return IntStream.range(0, values.length)
        .filter(position -> values[position] >= 0)
        .mapToObj(
            position ->
                new Cut<>(
                    new Row.Builder()
                        .add(position, 2 * values[position] - 1)
                        .atLeast(values[position]),
                    variables))
        .toList();
  }

  /**
   * Reads whole-numbered values as a tree. Free links may have made cycles and stray branches,
   * which are dropped. Chosen nodes that the root does not reach are kept, for the checker to find.
   */
  Answer.Choice decode(double[] values) {
    Graph graph = support.graph;
    int[] arcInto = new int[graph.nodeCount];
    Arrays.fill(arcInto, -1);
    IntList order = new IntList();
    IntList open = new IntList();
    open.add(support.root);
    while (!open.isEmpty()) {
      int v = open.pop();
      order.add(v);
      for (int arc = graph.first[v + 1] - 1; arc >= graph.first[v]; arc--) {
        int w = graph.head[arc];
        if (support.value(values, arc) > 0.5 && arcInto[w] < 0 && w != support.root) {
          arcInto[w] = arc;
          open.add(w);
        }
      }
    }
    boolean[] kept = new boolean[graph.nodeCount];
    for (int v = 0; v < kept.length; v++) {
      kept[v] = values[v] > 0.5;
    }
    // Where the tree may lie anywhere, the first node is the tree, chosen or not.
    kept[order.get(!data.rooted() && order.size() > 1 ? 1 : 0)] = true;
    for (int i = order.size() - 1; i > 0; i--) {
      kept[graph.tail(arcInto[order.get(i)])] |= kept[order.get(i)];
    }
    return choice(
        kept,
        Arrays.stream(order.toArray())
            .filter(v -> kept[v] && arcInto[v] >= 0)
            .map(v -> arcInto[v]));
  }

  private Answer.Choice choice(boolean[] kept, IntStream arcs) {
    Problem problem = data.problem();
    IntPredicate real = v -> !data.isArtificial(data.nodes()[v]);
    IntFunction<String> name = v -> problem.nodes().get(data.nodes()[v]).name();
    Graph graph = support.graph;
    List<Edge> edges =
        arcs.filter(arc -> real.test(graph.tail(arc)))
            .mapToObj(
                arc ->
                    new Edge(
                        name.apply(graph.tail(arc)),
                        name.apply(graph.head[arc]),
                        data.exact()
                            .cost(data.nodes()[graph.tail(arc)], data.nodes()[graph.head[arc]])
                            .toDecimal()))
            .toList();
    return new Answer.Choice(
        IntStream.range(0, kept.length)
            .filter(v -> kept[v] && real.test(v))
            .mapToObj(name)
            .toList(),
        edges);
  }
}
