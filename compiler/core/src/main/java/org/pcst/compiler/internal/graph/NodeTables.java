package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.names.Value;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.runtime.Node;
import org.pcst.runtime.Position;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;

/** Declares the nodes of {@code nodes from} lines, and gives them their numbers and rules. */
final class NodeTables {
  static final List<String> AMOUNTS = List.of("profit", "penalty", "cost");

  /** A table, and the row that it has for each node. */
  private static final class Applied {
    final TableRows rows;

    /** By the node's index, and counted from 1. */
    private final int[] rowOf;

    Applied(TableRows rows, int nodesBefore) {
      this.rows = rows;
      rowOf = new int[nodesBefore + rows.table().rowCount()];
    }

    /** Returns -1 if it has none. */
    int row(GraphDraft.Site site) {
      return site.index < rowOf.length ? rowOf[site.index] - 1 : -1;
    }
  }

  private final ModelSyntax syntax;
  private final GraphDraft draft;
  private final Diagnostics diagnostics;
  private final List<Applied> earlier = new ArrayList<>();

  NodeTables(ModelSyntax syntax, GraphDraft draft, Diagnostics diagnostics) {
    this.syntax = syntax;
    this.draft = draft;
    this.diagnostics = diagnostics;
  }

  void apply(TableRows table) {
    if (table.derivesFrom("profit")) {
      draft.markProfitsRead();
    }
    Spellings nodes = new Spellings("node", draft.names(), diagnostics);
    syntax.all(Statement.Root.class).forEach(line -> nodes.expect(line.name().text()));
    syntax.all(Statement.NodeLine.class).forEach(line -> nodes.expect(line.name().text()));
    Spellings clusters = new Spellings("cluster", draft.clusters().keySet(), diagnostics);
    syntax.all(Statement.ClusterLine.class).forEach(line -> clusters.expect(line.name().text()));
    Applied applied = new Applied(table, draft.sites().size());
    table.forEach(
        row -> {
          String name = row.name("id");
          if (name.isEmpty()) {
            return;
          }
          if (!draft.names().contains(name)) {
            nodes.introduce(name, () -> row.spanOf("id"));
          }
          GraphDraft.Site site = draft.declare(name, row.span());
          int first = applied.row(site);
          if (first >= 0) {
            diagnostics.report(Code.DUPLICATE, () -> repeated(table.table(), first, row, name));
            return;
          }
          applied.rowOf[site.index] = row.index() + 1;
          row.about(name);
          fillNumbers(site, row, table.measures());
          fillRules(site, row);
          join(site, row, clusters);
        });
    earlier.add(applied);
  }

  private static Diagnostic repeated(Table table, int first, TableRow row, String name) {
    boolean same =
        IntStream.range(0, table.header().size())
            .allMatch(column -> table.cell(first, column).equals(table.cell(row.index(), column)));
    Span cell = row.spanOf("id");
    return new Diagnostic(
        Code.DUPLICATE,
        cell,
        "node " + Names.quote(name) + " is given twice",
        "the first is on "
            + table.rowSpan(first).seenFrom(cell)
            + (same
                ? ", with the same cells; keep one"
                : "; if they are two places, number the rows with id = row, or join a second column to the name with +"));
  }

  private void fillNumbers(GraphDraft.Site site, TableRow row, List<String> measures) {
    for (String field : AMOUNTS) {
      if (row.has(field)) {
        set(site, row, field, row.amount(field, true), row.definition(field));
      }
    }
    for (String measure : measures) {
      if (row.gives(measure)) {
        set(site, row, measure, row.amount(measure, false), row.span());
      }
    }
    if (row.has("at")) {
      Position position = row.position();
      Position before = site.node.position().orElse(null);
      if (position != null && before != null && !before.equals(position)) {
        warnOfOverwrite(site, row, "at", "position", "drop `at` from one of the two tables");
      }
      site.place(position);
    }
  }

  /** An empty cell is no opening, and no limit on the degree. */
  private void fillRules(GraphDraft.Site site, TableRow row) {
    if (row.holds("root")) {
      draft.roots().putIfAbsent(site, row.span());
    }
    if (row.holds("required")) {
      site.require(row.span());
    }
    if (row.holds("forbidden")) {
      site.forbid(row.span());
    }
    if (row.holds("leaf")) {
      site.makeLeaf(row.span());
    }
    if (row.gives("opening")) {
      set(site, row, "opening", row.amount("opening", false), row.span());
    }
    if (row.gives("maxDegree")) {
      row.count("maxDegree").ifPresent(links -> limitDegree(site, row, links));
    }
  }

  private void limitDegree(GraphDraft.Site site, TableRow row, Value links) {
    if (site.node.maxDegree().stream().anyMatch(before -> before != links.exact().intValue())) {
      warnOfOverwrite(site, row, "maxDegree", "maxDegree", "give it in one of the two tables");
    }
    site.limitDegree(links, row.span());
  }

  private void join(GraphDraft.Site site, TableRow row, Spellings clusters) {
    String cluster = row.has("cluster") ? row.text("cluster") : "";
    if (!cluster.isEmpty()) {
      if (!draft.clusters().containsKey(cluster)) {
        clusters.introduce(cluster, () -> row.spanOf("cluster"));
      }
      draft.clusters().computeIfAbsent(cluster, unused -> new LinkedHashSet<>()).add(site);
    }
  }

  private void set(GraphDraft.Site site, TableRow row, String field, BigDecimal amount, Span at) {
    BigDecimal before = earlier.isEmpty() ? BigDecimal.ZERO : amount(site.node, field);
    if (before.signum() != 0 && before.compareTo(amount) != 0) {
      warnOfOverwrite(
          site,
          row,
          field,
          field + " " + Decimals.text(before),
          "tables are not added up; compute the sum in one field, read this one as declared `data`,"
              + " or leave out the other's row with `where`");
    }
    site.set(field, amount, at);
  }

  private static BigDecimal amount(Node node, String field) {
    return switch (field) {
      case "profit" -> node.profit();
      case "penalty" -> node.penalty();
      case "cost" -> node.cost();
      case "opening" -> node.opening().orElse(BigDecimal.ZERO);
      default -> node.data(field);
    };
  }

  /** A table may well correct a graph file, so only what another table gave counts. */
  private void warnOfOverwrite(
      GraphDraft.Site site, TableRow row, String field, String what, String hint) {
    earlier.stream()
        .filter(other -> other.rows.field(field) != null && other.row(site) >= 0)
        .reduce((first, second) -> second)
        .ifPresent(
            other ->
                diagnostics.report(
                    Code.OVERWRITTEN_VALUE,
                    field,
                    () ->
                        new Diagnostic(
                            Code.OVERWRITTEN_VALUE,
                            row.spanOf(field),
                            "this replaces the %s that %s has from the table on %s"
                                .formatted(
                                    what,
                                    Names.quote(site.node.name()),
                                    other.rows.line().seenFrom(row.span())),
                            hint)));
  }
}
