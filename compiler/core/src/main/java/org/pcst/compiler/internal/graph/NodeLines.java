package org.pcst.compiler.internal.graph;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pcst.compiler.internal.names.Evaluator;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.names.Value;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Keywords;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.runtime.Node;
import org.pcst.runtime.internal.Names;

/**
 * Gives nodes their numbers: from tables first, then {@code node} lines, then {@code each node}.
 */
final class NodeLines {
  static final List<String> AMOUNTS = List.of("profit", "penalty", "cost");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub-?)?(totals?|sum):?");

  private final GraphDraft draft;
  private final DeclaredData data;
  private final List<String> measures;
  private final Parameters parameters;
  private final Diagnostics diagnostics;

  NodeLines(GraphDraft draft, DeclaredData data, Parameters parameters, Diagnostics diagnostics) {
    this.data = data;
    measures = data.of(DeclaredData.Owner.NODES);
    this.draft = draft;
    this.parameters = parameters;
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

  void apply(Statement.NodeLine line) {
    GraphDraft.Site site = draft.declare(line.name().text(), line.name().span());
    if (site.line != null) {
      diagnostics.duplicate("node " + line.name(), line.name().span(), site.line.name().span());
    }
    site.line = line;
    Statement.Attribute.checkRepeats(line.attributes(), diagnostics);
    line.attributes().forEach(attribute -> set(site, attribute));
  }

  /** What a node's own line says is left as it is. */
  void apply(Statement.EachNode each) {
    Statement.Attribute.checkRepeats(each.attributes(), diagnostics);
    int errorsBefore = diagnostics.errorCount();
    for (GraphDraft.Site site : draft.sites()) {
      for (Statement.Attribute attribute : each.attributes()) {
        if (site.line == null
            || site.line.attributes().stream()
                .noneMatch(own -> topic(own).equals(topic(attribute)))) {
          set(site, attribute);
        }
      }
      if (diagnostics.errorCount() > errorsBefore) {
        return;
      }
    }
  }

  /**
   * A node's own {@code forbidden} excepts it from {@code each node required}, and the other way
   * round.
   */
  private static String topic(Statement.Attribute attribute) {
    String keyword = attribute.keyword().text();
    return keyword.equals("forbidden") ? "required" : keyword;
  }

  private void set(GraphDraft.Site site, Statement.Attribute attribute) {
    String keyword = attribute.keyword().text();
    Node node = site.node;
    Evaluator evaluator =
        parameters.about(
            () -> node.name() + " " + keyword,
            name -> {
              Optional<Value> number = ownNumber(node, name.name());
              if (number.isPresent() && name.name().equals("profit") && !keyword.equals("profit")) {
                draft.markProfitsRead();
              }
              return number;
            });
    Span where = attribute.keyword().span();
    List<Expression> values = attribute.values();
    switch (keyword) {
      case "required" -> site.require(where);
      case "forbidden" -> site.forbid(where);
      case "leaf" -> site.makeLeaf(where);
      case "at" -> site.place(evaluator.position(values.get(0)));
      case "maxDegree" ->
          evaluator
              .whole(values.get(0), keyword, 0)
              .ifPresent(links -> site.limitDegree(links, where));
      default -> {
        if (Keywords.OF_NODES.contains(keyword)
            || data.check(attribute.keyword(), DeclaredData.Owner.NODES, Keywords.OF_NODES)) {
          site.set(keyword, evaluator.amount(values.get(0), "the " + keyword), where);
        }
      }
    }
  }

  /** A node's numbers so far, unless a param has the name. */
  private Optional<Value> ownNumber(Node node, String name) {
    if (parameters.names().contains(name)) {
      return Optional.empty();
    }
    return Optional.ofNullable(
            switch (name) {
              case "profit" -> node.profit();
              case "penalty" -> node.penalty();
              case "cost" -> node.cost();
              default -> measures.contains(name) ? node.data(name) : null;
            })
        .map(Value::plain);
  }
}
