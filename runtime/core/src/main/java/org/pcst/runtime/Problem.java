package org.pcst.runtime;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.Scale;
import org.pcst.runtime.internal.graph.Graph;

/**
 * An immutable network design problem. A solution is one tree that holds the root and every
 * required node, meets every quota and keeps every rule and constraint. With several roots or with
 * openings it is a forest, with one root or opened node in each tree.
 *
 * <p>Numbers are exact decimals from 0 to 10<sup>12</sup> with at most nine decimal places. A
 * {@code double} stands for the decimal that it prints as, rounded if that has more places.
 */
public final class Problem {
  /** The algebra on the graph: what a model states, and what the caller has added. */
  record Extras(Backend.Stated stated, List<Constraint> added, @Nullable Goal goal) {
    static final Extras NONE = new Extras(Backend.Stated.NOTHING, List.of(), null);

    Extras withoutStated() {
      return new Extras(Backend.Stated.NOTHING, added, goal);
    }
  }

  private final String name;
  private final Objective objective;
  private final List<String> roots;
  private final List<Node> nodes;
  private final Map<String, Integer> indexByName;
  private final Links links;
  private final List<Cluster> clusters;
  private final List<Quota> quotas;
  private final @Nullable BigDecimal budget;
  private final List<Reach> reaches;
  private final Extras extras;
  private final List<Constraint> constraints;
  private final Scale costScale;
  private final Scale profitScale;
  private final boolean opens;
  private final Backend.Origin origin;

  private Problem(Builder builder) {
    name = builder.name;
    objective = builder.objective;
    roots = List.copyOf(builder.roots);
    nodes = List.copyOf(builder.nodes);
    indexByName = new HashMap<>(builder.indexByName);
    reaches = List.copyOf(builder.reaches);
    links = builder.links.build(reaches);
    clusters = List.copyOf(builder.clusters.values());
    quotas = List.copyOf(builder.quotas);
    budget = builder.budget;
    extras = Extras.NONE;
    constraints = List.of();
    origin = Backend.Origin.UNKNOWN;
    opens = nodes.stream().anyMatch(node -> node.opening().isPresent());
    boolean net = objective == Objective.MAXIMIZE_NET;
    profitScale = Scale.of(nodes.stream().map(Node::profit));
    costScale =
        Scale.of(
            List.of(
                    IntStream.range(0, links.edges.size())
                        .filter(links::isPlain)
                        .mapToObj(edge -> links.edges.get(edge).cost()),
                    links.detailed().map(Link::cost),
                    nodes.stream().map(Node::cost),
                    nodes.stream().map(Node::penalty),
                    nodes.stream().filter(node -> opens).flatMap(node -> node.opening().stream()),
                    nodes.stream().filter(node -> net).map(Node::profit))
                .stream()
                .flatMap(Function.identity()));
  }

  Problem(Problem graph, Extras extras, Backend.Origin origin) {
    this.origin = origin;
    name = graph.name;
    objective = graph.objective;
    roots = graph.roots;
    nodes = graph.nodes;
    indexByName = graph.indexByName;
    links = graph.links;
    clusters = graph.clusters;
    quotas = graph.quotas;
    budget = graph.budget;
    reaches = graph.reaches;
    costScale = graph.costScale;
    profitScale = graph.profitScale;
    opens = graph.opens;
    this.extras = extras;
    constraints =
        extras.added().isEmpty()
            ? extras.stated().rows()
            : Stream.concat(extras.stated().rows().stream(), extras.added().stream())
                .distinct()
                .toList();
  }

  /** Starts a problem that minimizes cost and has no root. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  public String name() {
    return name;
  }

  public Objective objective() {
    return objective;
  }

  /** Returns the first of the roots. */
  public Optional<String> root() {
    return roots.stream().findFirst();
  }

  /**
   * Returns the roots. Without roots and openings the tree may lie anywhere, and has at least one
   * node. With openings alone the network may be empty.
   */
  public List<String> roots() {
    return roots;
  }

  /** Returns whether some node has an {@linkplain Node#opening() opening}. */
  public boolean hasOpenings() {
    return opens;
  }

  /** Returns the nodes in the order in which they were first added. */
  public List<Node> nodes() {
    return nodes;
  }

  /** Returns the position of a node in {@link #nodes()}, or -1 if there is no such node. */
  public int indexOf(String node) {
    return indexByName.getOrDefault(node, -1);
  }

  /** Returns the node of this name, which must exist. */
  public Node node(String node) {
    return nodes.get(declared(indexByName, node));
  }

  /**
   * Returns one edge for each two nodes that may be joined, at the cost of their cheapest link.
   * {@link #links()} has the rules.
   */
  public List<Edge> edges() {
    return links.edges;
  }

