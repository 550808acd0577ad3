package org.pcst.compiler.internal.data;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;

/**
 * Splits text into rows and cells.
 *
 * @param delimiter a space stands for any run of blanks
 */
record Dialect(char delimiter) {
  /** The rows read, and whether a quote that never closes ended the reading. */
  record Split(List<Table.Line> lines, boolean unclosed) {}

  boolean isBlanks() {
    return delimiter == ' ';
  }

  /** Reads at most some rows of the text from {@code start} up to {@code end}. */
  Split split(Source source, int start, int end, int most) {
    if (isBlanks()) {
      return atBlanks(source, start, end, most);
    }
    String part = source.text().substring(start, end);
    return part.indexOf('"') < 0
        ? withoutQuotes(part, start, most)
        : withQuotes(source, part, start, most);
  }

  /** Large tables seldom have quotes, and are then read several times faster than by the parser. */
  private Split withoutQuotes(String part, int start, int most) {
    List<Table.Line> lines = new ArrayList<>();
    List<String> cells = new ArrayList<>();
    for (int row = 0; row < part.length() && lines.size() < most; ) {
      int end = row - 1;
      do {
        int cell = end + 1;
        end = endOfCell(part, cell);
        cells.add(clean(part.substring(cell, end)));
      } while (end < part.length() && part.charAt(end) == delimiter);
      lines.add(new Table.Line(cells.toArray(String[]::new), start + row, start + end));
      cells.clear();
      row = end + (part.startsWith("\r\n", end) ? 2 : 1);
    }
    return new Split(lines, false);
  }

  private int endOfCell(String text, int start) {
    for (int at = start; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == delimiter || c == '\n' || c == '\r') {
        return at;
      }
    }
    return text.length();
  }

  private Split atBlanks(Source source, int start, int end, int most) {
    List<Table.Line> lines = new ArrayList<>();
    for (int at = start; at < end && lines.size() < most; ) {
      int lineEnd = source.endOfLineAt(at);
      List<Span> spans = cellSpans(source.span(at, lineEnd));
      String[] cells = new String[spans.size()];
      Arrays.setAll(cells, c -> clean(unquoted(spans.get(c).text())));
      lines.add(new Table.Line(cells, at, lineEnd));
      at = lineEnd + (source.text().startsWith("\r\n", lineEnd) ? 2 : 1);
    }
    return new Split(lines, false);
  }

  private static String unquoted(String cell) {
    return cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
        ? cell.substring(1, cell.length() - 1).replace("\\\"", "\"").replace("\"\"", "\"")
        : cell;
  }

  private Split withQuotes(Source source, String part, int start, int most) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    String text = source.text();
    List<Table.Line> lines = new ArrayList<>();
    String[] waiting = null;
    int waitingAt = start;
    // A row's end is known only once the next has begun.
    try (CSVParser parser = format.parse(new StringReader(part))) {
      for (CSVRecord record : parser) {
        int at = start + (int) record.getCharacterPosition();
        if (waiting != null) {
          lines.add(line(text, waiting, waitingAt, at));
        }
        if (lines.size() == most) {
          return new Split(lines, false);
        }
        waiting = record.values();
        waitingAt = at;
      }
    } catch (IOException | UncheckedIOException e) {
      if (waiting != null) {
        lines.add(line(text, waiting, waitingAt, source.endOfLineAt(waitingAt)));
      }
      return new Split(lines, true);
    }
    if (waiting != null) {
      lines.add(line(text, waiting, waitingAt, start + part.length()));
    }
    return new Split(lines, false);
  }

  private static Table.Line line(String text, String[] cells, int start, int next) {
    int end = next;
    while (end > start && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
      end--;
    }
    for (int c = 0; c < cells.length; c++) {
      cells[c] = clean(cells[c]);
    }
    return new Table.Line(cells, start, end);
  }

  List<Span> cellSpans(Span row) {
    List<Span> cells = new ArrayList<>();
    String text = row.source().text();
    int start = row.start();
    boolean quoted = false;
    for (int at = start; at <= row.end(); at++) {
      char c = at == row.end() ? delimiter : text.charAt(at);
      // As in CSV, a quote inside a cell that does not start with one is plain text.
      quoted ^= c == '"' && opensWithQuote(text, start) && !(isBlanks() && isEscaped(text, at));
      if (at == row.end() || (!quoted && (c == delimiter || (isBlanks() && c == '\t')))) {
        if (at > start || !isBlanks()) {
          cells.add(row.source().span(start, at));
        }
        start = at + 1;
      }
    }
    return cells;
  }

  private static boolean opensWithQuote(String text, int cell) {
    int at = cell;
    while (text.charAt(at) == ' ') {
      at++;
    }
    return text.charAt(at) == '"';
  }

  private static boolean isEscaped(String text, int at) {
    return at > 0 && text.charAt(at - 1) == '\\';
  }

  /** Returns a cell trimmed, and in the Unicode form in which names are compared. */
  static String clean(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && Fields.isSpace(cell.charAt(start))) {
      start++;
    }
    while (end > start && Fields.isSpace(cell.charAt(end - 1))) {
      end--;
    }
    return Literals.name(cell.substring(start, end));
  }
}
