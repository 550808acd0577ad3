package org.pcst.compiler.internal.graph;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.internal.Names;

/** Gives nodes the numbers and rules of their tables. */
final class NodeLines {
  static final List<String> AMOUNTS = List.of("profit", "penalty", "cost");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub-?)?(totals?|sum):?");

  private final GraphDraft draft;

  private final List<String> measures;

  private final Diagnostics diagnostics;

  NodeLines(GraphDraft draft, DeclaredData data, Diagnostics diagnostics) {

    measures = data.of(DeclaredData.Owner.NODES);
    this.draft = draft;

    this.diagnostics = diagnostics;
  }

  void apply(TableRows table) {
    if (table.derivesFrom("profit")) {
      draft.markProfitsRead();
    }
    Map<String, Span> seen = new HashMap<>();
    Spellings clusters = new Spellings("cluster", draft.clusters().keySet(), diagnostics);
    table.forEach(
        row -> {
          String name = row.name("id");
          Span first = name.isEmpty() ? null : seen.putIfAbsent(name, row.span());
          if (first != null) {
            diagnostics.duplicate("node " + Names.quote(name), row.spanOf("id"), first);
          } else if (!name.isEmpty()) {
            fill(draft.declare(name, row.span()), row, clusters);
          }
        });
  }

  private void fill(GraphDraft.Site site, TableRow row, Spellings clusters) {
    String name = site.node.name();
    if (name.length() < 13 && TOTAL.matcher(name).matches()) {
      diagnostics.report(
          Code.DOUBTFUL_TABLE,
          row.spanOf("id"),
          "this row is read as a node called " + Names.quote(name),
          "if it holds totals, remove it");
    }
    row.about(name);
    for (String field : AMOUNTS) {
      if (row.has(field)) {
        site.set(field, row.amount(field, true), row.definition(field));
      }
    }
    row.amounts(measures).forEach((measure, amount) -> site.set(measure, amount, row.span()));
    fillRules(site, row);
    if (row.has("at")) {
      site.place(row.position());
    }
    String cluster = row.has("cluster") ? row.text("cluster") : "";
    if (!cluster.isEmpty()) {
      if (!draft.clusters().containsKey(cluster)) {
        clusters.introduce(cluster, () -> row.spanOf("cluster"));
      }
      draft.clusters().computeIfAbsent(cluster, unused -> new LinkedHashSet<>()).add(site);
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
      site.set("opening", row.amount("opening", false), row.span());
    }
    if (row.gives("maxDegree")) {
      row.count("maxDegree").ifPresent(links -> site.limitDegree(links, row.span()));
    }
  }
}
