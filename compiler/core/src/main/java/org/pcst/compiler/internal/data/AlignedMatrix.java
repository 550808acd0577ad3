package org.pcst.compiler.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;

/**
 * Reads a matrix with blanks between its cells and gaps among them, by the name above each cell.
 */
final class AlignedMatrix {
  private static final Dialect BLANKS = new Dialect(' ');
  private static final Pattern OTHER_DELIMITER = Pattern.compile("[\t;|]|,(?!\\d)|(?<!\\d),");

  private final Source source;
  private final Table.Format format;
  private final Table.Line header;
  private final List<Table.Line> rows;

  private AlignedMatrix(
      Source source, Table.Format format, Table.Line header, List<Table.Line> rows) {
    this.source = source;
    this.format = format;
    this.header = header;
    this.rows = rows;
  }

  /** Returns null unless the text is such a matrix. One without gaps is read as any table is. */
  static @Nullable AlignedMatrix find(Source source, Table.Format format) {
    if (format.headerLine() == Table.Format.NO_HEADER
        || (format.delimiter() != 0 && format.delimiter() != ' ')) {
      return null;
    }
    int start = source.startOfLine(Math.max(1, format.headerLine()));
    List<Table.Line> top = lines(source, start, HeaderSearch.LINES);
    int first = top.size();
    while (first > 1 && isRow(top.get(first - 1))) {
      first--;
    }
    if (first == top.size()
        || top.subList(first - 1, top.size()).stream()
            .anyMatch(
                line ->
                    OTHER_DELIMITER.matcher(source.span(line.start(), line.end()).text()).find())) {
      return null;
    }
    Table.Line header = top.get(first - 1);
    List<Table.Line> rows = lines(source, header.end(), Integer.MAX_VALUE);
    // Below a title, names that are numbers look like a first row.
    boolean numbered =
        rows.size() > 2 && Arrays.stream(rows.get(0).cells()).allMatch(Table::isNumber);
    boolean hasGaps =
        rows.stream().skip(numbered ? 1 : 0).mapToInt(row -> row.cells().length).distinct().count()
            > 1;
    return hasGaps ? new AlignedMatrix(source, format, header, rows) : null;
  }

  /** Returns the table, or null after an error. */
  @Nullable Table read(Diagnostics diagnostics) {
    List<Span> tops = spans(header);
    boolean hasCorner = rows.stream().anyMatch(row -> overlap(spans(row).get(0), row, tops.get(0)));
    List<String> names =
        Stream.concat(hasCorner ? Stream.empty() : Stream.of(""), Arrays.stream(header.cells()))
            .toList();
    List<Table.Line> aligned = new ArrayList<>();
    for (Table.Line row : rows) {
      String[] cells = align(row, names, tops.subList(hasCorner ? 1 : 0, tops.size()));
      if (cells == null) {
        diagnostics.report(
            Code.MALFORMED_TABLE,
            source.span(row.start(), row.end()),
            "this matrix has gaps, and the cells of this row do not stand under their columns' names",
            "line them up, or separate the cells with commas");
        return null;
      }
      aligned.add(new Table.Line(cells, row.start(), row.end()));
    }
    return new Table(
        source, source.span(header.start(), header.end()), format.with(' '), names, aligned);
  }

  /** Returns null if a cell has no column of its own. A cost on the diagonal has slipped there. */
  private String @Nullable [] align(Table.Line row, List<String> names, List<Span> tops) {
    String[] cells = new String[names.size()];
    Arrays.fill(cells, "");
    cells[0] = row.cells()[0];
    List<Span> spans = spans(row);
    int top = 0;
    for (int i = 1; i < spans.size(); i++) {
      while (top < tops.size() && !overlap(spans.get(i), row, tops.get(top))) {
        top++;
      }
      String cell = row.cells()[i];
      top++;
      if (top > tops.size()
          || (top < tops.size() && overlap(spans.get(i), row, tops.get(top)))
          || (names.get(top).equals(cells[0]) && cell.matches(".*[1-9].*"))) {
        return null;
      }
      cells[top] = cell;
    }
    return cells;
  }

  private boolean overlap(Span cell, Table.Line row, Span name) {
    return cell.start() - row.start() < name.end() - header.start()
        && name.start() - header.start() < cell.end() - row.start();
  }

  private List<Span> spans(Table.Line line) {
    return BLANKS.cellSpans(source.span(line.start(), line.end()));
  }

  private static boolean isRow(Table.Line line) {
    return Arrays.stream(line.cells())
        .skip(1)
        .allMatch(cell -> cell.isEmpty() || Table.isNumber(cell) || MissingWords.includes(cell));
  }

  private static List<Table.Line> lines(Source source, int start, int most) {
    return BLANKS.split(source, start, source.text().length(), most).lines().stream()
        .filter(line -> line.width() > 0 && !TableReader.isRemark(line, BLANKS))
        .toList();
  }
}
