package org.pcst.compiler.internal.solution;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.data.TableReader;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;

/** Reads a tree from our JSON or CSV, from DIMACS 11's {@code .sol}, or from PACE's output. */
public final class SolutionReader {
  private static final Pattern FIELD = Pattern.compile("\"((?:[^\"\\\\]++|\\\\.)*+)\"|(#.*)|\\S+");

  private final Source source;
  private final Diagnostics diagnostics;
  private final List<String> nodes = new ArrayList<>();
  private final List<Claim.Join> joins = new ArrayList<>();
  private @Nullable BigDecimal value;
  private boolean isTable;

  private SolutionReader(Source source, Diagnostics diagnostics) {
    this.source = source;
    this.diagnostics = diagnostics;
  }

  /** Returns the tree, which means nothing if an error was reported. */
  public static Claim read(Source source, Diagnostics diagnostics) {
    SolutionReader reader = new SolutionReader(source, diagnostics);
    if (source.text().stripLeading().startsWith("{")) {
      reader.json();
    } else if (source.name().toLowerCase(Locale.ROOT).matches(".*\\.[ct]sv")) {
      reader.table();
    } else {
      reader.lines();
    }
    if (reader.nodes.isEmpty()
        && reader.joins.isEmpty()
        && reader.value == null
        && !reader.isTable
        && !diagnostics.hasErrors()) {
      reader.malformed(source.span(0, 0), "this file holds no tree");
    }
    return Claim.of(reader.nodes, !reader.isTable, reader.joins, reader.value);
  }

  private void json() {
    Map<String, Object> solution;
    try {
      solution = JSON.std.with(JSON.Feature.USE_BIG_DECIMAL_FOR_FLOATS).mapFrom(source.text());
    } catch (IOException e) {
      int offset =
          e instanceof JsonProcessingException json && json.getLocation() != null
              ? (int)
                  Math.max(0, Math.min(source.text().length(), json.getLocation().getCharOffset()))
              : 0;
      malformed(source.span(offset, offset), "the JSON is broken here");
      return;
    }
    value = Literals.number(String.valueOf(solution.get("objective")));
    list(solution.get("nodes")).forEach(node -> nodes.add(Literals.name(String.valueOf(node))));
    for (Object entry : list(solution.get("edges"))) {
      if (entry instanceof Map<?, ?> edge && edge.get("from") != null && edge.get("to") != null) {
        joins.add(
            new Claim.Join(
                Literals.name(String.valueOf(edge.get("from"))),
                Literals.name(String.valueOf(edge.get("to"))),
                Literals.number(String.valueOf(edge.get("cost")))));
      } else {
        malformed(source.span(0, 0), "an edge lacks \"from\" or \"to\"");
      }
    }
  }

  private static List<?> list(@Nullable Object value) {
    return value instanceof List<?> items ? items : List.of();
  }

  private void table() {
    Table table =
        TableReader.read(source, Table.Format.DETECTED, Set.of("from", "to", "cost"), diagnostics);
    if (table != null && (table.column("from") < 0 || table.column("to") < 0)) {
      malformed(table.headerSpan(), "the table needs the columns from and to");
    } else if (table != null) {
      isTable = true;
      int costs = table.column("cost");
      Set<String> named = new LinkedHashSet<>();
      for (int row = 0; row < table.rowCount(); row++) {
        String from = Spreadsheet.original(table.cell(row, table.column("from")));
        String to = Spreadsheet.original(table.cell(row, table.column("to")));
        named.add(from);
        if (!to.isEmpty()) {
          named.add(to);
          joins.add(
              new Claim.Join(
                  from, to, costs < 0 ? null : table.number(row, costs, new Diagnostics())));
        }
      }
      nodes.addAll(named);
    }
  }

  private void lines() {
    String section = "";
    for (int line = 1; source.startOfLine(line) < source.text().length(); line++) {
      Span span =
          source.span(source.startOfLine(line), source.endOfLineAt(source.startOfLine(line)));
      List<String> fields =
          FIELD
              .matcher(span.text())
              .results()
              .filter(field -> field.group(2) == null)
              .map(
                  field ->
                      Literals.name(
                          field.group(1) == null ? field.group() : SolName.read(field.group(1))))
              .toList();
      String keyword = fields.isEmpty() ? "" : fields.get(0).toLowerCase(Locale.ROOT);
      if (keyword.equals("section") && fields.size() > 1) {
        section = fields.get(1).toLowerCase(Locale.ROOT);
      } else if (fields.size() == 2 && List.of("primal", "value").contains(keyword)) {
        value = Literals.number(fields.get(1));
      } else if (section.isEmpty() || section.endsWith("solution")) {
        content(keyword, fields, span);
      }
    }
  }

  private void content(String keyword, List<String> fields, Span span) {
    if (keyword.equals("v") && fields.size() == 2) {
      nodes.add(fields.get(1));
    } else if (keyword.equals("e") && fields.size() >= 3) {
      joins.add(
          new Claim.Join(
              fields.get(1),
              fields.get(2),
              fields.size() > 3 ? Literals.number(fields.get(3)) : null));
    } else if (List.of("", "vertices", "edges", "end", "eof", "33d32945").contains(keyword)) {
      return;
    } else if (fields.size() == 2) {
      joins.add(new Claim.Join(fields.get(0), fields.get(1), null));
    } else {
      malformed(span, "expected a node or an edge");
    }
  }

  private void malformed(Span span, String message) {
    diagnostics.report(
        Code.MALFORMED_SOLUTION,
        span,
        message,
        "a solution is the output of --json, a CSV of from and to, a DIMACS .sol file, or PACE's VALUE and edge lines");
  }
}
