package org.pcst.compiler.internal.graph;

import java.util.List;
import java.util.stream.IntStream;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;

/** Warns where a table can be read, but probably not as its author meant. */
final class TableDoubts {
  private static final int SAMPLE_ROWS = 100;

  private final TableRows rows;
  private final TableSettings settings;
  private final Table table;
  private final Diagnostics diagnostics;

  TableDoubts(TableRows rows, TableSettings settings, Diagnostics diagnostics) {
    this.rows = rows;
    this.settings = settings;
    this.diagnostics = diagnostics;
    table = rows.table();
  }

  void check() {
    if (table.rowCount() > 0) {
      checkHeader();
      checkFilter();
      checkHidden();
      new ComparedTexts(rows, diagnostics).check();
      new TotalRows(rows, diagnostics).check();
      if (!settings.takesNamesAsWritten()) {
        new DoubtfulNames(rows, diagnostics).check();
      }
    }
  }

  /** Where every column is taken by its number, no name proves which line is the header. */
  private void checkHeader() {
    if (!table.hasHeader()) {
      List<String> first =
          IntStream.range(0, table.header().size()).mapToObj(c -> table.cell(0, c)).toList();
      if (standsOverNumbers(first, 1)) {
        warn(
            table.rowSpan(0),
            "this row is read as data, though it looks like a header",
            "if it is one, drop header = 0");
      }
      return;
    }
    List<Expression> cells =
        Columns.mentions(rows.fields()).filter(one -> rows.columns().of(one) >= 0).toList();
    if (settings.file().format().headerLine() == 0
        && !rows.map().isMapFile()
        && !cells.isEmpty()
        && cells.stream().allMatch(one -> Columns.numberOf(one) != null)
        && !standsOverNumbers(table.header(), 0)
        && table.column("") != 0) {
      Span header = table.headerSpan();
      warn(
          header,
          "this " + header.source().unit() + " is read as the header, though it could be data",
          "write header = 0 if it is data, and header = " + header.line() + " if not");
    }
  }

  /** Returns whether some cells hold no number, and a column below them holds nothing else. */
  private boolean standsOverNumbers(List<String> top, int firstRow) {
    int end = Math.min(table.rowCount(), SAMPLE_ROWS);
    return end > firstRow
        && IntStream.range(0, top.size())
            .filter(column -> !top.get(column).isEmpty() && !Table.isNumber(top.get(column)))
            .anyMatch(
                column ->
                    IntStream.range(firstRow, end)
                        .allMatch(row -> Table.isNumber(table.cell(row, column))))
        && top.stream().noneMatch(Table::isNumber);
  }

  private void checkFilter() {
    Expression where = rows.field("where");
    if (where != null && rows.kept().findAny().isEmpty()) {
      int column = rows.columns().in(where).findFirst().orElse(-1);
      warn(
          where.span(),
          "no row meets this condition",
          column < 0
              ? "loosen it, or drop the table"
              : "column %s starts with \"%s\""
                  .formatted(table.label(column), table.cell(0, column)));
    }
  }

  private void checkHidden() {
    int[] hidden = rows.kept().filter(table::isHidden).toArray();
    if (hidden.length > 0) {
      warn(
          table.rowSpan(hidden[0]),
          "this row is hidden in the workbook, and is read all the same"
              + Diagnostics.andMore(hidden.length - 1),
          "a sheet's filter plays no part; show the rows, or leave them out with `where`");
    }
  }

  private void warn(Span span, String message, String hint) {
    diagnostics.report(Code.DOUBTFUL_TABLE, "reading", span, message, hint);
  }
}
