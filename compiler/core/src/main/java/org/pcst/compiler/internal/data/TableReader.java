package org.pcst.compiler.internal.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Source;
import org.pcst.runtime.internal.graph.IntList;

/**
 * Reads CSV and TSV as people save them. The header is the line that names the most wanted columns.
 */
public final class TableReader {
  private static final String DELIMITERS = ",\t;|";
  private static final int HEADER_LINES = 50;

  private record Candidate(char delimiter, int start, long matches, long width) {}

  private final Source source;
  private final Diagnostics diagnostics;

  private TableReader(Source source, Diagnostics diagnostics) {
    this.source = source;
    this.diagnostics = diagnostics;
  }

  /** Returns the table, or null after an error. */
  public static @Nullable Table read(
      Source source, Table.Format format, Set<String> wanted, Diagnostics diagnostics) {
    TableReader reader = new TableReader(source, diagnostics);
    Candidate header =
        reader.findHeader(format, wanted.stream().map(Table::key).collect(Collectors.toSet()));
    if (header == null) {
      diagnostics.report(
          Code.MALFORMED_TABLE,
          source.span(0, 0),
          "this table has no header",
          "one line must name the columns");
      return null;
    }
    return reader.readFrom(
        header, new Table.Format(header.delimiter(), format.decimal(), format.headerLine()));
  }

  private @Nullable Candidate findHeader(Table.Format format, Set<String> wanted) {
    Comparator<Candidate> quality =
        Comparator.comparingLong(Candidate::matches).thenComparingLong(Candidate::width);
    Candidate best = null;
    int firstLine = Math.max(1, format.headerLine());
    for (int line = firstLine;
        line - firstLine < (format.headerLine() == 0 ? HEADER_LINES : 1);
        line++) {
      int start = source.startOfLine(line);
      // A header's cells may hold line breaks, so a little more than its line is parsed.
      String text =
          source
              .text()
              .substring(start, Math.min(source.text().length(), source.endOfLineAt(start) + 2000));
      for (char delimiter :
          (format.delimiter() == 0 ? DELIMITERS : String.valueOf(format.delimiter()))
              .toCharArray()) {
        List<String> names =
            firstRecord(text, delimiter).stream()
                .map(cell -> Table.key(clean(cell)))
                .filter(name -> !name.isEmpty())
                .toList();
        Candidate candidate =
            new Candidate(
                delimiter,
                start,
                names.stream().distinct().filter(wanted::contains).count(),
                names.size());
        boolean rival =
            best == null
                || candidate.matches() > best.matches()
                || (quality.compare(candidate, best) > 0
                    && (start == best.start() || best.width() == 1));
        best = !names.isEmpty() && rival ? candidate : best;
      }
    }
    return best;
  }

  private static List<String> firstRecord(String text, char delimiter) {
    try (CSVParser parser = CSVParser.parse(text, dialect(delimiter))) {
      return parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  private @Nullable Table readFrom(Candidate header, Table.Format format) {
    List<String[]> records = new ArrayList<>();
    IntList starts = new IntList();
    String text = source.text();
    try (CSVParser parser =
        CSVParser.parse(text.substring(header.start()), dialect(header.delimiter()))) {
      for (CSVRecord record : parser) {
        String[] cells = record.values();
        Arrays.setAll(cells, c -> clean(cells[c]));
        records.add(cells);
        starts.add(header.start() + (int) record.getCharacterPosition());
      }
    } catch (IOException | UncheckedIOException e) {
      int quote =
          Math.max(
              0,
              text.indexOf(
                  '"', starts.isEmpty() ? header.start() : source.endOfLineAt(starts.last())));
      diagnostics.report(
          Code.MALFORMED_TABLE,
          source.span(quote, quote + 1),
          "this quote is never closed",
          "close it; a quote inside a quoted cell is written twice");
      return null;
    }
    starts.add(text.length());
    List<Table.Line> rows = new ArrayList<>();
    int errorsBefore = diagnostics.errorCount();
    for (int r = 0; r < records.size(); r++) {
      int end = starts.get(r + 1);
      while (end > starts.get(r)
          && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
        end--;
      }
      Table.Line line = new Table.Line(records.get(r), starts.get(r), end);
      if (r == 0 || isData(line, records.get(0))) {
        rows.add(line);
      }
    }
    return diagnostics.errorCount() > errorsBefore
        ? null
        : new Table(
            source,
            source.span(rows.get(0).start(), rows.get(0).end()),
            format,
            rows.get(0),
            rows.subList(1, rows.size()));
  }

  /** Empty rows and repeats of the header are no data; a row wider than the header is an error. */
  private boolean isData(Table.Line line, String[] header) {
    int width = width(line.cells());
    if (width > header.length) {
      diagnostics.report(
          Code.MALFORMED_TABLE,
          source.span(line.start(), line.end()),
          "this row has " + width + " cells, and the header has " + header.length,
          "put double quotes round a cell that holds the delimiter, such as a decimal comma");
    }
    return width > 0 && !Arrays.equals(line.cells(), header);
  }

  private static int width(String[] cells) {
    int width = cells.length;
    while (width > 0 && cells[width - 1].isEmpty()) {
      width--;
    }
    return width;
  }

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

  private static CSVFormat dialect(char delimiter) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .setTrailingData(true)
        .get();
  }
}
