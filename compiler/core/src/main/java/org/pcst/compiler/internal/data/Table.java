package org.pcst.compiler.internal.data;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.internal.Names;

/** The rows of a table below its header. Cells are trimmed, and names ignore letter case. */
public final class Table {
  /** What the model says about a file's form; 0 for what must be found out. */
  public record Format(char delimiter, char decimal, int headerLine) {
    public static final Format DETECTED = new Format((char) 0, (char) 0, 0);

    /** The header's line in a file that has none. */
    public static final int NO_HEADER = -1;

    Format with(char found) {
      return new Format(found, decimal, headerLine);
    }
  }

  /**
   * What a workbook says of a row beyond its text.
   *
   * @param numbers the columns that it stores as numbers, whose mark is always a point
   * @param merged the columns that repeat a merged cell from above
   */
  record Stored(BitSet numbers, BitSet merged, boolean hidden) {}

  /** A row's cells, and where its text starts and ends. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Line(String[] cells, int start, int end, @Nullable Stored stored) {
    Line(String[] cells, int start, int end) {
      this(cells, start, end, null);
    }

    /** Returns the number of cells, without the empty ones at the end. */
    int width() {
      int width = cells.length;
      while (width > 0 && cells[width - 1].isEmpty()) {
        width--;
      }
      return width;
    }

    int filled() {
      return (int) Arrays.stream(cells).filter(cell -> !cell.isEmpty()).count();
    }
  }

  private final Source source;
  private final Span headerSpan;
  private final Format format;
  private final List<String> header;
  private final List<Line> rows;
  private final Headers headers;
  private final ColumnNumbers numbers;

  Table(Source source, Span headerSpan, Format format, List<String> header, List<Line> rows) {
    this.headerSpan = headerSpan;
    this.source = source;
    this.format = format;
    this.header = header;
    this.rows = rows;
    headers = new Headers(header);
    numbers = new ColumnNumbers(format, header.size());
  }

  /** Returns the columns' names, which are all empty if there is no header. */
  public List<String> header() {
    return header;
  }

  public boolean hasHeader() {
    return format.headerLine() != Format.NO_HEADER;
  }

  public int rowCount() {
    return rows.size();
  }

  /** Returns a column's position, or -1. The empty name finds a column that has none. */
  public int column(String name) {
    int[] found = matches(name);
    return found.length == 0 ? -1 : found[0];
  }

  public boolean isRepeated(String name) {
    return matches(name).length > 1;
  }

  /** As {@link #column}; failing that, the one column whose header adds a unit to the name. */
  public int columnWithUnit(String name) {
    int[] found = column(name) >= 0 ? new int[] {column(name)} : headers.withStem(name);
    return found.length == 1 ? found[0] : -1;
  }

  /** Returns a column as a message names it. */
  public String label(int column) {
    return header.get(column).isEmpty()
        ? Integer.toString(column + 1)
        : Names.quote(header.get(column));
  }

  public String cell(int row, int column) {
    String[] cells = rows.get(row).cells();
    return column < cells.length ? cells[column] : "";
  }

  /** Returns a cell's number, or null after an error. */
  public @Nullable BigDecimal number(int row, int column, Diagnostics diagnostics) {
    return numbers.read(this, row, column, diagnostics);
  }

  /** Returns whether a text reads as a number, with either decimal mark. */
  public static boolean isNumber(String cell) {
    return CellNumber.of(cell).isNumber();
  }

  /** Returns whether a column has a number, and nothing else but empty cells. */
  public boolean isNumeric(int column) {
    return !isEmpty(column)
        && IntStream.range(0, rows.size())
            .mapToObj(row -> cell(row, column))
            .allMatch(cell -> cell.isEmpty() || isNumber(cell));
  }

  public boolean isEmpty(int column) {
    return IntStream.range(0, rows.size()).allMatch(row -> cell(row, column).isEmpty());
  }

  /** Returns whether a workbook hides a row. */
  public boolean isHidden(int row) {
    Stored stored = rows.get(row).stored();
    return stored != null && stored.hidden();
  }

  /** Empties every cell that holds one of some words. */
  public void empty(Set<String> words) {
    for (Line row : rows) {
      String[] cells = row.cells();
      Arrays.setAll(cells, c -> words.contains(cells[c]) ? "" : cells[c]);
    }
  }

  /** Returns the header's place, or that of the first row if there is no header. */
  public Span headerSpan() {
    return headerSpan;
  }

  public Span rowSpan(int row) {
    return source.span(rows.get(row).start(), rows.get(row).end());
  }

  public Span cellSpan(int row, int column) {
    List<Span> cells = cellSpans(row);
    // The three cells of a matrix's link have one place.
    if (cells.size() == 1 && length(row) > 1) {
      return cells.get(0);
    }
    int end = rows.get(row).end();
    return column < cells.size() ? cells.get(column) : source.span(end, end);
  }

  List<Span> cellSpans(int row) {
    return new Dialect(format.delimiter()).cellSpans(rowSpan(row));
  }

  /** Returns how many cells a row has written out. */
  int length(int row) {
    return rows.get(row).cells().length;
  }

  Format format() {
    return format;
  }

  @Nullable Stored stored(int row) {
    return rows.get(row).stored();
  }

  /** A delimiter at the end of each line makes a nameless column that nobody means. */
  private int[] matches(String name) {
    return name.isEmpty()
        ? Arrays.stream(headers.named(name)).filter(column -> !isEmpty(column)).toArray()
        : headers.named(name);
  }
}
