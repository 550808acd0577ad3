package org.pcst.compiler.internal.graph;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.data.MissingWords;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.runtime.internal.Names;

/** Warns of cells that would become names, though they mark a gap or a spreadsheet spoilt them. */
final class DoubtfulNames {
  private static final Pattern SHORTENED =
      Pattern.compile("\\d(?:[.,]\\d{1,5})?E\\+(?!0|10)\\d\\d");
  private static final Pattern DATE =
      Pattern.compile(
          "\\d{4}-\\d\\d-\\d\\d|\\d\\d?-(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)");
  private static final Pattern FORMULA = Pattern.compile("(?s)=.*(?:[A-Z]\\$?\\d|[(\"]).*");

  /** The first row of a kind, and how many there are. */
  private record Tally(int row, int count) {
    Tally plus(Tally later) {
      return new Tally(row, count + later.count);
    }
  }

  private enum Damage {
    SHORTENED("a long number that a spreadsheet has cut short"),
    DATE("something that a spreadsheet took for a date"),
    FORMULA("a formula without its value");

    private final String wording;

    Damage(String wording) {
      this.wording = wording;
    }
  }

  private final TableRows rows;
  private final Table table;
  private final Diagnostics diagnostics;

  DoubtfulNames(TableRows rows, Diagnostics diagnostics) {
    this.rows = rows;
    this.diagnostics = diagnostics;
    table = rows.table();
  }

  void check() {
    for (String field : rows.kind().naming()) {
      joined(rows.field(field)).forEach(column -> check(field, column));
    }
  }

  /** Returns the columns whose text goes into a name whatever it is. */
  private IntStream joined(@Nullable Expression field) {
    return field instanceof Expression.Group
            || (field instanceof Expression.Binary sum && sum.operator() == '+')
        ? field.children().stream().flatMapToInt(this::joined)
        : IntStream.of(rows.columns().of(field)).filter(column -> column >= 0);
  }

  private void check(String field, int column) {
    Map<String, Tally> gaps = new LinkedHashMap<>();
    Map<Damage, Tally> damaged = new LinkedHashMap<>();
    rows.kept()
        .forEach(
            row -> {
              String cell = table.cell(row, column);
              Damage damage = damage(cell);
              if (damage != null) {
                damaged.merge(damage, new Tally(row, 1), Tally::plus);
              } else if (MissingWords.includes(cell)) {
                gaps.merge(cell, new Tally(row, 1), Tally::plus);
              }
            });
    gaps.values().forEach(tally -> warnOfGap(field, column, tally));
    damaged.forEach(
        (damage, tally) -> {
          // A column of nothing but dates is meant to be one.
          if (damage != Damage.DATE || tally.count() < rows.kept().count()) {
            warnOfDamage(damage, column, tally);
          }
        });
  }

  private static @Nullable Damage damage(String cell) {
    if (cell.startsWith("=")) {
      return FORMULA.matcher(cell).matches() ? Damage.FORMULA : null;
    } else if (cell.isEmpty() || !Character.isDigit(cell.charAt(0))) {
      return null;
    } else if (cell.indexOf('+') > 0 && SHORTENED.matcher(cell).matches()) {
      return Damage.SHORTENED;
    }
    return cell.indexOf('-') > 0 && DATE.matcher(cell).matches() ? Damage.DATE : null;
  }

  private void warnOfGap(String field, int column, Tally tally) {
    String cell = table.cell(tally.row(), column);
    boolean cluster = field.equals("cluster") || rows.kind() == TableKind.CLUSTERS;
    String cure =
        cluster && rows.kind() == TableKind.NODES
            ? MissingWords.setting(cell)
            : "where = " + rows.columns().spelling(column) + " != \"" + cell + "\"";
    warn(
        column,
        tally,
        Names.quote(cell) + " is read as the name of a " + (cluster ? "cluster" : "node"),
        "if it marks a gap, write " + cure);
  }

  private void warnOfDamage(Damage damage, int column, Tally tally) {
    warn(
        column,
        tally,
        "the name "
            + Names.quote(table.cell(tally.row(), column))
            + " looks like "
            + damage.wording,
        damage == Damage.FORMULA
            ? "save the file from a spreadsheet program"
            : "format the column as text, and fetch the names again");
  }

  private void warn(int column, Tally tally, String message, String cure) {
    diagnostics.report(
        Code.DOUBTFUL_NAME,
        table.cellSpan(tally.row(), column),
        message + Diagnostics.andMore(tally.count() - 1),
        cure + "; if the names are right, write missing = \"\"");
  }
}
