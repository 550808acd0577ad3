package org.pcst.compiler.internal.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.data.TableReader;
import org.pcst.compiler.internal.names.Evaluator;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.names.Resolutions;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.runtime.internal.Names;

/** A table under the fields of its {@code nodes from} or {@code edges from} line. */
final class TableRows {
  private static final List<List<String>> COORDINATES =
      List.of(List.of("lon", "lat"), List.of("longitude", "latitude"), List.of("x", "y"));

  /** They stand for 0 and 1, unless a column or a param has the name. */
  static final List<String> TRUTHS = List.of("false", "true");

  /** The rules for which 0 is a value, and not a no. */
  private static final List<String> NUMERIC_RULES = List.of("opening", "maxDegree");

  private final TableKind kind;
  private final Span line;
  private final Table table;
  private final MapFields map;
  private final Map<String, Expression> fields;
  private final List<String> measures;
  private final Parameters parameters;
  private final Diagnostics diagnostics;

  /** The fields, as a block would spell them, that are read only because there is no block. */
  private final List<String> implied = new ArrayList<>();

  private final BitSet dropped = new BitSet();

  private TableRows(
      TableKind kind,
      Span line,
      Table table,
      MapFields map,
      Map<String, Expression> fields,
      List<String> measures,
      Parameters parameters,
      Diagnostics diagnostics) {
    this.kind = kind;
    this.line = line;
    this.measures = measures;
    this.table = table;
    this.map = map;
    this.fields = fields;
    this.parameters = parameters;
    this.diagnostics = diagnostics;
  }

  /** Reads a table and matches its columns. Returns nothing after an error. */
  static Optional<TableRows> open(
      TableKind kind,
      SourceFiles files,
      Name path,
      List<Statement.Setting> block,
      DeclaredData data,
      Parameters parameters,
      Resolutions resolutions,
      Diagnostics diagnostics) {
    int errorsBefore = diagnostics.errorCount();
    Map<String, Expression> fields = new LinkedHashMap<>();
    Span line = path.span();
    List<String> measures = kind.owner().map(data::of).orElse(List.of());
    List<String> known = Stream.concat(kind.settings().stream(), measures.stream()).toList();
    for (Statement.Setting setting : block) {
      Name key = setting.key();
      if (!known.contains(key.text()) && data.isDeclared(key.text()) && kind.owner().isPresent()) {
        data.check(key, kind.owner().orElseThrow(), known);
      } else if (!known.contains(key.text())) {
        diagnostics.unknown(
            Code.UNKNOWN_OPTION,
            key.span(),
            "field",
            key.text(),
            known,
            "this table takes " + String.join(", ", known) + ", and what `data` declares");
      } else if (fields.containsKey(key.text())) {
        diagnostics.duplicate("`" + key.text() + "`", key.span(), fields.get(key.text()).span());
      }
      fields.putIfAbsent(key.text(), setting.value());
    }
    MapFields map = new MapFields(kind, path, fields, parameters, diagnostics);
    Table.Format format = format(fields, parameters, diagnostics);
    Set<String> wanted = new HashSet<>(kind.usual());
    wanted.add("name");
    fields.values().forEach(value -> mentions(value, mention -> wanted.add(nameOf(mention))));
    Source source = map.isMapFile() ? null : files.readBeside(line, path.text());
    Table table =
        diagnostics.errorCount() > errorsBefore
            ? null
            : source == null
                ? map.read(files, wanted)
                : TableReader.read(source, format, wanted, diagnostics);
    if (table == null) {
      return Optional.empty();
    }
    if (table.rowCount() == 0) {
      diagnostics.report(
          Code.DOUBTFUL_TABLE,
          table.headerSpan(),
          "this table has no rows",
          "if this line is not its header, name the right one: header = 1");
    }
    TableRows rows =
        new TableRows(kind, line, table, map, fields, measures, parameters, diagnostics);
    rows.checkNames();
    rows.recordNames(block, resolutions);
    rows.addDefaults();
    measures.forEach(rows::warnIfUnused);
    if (fields.containsKey("where") && diagnostics.errorCount() == errorsBefore) {
      rows.filter();
    }
    return diagnostics.errorCount() > errorsBefore ? Optional.empty() : Optional.of(rows);
  }

  /** Visits the rows that {@code where} keeps. */
  void forEach(Consumer<TableRow> action) {
    for (int r = dropped.nextClearBit(0); r < table.rowCount(); r = dropped.nextClearBit(r + 1)) {
      action.accept(new TableRow(this, table, r, parameters, diagnostics));
    }
  }

  private void filter() {
    forEach(
        row -> {
          row.about("row " + (row.index() + 1));
          dropped.set(row.index(), !row.holds("where"));
        });
  }

  MapFields map() {
    return map;
  }

  Table table() {
    return table;
  }

  /** Returns where the model names the file. */
  Span line() {
    return line;
  }

  @Nullable Expression field(String name) {
    return fields.get(name);
  }

