package org.pcst.compiler.internal.data;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.internal.Decimals;

/** Reads one table's numbers. A column has one decimal mark, and one unit. */
final class ColumnNumbers {
  private static final char UNDECIDED = '?';
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?(?:inf(?:inity)?|∞)");
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");
  private static final Pattern BELOW_THOUSAND = Pattern.compile("[1-9]\\d{0,2}");
  private static final String WHICH_MARK =
      "say which between the table's braces: decimal = \".\" or decimal = \",\"";

  private record Reading(int row, String unit) {}

  private final Table.Format format;
  private final Map<Integer, Character> decimalMarks = new HashMap<>();
  private final Set<Integer> examined = new HashSet<>();

  /** For each column, the cell that the later ones must agree with. */
  private final @Nullable Reading[] firsts;

  ColumnNumbers(Table.Format format, int columns) {
    this.format = format;
    firsts = new Reading[columns];
  }

  /** Returns a cell's number, or null after an error. */
  @Nullable BigDecimal read(Table table, int row, int column, Diagnostics diagnostics) {
    String text = table.cell(row, column);
    CellNumber cell = CellNumber.of(text);
    char mark = mark(table, row, column, cell);
    if (mark == UNDECIDED
        && (format.delimiter() == ';' || text.contains(",") || Units.isMoney(cell.unit()))) {
      diagnostics.report(Code.AMBIGUOUS_NUMBER, () -> ambiguous(table, row, column, cell));
      return null;
    }
    BigDecimal value = mark == ',' ? cell.withComma() : cell.withPoint();
    if (value == null) {
      diagnostics.report(Code.BAD_CELL, () -> noNumber(table, row, column));
      return null;
    }
    if (value.signum() == 0) {
      return value;
    }
    if (mark != ',' && mayGroupThousands(table, row, column, cell)) {
      diagnostics.report(Code.DOUBTFUL_TABLE, "point", () -> doubtfulPoint(table, row, column));
    }
    Table.Stored stored = table.stored(row);
    if (stored != null && stored.merged().get(column)) {
      diagnostics.report(Code.DOUBTFUL_TABLE, "merged", () -> merged(table, row, column));
    }
    return agrees(table, row, column, cell.unit(), diagnostics) ? value : null;
  }

  private char mark(Table table, int row, int column, CellNumber cell) {
    if (isStored(table, row, column)) {
      return '.';
    }
    if (format.decimal() != 0) {
      return format.decimal();
    }
    if (cell.isAmbiguous()) {
      return decimalMarks.computeIfAbsent(column, unused -> provedMark(table, column));
    }
    return cell.withPoint() != null ? '.' : ',';
  }

  /** No program that writes 850 without decimals writes 1.2 as 1.200. Asks once for a column. */
  private boolean mayGroupThousands(Table table, int row, int column, CellNumber cell) {
    return format.decimal() == 0
        && cell.isAmbiguous()
        && table.cell(row, column).endsWith("0")
        && !table.cell(row, column).contains(",")
        && !isStored(table, row, column)
        && examined.add(column)
        && marksIn(table, column).findAny().isEmpty()
        && IntStream.range(0, table.rowCount())
            .anyMatch(other -> BELOW_THOUSAND.matcher(table.cell(other, column)).matches());
  }

  /** Only some cells of a column may show its currency, as accountants have it. */
  private boolean agrees(Table table, int row, int column, String unit, Diagnostics diagnostics) {
    Reading first = firsts[column];
    if (first != null && first.unit().equals(unit)) {
      return true;
    }
    if (first == null || (first.unit().isEmpty() && Units.isMoney(unit))) {
      firsts[column] = new Reading(row, unit);
      return true;
    }
    if (unit.isEmpty() && Units.isMoney(first.unit())) {
      return true;
    }
    diagnostics.report(Code.MIXED_UNITS, () -> mixed(table, row, column, first.row()));
    return false;
  }

