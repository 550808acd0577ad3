package org.pcst.compiler.internal.data;

import java.util.ArrayList;
import java.util.List;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;

/**
 * Makes a table of a file that is not lines of text, such as a map layer. Each record is written
 * out as one line, so that a message can name it by its number and show it.
 */
public final class Records {
  /** The unit of the line that names the columns, which has no place in the file. */
  public static final String HEADER = "header";

  private final String file;
  private final String unit;
  private final Span namedAt;
  private final StringBuilder text = new StringBuilder();
  private final List<Table.Line> lines = new ArrayList<>();

  /**
   * Starts with no records.
   *
   * @param unit what the file calls a record, such as {@code feature}
   */
  public Records(String file, String unit, Span namedAt) {
    this.file = file;
    this.unit = unit;
    this.namedAt = namedAt;
  }

  /** Adds a record. Those at its end that it lacks are empty cells. */
  public void add(String[] cells) {
    lines.add(write(cells, text));
  }

  public Table under(List<String> header, char decimal) {
    StringBuilder names = new StringBuilder();
    Table.Line line = write(header.toArray(String[]::new), names);
    return new Table(
        Source.ofRecords(file, unit, text.toString(), namedAt),
        Source.ofRecords(file, HEADER, names.toString(), namedAt).span(line.start(), line.end()),
        new Table.Format(',', decimal, 0),
        List.of(line.cells()),
        lines);
  }

  /** Trims the cells, and adds them to a text as one line. */
  static Table.Line write(String[] cells, StringBuilder text) {
    int start = text.length();
    for (int c = 0; c < cells.length; c++) {
      cells[c] = Dialect.clean(cells[c]);
      String cell = cells[c].replace('\n', ' ').replace('\r', ' ');
      boolean quoted = cell.indexOf(',') >= 0 || cell.indexOf('"') >= 0;
      text.append(c == 0 ? "" : ",").append(quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
    }
    Table.Line line = new Table.Line(cells, start, text.length());
    text.append('\n');
    return line;
  }
}
