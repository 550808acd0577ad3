package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.names.Value;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.NearNames;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.math.Rational;

/** Reads {@code clusters from} and {@code members from}, and adds their clusters to the draft. */
final class ClusterTables {
  /** A row's quota: a share or an amount of profit. */
  record Target(String cluster, Value value, Span span) {}

  /** The quotas of a table that takes them straight from a column. */
  private record Column(Expression field, List<Target> targets) {}

  private static final Pattern OF_PERCENTAGES =
      Pattern.compile("(?i)%|per ?cent|(?<![a-z])pct(?![a-z])");

  private final GraphDraft draft;
  private final MemberWeights weights;
  private final Diagnostics diagnostics;
  private final Spellings spellings;
  private final Map<String, List<Target>> targets = new LinkedHashMap<>();
  private final List<Column> columns = new ArrayList<>();

  /** By cluster: the column of shapes that its table has and does not read. */
  private final Map<String, String> unreadShapes = new HashMap<>();

  ClusterTables(GraphDraft draft, MemberWeights weights, Diagnostics diagnostics) {
    this.draft = draft;
    this.weights = weights;
    this.diagnostics = diagnostics;
    spellings = new Spellings("cluster", draft.clusters().keySet(), diagnostics);
  }

  /** Reads the tables, once the draft has every node and the clusters of the model's own lines. */
  void read(ModelSyntax syntax, Tables tables) {
    for (Statement.ClusterTable line : syntax.all(Statement.ClusterTable.class)) {
      tables.open(TableKind.CLUSTERS, line.path(), line.fields()).ifPresent(this::addClusters);
    }
    for (Statement.MemberTable line : syntax.all(Statement.MemberTable.class)) {
      tables.open(TableKind.MEMBERS, line.path(), line.fields()).ifPresent(this::addMembers);
    }
    if (!diagnostics.hasErrors()) {
      targets.values().forEach(stated -> warnIfEmpty(stated.get(0)));
      columns.forEach(this::warnOfBareShares);
    }
  }

  List<Target> targetsOf(String cluster) {
    return targets.getOrDefault(cluster, List.of());
  }

  private void addClusters(TableRows table) {
    Expression field = table.field("quota");
    List<Target> cells = new ArrayList<>();
    Map<Integer, List<GraphDraft.Site>> inside = Areas.members(table, draft, diagnostics);
    Optional<String> shapes = table.map().unreadShapes(table.table());
    table.forEach(
        row -> {
          String cluster = row.name("id");
          if (cluster.isEmpty()) {
            return;
          }
          membersOf(cluster, row, "id").addAll(inside.getOrDefault(row.index(), List.of()));
          shapes.ifPresent(column -> unreadShapes.put(cluster, column));
          row.about(cluster);
          Value value = field == null ? null : row.quota("quota").orElse(null);
          if (field != null && value != null) {
            Target target = new Target(cluster, value, row.spanOf("quota"));
            add(target);
            row.cell(field).ifPresent(unused -> cells.add(target));
          }
        });
    if (field != null && !cells.isEmpty()) {
      columns.add(new Column(field, cells));
    }
  }

  private void add(Target target) {
    List<Target> stated = targets.computeIfAbsent(target.cluster(), unused -> new ArrayList<>());
    if (stated.stream().anyMatch(other -> isSame(other.value(), target.value()))) {
      return;
    }
    if (!stated.isEmpty()) {
      diagnostics.report(
          Code.SEVERAL_TARGETS,
          () ->
              new Diagnostic(
                  Code.SEVERAL_TARGETS,
                  target.span(),
                  "cluster "
                      + Names.quote(target.cluster())
                      + " has another quota on "
                      + stated.get(0).span().seenFrom(target.span()),
                  "rows with one id are one cluster, which must meet each quota; they are not added"));
    }
    stated.add(target);
  }

  private static boolean isSame(Value first, Value second) {
    return first.kind() == second.kind() && first.exact().isEqualTo(second.exact());
  }

