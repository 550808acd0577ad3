package org.pcst.compiler.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;

/** Reads tables of text as people and programs save them. */
public final class TableReader {
  private final Source source;
  private final Dialect dialect;
  private final Wanted wanted;
  private final Diagnostics diagnostics;
  private final boolean hasQuotes;

  private TableReader(Source source, Dialect dialect, Wanted wanted, Diagnostics diagnostics) {
    this.source = source;
    this.dialect = dialect;
    this.wanted = wanted;
    this.diagnostics = diagnostics;
    hasQuotes = source.text().indexOf('"') >= 0;
  }

  /** Returns the table whose header names the most wanted columns, or null after an error. */
  public static @Nullable Table read(
      Source source, Table.Format format, Set<String> wanted, Diagnostics diagnostics) {
    return read(source, format, new Wanted(wanted, 0), diagnostics);
  }

  static @Nullable Table read(
      Source source, Table.Format format, Wanted wanted, Diagnostics diagnostics) {
    AlignedMatrix matrix = wanted.isMatrix() ? AlignedMatrix.find(source, format) : null;
    if (matrix != null) {
      return matrix.read(diagnostics);
    }
    TextLayout.Start start = new TextLayout(source, format, wanted).find();
    if (start == null) {
      reportNoHeader(source, format, diagnostics);
      return null;
    }
    return new TableReader(source, start.dialect(), wanted, diagnostics)
        .readFrom(start.offset(), format.with(start.dialect().delimiter()));
  }

  private static void reportNoHeader(Source source, Table.Format format, Diagnostics diagnostics) {
    String hint =
        source.text().isBlank()
            ? "the file is empty"
            : format.headerLine() > 0
                ? "line " + format.headerLine() + ", which `header` names, is empty"
                : "one line must name the columns";
    diagnostics.report(Code.MALFORMED_TABLE, source.span(0, 0), "this table has no header", hint);
  }

  private @Nullable Table readFrom(int start, Table.Format format) {
    Dialect.Split split = dialect.split(source, start, source.text().length(), Integer.MAX_VALUE);
    List<Table.Line> lines = split.lines();
    if (split.unclosed()) {
      int from = lines.isEmpty() ? start : lines.get(lines.size() - 1).end();
      int quote = Math.max(0, source.text().indexOf('"', from));
      diagnostics.report(
          Code.MALFORMED_TABLE,
          source.span(quote, quote + 1),
          "this quote is never closed",
          "close it; a quote inside a quoted cell is written twice");
      return null;
    }
    Table.Line first = lines.isEmpty() ? new Table.Line(new String[0], start, start) : lines.get(0);
    boolean headed = format.headerLine() != Table.Format.NO_HEADER;
    List<Table.Line> rows = new ArrayList<>(lines.size());
    for (Table.Line line : lines) {
      boolean repeatsHeader = headed && Arrays.equals(line.cells(), first.cells());
      boolean remark = first.cells().length > 1 && isRemark(line, dialect);
      if (line.width() > 0 && !repeatsHeader && !remark) {
        rows.add(line);
      }
    }
    List<String> header =
        headed ? names(first, rows) : Collections.nCopies(first.cells().length, "");
    int errorsBefore = diagnostics.errorCount();
    rows.forEach(row -> check(row, header.size(), headed ? "the header" : "the first row"));
    return diagnostics.errorCount() > errorsBefore
        ? null
        : new Table(
            source, span(first), format, header, headed ? Units.withoutRowOfUnits(rows) : rows);
  }

  /** Returns whether a line is a comment, or the fence that a pasted table brings along. */
  static boolean isRemark(Table.Line line, Dialect dialect) {
    String[] cells = line.cells();
    if (dialect.isBlanks()) {
      return cells.length > 0 && (cells[0].equals("#") || cells[0].equals("```"));
    }
    return cells.length == 1 && (cells[0].startsWith("# ") || cells[0].equals("```"));
  }

  /** NumPy and SNAP write a blank-separated header as a comment. */
  static Table.Line withoutCommentMark(Table.Line header) {
    String[] cells = header.cells();
    return cells.length > 1 && cells[0].equals("#")
        ? new Table.Line(Arrays.copyOfRange(cells, 1, cells.length), header.start(), header.end())
        : header;
  }

  private List<String> names(Table.Line line, List<Table.Line> rows) {
    boolean marked =
        dialect.isBlanks() && (rows.isEmpty() || rows.get(0).cells().length < line.cells().length);
    Table.Line header = marked ? withoutCommentMark(line) : line;
    return Stream.concat(
            hasRowNames(header, rows) ? Stream.of("") : Stream.empty(),
            Arrays.stream(header.cells()))
        .toList();
  }

  /**
   * R writes each row's name under no header. A stray delimiter in every row would look the same,
   * so something more must point to it.
   */
  private boolean hasRowNames(Table.Line header, List<Table.Line> rows) {
    int width = header.cells().length + 1;
    if (!rows.stream().allMatch(row -> row.cells().length == width)
        || rows.stream().noneMatch(row -> row.width() == width)) {
      return false;
    }
    boolean quoted = isQuoted(header) && rows.stream().allMatch(this::isQuoted);
    boolean counted =
        dialect.delimiter() != ','
            && IntStream.range(0, rows.size())
                .allMatch(r -> rows.get(r).cells()[0].equals(Integer.toString(r + 1)));
    return quoted || counted || wanted.includesUnnamed();
  }

  private boolean isQuoted(Table.Line line) {
    return source.text().charAt(line.start()) == '"';
  }

  private void check(Table.Line row, int columns, String yardstick) {
    int width = dialect.isBlanks() ? row.cells().length : row.width();
    // Between blanks nothing shows which cell is the missing one.
    if (width > columns || (dialect.isBlanks() && width < columns)) {
      diagnostics.report(
          Code.MALFORMED_TABLE,
          span(row),
          "this row has %s cells, and %s has %s".formatted(width, yardstick, columns),
          dialect.isBlanks()
              ? "blanks separate the cells, so put double quotes round one that has a blank or is empty"
              : "put double quotes round a cell that holds the delimiter, such as a decimal comma");
    }
    if (hasQuotes
        && columns > 1
        && Arrays.stream(row.cells()).anyMatch(cell -> swallowsRows(cell, columns))) {
      diagnostics.report(
          Code.DOUBTFUL_TABLE,
          "quote",
          span(row),
          "a quote here closes only on a later line, so what lies between is one cell",
          "if those lines are rows, remove the quote");
    }
  }

  private boolean swallowsRows(String cell, int columns) {
    return (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
        && cell.chars().filter(c -> c == dialect.delimiter()).count()
            == (cell.lines().count() - 1) * (columns - 1);
  }

  private Span span(Table.Line line) {
    return source.span(line.start(), line.end());
  }
}