  /** Returns a new list of the links: in the order of the edges, then the forbidden ones. */
  public List<Link> links() {
    return links.all().toList();
  }

  /** Returns the most that edges, node costs and openings may cost together. */
  public Optional<BigDecimal> budget() {
    return Optional.ofNullable(budget);
  }

  public List<Reach> reaches() {
    return reaches;
  }

  public List<Cluster> clusters() {
    return clusters;
  }

  /** Returns the quotas on all nodes, the root included. */
  public List<Quota> quotas() {
    return quotas;
  }

  /** Returns the quotas of the clusters, then those on all nodes. */
  public List<Demand> demands() {
    List<Demand> demands = new ArrayList<>();
    for (Cluster cluster : clusters) {
      for (Quota quota : cluster.quotas()) {
        demands.add(
            new Demand(cluster.name(), quota, cluster.members().stream().map(this::node).toList()));
      }
    }
    quotas.forEach(quota -> demands.add(new Demand(null, quota, nodes)));
    return demands;
  }

  /** Returns the side constraints. */
  public List<Constraint> constraints() {
    return constraints;
  }

  /**
   * Returns a copy that has these side constraints as well. An arc without an edge counts as 0.
   *
   * @throws IllegalArgumentException if one names a node that the problem lacks
   */
  public Problem subjectTo(Collection<Constraint> rows) {
    rows.forEach(row -> checkNodes(row.terms().keySet()));
    List<Constraint> added = Stream.concat(extras.added().stream(), rows.stream()).toList();
    return new Problem(this, new Extras(extras.stated(), added, extras.goal()), origin);
  }

  /** Returns the linear objective that takes the place of {@link #objective()}, if there is one. */
  public Optional<Goal> goal() {
    return Optional.ofNullable(extras.goal() == null ? extras.stated().goal() : extras.goal());
  }

  /**
   * Returns a copy with this objective.
   *
   * @throws IllegalArgumentException if it names a node that the problem lacks
   */
  public Problem withGoal(Goal goal) {
    checkNodes(goal.terms().keySet());
    return new Problem(this, new Extras(extras.stated(), extras.added(), goal), origin);
  }

  /**
   * Returns a builder that holds all of this problem. What it builds has the constraints and the
   * goal that were added to this one, and those of its model stated afresh on the changed data.
   */
  public Builder toBuilder() {
    Builder builder = new Builder(name).objective(objective);
    nodes.forEach(builder::node);
    links().forEach(builder::link);
    builder.roots.addAll(roots);
    clusters.forEach(builder::add);
    builder.quotas.addAll(quotas);
    builder.reaches.addAll(reaches);
    builder.budget = budget;
    builder.source = this;
    return builder;
  }

  @Override
  public String toString() {
    return "%s (%d nodes, %d edges, %d clusters)"
        .formatted(name, nodes.size(), edges().size(), clusters.size());
  }

  /** Returns the nodes and edges by position, without looking up a name. */
  Graph graph() {
    return links.graph(nodes.size());
  }

  Extras extras() {
    return extras;
  }

  Backend.Origin origin() {
    return origin;
  }

  Links linksByEdge() {
    return links;
  }

  Scale costScale() {
    return costScale;
  }

  Scale profitScale() {
    return profitScale;
  }

  private void checkNodes(Set<Constraint.Variable> variables) {
    for (Constraint.Variable variable : variables) {
      if (variable instanceof Constraint.OfNode chosen) {
        declared(indexByName, chosen.node());
      } else if (variable instanceof Constraint.OfArc arc) {
        declared(indexByName, arc.from());
        declared(indexByName, arc.to());
      }
    }
  }

  private static int declared(Map<String, Integer> indexByName, String node) {
    Integer index = indexByName.get(node);
    if (index == null) {
      throw new IllegalArgumentException("there is no node " + Names.quote(node));
    }
    return index;
  }

  /**
   * Collects a problem. Add a node before the edges and clusters that name it. Each method throws
   * {@link IllegalArgumentException} for an unknown node or a number out of range.
   */
  public static final class Builder {
    private final String name;
    private Objective objective = Objective.MINIMIZE_COST;
    private final Set<String> roots = new LinkedHashSet<>();
    private final List<Node> nodes = new ArrayList<>();
    private final Map<String, Integer> indexByName = new HashMap<>();
    private Links.Collector links = new Links.Collector();
    private final Set<Reach> reaches = new LinkedHashSet<>();
    private @Nullable BigDecimal budget;
    private final Map<String, Cluster> clusters = new LinkedHashMap<>();
    private final List<Quota> quotas = new ArrayList<>();
    private @Nullable Problem source;

    private Builder(String name) {
      this.name = requireNonNull(name);
    }

