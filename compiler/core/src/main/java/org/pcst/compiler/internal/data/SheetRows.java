package org.pcst.compiler.internal.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;

/** The rows of one sheet that hold something, by the sheet's own numbers. */
final class SheetRows {
  /** What a cell takes beyond its text. A few bytes of a sheet can stand for many cells. */
  private static final int BYTES_A_CELL = 4;

  private final NavigableMap<Integer, Table.Line> rows = new TreeMap<>();
  private long bytes;

  /** Reads at most some rows, and stops once they are past the limit on a file's size. */
  SheetRows(Stream<Row> sheet, SheetLayout layout, CellTexts texts, int most) {
    Iterator<Row> next = sheet.iterator();
    while (rows.size() < most && isWithinLimit() && next.hasNext()) {
      add(next.next(), layout, texts);
    }
    for (CellRangeAddress range : layout.merged()) {
      if (isWithinLimit()) {
        fillDown(range);
      }
    }
  }

  boolean isWithinLimit() {
    return bytes <= InputLimits.FILE_BYTES;
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  private void add(Row row, SheetLayout layout, CellTexts texts) {
    String[] cells = new String[row.getCellCount()];
    BitSet numbers = new BitSet();
    int width = 0;
    for (int c = 0; c < cells.length; c++) {
      Cell cell = row.getCell(c);
      cells[c] = cell == null ? "" : text(cell, layout, texts);
      numbers.set(c, cell != null && cell.getValue() instanceof BigDecimal);
      width = cells[c].isEmpty() ? width : c + 1;
      bytes += cells[c].length();
    }
    if (width > 0) {
      bytes += (long) BYTES_A_CELL * width;
      Table.Stored stored =
          new Table.Stored(numbers, new BitSet(0), layout.isHidden(row.getRowNum()));
      rows.put(row.getRowNum(), new Table.Line(Arrays.copyOf(cells, width), 0, 0, stored));
    }
  }

  private static String text(Cell cell, SheetLayout layout, CellTexts texts) {
    return cell.getFormula() != null
            && layout.lacksValue(
                cell.getAddress(), Objects.requireNonNullElse(cell.getRawValue(), ""))
        ? "=" + cell.getFormula()
        : texts.of(cell);
  }

  /** A cell that is merged over several rows stands in each of them. */
  private void fillDown(CellRangeAddress range) {
    int column = range.getFirstColumn();
    Table.Line top = rows.get(range.getFirstRow() + 1);
    if (top == null || column >= top.cells().length || range.getLastRow() <= range.getFirstRow()) {
      return;
    }
    String text = top.cells()[column];
    boolean isNumber = Objects.requireNonNull(top.stored()).numbers().get(column);
    rows.subMap(range.getFirstRow() + 1, false, range.getLastRow() + 1, true)
        .replaceAll(
            (number, row) -> {
              int width = row.cells().length;
              String[] cells = Arrays.copyOf(row.cells(), Math.max(width, column + 1));
              Arrays.fill(cells, width, cells.length, "");
              cells[column] = text;
              bytes += text.length() + (long) BYTES_A_CELL * cells.length;
              Table.Stored stored = Objects.requireNonNull(row.stored());
              stored.numbers().set(column, isNumber);
              stored.merged().set(column);
              return isWithinLimit() ? new Table.Line(cells, 0, 0, stored) : row;
            });
  }

  /** Returns the header's row; null if there is none to be found. */
  HeaderSearch.@Nullable Candidate header(Table.Format format, Wanted wanted) {
    HeaderSearch search = new HeaderSearch(wanted);
    rows.entrySet().stream()
        .filter(row -> format.headerLine() <= 0 || row.getKey() == format.headerLine())
        .limit(format.headerLine() == 0 ? HeaderSearch.LINES : 1)
        .map(row -> new Table.Line(row.getValue().cells(), row.getKey(), row.getKey()))
        .forEach(line -> search.offer(line, ','));
    return search.best();
  }

  /** Returns the table from a row on, in a text whose lines have the numbers of the rows. */
  Table from(int first, Table.Format format, String name, Span namedAt) {
    boolean headed = format.headerLine() != Table.Format.NO_HEADER;
    StringBuilder text = new StringBuilder();
    List<Table.Line> lines = new ArrayList<>();
    int next = 1;
    for (Map.Entry<Integer, Table.Line> row : rows.tailMap(first, true).entrySet()) {
      text.append("\n".repeat(row.getKey() - next));
      next = row.getKey() + 1;
      Table.Line line = Records.write(row.getValue().cells(), text);
      if (lines.isEmpty() || !headed || !Arrays.equals(line.cells(), lines.get(0).cells())) {
        lines.add(new Table.Line(line.cells(), line.start(), line.end(), row.getValue().stored()));
      }
    }
    Table.Line top = lines.get(0);
    int width = lines.stream().mapToInt(line -> line.cells().length).max().orElseThrow();
    List<String> header = new ArrayList<>(headed ? List.of(top.cells()) : List.of());
    header.addAll(Collections.nCopies(width - header.size(), ""));
    Source source = Source.ofRecords(name, "row", text.toString(), namedAt);
    return new Table(
        source,
        source.span(top.start(), top.end()),
        format.with(','),
        List.copyOf(header),
        headed ? Units.withoutRowOfUnits(lines.subList(1, lines.size())) : lines);
  }
}
