package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pcst.compiler.internal.names.Evaluator;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.names.Value;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Keywords;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.runtime.Node;

/**
 * Applies {@code node} lines, and then {@code each node}. From the first attribute that asks for a
 * node's {@code degree}, all but positions wait until the links are known.
 */
final class NodeAttributes {
  private static final String DEGREE = "degree";

  private final GraphDraft draft;
  private final DeclaredData data;
  private final List<String> measures;
  private final Parameters parameters;
  private final Diagnostics diagnostics;
  private final List<Runnable> waiting = new ArrayList<>();

  /** What {@code each node} has given to the first {@link #served} nodes. */
  private final List<Statement.Attribute> given = new ArrayList<>();

  private int served;
  private int[] degrees = new int[0];

  NodeAttributes(
      GraphDraft draft, DeclaredData data, Parameters parameters, Diagnostics diagnostics) {
    this.data = data;
    measures = data.of(DeclaredData.Owner.NODES);
    this.draft = draft;
    this.parameters = parameters;
    this.diagnostics = diagnostics;
  }

  void applyBeforeLinks(ModelSyntax syntax) {
    syntax.all(Statement.NodeLine.class).forEach(this::apply);
    served = draft.sites().size();
    for (Statement.EachNode each : syntax.all(Statement.EachNode.class)) {
      Statement.Attribute.checkRepeats(each.attributes(), diagnostics);
      for (Statement.Attribute attribute : each.attributes()) {
        if (mustWait(attribute)) {
          waiting.add(() -> setOnAll(0, attribute));
        } else {
          setOnAll(0, attribute);
          given.add(attribute);
        }
      }
    }
  }

  /** Serves the junctions that lines have made since, and then what has waited. */
  void applyAfterLinks() {
    if (!diagnostics.hasErrors() && draft.sites().size() > served) {
      given.stream()
          .filter(attribute -> !isPosition(attribute))
          .forEach(attribute -> setOnAll(served, attribute));
    }
    if (!waiting.isEmpty()) {
      degrees = draft.links().degrees(draft.sites().size());
      waiting.forEach(Runnable::run);
    }
  }

  /** Returns whether some nodes' numbers are still to come. */
  boolean isWaiting() {
    return !waiting.isEmpty();
  }

  private void apply(Statement.NodeLine line) {
    GraphDraft.Site site = draft.declare(line.name().text(), line.name().span());
    if (site.line != null) {
      diagnostics.duplicate("node " + line.name(), line.name().span(), site.line.name().span());
    }
    site.line = line;
    Statement.Attribute.checkRepeats(line.attributes(), diagnostics);
    for (Statement.Attribute attribute : line.attributes()) {
      if (mustWait(attribute)) {
        waiting.add(() -> set(site, attribute));
      } else {
        set(site, attribute);
      }
    }
  }

  private boolean mustWait(Statement.Attribute attribute) {
    return !isPosition(attribute)
        && (isWaiting() || attribute.values().stream().anyMatch(this::asksForDegree));
  }

  private static boolean isPosition(Statement.Attribute attribute) {
    return attribute.keyword().text().equals("at");
  }

  private boolean asksForDegree(Expression expression) {
    return expression instanceof Expression.Reference name
        ? name.name().equals(DEGREE)
            && !parameters.names().contains(DEGREE)
            && !measures.contains(DEGREE)
        : expression.children().stream().anyMatch(this::asksForDegree);
  }

  /** What a node's own line says is left as it is. */
  private void setOnAll(int first, Statement.Attribute attribute) {
    int errorsBefore = diagnostics.errorCount();
    for (GraphDraft.Site site : draft.sites()) {
      if (site.index >= first
          && diagnostics.errorCount() == errorsBefore
          && (site.line == null
              || site.line.attributes().stream()
                  .noneMatch(own -> topic(own).equals(topic(attribute))))) {
        set(site, attribute);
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
              Optional<Value> number = ownNumber(site, name.name());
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
              .tunableWhole(values.get(0), keyword, 0)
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
  private Optional<Value> ownNumber(GraphDraft.Site site, String name) {
    Node node = site.node;
    if (parameters.names().contains(name)) {
      return Optional.empty();
    }
    if (name.equals(DEGREE) && !measures.contains(name) && site.index < degrees.length) {
      return Optional.of(Value.plain(BigDecimal.valueOf(degrees[site.index])));
    }
    return Optional.ofNullable(
            switch (name) {
              case "profit" -> node.profit();
              case "penalty" -> node.penalty();
              case "cost" -> node.cost();
              default -> measures.contains(name) ? node.data(name) : null;
            })
        .map(number -> Value.plain(number).following(site.formulas.get(name)));
  }
}
