package org.pcst.compiler.internal.graph;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.names.Evaluator;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.names.Resolutions;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.NearNames;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.runtime.internal.Names;

/** Checks the names in a table's fields once, rather than for every row. */
final class FieldNames {
  private final TableRows rows;
  private final Table table;
  private final Columns columns;
  private final Parameters parameters;
  private final Diagnostics diagnostics;

  FieldNames(TableRows rows, Parameters parameters, Diagnostics diagnostics) {
    this.rows = rows;
    table = rows.table();
    columns = rows.columns();
    this.parameters = parameters;
    this.diagnostics = diagnostics;
  }

  void check() {
    Columns.mentions(rows.fields()).forEach(this::check);
    Expression where = rows.field("where");
    if (where != null && needsDistance(where)) {
      diagnostics.report(
          Code.UNKNOWN_COLUMN,
          where.span(),
          "`where` is decided before a link has a distance",
          "to keep long links out of the network, write a condition for `forbidden`");
    }
  }

  private void check(Expression mention) {
    String name = TableRows.nameOf(mention);
    int column = columns.of(mention);
    if (Columns.numberOf(mention) != null) {
      if (column < 0) {
        diagnostics.report(
            Code.UNKNOWN_COLUMN,
            mention.span(),
            "there is no " + mention.span().text(),
            "the table's columns count from 1 to " + table.header().size());
      }
      return;
    }
    boolean bare = mention instanceof Expression.Reference;
    boolean parameter = bare && parameters.names().contains(name);
    if (table.isRepeated(name)) {
      reportRepeated(table, name, diagnostics);
    } else if (table.column(name) >= 0 && parameter) {
      diagnostics.report(
          Code.DOUBTFUL_TABLE,
          "param",
          mention.span(),
          name + " is both a column and a param, and the column is used",
          "rename the param");
    } else if (isDistance(mention) && table.columnWithUnit(name) >= 0) {
      diagnostics.report(
          Code.DOUBTFUL_TABLE,
          "distance",
          mention.span(),
          "this is the link's own length, not the column "
              + table.label(table.columnWithUnit(name)),
          "for the column, write " + columns.spelling(table.columnWithUnit(name)));
    } else if (column < 0
        && !parameter
        && !(mention instanceof Expression.Reference word
            && (columns.isBuiltIn(name) || columns.isEarlierField(word)))) {
      diagnostics.report(Code.UNKNOWN_COLUMN, () -> unknown(mention, name, bare));
    }
  }

  static void reportRepeated(Table table, String name, Diagnostics diagnostics) {
    diagnostics.report(
        Code.UNKNOWN_COLUMN,
        table.headerSpan(),
        name.isEmpty() ? "two columns have no name" : "two columns are called " + Names.quote(name),
        "rename one, or take one by its number, as in column(" + (table.column(name) + 1) + ")");
  }

  private Diagnostic unknown(Expression mention, String name, boolean bare) {
    List<String> known =
        Stream.concat(table.header().stream(), bare ? parameters.names().stream() : Stream.empty())
            .filter(other -> !other.isEmpty())
            .toList();
    String near =
        NearNames.nearest(name, known)
            .or(() -> startingWith(name))
            .map(other -> table.column(other) < 0 ? other : columns.spelling(table.column(other)))
            .orElse(null);
    return new Diagnostic(
        Code.UNKNOWN_COLUMN,
        mention.span(),
        name.isEmpty()
            ? "every column has a name"
            : "unknown " + (bare ? "column or param " : "column ") + Names.quote(name),
        near == null ? columns.listing() : "did you mean " + near + "?",
        near);
  }

  /** Finds a header such as {@code Pop (thousands)} for {@code pop}. */
  private Optional<String> startingWith(String name) {
    String start = name.toLowerCase(Locale.ROOT) + " ";
    return table.header().stream()
        .filter(header -> header.toLowerCase(Locale.ROOT).startsWith(start))
        .findFirst();
  }

  private boolean needsDistance(Expression expression) {
    return Columns.mentions(expression)
        .anyMatch(
            mention ->
                (mention instanceof Expression.Reference name && columns.isEarlierField(name))
                    ? needsDistance(requireNonNull(rows.field(name.name())))
                    : isDistance(mention));
  }

  private boolean isDistance(Expression mention) {
    return mention instanceof Expression.Reference name
        && name.name().equals("distance")
        && columns.isBuiltIn("distance")
        && columns.of(mention) < 0
        && !columns.isEarlierField(name)
        && !parameters.names().contains("distance");
  }

  /** Records the names that a {@link TableRow} finds before it comes to the params. */
  void record(List<Statement.Setting> block, Resolutions resolutions) {
    resolutions.addTable(
        rows.line(), table.header().stream().filter(name -> !name.isEmpty()).toList());
    for (Expression mention : Columns.mentions(rows.fields()).toList()) {
      int column = columns.of(mention);
      if (mention instanceof Expression.Reference name && columns.isEarlierField(name)) {
        resolutions.add(name.span(), earlierField(name.name(), block));
      } else if (column >= 0) {
        resolutions.add(
            (Evaluator.isColumn(mention) ? mention.children().get(0) : mention).span(),
            new Symbol(Symbol.Kind.COLUMN, table.header().get(column), table.headerSpan()));
      }
    }
  }

  private Symbol earlierField(String name, List<Statement.Setting> block) {
    if (rows.measures().contains(name)) {
      return Symbol.of(Symbol.Kind.DATA, name);
    }
    return block.stream()
        .map(Statement.Setting::key)
        .filter(key -> key.text().equals(name))
        .map(key -> Symbol.declaredBy(Symbol.Kind.FIELD, key))
        .findFirst()
        .orElseThrow();
  }
}
