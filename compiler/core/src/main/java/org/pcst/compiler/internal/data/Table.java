package org.pcst.compiler.internal.data;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;

/** The rows of a table below its header. Cells are trimmed, and names ignore letter case. */
public final class Table {
  /** What the model says about a file's form; 0 for what must be found out. */
  public record Format(char delimiter, char decimal, int headerLine) {
    public static final Format DETECTED = new Format((char) 0, (char) 0, 0);
  }

  /** A row's cells, and where its text starts and ends. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Line(String[] cells, int start, int end) {}

  private final Source source;
  private final Span headerSpan;
  private final Format format;
  private final Line header;
  private final List<Line> rows;
  private final Map<String, int[]> columns = new HashMap<>();
  private final Map<Integer, Character> decimalMarks = new HashMap<>();

  Table(Source source, Span headerSpan, Format format, Line header, List<Line> rows) {
    this.headerSpan = headerSpan;
    this.source = source;
    this.format = format;
    this.header = header;
    this.rows = rows;
  }

  /** Returns a name as headers are compared. */
  static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s\\p{Zs}]+", " ").strip();
  }

  public List<String> header() {
    return List.of(header.cells());
  }

  public int rowCount() {
    return rows.size();
  }

  /** Returns a column's position, or -1. */
  public int column(String name) {
    int[] found = matches(name);
    return found.length == 0 ? -1 : found[0];
  }

  public boolean isRepeated(String name) {
    return matches(name).length > 1;
  }

  public String cell(int row, int column) {
    String[] cells = rows.get(row).cells();
    return column < cells.length ? cells[column] : "";
  }

  /** Returns a cell's number, or null after an error. */
  public @Nullable BigDecimal number(int row, int column, Diagnostics diagnostics) {
    String text = cell(row, column);
    CellNumber cell = CellNumber.of(text);
    char mark =
        format.decimal() != 0
            ? format.decimal()
            : cell.isAmbiguous()
                ? decimalMarks.computeIfAbsent(column, this::decimalMark)
                : cell.withPoint() != null ? '.' : ',';
    BigDecimal value = mark == '.' ? cell.withPoint() : cell.withComma();
    if (mark == '?' && (format.delimiter() == ';' || text.contains(","))) {
      diagnostics.report(
          Code.AMBIGUOUS_NUMBER,
          () ->
              new Diagnostic(
                  Code.AMBIGUOUS_NUMBER,
                  cellSpan(row, column),
                  text
                      + " in column "
                      + Names.quote(header.cells()[column])
                      + " is "
                      + Decimals.text(requireNonNull(cell.withPoint()))
                      + " with a decimal point, and "
                      + Decimals.text(requireNonNull(cell.withComma()))
                      + " with a decimal comma",
                  "say which between the table's braces: decimal = \".\" or decimal = \",\""));
      return null;
    }
    if (value == null) {
      diagnostics.report(
          Code.BAD_CELL,
          () ->
              new Diagnostic(
                  Code.BAD_CELL,
                  cellSpan(row, column),
                  "expected a number in column "
                      + Names.quote(header.cells()[column])
                      + ", found "
                      + (text.isEmpty() ? "nothing" : "`" + text + "`"),
                  format.decimal() == 0
                      ? "write the digits alone, without a unit or a note"
                      : "the model says that the decimal mark is `" + format.decimal() + "`"));
    }
    return mark == '?' ? cell.withPoint() : value;
  }

  public Span headerSpan() {
    return headerSpan;
  }

  public Span rowSpan(int row) {
    return source.span(rows.get(row).start(), rows.get(row).end());
  }

  public Span cellSpan(int row, int column) {
    Line line = rows.get(row);
    int start = line.start();
    int index = 0;
    boolean quoted = false;
    for (int at = start; at < line.end(); at++) {
      char c = source.text().charAt(at);
      quoted ^= c == '"';
      if (c == format.delimiter() && !quoted) {
        if (index++ == column) {
          return source.span(start, at);
        }
        start = at + 1;
      }
    }
    return source.span(index == column ? start : line.end(), line.end());
  }

  /** An exact match beats those that differ in letter case. */
  private int[] matches(String name) {
    return columns.computeIfAbsent(
        name,
        unused -> {
          String[] cells = header.cells();
          int[] exact =
              IntStream.range(0, name.isEmpty() ? 0 : cells.length)
                  .filter(c -> cells[c].equals(name))
                  .toArray();
          return exact.length > 0 || name.isEmpty()
              ? exact
              : IntStream.range(0, cells.length)
                  .filter(c -> key(cells[c]).equals(key(name)))
                  .toArray();
        });
  }

  /**
   * Returns the mark that a column's other cells, or else the other columns, prove; or {@code ?}.
   */
  private char decimalMark(int column) {
    Set<Character> proved = marksIn(column);
    if (proved.isEmpty()) {
      proved =
          IntStream.range(0, header.cells().length)
              .filter(this::isNumeric)
              .boxed()
              .flatMap(other -> marksIn(other).stream())
              .collect(Collectors.toSet());
    }
    return proved.size() == 1 ? proved.iterator().next() : '?';
  }

  private Set<Character> marksIn(int column) {
    return numbers(column)
        .filter(cell -> (cell.withPoint() == null) != (cell.withComma() == null))
        .map(cell -> cell.withComma() == null ? '.' : ',')
        .collect(Collectors.toSet());
  }

  private boolean isNumeric(int column) {
    return numbers(column).allMatch(cell -> cell.withPoint() != null || cell.withComma() != null);
  }

  private Stream<CellNumber> numbers(int column) {
    return IntStream.range(0, rows.size())
        .mapToObj(row -> cell(row, column))
        .filter(text -> !text.isEmpty())
        .map(CellNumber::of);
  }
}
