package org.pcst.compiler.internal.graph;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.data.Matrix;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.names.Evaluator;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;

/** A table under the fields of the line that names it. {@link Tables} opens it. */
final class TableRows {
  private final TableKind kind;
  private final Span line;
  private final Table table;
  private final MapFields map;
  private final Map<String, Expression> fields;
  private final List<String> measures;
  private final Columns columns;
  private final Parameters parameters;
  private final Diagnostics diagnostics;
  private final BitSet dropped = new BitSet();
  private List<String> implied = List.of();

  TableRows(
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
    columns = new Columns(kind, table, fields, measures, parameters.names());
  }

  /** Returns the name in a bare name or in {@code column("...")}, or else nothing. */
  static String nameOf(Expression expression) {
    Expression.Text column = Evaluator.quotedColumn(expression);
    if (column != null) {
      return column.value();
    }
    return expression instanceof Expression.Reference reference ? reference.name() : "";
  }

  void addUsualFields() {
    implied = new UsualFields(this, fields, diagnostics).add();
  }

  /** Decides which rows are kept. */
  void filter(@Nullable Matrix matrix) {
    dropped.or(Features.ofOtherShapes(this));
    if (fields.containsKey("where")) {
      TagFilter tags = new TagFilter(this);
      int id = kind == TableKind.NODES ? columns.of(field("id")) : -1;
      forEach(
          row -> {
            row.about(id < 0 ? Integer.toString(row.index() + 1) : table.cell(row.index(), id));
            dropped.set(row.index(), !row.holds("where") || !tags.admits(row));
          });
    }
    if (matrix != null) {
      new MatrixLinks(this, matrix, diagnostics).dropRepeats(dropped);
    }
  }

  /** Visits the rows that {@code where} keeps. */
  void forEach(Consumer<TableRow> action) {
    for (int r = dropped.nextClearBit(0); r < table.rowCount(); r = dropped.nextClearBit(r + 1)) {
      action.accept(new TableRow(this, table, r, parameters, diagnostics));
    }
  }

  IntStream kept() {
    return IntStream.range(0, table.rowCount()).filter(row -> !dropped.get(row));
  }

  TableKind kind() {
    return kind;
  }

  MapFields map() {
    return map;
  }

  Table table() {
    return table;
  }

  Columns columns() {
    return columns;
  }

  /** Returns where the model names the file. */
  Span line() {
    return line;
  }

  @Nullable Expression field(String name) {
    return fields.get(name);
  }

  Map<String, Expression> fields() {
    return fields;
  }

  /** Returns the declared data that its block may set. */
  List<String> measures() {
    return measures;
  }

  /** Returns the fields, as a block would spell them, that are read only because there is none. */
  List<String> implied() {
    return implied;
  }

  /** Returns whether another field's expression names this field. */
  boolean derivesFrom(String field) {
    return fields.containsKey(field)
        && fields.entrySet().stream()
            .filter(other -> !other.getKey().equals(field))
            .flatMap(other -> Columns.mentions(other.getValue()))
            .anyMatch(mention -> nameOf(mention).equals(field));
  }
}