  /** Returns the mark that a column's other cells, or else the other columns, prove. */
  private static char provedMark(Table table, int column) {
    Set<Character> proved = marksIn(table, column).collect(Collectors.toSet());
    if (proved.isEmpty()) {
      proved =
          IntStream.range(0, table.header().size())
              .filter(table::isNumeric)
              .boxed()
              .flatMap(other -> marksIn(table, other))
              .collect(Collectors.toSet());
    }
    return proved.size() == 1 ? proved.iterator().next() : UNDECIDED;
  }

  private static Stream<Character> marksIn(Table table, int column) {
    return IntStream.range(0, table.rowCount())
        .filter(row -> !isStored(table, row, column))
        .mapToObj(row -> CellNumber.of(table.cell(row, column)))
        .filter(cell -> (cell.withPoint() == null) != (cell.withComma() == null))
        .map(cell -> cell.withComma() == null ? '.' : ',');
  }

  private static boolean isStored(Table table, int row, int column) {
    Table.Stored stored = table.stored(row);
    return stored != null && stored.numbers().get(column);
  }

  private static Diagnostic ambiguous(Table table, int row, int column, CellNumber cell) {
    return new Diagnostic(
        Code.AMBIGUOUS_NUMBER,
        table.cellSpan(row, column),
        "%s in column %s is %s with a decimal point, and %s with a decimal comma"
            .formatted(
                table.cell(row, column),
                table.label(column),
                Decimals.text(requireNonNull(cell.withPoint())),
                Decimals.text(requireNonNull(cell.withComma()))),
        WHICH_MARK);
  }

  private Diagnostic noNumber(Table table, int row, int column) {
    String text = table.cell(row, column);
    return new Diagnostic(
        Code.BAD_CELL,
        table.cellSpan(row, column),
        "expected a number in column "
            + table.label(column)
            + ", found "
            + (text.isEmpty() ? "nothing" : "`" + text + "`"),
        cure(table, row, text));
  }

  private String cure(Table table, int row, String text) {
    if (text.isEmpty()) {
      return "fill the cell, or leave the row out with `where`";
    } else if (MissingWords.includes(text) || INFINITY.matcher(text).matches()) {
      return "write the number, or read such cells as empty: " + MissingWords.setting(text);
    } else if (text.startsWith("=")) {
      return "the file holds this formula without its value; save it from a spreadsheet program";
    } else if (DATE.matcher(text).matches()) {
      return "this is a date; if a spreadsheet made it of a number, type the number again";
    } else if (Table.isNumber(text)) {
      return "the model says that the decimal mark is `" + format.decimal() + "`";
    } else if (row == 0 && text.chars().noneMatch(Character::isDigit)) {
      return table.hasHeader()
          ? "if this row holds units or notes, remove it, or write where = row > 1"
          : "if this row names the columns, drop header = 0";
    }
    return "write the digits alone, without a unit or a note";
  }

  private static Diagnostic mixed(Table table, int row, int column, int firstRow) {
    Span cell = table.cellSpan(row, column);
    return new Diagnostic(
        Code.MIXED_UNITS,
        cell,
        "`%s` is in another unit than `%s` on %s"
            .formatted(
                table.cell(row, column),
                table.cell(firstRow, column),
                table.rowSpan(firstRow).seenFrom(cell)),
        "units are not converted; give all of column " + table.label(column) + " in one");
  }

  private static Diagnostic doubtfulPoint(Table table, int row, int column) {
    return new Diagnostic(
        Code.DOUBTFUL_TABLE,
        table.cellSpan(row, column),
        "the point in %s is read as a decimal point, though column %s may group thousands with it"
            .formatted(table.cell(row, column), table.label(column)),
        WHICH_MARK);
  }

  private static Diagnostic merged(Table table, int row, int column) {
    return new Diagnostic(
        Code.DOUBTFUL_TABLE,
        table.cellSpan(row, column),
        "this cell is merged with the one above, and its number counts again for this row",
        "unmerge it, and give each row its own number");
  }
}
