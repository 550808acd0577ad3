package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.names.Traces;
import org.pcst.compiler.internal.names.Value;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.runtime.Node;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Position;
import org.pcst.runtime.internal.model.Formula;
import org.pcst.runtime.internal.model.Recipe;

/** The nodes and edges gathered so far, from files and from the model's own lines. */
public final class GraphDraft {
  /** A node whose numbers may still change. */
  static final class Site {
    final int index;
    final Span declaredAt;
    Node node;
    Statement.@Nullable NodeLine line;
    Map<Obstacle.Kind, Span> ruleAt = Map.of();
    @Nullable Span profitAt;
    @Nullable Span penaltyAt;
    boolean hasEdge;

    /** Whether a line, a row or a map gives it a link, and not only a rule. */
    boolean hasStatedLink;

    /** Whether only joining or splitting a map's lines has made it. */
    boolean isJunction;

    /** Whether a line passes through it only to save a junction and a spur of no length. */
    boolean savesSpur;

    /** The line that gives it more coordinates than a position holds. */
    @Nullable Span flattenedAt;

    /** How its numbers follow from params. */
    Map<String, Formula> formulas = Map.of();

    private final Traces traces;

    private Site(int index, String name, Span declaredAt, Traces traces) {
      this.traces = traces;
      this.index = index;
      this.declaredAt = declaredAt;
      node = Node.named(name);
    }

    /** Sets the profit, the penalty, the cost, the opening or declared data. */
    void set(String attribute, BigDecimal amount, Span where) {
      node = Recipe.with(node, attribute, amount);
      follow(attribute, traces.of(amount));
      profitAt = attribute.equals("profit") ? where : profitAt;
      penaltyAt = attribute.equals("penalty") ? where : penaltyAt;
    }

    /** Returns whether a quota or an objective may gain by it. */
    boolean isValuable() {
      return !node.isForbidden()
          && (node.profit().signum() > 0 || node.penalty().signum() > 0 || !node.data().isEmpty());
    }

    void place(@Nullable Position position) {
      node = position == null ? node : node.at(position);
      flattenedAt = position == null ? flattenedAt : null;
    }

    /** Together with {@link #forbid} only the place is kept, for {@link Contradictions}. */
    void require(Span where) {
      node = node.isForbidden() ? node : node.required();
      note(Obstacle.Kind.REQUIRED_NODE, where);
    }

    void forbid(Span where) {
      node = node.isRequired() ? node : node.forbidden();
      note(Obstacle.Kind.FORBIDDEN, where);
    }

    void makeLeaf(Span where) {
      node = node.leaf();
      note(Obstacle.Kind.LEAF, where);
    }

    void limitDegree(Value links, Span where) {
      node = node.withMaxDegree(links.exact().intValue());
      follow("maxDegree", links.formula());
      note(Obstacle.Kind.MAX_DEGREE, where);
    }

    private void follow(String field, @Nullable Formula formula) {
      if (formula != null || formulas.containsKey(field)) {
        Map<String, Formula> changed = new HashMap<>(formulas);
        changed.compute(field, (name, before) -> formula);
        formulas = Map.copyOf(changed);
      }
    }

    private void note(Obstacle.Kind rule, Span where) {
      Map<Obstacle.Kind, Span> more = new EnumMap<>(Obstacle.Kind.class);
      more.putAll(ruleAt);
      more.put(rule, where);
      ruleAt = Map.copyOf(more);
    }
  }

  private final Diagnostics diagnostics;
  private final Map<String, Site> sites = new LinkedHashMap<>();
  private final LinkSet links;
  private final Ground ground;
  private final Map<Site, Span> roots = new LinkedHashMap<>();
  private final Map<String, Set<Site>> clusters = new LinkedHashMap<>();
  private final Map<String, Span> clusterOrigins = new LinkedHashMap<>();
  private boolean incomplete;
  private boolean profitsRead;

  final Traces traces;

  GraphDraft(Traces traces, Diagnostics diagnostics) {
    this.traces = traces;
    this.diagnostics = diagnostics;
    links = new LinkSet(traces, diagnostics);
    ground = new Ground(sites, diagnostics);
  }

  Collection<Site> sites() {
    return sites.values();
  }

  public Set<String> names() {
    return sites.keySet();
  }

  /** Returns the line or row that first named a node. */
  public Optional<Span> origin(String name) {
    return Optional.ofNullable(sites.get(name)).map(site -> site.declaredAt);
  }

  @Nullable Site find(String name) {
    return sites.get(name);
  }

  Ground ground() {
    return ground;
  }

  LinkSet links() {
    return links;
  }

  /** Returns the roots, each with the place that makes it one. */
  Map<Site, Span> roots() {
    return roots;
  }

  /** Returns the clusters that tables have named, with their members. */
  Map<String, Set<Site>> clusters() {
    return clusters;
  }

  /** Returns the members of a cluster that a row names, which is added if it is new. */
  Set<Site> declareCluster(String name, Span row) {
    clusterOrigins.putIfAbsent(name, row);
    return clusters.computeIfAbsent(name, unused -> new LinkedHashSet<>());
  }

  /** Returns a table's first row for a cluster; in a table of nodes, that of its first member. */
  public Optional<Span> originOfCluster(String name) {
    return Optional.ofNullable(clusterOrigins.get(name))
        .or(
            () ->
                clusters.getOrDefault(name, Set.of()).stream()
                    .findFirst()
                    .map(site -> site.declaredAt));
  }

  /** Notes that some nodes could not be read, so that an unknown name proves nothing. */
  void markIncomplete() {
    incomplete = true;
  }

  public boolean isIncomplete() {
    return incomplete;
  }

  /** Notes that another of a node's values is computed from its profit. */
  void markProfitsRead() {
    profitsRead = true;
  }

  boolean areProfitsRead() {
    return profitsRead;
  }

  /** Returns the node of this name, which is added if it is new. */
  Site declare(String name, Span where) {
    Site site = sites.get(name);
    if (site == null) {
      site = new Site(sites.size(), name, where, traces);
      sites.put(name, site);
      if (sites.size() == InputLimits.NODES + 1) {
        InputLimits.report(
            diagnostics, where, "nodes", InputLimits.NODES, "split the region into several models");
      }
    }
    return site;
  }

  /** Returns whether a node is declared, and reports it if not. */
  public boolean has(Name name) {
    return resolve(name) != null;
  }

  /** Returns a declared node, or null after an error. */
  @Nullable Site resolve(Name name) {
    Site site = sites.get(name.text());
    if (site == null && !incomplete) {
      diagnostics.unknown(
          Code.UNKNOWN_NODE, name.span(), "node", name.text(), names(), "declare it: node " + name);
    }
    return site;
  }
}
