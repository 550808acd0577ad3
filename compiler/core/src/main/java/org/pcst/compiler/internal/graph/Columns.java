package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.data.Records;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.names.Evaluator;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.runtime.internal.Names;

/**
 * Decides which column each name in a table's fields means. A bare name is an earlier field's
 * number, else a column, else a param, else a built-in name, else a column with a unit after it.
 */
final class Columns {
  /** They stand for 0 and 1. */
  static final List<String> TRUTHS = List.of("false", "true");

  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*");
  private static final List<String> NO_NAMES = List.of("if", "not", "sum");
  private static final int MAX_LISTED = 20;

  private final TableKind kind;
  private final Table table;
  private final Map<String, Expression> fields;
  private final List<String> measures;
  private final Set<String> parameters;
  private final IdentityHashMap<Expression, Integer> resolved = new IdentityHashMap<>();

  Columns(
      TableKind kind,
      Table table,
      Map<String, Expression> fields,
      List<String> measures,
      Set<String> parameters) {
    this.kind = kind;
    this.table = table;
    this.fields = fields;
    this.measures = measures;
    this.parameters = parameters;
  }

  /** Returns each bare name and each {@code column(...)} in an expression. */
  static Stream<Expression> mentions(Expression expression) {
    return expression instanceof Expression.Reference || Evaluator.isColumn(expression)
        ? Stream.of(expression)
        : expression.children().stream().flatMap(Columns::mentions);
  }

  static Stream<Expression> mentions(Map<String, Expression> fields) {
    return fields.values().stream().flatMap(Columns::mentions);
  }

  /** Returns the number in {@code column(3)}, or null for any other expression. */
  static @Nullable BigDecimal numberOf(Expression expression) {
    return Evaluator.isColumn(expression)
            && expression.children().get(0) instanceof Expression.Literal number
        ? number.value()
        : null;
  }

  /** Returns the column that an expression names, or -1. */
  int of(@Nullable Expression expression) {
    return expression == null ? -1 : resolved.computeIfAbsent(expression, this::resolve);
  }

  /** Returns the columns that an expression reads. */
  IntStream in(@Nullable Expression expression) {
    return Stream.ofNullable(expression)
        .flatMap(Columns::mentions)
        .mapToInt(this::of)
        .filter(column -> column >= 0);
  }

  boolean isRead(int column) {
    return fields.values().stream().flatMapToInt(this::in).anyMatch(read -> read == column);
  }

  private int resolve(Expression expression) {
    BigDecimal number = numberOf(expression);
    if (number != null) {
      boolean exists =
          number.stripTrailingZeros().scale() <= 0
              && number.signum() > 0
              && number.doubleValue() <= table.header().size();
      return exists ? number.intValue() - 1 : -1;
    }
    if (expression instanceof Expression.Reference bare) {
      if (isEarlierField(bare)) {
        return -1;
      }
      return parameters.contains(bare.name()) || isBuiltIn(bare.name())
          ? table.column(bare.name())
          : table.columnWithUnit(bare.name());
    }
    return Evaluator.isColumn(expression) ? table.columnWithUnit(TableRows.nameOf(expression)) : -1;
  }

  boolean isBuiltIn(String name) {
    return TRUTHS.contains(name)
        || name.equals("row")
        || (kind == TableKind.EDGES && name.equals("distance"));
  }

  boolean isEarlierField(Expression.Reference name) {
    Expression field = isNumber(name.name()) ? fields.get(name.name()) : null;
    return field != null && !isImplied(field) && field.span().end() <= name.span().start();
  }

  /** Returns whether a field stands for a column of its name, and is written nowhere. */
  static boolean isImplied(Expression field) {
    return field instanceof Expression.Call call && call.span().equals(call.function().span());
  }

  private boolean isNumber(String field) {
    return NodeTables.AMOUNTS.contains(field) || measures.contains(field);
  }

  /** Returns a column as a field would name it. */
  String spelling(int column) {
    String name = table.header().get(column);
    if (table.column(name) != column || table.isRepeated(name) || !table.hasHeader()) {
      return "column(" + (column + 1) + ")";
    }
    if (WORD.matcher(name).matches() && !NO_NAMES.contains(name)) {
      return name;
    }
    String quoted = Names.quote(name);
    if (quoted.contains("\uFFFD")) {
      return "column(" + (column + 1) + ")";
    }
    return "column(" + (quoted.startsWith("\"") ? quoted : '"' + quoted + '"') + ")";
  }

  /** Returns a hint that says which columns there are. */
  String listing() {
    List<String> header = table.header();
    if (!table.hasHeader()) {
      return "without a header, the columns are column(1) to column(" + header.size() + ")";
    }
    if (header.isEmpty()) {
      return "the file has no columns";
    }
    Span line = table.headerSpan();
    return (line.source().unit().equals(Records.HEADER)
            ? "its columns"
            : "the columns on " + line.seenFrom(line))
        + " are "
        + header.stream().limit(MAX_LISTED).map(Names::quote).collect(Collectors.joining(", "))
        + (header.size() > MAX_LISTED ? " and " + (header.size() - MAX_LISTED) + " more" : "");
  }
}
