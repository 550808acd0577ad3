package org.pcst.compiler.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Source;

/** Finds where a text's table starts, and what separates its cells. */
final class TextLayout {
  private static final String DELIMITERS = ",\t;|";

  /** Without names to go by, the delimiter that a cell is least likely to hold comes first. */
  private static final String DELIMITERS_WITHOUT_HEADER = "\t;|, ";

  private static final int SAMPLE_ROWS = 20;
  private static final int SAMPLE_CHARS = 1 << 20;

  /** A header's cells may hold line breaks, so a little more than its line is parsed. */
  private static final int HEADER_OVERHANG = 2000;

  private static final Pattern PREAMBLE = Pattern.compile("\\s*|[#%](?!\\d|N/A).*|sep=.|```\\w*");

  /** The offset of the header, or of the first row if there is none. */
  record Start(int offset, Dialect dialect) {}

  private final Source source;
  private final Table.Format format;
  private final Wanted wanted;

  TextLayout(Source source, Table.Format format, Wanted wanted) {
    this.source = source;
    this.format = format;
    this.wanted = wanted;
  }

  /** Returns null if no line could be the header. */
  @Nullable Start find() {
    if (format.headerLine() == Table.Format.NO_HEADER) {
      return firstRow();
    }
    HeaderSearch.Candidate header =
        search(format.delimiter() == 0 ? DELIMITERS : String.valueOf(format.delimiter()));
    if (format.delimiter() == 0 && (header == null || mayBeBlankSeparated(header))) {
      HeaderSearch.Candidate spaced = search(" ");
      header = spaced != null && (header == null || isBetter(spaced, header)) ? spaced : header;
    }
    if (header == null) {
      return null;
    }
    Table.Line line = header.line();
    Dialect found = new Dialect(header.delimiter());
    boolean open = format.delimiter() == 0 && line.cells().length == 1;
    return new Start(line.start(), open ? belowOneName(line).orElse(found) : found);
  }

  /** Above one column and its row names, R writes a header that shows no delimiter. */
  private Optional<Dialect> belowOneName(Table.Line header) {
    Predicate<Table.Line> named =
        line -> wanted.includesUnnamed() || source.text().charAt(line.start()) == '"';
    return DELIMITERS_WITHOUT_HEADER
        .chars()
        .mapToObj(delimiter -> new Dialect((char) delimiter))
        .filter(
            dialect ->
                named.test(header)
                    && sample(dialect, header.end()).stream()
                        .allMatch(row -> row.cells().length == 2 && named.test(row)))
        .findFirst();
  }

  private HeaderSearch.@Nullable Candidate search(String delimiters) {
    HeaderSearch search = new HeaderSearch(wanted);
    int first = Math.max(1, format.headerLine());
    for (int n = 0; n < (format.headerLine() == 0 ? HeaderSearch.LINES : 1); n++) {
      int start = source.startOfLine(first + n);
      int end = Math.min(source.text().length(), source.endOfLineAt(start) + HEADER_OVERHANG);
      for (int i = 0; i < delimiters.length(); i++) {
        char delimiter = delimiters.charAt(i);
        Dialect dialect = new Dialect(delimiter);
        for (Table.Line line : dialect.split(source, start, end, 1).lines()) {
          if (!dialect.isBlanks() || format.delimiter() != 0 || headsEvenRows(line)) {
            search.offer(line, delimiter);
          }
        }
      }
    }
    return search.best();
  }

  /** A header that another delimiter splits into wanted names is taken at its word. */
  private static boolean mayBeBlankSeparated(HeaderSearch.Candidate header) {
    return header.filled() == 1 || header.score() <= Wanted.MATCH;
  }

  private boolean isBetter(HeaderSearch.Candidate spaced, HeaderSearch.Candidate other) {
    if (spaced.score() > Math.max(other.score(), Wanted.MATCH)) {
      return true;
    }
    boolean unsplit = other.score() == 0 && other.line().width() < Math.max(2, wanted.width());
    boolean named = spaced.score() > other.score() && spaced.line().start() <= other.line().start();
    // One column of names may have as many words in each row; it has no number among them.
    return (named || unsplit || (other.filled() == 1 && spaced.score() > other.score()))
        && rowsBelow(spaced.line()).stream()
            .allMatch(
                row -> wanted.width() > 1 || Arrays.stream(row.cells()).anyMatch(Table::isNumber));
  }

  /** A title also has blanks between its words, but the lines below it do not keep in step. */
  private boolean headsEvenRows(Table.Line header) {
    List<Table.Line> rows = rowsBelow(header);
    int width = TableReader.withoutCommentMark(header).cells().length;
    long even =
        rows.stream().filter(row -> row.cells().length == rows.get(0).cells().length).count();
    int extra = rows.isEmpty() ? 0 : rows.get(0).cells().length - width;
    return width + extra > 1 && (extra == 0 || extra == 1) && 2 * even >= rows.size();
  }

  private List<Table.Line> rowsBelow(Table.Line header) {
    return sample(new Dialect(' '), header.end());
  }

  private Start firstRow() {
    int line = 1;
    while (source.startOfLine(line) < source.text().length() && isPreamble(line)) {
      line++;
    }
    int start = source.startOfLine(line);
    if (format.delimiter() != 0) {
      return new Start(start, new Dialect(format.delimiter()));
    }
    Dialect best = new Dialect(',');
    long most = 0;
    for (int i = 0; i < DELIMITERS_WITHOUT_HEADER.length(); i++) {
      Dialect dialect = new Dialect(DELIMITERS_WITHOUT_HEADER.charAt(i));
      long fitting =
          sample(dialect, start).stream()
              .filter(row -> row.cells().length >= Math.max(2, wanted.width()))
              .filter(row -> isPlausible(row, dialect))
              .count();
      if (fitting > most) {
        best = dialect;
        most = fitting;
      }
    }
    return new Start(start, best);
  }

  /** A list of names has blanks too, and so has a list that another delimiter splits. */
  private boolean isPlausible(Table.Line row, Dialect dialect) {
    return !dialect.isBlanks()
        || wanted.width() > 1
        || Arrays.stream(row.cells()).skip(1).allMatch(Table::isNumber);
  }

  private boolean isPreamble(int line) {
    int start = source.startOfLine(line);
    return PREAMBLE.matcher(source.text()).region(start, source.endOfLineAt(start)).matches();
  }

  private List<Table.Line> sample(Dialect dialect, int start) {
    int end = Math.min(source.text().length(), start + SAMPLE_CHARS);
    return dialect.split(source, start, end, SAMPLE_ROWS).lines().stream()
        .filter(row -> row.width() > 0 && !TableReader.isRemark(row, dialect))
        .toList();
  }
}
