package org.pcst.runtime.mip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.math.Rational;

/**
 * A problem as the index sets and numbers of a formulation. A node is its position in the problem;
 * a quota counts the clusters' first, then those on all nodes. Arrays are ascending and shared, and
 * must not be changed.
 *
 * <p>Forbidden nodes and those out of the root's reach are left out. A problem without a root is
 * rooted at a required node, or else gets an artificial root with a free arc to every node. One
 * with several roots or with openings gets an artificial root too, with an arc to each root and, at
 * the cost of its opening, to each node that has one.
 *
 * <p>The other rules are rows, which the runtime adds to whatever an algebra has stated.
 */
public final class Instance {
  private static final Comparator<Arc> ASCENDING =
      Comparator.comparingInt(Arc::from).thenComparingInt(Arc::to);

  private final Problem problem;
  private final Layout layout;
  private final boolean side;
  private final ExactNumbers exact;
  private final int root;
  private final int[] nodes;
  private final int[] otherNodes;
  private final int[][] pred;
  private final int[][] succ;
  private final List<Arc> arcs = new ArrayList<>();
  private final List<Arc> edges = new ArrayList<>();
  private final int[][] members;
  private final Map<String, int[]> clusters = new HashMap<>();

  private Instance(Problem problem, Layout layout, boolean side) {
    this.problem = problem;
    this.layout = layout;
    this.side = side;
    Graph graph = layout.graph;
    root =
        side && problem.roots().size() == 1 ? problem.indexOf(problem.roots().get(0)) : layout.root;
    nodes = IntStream.range(0, graph.nodeCount).filter(this::includes).toArray();
    otherNodes =
        Arrays.stream(nodes).filter(v -> side ? !layout.rooted.isRoot(v) : v != root).toArray();
    pred = new int[graph.nodeCount][];
    succ = new int[graph.nodeCount][];
    for (int v = 0; v < graph.nodeCount; v++) {
      // A side constraint may ask where a tree starts, though its sets lack an artificial root.
      boolean starts = v == root && !includes(v);
      pred[v] = neighbours(v, arc -> isArc(graph.reverse[arc]));
      succ[v] = neighbours(v, arc -> starts || isArc(arc));
      for (int w : starts ? new int[0] : succ[v]) {
        arcs.add(new Arc(v, w));
      }
      for (int w : includes(v) ? neighbours(v, arc -> true) : new int[0]) {
        if (v < w) {
          edges.add(new Arc(v, w));
        }
      }
    }
    members =
        layout.demands.stream()
            .map(demand -> indices(demand.members().stream().map(Node::name)))
            .toArray(int[][]::new);
    exact = new ExactNumbers(layout, members, side ? Rational.ZERO : layout.unreached);
    problem
        .clusters()
        .forEach(cluster -> clusters.put(cluster.name(), indices(cluster.members().stream())));
  }

  /**
   * Returns the instance of a problem.
   *
   * @param sideConstraints whether rows of the user's may depend on the root, so that no required
   *     node may stand in for a missing one. That is always so if the problem has constraints or a
   *     goal
   */
  public static Instance of(Problem problem, boolean sideConstraints) {
    return new Instance(
        problem, new Layout(problem, sideConstraints || Backend.hasAlgebra(problem)), false);
  }

  /**
   * Returns the sets as a side constraint sees them: the user's nodes, all of them and no other.
   */
  public Instance asWritten() {
    return new Instance(problem, layout, true);
  }

  public Problem problem() {
    return problem;
  }

  /** Returns the costs, profits and quotas without rounding. */
  public ExactNumbers exact() {
    return exact;
  }

  /** Returns the root. For side constraints that is the problem's, if it has exactly one. */
  public int root() {
    return root;
  }

  /**
   * Returns false if the root is artificial and must have exactly one arc in use, because the tree
   * may lie anywhere.
   */
  public boolean rooted() {
    return layout.rooted.isForest || !isArtificial(root);
  }