  /** Returns whether another field's expression names this field. */
  boolean derivesFrom(String field) {
    Set<String> named = new HashSet<>();
    fields.forEach(
        (other, value) -> {
          if (!other.equals(field)) {
            mentions(value, mention -> named.add(nameOf(mention)));
          }
        });
    return fields.containsKey(field) && named.contains(field);
  }

  private static Table.Format format(
      Map<String, Expression> fields, Parameters parameters, Diagnostics diagnostics) {
    Expression header = fields.remove("header");
    return new Table.Format(
        character(
            fields.remove("delimiter"),
            Map.of(",", ',', ";", ';', "|", '|', "tab", '\t', "\\t", '\t'),
            "\",\", \";\", \"|\" or \"tab\"",
            diagnostics),
        character(
            fields.remove("decimal"), Map.of(",", ',', ".", '.'), "\".\" or \",\"", diagnostics),
        header == null
            ? 0
            : parameters.evaluator().whole(header, "the header's line", 1).orElse(0));
  }

  private static char character(
      @Nullable Expression setting,
      Map<String, Character> choices,
      String wording,
      Diagnostics diagnostics) {
    Character chosen = setting instanceof Expression.Text text ? choices.get(text.value()) : null;
    if (setting != null && chosen == null) {
      diagnostics.report(
          Code.BAD_OPTION, setting.span(), "expected " + wording, "write it in double quotes");
    }
    return chosen == null ? 0 : chosen;
  }

  /** Visits each bare name and each {@code column(...)} in an expression. */
  private static void mentions(Expression expression, Consumer<Expression> visitor) {
    if (nameOf(expression).isEmpty()) {
      expression.children().forEach(child -> mentions(child, visitor));
    } else {
      visitor.accept(expression);
    }
  }

  static String nameOf(Expression expression) {
    Expression.Text column = Evaluator.quotedColumn(expression);
    if (column != null) {
      return column.value();
    }
    return expression instanceof Expression.Reference reference ? reference.name() : "";
  }

  /** Reports each unknown name once, rather than for every row. */
  private void checkNames() {
    List<String> earlier = new ArrayList<>(TRUTHS);
    earlier.add("row");
    if (kind == TableKind.EDGES) {
      earlier.add("distance");
    }
    fields.forEach(
        (field, value) -> {
          mentions(
              value,
              mention -> {
                String name = nameOf(mention);
                boolean bare = mention instanceof Expression.Reference;
                boolean parameter = bare && parameters.names().contains(name);
                if (table.isRepeated(name)) {
                  diagnostics.report(
                      Code.UNKNOWN_COLUMN,
                      table.headerSpan(),
                      "two columns are called " + Names.quote(name),
                      "rename one");
                } else if (table.column(name) >= 0 && parameter) {
                  diagnostics.report(
                      Code.DOUBTFUL_TABLE,
                      mention.span(),
                      name + " is both a column and a param, and the column is used",
                      "rename the param");
                } else if (table.column(name) < 0
                    && !parameter
                    && !(bare && earlier.contains(name))) {
                  diagnostics.unknown(
                      Code.UNKNOWN_COLUMN,
                      mention.span(),
                      bare ? "column or param" : "column",
                      name,
                      Stream.concat(table.header().stream(), parameters.names().stream()).toList(),
                      columnsHint());
                }
              });
          if (isNumber(field)) {
            earlier.add(field);
          }
        });
  }

  /** Records the names that a {@link TableRow} finds before it comes to the params. */
  private void recordNames(List<Statement.Setting> block, Resolutions resolutions) {
    resolutions.addTable(line, table.header());
    Consumer<Expression> recorder =
        mention -> {
          int column = table.column(nameOf(mention));
          if (mention instanceof Expression.Reference name
              && isEarlierField(name)
              && measures.contains(name.name())) {
            resolutions.add(name.span(), Symbol.of(Symbol.Kind.DATA, name.name()));
          } else if (mention instanceof Expression.Reference name && isEarlierField(name)) {
            block.stream()
                .map(Statement.Setting::key)
                .filter(key -> key.text().equals(name.name()))
                .forEach(
                    key -> resolutions.add(name.span(), Symbol.declaredBy(Symbol.Kind.FIELD, key)));
          } else if (column >= 0) {
            Expression quoted = Evaluator.quotedColumn(mention);
            resolutions.add(
                (quoted == null ? mention : quoted).span(),
                new Symbol(Symbol.Kind.COLUMN, table.header().get(column), table.headerSpan()));
          }
        };
    fields.values().forEach(value -> mentions(value, recorder));
  }

  private boolean isNumber(String field) {
    return NodeLines.AMOUNTS.contains(field) || measures.contains(field);
  }

  boolean isEarlierField(Expression.Reference name) {
    Expression field = isNumber(name.name()) ? fields.get(name.name()) : null;
    return field != null
        && !(field instanceof Expression.Call call && call.span().equals(call.function().span()))
        && field.span().end() <= name.span().start();
  }