  private void addMembers(TableRows table) {
    Map<String, Map<GraphDraft.Site, Span>> seen = new HashMap<>();
    table.forEach(
        row -> {
          String cluster = row.name("cluster");
          GraphDraft.Site site = node(row);
          if (cluster.isEmpty() || site == null) {
            return;
          }
          membersOf(cluster, row, "cluster").add(site);
          row.about(cluster + " " + site.node.name());
          Span first =
              seen.computeIfAbsent(cluster, unused -> new HashMap<>())
                  .putIfAbsent(site, row.span());
          boolean weighs = row.gives("weight");
          if (weighs && weights.add(cluster, site, row.fixedAmount("weight"), row.span())) {
            warnOfRepeat(row, cluster, site, first, "its weights are added up");
          } else if (first != null) {
            warnOfRepeat(row, cluster, site, first, "it counts once");
          } else if (!weighs && row.has("weight")) {
            diagnostics.report(
                Code.EMPTY_CELL,
                () ->
                    new Diagnostic(
                        Code.EMPTY_CELL,
                        row.spanOf("weight"),
                        "this cell is empty, so the node's profit is its weight",
                        "write the weight, or 0"));
          }
        });
  }

  private GraphDraft.@Nullable Site node(TableRow row) {
    String name = row.name("node");
    return name.isEmpty()
        ? null
        : draft.resolve(
            new Name(name, draft.names().contains(name) ? row.span() : row.spanOf("node")));
  }

  /** Returns the members of a cluster that a field names, which is added if it is new. */
  private Set<GraphDraft.Site> membersOf(String cluster, TableRow row, String field) {
    if (!draft.clusters().containsKey(cluster)) {
      spellings.introduce(cluster, () -> row.spanOf(field));
    }
    return draft.declareCluster(cluster, row.span());
  }

  private Collection<GraphDraft.Site> membersOf(Target target) {
    return draft.clusters().getOrDefault(target.cluster(), Set.of());
  }

  private void warnOfRepeat(
      TableRow row, String cluster, GraphDraft.Site site, @Nullable Span first, String outcome) {
    diagnostics.report(
        Code.REPEATED_MEMBER,
        () ->
            new Diagnostic(
                Code.REPEATED_MEMBER,
                row.span(),
                Names.quote(site.node.name())
                    + " is listed twice in cluster "
                    + Names.quote(cluster)
                    + ", so "
                    + outcome,
                (first == null ? "another table" : first.seenFrom(row.span()))
                    + " has it too; keep one row"));
  }

  private void warnIfEmpty(Target target) {
    if (membersOf(target).isEmpty() && target.value().exact().signum() > 0) {
      diagnostics.report(
          Code.EMPTY_QUOTA,
          () ->
              new Diagnostic(
                  Code.EMPTY_QUOTA,
                  target.span(),
                  "cluster " + Names.quote(target.cluster()) + " has a quota and no members",
                  Optional.ofNullable(unreadShapes.get(target.cluster()))
                      .map(
                          column ->
                              "its polygon is read only if the block names it: geometry = "
                                  + column)
                      .or(
                          () ->
                              NearNames.nearest(target.cluster(), withoutTargets())
                                  .map(near -> "did you mean " + Names.quote(near) + "?"))
                      .orElse(
                          "members come from a polygon, `members from`, a node table's `cluster` or a"
                              + " `cluster` line; `where` leaves a row out")));
    }
  }

  private List<String> withoutTargets() {
    return draft.clusters().keySet().stream().filter(name -> !targets.containsKey(name)).toList();
  }

  /** Spreadsheets keep a share as 0.4, or as 40 under a heading with a percent sign. */
  private void warnOfBareShares(Column column) {
    List<Target> cells = column.targets();
    if (cells.stream().anyMatch(cell -> cell.value().kind() != Value.Kind.PLAIN)) {
      return;
    }
    Rational most =
        cells.stream().map(cell -> cell.value().exact()).reduce(Rational.ZERO, Rational::max);
    String name = TableRows.nameOf(column.field());
    boolean fractions =
        most.isAtMost(Rational.ONE)
            && cells.stream().anyMatch(cell -> !cell.value().exact().isWhole())
            && cells.stream().anyMatch(cell -> total(cell).compareTo(BigDecimal.ONE) > 0);
    if (fractions || (OF_PERCENTAGES.matcher(name).find() && most.isAtMost(Rational.of(100)))) {
      String cell =
          column.field() instanceof Expression.Call && name.equals("quota")
              ? name
              : column.field().span().text();
      diagnostics.report(
          Code.BARE_SHARES,
          cells.get(0).span(),
          "these quotas look like shares, but without `%` each is an amount of profit",
          "for shares, write quota = %s%s; for amounts, quota = %1$s * 1"
              .formatted(cell, fractions ? " * 100%" : "%"));
    }
  }

  private BigDecimal total(Target target) {
    return membersOf(target).stream()
        .map(site -> weights.of(target.cluster(), site))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