  /** Returns the number of nodes other than the root. */
  public int n() {
    return otherNodes.length;
  }

  public int[] nodes() {
    return nodes;
  }

  /** Returns the nodes other than the root; for side constraints, other than any root. */
  public int[] otherNodes() {
    return otherNodes;
  }

  /**
   * Returns both directions of each edge, but no arc into the root. Side constraints see none that
   * runs against a one-way link, or into any root.
   */
  public List<Arc> arcs() {
    return Collections.unmodifiableList(arcs);
  }

  /** Returns each edge once. */
  public List<Arc> edges() {
    return Collections.unmodifiableList(edges);
  }

  public int[] pred(int node) {
    return pred[node];
  }

  public int[] succ(int node) {
    return succ[node];
  }

  public boolean hasArc(int from, int to) {
    return includes(from) && contains(succ[from], to);
  }

  public boolean hasEdge(int first, int second) {
    return includes(first) && includes(second) && layout.rooted.joins(first, second);
  }

  /** Returns whether one of this class's sets holds an index. */
  public static boolean contains(int[] set, int index) {
    return Arrays.binarySearch(set, index) >= 0;
  }

  /** Returns whether an ascending set of pairs holds one. */
  public static boolean contains(List<Arc> set, int first, int second) {
    return Collections.binarySearch(set, new Arc(first, second), ASCENDING) >= 0;
  }

  /** Returns whether an ascending set of edges holds one, whichever end comes first. */
  public static boolean containsEdge(List<Arc> set, int first, int second) {
    return contains(set, Math.min(first, second), Math.max(first, second));
  }

  /** Returns some whole numbers as a set. */
  public static int[] numbers(int... numbers) {
    return Arrays.stream(numbers).sorted().distinct().toArray();
  }

  /** Returns the least of some numbers, of which there must be one. */
  public static Rational least(Stream<Rational> numbers) {
    return numbers.reduce(Rational::min).orElseThrow(() -> ofNothing("min"));
  }

  /** Returns the greatest of some numbers, of which there must be one. */
  public static Rational greatest(Stream<Rational> numbers) {
    return numbers.reduce(Rational::max).orElseThrow(() -> ofNothing("max"));
  }

  /** Returns the whole numbers from one number to another, both included. */
  public static int[] range(double from, double to) {
    if (!(to - from < 1e8 && Math.abs(from) < 1e9 && Math.abs(to) < 1e9)) {
      throw new IllegalArgumentException(
          "a range has more than 10^8 numbers, or an end beyond 10^9");
    }
    return IntStream.rangeClosed((int) Math.ceil(from), (int) Math.floor(to)).toArray();
  }

  /** Returns the whole numbers from one exact number to another, both included. */
  public static int[] range(Rational from, Rational to) {
    return range(from.ceil().doubleValue(), to.floor().doubleValue());
  }

  /**
   * Returns the fewest edges from the root to a node; the number of nodes if it is out of reach.
   */
  public int hops(int node) {
    return isOutOfReach(node) ? layout.hops[node] : withoutSpoke(layout.hops[node]);
  }

  /** Returns the number of hops that the quotas and required nodes force some branch to have. */
  public int forcedHops() {
    return withoutSpoke(layout.forcedHops);
  }

  /**
   * Returns the cost of the cheapest link from one node to another; failing that, the other way;
   * and 0 if there is none.
   */
  public double cost(int first, int second) {
    return exact.cost(first, second).doubleValue();
  }

  public double cost(int node) {
    return exact.cost(node).doubleValue();
  }

  public double penalty(int node) {
    return exact.penalty(node).doubleValue();
  }

  public double profit(int node) {
    return exact.profit(node).doubleValue();
  }

  /** Returns whether a node is required or is a root. */
  public boolean required(int node) {
    return layout.rooted.isRoot(node) || problem.nodes().get(node).isRequired();
  }

