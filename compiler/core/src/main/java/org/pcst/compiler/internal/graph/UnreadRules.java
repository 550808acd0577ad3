package org.pcst.compiler.internal.graph;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcst.compiler.internal.data.Flags;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;

/** Warns of each column that is named like a rule and states one, if no table reads it. */
final class UnreadRules {
  /** The rules for which 0 is a value, and not a no. */
  private static final List<String> NUMERIC = List.of("opening", "maxDegree");

  private UnreadRules() {}

  static void warn(List<TableRows> tables, Diagnostics diagnostics) {
    for (TableRows rows : tables) {
      rows.kind().rules().stream()
          .filter(rule -> !rule.equals("id") && states(rows.table(), rule))
          .filter(
              rule ->
                  tables.stream().noneMatch(other -> shareFile(rows, other) && reads(other, rule)))
          .forEach(rule -> warn(rows, rule, diagnostics));
    }
  }

  private static boolean states(Table table, String rule) {
    int column = table.columnWithUnit(rule);
    return column >= 0
        && IntStream.range(0, table.rowCount())
            .mapToObj(row -> table.cell(row, column))
            .anyMatch(
                cell ->
                    NUMERIC.contains(rule)
                        ? !cell.isEmpty()
                        : !Flags.read(cell).equals(Optional.of(false)));
  }

  private static boolean shareFile(TableRows one, TableRows other) {
    return one.table()
        .headerSpan()
        .source()
        .name()
        .equals(other.table().headerSpan().source().name());
  }

  /** A field of the column's name counts, since whoever wrote it chose another source. */
  private static boolean reads(TableRows rows, String rule) {
    return rows.field(rule) != null || rows.columns().isRead(rows.table().columnWithUnit(rule));
  }

  private static void warn(TableRows rows, String rule, Diagnostics diagnostics) {
    String field = rule + " = " + rule;
    diagnostics.report(
        Code.DOUBTFUL_TABLE,
        "unused",
        rows.line(),
        "the table's column " + rule + " is not used",
        "a rule is read only if it is named between the braces; "
            + (rows.implied().isEmpty()
                ? "add " + field
                : "write { " + String.join(", ", rows.implied()) + ", " + field + " }"));
  }
}
