package org.pcst.compiler.internal.graph;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.data.Flags;
import org.pcst.compiler.internal.data.MissingWords;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.names.Evaluator;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.names.Value;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.runtime.Position;
import org.pcst.runtime.internal.Names;

/** One row, in which names mean what {@link Columns} has decided. */
final class TableRow implements Evaluator.Scope {
  private final TableRows rows;
  private final Table table;
  private final Columns columns;
  private final Parameters parameters;
  private final Diagnostics diagnostics;
  private final int row;
  private final Map<String, BigDecimal> amounts = new HashMap<>();
  private String subject = "";
  private @Nullable Supplier<Value> distance;

  TableRow(TableRows rows, Table table, int row, Parameters parameters, Diagnostics diagnostics) {
    this.rows = rows;
    this.table = table;
    columns = rows.columns();
    this.parameters = parameters;
    this.diagnostics = diagnostics;
    this.row = row;
  }

  /** Returns its position among all the rows of its table, from 0. */
  int index() {
    return row;
  }

  Span span() {
    return table.rowSpan(row);
  }

  /** Returns the cell that a field is, or the row if it is computed. */
  Span spanOf(String field) {
    int column = columns.of(expression(field));
    return column < 0 ? span() : table.cellSpan(row, column);
  }

  Span definition(String field) {
    return expression(field).span();
  }

  /** Says what the row's random numbers depend on. */
  void about(String name) {
    subject = name;
  }

  void measure(Supplier<Value> length) {
    distance = length;
  }

  boolean has(String field) {
    return rows.field(field) != null;
  }

  /** Returns whether the table has a field, and this row's cell for it is not empty. */
  boolean gives(String field) {
    return has(field) && !cell(expression(field)).equals(Optional.of(""));
  }

  /** Returns whether every cell but that of one field is empty. */
  boolean givesOnly(String field) {
    int own = columns.of(expression(field));
    return own >= 0
        && IntStream.range(0, table.header().size())
            .allMatch(column -> column == own || table.cell(row, column).isEmpty());
  }

  String text(String field) {
    return evaluator(field).text(expression(field));
  }

  /** Returns a node's name, and reports an empty one. */
  String name(String field) {
    int errorsBefore = diagnostics.errorCount();
    String name = text(field);
    if (name.isEmpty() && diagnostics.errorCount() == errorsBefore) {
      diagnostics.report(
          Code.BAD_CELL,
          spanOf(field),
          "this row has no name for `" + field + "`",
          "fill the cell, remove the row, or leave it out with `where`");
    }
    return name;
  }

  /** Returns a cost, profit or penalty. Where 0 is a default, an empty cell stands for it. */
  BigDecimal amount(String field, boolean optional) {
    BigDecimal amount = amounts.get(field);
    if (amount == null && optional && cell(expression(field)).equals(Optional.of(""))) {
      diagnostics.report(
          Code.EMPTY_CELL,
          field,
          () ->
              new Diagnostic(
                  Code.EMPTY_CELL,
                  spanOf(field),
                  "this cell is empty, so the " + field + " is 0",
                  "write 0 if that is meant"));
      amount = BigDecimal.ZERO;
    } else if (amount == null) {
      amount = evaluator(field).amount(expression(field), "the " + field);
    }
    amounts.put(field, amount);
    return amount;
  }

  /** Returns the numbers that it gives for some fields. */
  Map<String, BigDecimal> amounts(List<String> fields) {
    return fields.isEmpty()
        ? Map.of()
        : fields.stream()
            .filter(this::gives)
            .collect(Collectors.toUnmodifiableMap(field -> field, field -> amount(field, false)));
  }

  /** Returns an amount that no generated class can change. */
  BigDecimal fixedAmount(String field) {
    return evaluator(field).fixedAmount(expression(field), "the " + field);
  }

  /** Returns a field as a quota; nothing if its cell is empty, or after an error. */
  Optional<Value> quota(String field) {
    return evaluator(field).quota(expression(field));
  }

  Optional<Value> count(String field) {
    return evaluator(field).tunableWhole(expression(field), field, 0);
  }

  /** Returns whether a field says yes; one that the table lacks does not. */
  boolean holds(String field) {
    if (!has(field)) {
      return false;
    }
    return cell(expression(field)).isPresent()
        ? says(expression(field)).orElse(false)
        : evaluator(field).holds(expression(field));
  }

  /** Returns whether a part of the {@code where} holds. */
  boolean meets(Expression condition) {
    return evaluator("where").holds(condition);
  }

  @Override
  public Optional<Boolean> says(Expression cell) {
    String word = cell(cell).orElseThrow();
    Optional<Boolean> flag = Flags.read(word);
    if (flag.isEmpty()) {
      diagnostics.report(Code.BAD_CELL, () -> neitherYesNorNo(word, columns.of(cell)));
    }
    return flag;
  }

  private Diagnostic neitherYesNorNo(String word, int column) {
    String name = columns.spelling(column);
    String other =
        MissingWords.includes(word)
            ? "to read such cells as empty, write " + MissingWords.setting(word)
            : Table.isNumber(word)
                ? "to pick out a code, compare it: " + name + " == " + word
                : "to ask whether the cell is filled, compare it: " + name + " != \"\"";
    return new Diagnostic(
        Code.BAD_CELL,
        table.cellSpan(row, column),
        "expected yes or no, found " + Names.quote(word),
        "write yes, true, 1 or x, or else no, false, 0 or nothing; " + other);
  }

  @Override
  public boolean isNumber(Expression expression) {
    return cell(expression).filter(Table::isNumber).isPresent();
  }

  /** Returns the row's point; null if both its cells are empty, or after an error. */
  @Nullable Position position() {
    List<Expression> parts = Evaluator.coordinates(expression("at"));
    return !parts.isEmpty() && parts.stream().allMatch(part -> cell(part).equals(Optional.of("")))
        ? null
        : evaluator("at").position(expression("at"));
  }

  @Override
  public Optional<String> cell(Expression expression) {
    int column = columns.of(expression);
    return column < 0 ? Optional.empty() : Optional.of(table.cell(row, column));
  }

  @Override
  public @Nullable Value lookUp(Expression.Reference name) {
    int column = columns.of(name);
    if (column >= 0) {
      return number(column);
    }
    if (columns.isEarlierField(name)) {
      boolean quietZero = !NodeTables.AMOUNTS.contains(name.name()) && !gives(name.name());
      return parameters.traces().valueOf(quietZero ? BigDecimal.ZERO : amount(name.name(), true));
    }
    if (Columns.TRUTHS.contains(name.name()) && !parameters.names().contains(name.name())) {
      return Value.plain(BigDecimal.valueOf(Columns.TRUTHS.indexOf(name.name())));
    }
    if (name.name().equals("row") && !parameters.names().contains("row")) {
      return Value.plain(BigDecimal.valueOf(row + 1L));
    }
    return distance != null
            && name.name().equals("distance")
            && !parameters.names().contains("distance")
        ? distance.get()
        : parameters.lookUp(name);
  }

  @Override
  public @Nullable Value column(Expression.Call call, Diagnostics unused) {
    return number(columns.of(call));
  }

  private @Nullable Value number(int column) {
    BigDecimal number = table.number(row, column, diagnostics);
    return number == null ? null : Value.plain(number);
  }

  private Expression expression(String field) {
    return requireNonNull(rows.field(field));
  }

  private Evaluator evaluator(String field) {
    return parameters
        .evaluator()
        .about(
            () -> distance != null && field.equals("cost") ? subject : subject + " " + field,
            this,
            span());
  }
}