  /** Returns the penalties of the nodes that these sets leave out. */
  public double unreached() {
    return exact.unreached().doubleValue();
  }

  public int[] quotas() {
    return IntStream.range(0, members.length).toArray();
  }

  public int[] members(int quota) {
    return members[quota];
  }

  /**
   * Returns what a node counts towards a quota: its profit, its data, 1, or 0 if it is no member.
   */
  public double weight(int quota, int node) {
    return exact.weight(quota, node).doubleValue();
  }

  public double quota(int quota) {
    return exact.quota(quota).doubleValue();
  }

  /** Returns the members of a cluster, which must exist. */
  public int[] cluster(String name) {
    int[] cluster = clusters.get(name);
    if (cluster == null) {
      throw new IllegalArgumentException("there is no cluster " + Names.quote(name));
    }
    return cluster;
  }

  /** Returns the index of a node, which must exist. */
  public int node(String name) {
    return problem.indexOf(problem.node(name).name());
  }

  /** Returns the indices of some nodes, as a set. */
  public int[] nodes(String... names) {
    return Arrays.stream(names).mapToInt(this::node).sorted().distinct().toArray();
  }

  /** Returns some pairs of nodes as a set: the first two names, the next two, and so on. */
  public List<Arc> pairs(String... names) {
    return IntStream.range(0, names.length / 2)
        .mapToObj(i -> new Arc(node(names[2 * i]), node(names[2 * i + 1])))
        .distinct()
        .sorted(ASCENDING)
        .toList();
  }

  /** Returns indices as a solution reports them: the names of nodes and quotas, and numbers. */
  public List<Object> index(String kinds, int... indices) {
    List<Object> index = new ArrayList<>();
    for (int i = 0; i < indices.length; i++) {
      index.add(
          switch (kinds.charAt(i)) {
            case 'k' -> indices[i];
            case 'q' -> layout.demands.get(indices[i]).cluster().orElse("(all nodes)");
            default -> isArtificial(indices[i]) ? "(root)" : problem.nodes().get(indices[i]).name();
          });
    }
    return index;
  }

  /**
   * Returns a name that LP and MPS files accept, such as {@code x(Mill,Harbour)}. Different indices
   * give different names.
   *
   * @param kinds for each index: {@code n} a node, {@code e} an end of an edge, {@code q} a quota,
   *     {@code k} a whole number
   */
  public String label(String family, String kinds, int... indices) {
    return layout.labels().of(family, kinds, indices);
  }

  boolean isOutOfReach(int node) {
    return layout.hops[node] == layout.graph.nodeCount;
  }

  boolean isArtificial(int node) {
    return layout.rooted.isArtificial(node);
  }

  /**
   * A formulation may count on each arc having its reverse, so rows close those that it has not.
   */
  private boolean isArc(int arc) {
    int head = layout.graph.head[arc];
    return includes(layout.graph.tail(arc))
        && includes(head)
        && (side ? layout.rooted.isOffered(arc) : head != root);
  }

  private int[] neighbours(int node, IntPredicate byArc) {
    return IntStream.range(layout.graph.first[node], layout.graph.first[node + 1])
        .filter(byArc)
        .map(arc -> layout.graph.head[arc])
        .filter(this::includes)
        .sorted()
        .toArray();
  }

  /** Side constraints count hops from the nearest root or opening. */
  private int withoutSpoke(int hops) {
    return side && layout.rooted.isForest ? Math.max(0, hops - 1) : hops;
  }

  private boolean includes(int node) {
    return side ? node < problem.nodes().size() : !isOutOfReach(node);
  }

  private int[] indices(Stream<String> names) {
    return names.mapToInt(problem::indexOf).filter(this::includes).sorted().toArray();
  }

  private static IllegalArgumentException ofNothing(String function) {
    return new IllegalArgumentException(function + " over an empty set has no value");
  }
}