  /** Without fields, the columns named like them are taken; a compulsory one always is. */
  private void addDefaults() {
    boolean all = fields.keySet().stream().allMatch("where"::equals);
    for (String field : kind.usual()) {
      boolean compulsory = kind.isCompulsory(field);
      String column = field.equals("id") && table.column(field) < 0 ? "name" : field;
      boolean present = table.column(column) >= 0 && !field.equals("at");
      if (fields.containsKey(field) || map.supplies(field, table)) {
        continue;
      }
      if (present && table.isRepeated(column)) {
        diagnostics.report(
            Code.UNKNOWN_COLUMN,
            table.headerSpan(),
            "two columns are called " + column,
            "rename one");
      } else if (present && (all || compulsory)) {
        fields.put(field, columnCall(column, line));
        if (!compulsory) {
          implied.add(field + " = " + field);
        }
      } else if (present) {
        warnIfUnused(field);
      } else if (compulsory && !(field.equals("cost") && refinesLinks())) {
        diagnostics.report(
            Code.UNKNOWN_COLUMN,
            line,
            "no column is called " + field,
            "say which to use, as in { " + field + " = ... }; " + columnsHint());
      }
    }
    if (all && kind == TableKind.NODES && !map.supplies("at", table)) {
      COORDINATES.stream()
          .filter(pair -> pair.stream().allMatch(name -> table.column(name) >= 0))
          .findFirst()
          .ifPresent(
              pair -> {
                List<Expression> parts = pair.stream().map(name -> columnCall(name, line)).toList();
                implied.add(
                    "at = " + (pair.contains("x") ? "(" : "geo(") + String.join(", ", pair) + ")");
                fields.put(
                    "at",
                    pair.contains("x")
                        ? new Expression.Tuple(parts, line)
                        : new Expression.Call(new Name("geo", line), parts, line));
              });
    }
  }

  /** Returns whether rows without a cost would still say something, as such lines do. */
  private boolean refinesLinks() {
    return Stream.concat(Stream.of("required", "existing", "forbidden"), measures.stream())
        .anyMatch(fields::containsKey);
  }

  private void warnIfUnused(String field) {
    String word = field.toLowerCase(Locale.ROOT);
    if (!fields.containsKey(field)
        && table.column(field) >= 0
        && fields.values().stream()
            .filter(value -> !value.span().equals(line) || !measures.contains(field))
            .noneMatch(value -> value.span().text().toLowerCase(Locale.ROOT).contains(word))) {
      diagnostics.report(
          Code.DOUBTFUL_TABLE,
          line,
          "the table's column " + field + " is not used",
          (measures.contains(field)
                  ? "data is read only if it is named between the braces; add "
                  : "with fields between the braces, only those are read; add ")
              + field
              + " = "
              + field);
    }
  }

  /** Warns of each column that is named like a rule and states one, if no table reads it. */
  static void warnOfUnreadRules(List<TableRows> tables) {
    for (TableRows rows : tables) {
      rows.kind.rules().stream()
          .filter(rule -> !rule.equals("id") && rows.states(rule))
          .filter(
              rule ->
                  tables.stream()
                      .noneMatch(other -> other.sharesFileWith(rows) && other.reads(rule)))
          .forEach(rows::warnOfUnread);
    }
  }

  private boolean states(String rule) {
    int column = table.column(rule);
    List<String> silent = NUMERIC_RULES.contains(rule) ? List.of("") : TableRow.NO;
    return column >= 0
        && IntStream.range(0, table.rowCount())
            .anyMatch(row -> !silent.contains(table.cell(row, column).toLowerCase(Locale.ROOT)));
  }

  private boolean sharesFileWith(TableRows other) {
    return table.headerSpan().source().name().equals(other.table.headerSpan().source().name());
  }

  /** A field of the column's name counts, since whoever wrote it chose another source. */
  private boolean reads(String column) {
    Set<Integer> read = new HashSet<>();
    fields
        .values()
        .forEach(value -> mentions(value, mention -> read.add(table.column(nameOf(mention)))));
    return fields.containsKey(column) || read.contains(table.column(column));
  }

  private void warnOfUnread(String rule) {
    String field = rule + " = " + rule;
    diagnostics.report(
        Code.DOUBTFUL_TABLE,
        line,
        "the table's column " + rule + " is not used",
        "a rule is read only if it is named between the braces; "
            + (implied.isEmpty()
                ? "add " + field
                : "write { " + String.join(", ", implied) + ", " + field + " }"));
  }

  private static Expression columnCall(String name, Span where) {
    return new Expression.Call(
        new Name("column", where), List.of(new Expression.Text(name, where)), where);
  }

  private String columnsHint() {
    return "the columns on line "
        + table.headerSpan().line()
        + " are "
        + table.header().stream().limit(20).map(Names::quote).collect(Collectors.joining(", "));
  }
}
