package org.pcst.compiler.internal.check;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;

/** Applies {@code node} lines to a draft. A line may refine the root or an imported node. */
final class NodeLines {
  private NodeLines() {}

  static void apply(
      Statement.NodeLine line, GraphDraft draft, Evaluator evaluator, Diagnostics diagnostics) {
    GraphDraft.Site site = draft.declare(line.name().text(), line.name().span());
    if (site.lineAt != null) {
      diagnostics.duplicate("node " + line.name(), line.name().span(), site.lineAt);
    }
    site.lineAt = line.name().span();
    checkRepeats(line.attributes(), diagnostics);
    line.attributes().forEach(attribute -> set(site, attribute, evaluator));
  }

  static void checkRepeats(List<Statement.Attribute> attributes, Diagnostics diagnostics) {
    Map<String, Span> seen = new HashMap<>();
    for (Statement.Attribute attribute : attributes) {
      Name keyword = attribute.keyword();
      Span first = seen.putIfAbsent(keyword.text(), keyword.span());
      if (first != null) {
        diagnostics.duplicate("`" + keyword.text() + "`", keyword.span(), first);
      }
    }
  }

  static void set(GraphDraft.Site site, Statement.Attribute attribute, Evaluator evaluator) {
    String keyword = attribute.keyword().text();
    if (keyword.equals("required")) {
      site.require(attribute.keyword().span());
      return;
    }
    BigDecimal amount = evaluator.amount(attribute.values().get(0), "the " + keyword);
    switch (keyword) {
      case "profit" -> {
        site.node = site.node.withProfit(amount);
        site.profitAt = attribute.keyword().span();
      }
      case "penalty" -> site.node = site.node.withPenalty(amount);
      default -> site.node = site.node.withCost(amount);
    }
  }
}
