package org.pcst.compiler.internal.graph;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.syntax.Expression;

/** Warns where {@code state == "built"} passes over a cell that says {@code Built}. */
final class ComparedTexts {
  private final TableRows rows;
  private final Diagnostics diagnostics;
  private final Map<Integer, Set<String>> textsByColumn = new TreeMap<>();

  ComparedTexts(TableRows rows, Diagnostics diagnostics) {
    this.rows = rows;
    this.diagnostics = diagnostics;
  }

  void check() {
    rows.fields().values().forEach(this::collect);
    textsByColumn.forEach(this::check);
  }

  private void collect(Expression expression) {
    if (expression instanceof Expression.Comparison chain && chain.operands().size() == 2) {
      note(chain.operands().get(0), chain.operands().subList(1, 2));
      note(chain.operands().get(1), chain.operands().subList(0, 1));
    } else if (expression instanceof Expression.Membership membership) {
      note(membership.element(), membership.set().children());
    }
    expression.children().forEach(this::collect);
  }

  private void note(Expression cell, List<Expression> others) {
    int column = rows.columns().of(cell);
    for (Expression other : others) {
      if (column >= 0 && other instanceof Expression.Text text && !text.value().isEmpty()) {
        textsByColumn.computeIfAbsent(column, unused -> new HashSet<>()).add(text.value());
      }
    }
  }

  private void check(int column, Set<String> texts) {
    Table table = rows.table();
    Map<String, String> byKey = new HashMap<>();
    texts.forEach(text -> byKey.put(Spellings.key(text), text));
    Set<String> seen = new HashSet<>(texts);
    for (int row = 0; row < table.rowCount(); row++) {
      String cell = table.cell(row, column);
      String like = cell.isEmpty() || seen.contains(cell) ? null : byKey.get(Spellings.key(cell));
      if (like != null) {
        seen.add(cell);
        diagnostics.report(
            Code.DOUBTFUL_TABLE,
            "compared",
            table.cellSpan(row, column),
            "\"%s\" is not equal to the \"%s\" that the model compares it with"
                .formatted(cell, like),
            "if they mean the same, spell them alike, or test for both: %s in {\"%s\", \"%s\"}"
                .formatted(rows.columns().spelling(column), like, cell));
      }
    }
  }
}
