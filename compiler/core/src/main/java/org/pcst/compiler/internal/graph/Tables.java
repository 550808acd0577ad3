package org.pcst.compiler.internal.graph;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.data.Matrix;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.data.Wanted;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.names.Resolutions;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;

/** Opens the tables and maps that a model names. */
final class Tables {
  private final SourceFiles files;
  private final GraphDraft draft;
  private final DeclaredData data;
  private final Parameters parameters;
  private final Resolutions resolutions;
  private final Diagnostics diagnostics;
  private final List<TableRows> opened = new ArrayList<>();

  Tables(
      SourceFiles files,
      GraphDraft draft,
      DeclaredData data,
      Parameters parameters,
      Resolutions resolutions,
      Diagnostics diagnostics) {
    this.files = files;
    this.draft = draft;
    this.data = data;
    this.parameters = parameters;
    this.resolutions = resolutions;
    this.diagnostics = diagnostics;
  }

  /** Returns nothing after an error. */
  Optional<TableRows> open(TableKind kind, Name path, List<Statement.Setting> block) {
    int errorsBefore = diagnostics.errorCount();
    BooleanSupplier failed = () -> diagnostics.errorCount() > errorsBefore;
    Optional<TableRows> rows =
        Optional.ofNullable(read(kind, path, block, failed))
            .filter(unused -> !failed.getAsBoolean());
    rows.ifPresentOrElse(opened::add, draft::markIncomplete);
    return rows;
  }

  List<TableRows> opened() {
    return opened;
  }

  private @Nullable TableRows read(
      TableKind kind, Name path, List<Statement.Setting> block, BooleanSupplier failed) {
    List<String> measures = kind.owner().map(data::of).orElse(List.of());
    Map<String, Expression> fields = fields(kind, block, measures);
    MapFields map = new MapFields(kind, path, fields, parameters, diagnostics);
    TableSettings settings = new TableSettings(fields, parameters, diagnostics);
    if (failed.getAsBoolean()) {
      // The file still counts as an input, and a wrong path is worth knowing at once.
      files.bytesBeside(path.span(), path.text());
      return null;
    }
    Set<String> names = settings.isMatrix() ? Set.of("") : names(kind, fields);
    Table table =
        map.isMapFile()
            ? map.read(files, names)
            : settings
                .file()
                .read(files, path.span(), path.text(), wanted(kind, names, fields), diagnostics);
    if (table == null) {
      return null;
    }
    if (!settings.missing().isEmpty()) {
      table.empty(settings.missing());
    }
    if (!map.isMapFile()) {
      warnIfEmpty(table);
    }
    Matrix matrix = settings.isMatrix() ? Matrix.of(table, diagnostics) : null;
    if (failed.getAsBoolean()) {
      return null;
    }
    table = matrix == null ? table : matrix.links();
    map.recogniseResult(table, draft.names());
    if (kind.owner().isPresent()) {
      data.noteColumns(kind.owner().get(), path.text(), table);
    }
    TableRows rows =
        new TableRows(kind, path.span(), table, map, fields, measures, parameters, diagnostics);
    FieldNames mentioned = new FieldNames(rows, parameters, diagnostics);
    mentioned.check();
    mentioned.record(block, resolutions);
    rows.addUsualFields();
    if (!failed.getAsBoolean()) {
      rows.filter(matrix);
    }
    if (!failed.getAsBoolean()) {
      new TableDoubts(rows, settings, diagnostics).check();
    }
    return rows;
  }

  private Map<String, Expression> fields(
      TableKind kind, List<Statement.Setting> block, List<String> measures) {
    Map<String, Expression> fields = new LinkedHashMap<>();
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
            "this table takes "
                + String.join(", ", known)
                + (kind.owner().isPresent() ? ", and what `data` declares" : ""));
      } else if (fields.containsKey(key.text())) {
        diagnostics.duplicate("`" + key.text() + "`", key.span(), fields.get(key.text()).span());
      }
      fields.putIfAbsent(key.text(), setting.value());
    }
    return fields;
  }

  /** Returns the names of the columns that a block may read. */
  private static Set<String> names(TableKind kind, Map<String, Expression> fields) {
    Set<String> names = new HashSet<>(kind.usual());
    names.add("name");
    Columns.mentions(fields)
        .filter(mention -> Columns.numberOf(mention) == null)
        .forEach(mention -> names.add(TableRows.nameOf(mention)));
    return names;
  }

  private static Wanted wanted(TableKind kind, Set<String> names, Map<String, Expression> fields) {
    int width =
        Columns.mentions(fields)
            .flatMap(mention -> Stream.ofNullable(Columns.numberOf(mention)))
            .mapToInt(number -> (int) number.doubleValue())
            .max()
            .orElse(0);
    return new Wanted(names, kind == TableKind.EDGES ? Math.max(2, width) : width);
  }

  private void warnIfEmpty(Table table) {
    if (table.rowCount() == 0) {
      diagnostics.report(
          Code.DOUBTFUL_TABLE,
          "empty",
          table.headerSpan(),
          "this table has no rows",
          "if this line is not its header, name the right one: header = 1");
    }
  }
}