    public Builder objective(Objective objective) {
      this.objective = requireNonNull(objective);
      return this;
    }

    /** Sets the only root, and adds its node if it is new. */
    public Builder root(String node) {
      roots.clear();
      return addRoot(node);
    }

    /** Adds the root of one more tree, and its node if that is new. */
    public Builder addRoot(String node) {
      roots.add(requireNonNull(node));
      return indexByName.containsKey(node) ? this : node(Node.named(node));
    }

    /** Adds a node, or replaces the one of the same name. */
    public Builder node(Node node) {
      Integer index = indexByName.putIfAbsent(node.name(), nodes.size());
      if (index == null) {
        nodes.add(node);
      } else {
        nodes.set(index, node);
      }
      return this;
    }

    /** Adds an edge. Of parallel edges the cheapest counts; a self-loop is ignored. */
    public Builder edge(String from, String to, Number cost) {
      int first = declared(indexByName, from);
      int second = declared(indexByName, to);
      return add(first, second, Link.edge(nodes.get(first).name(), nodes.get(second).name(), cost));
    }

    /**
     * Adds a link, whose rules bear on no other link between its ends. A self-loop is ignored, and
     * must not be required.
     */
    public Builder link(Link link) {
      return add(declared(indexByName, link.from()), declared(indexByName, link.to()), link);
    }

    /** Replaces each node by what a function makes of it, which must have the same name. */
    public Builder replaceNodes(UnaryOperator<Node> change) {
      for (Node node : List.copyOf(nodes)) {
        Node changed = change.apply(node);
        if (!changed.name().equals(node.name())) {
          throw new IllegalArgumentException(
              "node " + Names.quote(node.name()) + " cannot be renamed");
        }
        node(changed);
      }
      return this;
    }

    /** Replaces each link by what a function makes of it, such as a dearer or a forbidden one. */
    public Builder replaceLinks(UnaryOperator<Link> change) {
      List<Link> changed = links.build(List.copyOf(reaches)).all().map(change).toList();
      links = new Links.Collector();
      changed.forEach(this::link);
      return this;
    }

    /** Removes a cluster, if there is one, so that it can be added with other quotas. */
    public Builder removeCluster(String name) {
      clusters.remove(name);
      return this;
    }

    /** Removes the quotas on all nodes. */
    public Builder removeQuotas() {
      quotas.clear();
      return this;
    }

    public Builder removeBudget() {
      budget = null;
      return this;
    }

    public Builder removeReaches() {
      reaches.clear();
      return this;
    }

    /** Adds a cluster without a quota. */
    public Builder cluster(String name, Collection<String> members) {
      return add(new Cluster(name, members, List.of()));
    }

    /** Adds a cluster from which the tree must collect a quota. */
    public Builder cluster(String name, Collection<String> members, Quota quota) {
      return add(new Cluster(name, members, List.of(quota)));
    }

    /** Adds a cluster from which the tree must collect each of some quotas. */
    public Builder cluster(String name, Collection<String> members, List<Quota> quotas) {
      return add(new Cluster(name, members, quotas));
    }

    /** Sets the most that edges, node costs and openings may cost together. */
    public Builder budget(Number amount) {
      budget = Decimals.threshold(amount);
      return this;
    }

    /** Adds a limit on every node's path from its root. It needs a root or an opening. */
    public Builder reach(Reach reach) {
      reaches.add(requireNonNull(reach));
      return this;
    }

    /** Adds a quota on all nodes, the root included. */
    public Builder quota(Quota quota) {
      quotas.add(requireNonNull(quota));
      return this;
    }

    /**
     * Returns the problem.
     *
     * @throws IllegalArgumentException if it has no node, forbids what it requires, has a reach and
     *     nowhere to start, or has numbers too many digits apart to be added up exactly
     */
    public Problem build() {
      if (nodes.isEmpty()) {
        throw new IllegalArgumentException("a problem needs at least one node");
      }
      Problem problem = new Problem(this);
      new Validation(problem).run();
      if (source == null) {
        return problem;
      }
      return Backend.get()
          .restate(new Problem(problem, source.extras.withoutStated(), source.origin));
    }

    private Builder add(int first, int second, Link link) {
      if (first != second) {
        links.add(first, second, link);
      } else if (link.isRequired()) {
        throw new IllegalArgumentException(link.ends() + " is required, but a tree has no loop");
      }
      return this;
    }

    private Builder add(Cluster cluster) {
      cluster.members().forEach(member -> declared(indexByName, member));
      if (clusters.putIfAbsent(cluster.name(), cluster) != null) {
        throw new IllegalArgumentException("there are two clusters " + Names.quote(cluster.name()));
      }
      return this;
    }
  }
}
