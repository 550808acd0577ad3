package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcst.compiler.internal.data.Headers;
import org.pcst.compiler.internal.data.MissingWords;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.NearNames;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Name;

/**
 * Adds the fields that a block leaves out. Without fields, the columns named like them are taken; a
 * compulsory one always is.
 */
final class UsualFields {
  private static final List<List<String>> COORDINATES =
      List.of(List.of("lon", "lat"), List.of("longitude", "latitude"), List.of("x", "y"));
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}]+");

  /** A slip in a shorter word makes another word: cost and post. */
  private static final int SHORTEST_WITH_SLIPS = 7;

  private final TableRows rows;
  private final TableKind kind;
  private final Table table;
  private final Columns columns;
  private final Map<String, Expression> fields;
  private final Span line;
  private final Diagnostics diagnostics;
  private final boolean takesAll;
  private final List<String> implied = new ArrayList<>();

  UsualFields(TableRows rows, Map<String, Expression> fields, Diagnostics diagnostics) {
    this.rows = rows;
    this.fields = fields;
    this.diagnostics = diagnostics;
    kind = rows.kind();
    table = rows.table();
    columns = rows.columns();
    line = rows.line();
    takesAll = fields.keySet().stream().allMatch("where"::equals);
  }

  /** Returns the fields, as a block would spell them, that are read only because there is none. */
  List<String> add() {
    List<String> open =
        kind.usual().stream()
            .filter(field -> !fields.containsKey(field) && !rows.map().supplies(field, table))
            .toList();
    open.stream().filter(field -> !field.equals("at")).forEach(this::add);
    if (takesAll && open.contains("at")) {
      addPosition();
    }
    for (String field : open) {
      if (takesAll && !fields.containsKey(field) && !kind.isCompulsory(field)) {
        warnOfLookalike(field);
      }
    }
    rows.measures().forEach(this::warnIfUnused);
    return implied;
  }

  private void add(String field) {
    boolean compulsory = kind.isCompulsory(field);
    int column = field.equals("id") ? idColumn() : compulsory ? named(field) : optional(field);
    if (!table.hasHeader()) {
      column = compulsory ? byPlace(field) : -1;
    }
    String name = field.equals("id") && table.column(field) < 0 ? "name" : field;
    if (table.isRepeated(name)) {
      FieldNames.reportRepeated(table, name, diagnostics);
    } else if (column >= 0 && (takesAll || compulsory)) {
      fields.put(field, cell(column));
      if (!compulsory) {
        implied.add(field + " = " + field);
      }
    } else if (column >= 0) {
      warnIfUnused(field);
    } else if (compulsory && !(field.equals("cost") && refinesLinks())) {
      diagnostics.report(
          Code.UNKNOWN_COLUMN, line, "no column is called " + field, cureForLackOf(field));
    }
  }

  private int named(String field) {
    return table.columnWithUnit(field);
  }

  /** A header with a unit is taken only over numbers, which cannot make a sound model fail. */
  private int optional(String field) {
    int column = named(field);
    return column == table.column(field) || table.isNumeric(column) ? column : -1;
  }

  /** pandas and R write the names under an empty header; whole numbers there only count rows. */
  private int idColumn() {
    return IntStream.of(table.column("id"), table.column("name"), named("id"), named("name"))
        .filter(column -> column >= 0)
        .findFirst()
        .orElseGet(() -> table.column("") == 0 && !table.isNumeric(0) ? 0 : -1);
  }

  /** A list without a header starts with its names, and an edge's third and last cell is a cost. */
  private int byPlace(String field) {
    int place = kind.usual().indexOf(field);
    int width = table.header().size();
    boolean sure = kind != TableKind.MEMBERS && (!field.equals("cost") || width == place + 1);
    return sure && place < width && !columns.isRead(place) ? place : -1;
  }

  private void addPosition() {
    List<String> pair =
        Stream.concat(
                COORDINATES.stream().filter(names -> names.stream().allMatch(this::isColumn)),
                COORDINATES.stream()
                    .filter(names -> names.stream().allMatch(name -> optional(name) >= 0)))
            .findFirst()
            .orElse(null);
    if (pair == null) {
      return;
    }
    boolean plane =
        pair.contains("x")
            && !pair.stream()
                .allMatch(name -> Headers.isInDegrees(table.header().get(named(name))));
    List<Expression> parts = pair.stream().map(name -> cell(named(name))).toList();
    implied.add("at = " + (plane ? "(" : "geo(") + String.join(", ", pair) + ")");
    fields.put(
        "at",
        plane
            ? new Expression.Tuple(parts, line)
            : new Expression.Call(new Name("geo", line), parts, line));
  }

  private boolean isColumn(String name) {
    return table.column(name) >= 0;
  }

  private Expression cell(int column) {
    String name = table.header().get(column);
    Expression which =
        name.isEmpty()
            ? new Expression.Literal(BigDecimal.valueOf(column + 1L), line)
            : new Expression.Text(name, line);
    return new Expression.Call(new Name("column", line), List.of(which), line);
  }

  /** Returns whether rows without a cost would still say something, as such lines do. */
  private boolean refinesLinks() {
    return Stream.concat(Stream.of("required", "existing", "forbidden"), rows.measures().stream())
        .anyMatch(fields::containsKey);
  }

  private String cureForLackOf(String field) {
    List<String> header = table.header();
    int like = field.equals("id") && lookalike(field) < 0 ? lookalike("name") : lookalike(field);
    if (like >= 0) {
      return "if column %s is meant, write { %s = %s }"
          .formatted(table.label(like), field, columns.spelling(like));
    } else if (kind == TableKind.EDGES && looksLikeMatrix()) {
      return "if the names stand along the top and down the side, write { matrix = true }";
    } else if (kind == TableKind.EDGES && header.size() == 3 && Table.isNumber(header.get(2))) {
      return "if the table has no header, write { header = 0 }; " + columns.listing();
    } else if (header.stream().anyMatch(Table::isNumber)) {
      return "if the table has no header, write { header = 0, %s = column(...) }; %s"
          .formatted(field, columns.listing());
    }
    String example = field.equals("id") && table.column("") == 0 ? columns.spelling(0) : "...";
    return "say which to use, as in { %s = %s }%s; %s"
        .formatted(
            field,
            example,
            field.equals("id") ? ", or number the rows: id = row" : "",
            columns.listing());
  }

  /**
   * A list of edges without a header may repeat its first names too, but not over numbers alone.
   */
  private boolean looksLikeMatrix() {
    return table.rowCount() > 1
        && !Table.isNumber(table.header().get(0))
        && IntStream.range(1, table.header().size())
            .mapToObj(column -> table.cell(0, column))
            .allMatch(cell -> cell.isEmpty() || Table.isNumber(cell) || MissingWords.includes(cell))
        && IntStream.range(0, 2)
            .mapToObj(row -> table.cell(row, 0))
            .allMatch(name -> !name.isEmpty() && table.column(name) >= 0);
  }

  private void warnOfLookalike(String field) {
    int column = field.equals("at") ? -1 : lookalike(field);
    if (column >= 0) {
      String written = field + " = " + columns.spelling(column);
      diagnostics.report(
          Code.DOUBTFUL_TABLE,
          "unused",
          line,
          "the table's column " + table.label(column) + " is not read as the " + field,
          "if it should be, write { %s }; if not, name the fields that are read"
              .formatted(
                  String.join(", ", Stream.concat(implied.stream(), Stream.of(written)).toList())));
    }
  }

  /** Returns an unread column such as {@code Profit 2020} or {@code Penalities}, or -1. */
  private int lookalike(String field) {
    for (int column = 0; column < table.header().size(); column++) {
      String header = table.header().get(column).toLowerCase(Locale.ROOT);
      List<String> words = BETWEEN_WORDS.splitAsStream(header).toList();
      boolean alike =
          words.contains(field)
              || words.contains(field + "s")
              || (field.length() >= SHORTEST_WITH_SLIPS
                  && header.startsWith(field.substring(0, 3))
                  && NearNames.nearest(field, List.of(header.replaceFirst("ies$", "y")))
                      .isPresent())
              || header.equals(field.replaceFirst("y$", "ies"));
      if (alike && !columns.isRead(column) && !table.isEmpty(column)) {
        return column;
      }
    }
    return -1;
  }

  private void warnIfUnused(String field) {
    String word = field.toLowerCase(Locale.ROOT);
    if (!fields.containsKey(field)
        && named(field) >= 0
        && !columns.isRead(named(field))
        && fields.values().stream()
            .filter(value -> !value.span().equals(line))
            .noneMatch(value -> value.span().text().toLowerCase(Locale.ROOT).contains(word))) {
      diagnostics.report(
          Code.DOUBTFUL_TABLE,
          "unused",
          line,
          "the table's column " + field + " is not used",
          (rows.measures().contains(field)
                  ? "data is read only if it is named between the braces; add "
                  : "with fields between the braces, only those are read; add ")
              + field
              + " = "
              + field);
    }
  }
}
