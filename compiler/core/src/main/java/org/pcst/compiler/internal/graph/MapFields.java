package org.pcst.compiler.internal.graph;

import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.map.crs.ReferenceSystem;
import org.pcst.compiler.internal.map.crs.ReferenceSystems;
import org.pcst.compiler.internal.map.file.Layer;
import org.pcst.compiler.internal.map.file.MapFile;
import org.pcst.compiler.internal.map.file.Request;
import org.pcst.compiler.internal.names.Evaluator;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.runtime.internal.Names;

/** What a table's block says about shapes, and the map file or the column that gives them. */
final class MapFields {
  static final List<String> SETTINGS =
      List.of("geometry", "layer", "crs", "tolerance", "crossings");

  /** What GDAL, QGIS, PostGIS and GeoPandas call a column of shapes. */
  private static final List<String> SHAPE_COLUMNS =
      List.of("wkt", "geometry", "geom", "the_geom", "wkt_geom");

  /** They never stand for a tag of OpenStreetMap. */
  private static final Set<String> BUILT_IN = Set.of("distance", "row", "true", "false");

  private final TableKind kind;
  private final Name path;
  private final Map<String, Expression> block;
  private final Parameters parameters;
  private final Diagnostics diagnostics;
  private final @Nullable MapFile format;
  private final @Nullable ReferenceSystem stated;
  private final OptionalDouble tolerance;
  private final boolean crossings;
  private @Nullable Layer layer;
  private boolean result;

  /** Takes its settings out of a block's fields, except {@code geometry}, which is a cell. */
  MapFields(
      TableKind kind,
      Name path,
      Map<String, Expression> fields,
      Parameters parameters,
      Diagnostics diagnostics) {
    this.kind = kind;
    this.path = path;
    this.parameters = parameters;
    this.diagnostics = diagnostics;
    block = new LinkedHashMap<>(fields);
    SETTINGS.stream().skip(1).forEach(fields::remove);
    format = MapFile.of(path.text()).orElse(null);
    stated = block.containsKey("crs") ? system(block.get("crs")) : null;
    tolerance =
        block.containsKey("tolerance")
            ? OptionalDouble.of(
                parameters
                    .evaluator()
                    .fixedAmount(block.get("tolerance"), "the tolerance")
                    .doubleValue())
            : OptionalDouble.empty();
    crossings =
        block.containsKey("crossings") && parameters.evaluator().holds(block.get("crossings"));
    refuse(
        "layer",
        format == null || !format.hasLayers(),
        "only a GeoPackage or a zip of Shapefiles has layers");
    refuse("geometry", format != null, "a map file has shapes of its own");
    refuse("geometry", block.containsKey("at"), "`at` already says where the nodes are");
    for (String setting : List.of("tolerance", "crossings")) {
      refuse(
          setting,
          kind != TableKind.EDGES || namesEnds(),
          "it is for lines that become edges without `from` and `to`");
    }
  }

  /** Returns whether the file is a map, which only {@link #read} can read. */
  boolean isMapFile() {
    return format != null;
  }

  /**
   * Returns a row for each feature of a shape that the statement can use, or null after an error.
   *
   * @param wanted the names of the columns that the block may read
   */
  @Nullable Table read(SourceFiles files, Set<String> wanted) {
    Request request =
        new Request(
            Features.kindsOf(kind),
            block.containsKey("layer") ? parameters.evaluator().text(block.get("layer")) : "",
            wanted.stream().filter(this::canOnlyBeColumn).collect(Collectors.toSet()),
            block.containsKey("where"),
            encoding(),
            (message, hint) -> diagnostics.report(Code.DOUBTFUL_MAP, path.span(), message, hint));
    layer =
        format == null ? null : format.read(files, path.span(), path.text(), request, diagnostics);
    if (layer == null || !Features.keepUsable(layer, kind, path, diagnostics)) {
      return null;
    }
    if (layer.size() == 0) {
      // Only its features name the columns of GeoJSON, and a layer of road works may well be empty.
      for (String name : request.columns()) {
        if (!layer.hasColumn(name)) {
          layer.addColumn(name, row -> "");
        }
      }
      diagnostics.report(
          Code.DOUBTFUL_MAP,
          path.span(),
          "this map has no features that the line can use",
          "if it should have, export the layer again");
    }
    if (kind != TableKind.EDGES
        && !block.containsKey("id")
        && !layer.hasColumn("id")
        && !layer.hasColumn("name")) {
      String stem = Source.baseName(path.text().replaceFirst("(?i)\\.gz$", ""));
      layer.addColumn("id", row -> stem + "-" + (row + 1));
    }
    return layer.table(path.text(), path.span());
  }

  /**
   * Notes whether a table is an earlier result, read as what is built. Its ends tell: other maps of
   * pipes have such columns too, and plain tables of links need no shapes.
   */
  void recogniseResult(Table table, Set<String> nodes) {
    if (kind != TableKind.EDGES
        || namesEnds()
        || !hasEnds(table)
        || table.column("cost") < 0
        || !(saysOfAll("existing") || saysOfAll("required"))
        || !(hasShapes(table) || shapeColumn(table) >= 0)) {
      return;
    }
    List<String> ends =
        Stream.of("from", "to")
            .map(table::column)
            .flatMap(
                column ->
                    IntStream.range(0, table.rowCount()).mapToObj(row -> table.cell(row, column)))
            .toList();
    result =
        ends.stream().anyMatch(Junctions::isName) || (layer != null && nodes.containsAll(ends));
  }

  boolean isResult() {
    return result;
  }

  /** Returns whether the rows' shapes stand in for a usual field, so that no column must or may. */
  boolean supplies(String field, Table table) {
    return switch (field) {
      case "at" -> hasShapes(table) && !block.containsKey("at");
      case "from", "to" -> givesLines(table);
      case "cost" -> pricesByLength(table);
      default -> false;
    };
  }

  boolean hasShapes(Table table) {
    return layer != null
        ? layer.hasShapes()
        : block.containsKey("geometry") || impliedColumn(table) >= 0;
  }

  /** Returns whether the rows are lines that meet by their shapes, rather than by named ends. */
  boolean givesLines(Table table) {
    return kind == TableKind.EDGES
        && !result
        && hasShapes(table)
        && !namesEnds()
        && (layer != null || !hasEnds(table));
  }

  /** Returns whether links cost their length, as the block gives no cost and refines nothing. */
  boolean pricesByLength(Table table) {
    return kind == TableKind.EDGES
        && hasShapes(table)
        && table.column("cost") < 0
        && Stream.of("cost", "required", "existing", "forbidden").noneMatch(block::containsKey);
  }

  /** Returns whether the block gives lines a cost, or they have one by default. */
  boolean prices(Table table) {
    return block.containsKey("cost") || table.column("cost") >= 0 || pricesByLength(table);
  }

  /** Returns whether the block gives every row a rule, by writing {@code true}. */
  boolean saysOfAll(String rule) {
    return block.get(rule) instanceof Expression.Reference word && word.name().equals("true");
  }

  /** Returns the column of shapes in a table of links that has no other ends, or -1. */
  int impliedColumn(Table table) {
    return kind != TableKind.EDGES || namesEnds() || (hasEnds(table) && !result)
        ? -1
        : shapeColumn(table);
  }

  /** Returns the name of a column of shapes that nothing reads. */
  Optional<String> unreadShapes(Table table) {
    return hasShapes(table) || shapeColumn(table) < 0
        ? Optional.empty()
        : Optional.of(table.header().get(shapeColumn(table)));
  }

  private static int shapeColumn(Table table) {
    return SHAPE_COLUMNS.stream()
        .mapToInt(table::column)
        .filter(column -> column >= 0)
        .findFirst()
        .orElse(-1);
  }

  TableKind kind() {
    return kind;
  }

  @Nullable Layer layer() {
    return layer;
  }

  /** Returns the reference system that the block names. */
  @Nullable ReferenceSystem stated() {
    return stated;
  }

  OptionalDouble tolerance() {
    return tolerance;
  }

  boolean joinsCrossings() {
    return crossings;
  }

  /** Returns whether the block uses a link's length, or the cost is that. */
  boolean measures(Table table) {
    return pricesByLength(table)
        || block.values().stream().anyMatch(value -> reads(value, "distance"));
  }

  private boolean namesEnds() {
    return block.containsKey("from") || block.containsKey("to");
  }

  private static boolean hasEnds(Table table) {
    return table.column("from") >= 0 && table.column("to") >= 0;
  }

  /** A name that is also a field's is a tag only in that field's own formula, or before it. */
  private boolean canOnlyBeColumn(String name) {
    if (BUILT_IN.contains(name) || parameters.names().contains(name)) {
      return false;
    }
    for (Map.Entry<String, Expression> field : block.entrySet()) {
      if (reads(field.getValue(), name)) {
        return true;
      }
      if (field.getKey().equals(name) && !SETTINGS.contains(name) && !name.equals("id")) {
        return false;
      }
    }
    return false;
  }

  private static boolean reads(Expression expression, String column) {
    Expression.Text quoted = Evaluator.quotedColumn(expression);
    return quoted != null
        ? quoted.value().equals(column)
        : expression instanceof Expression.Reference name
            ? name.name().equals(column)
            : expression.children().stream().anyMatch(child -> reads(child, column));
  }

  private @Nullable Charset encoding() {
    Expression setting = block.get("encoding");
    try {
      return setting == null ? null : Charset.forName(parameters.evaluator().text(setting));
    } catch (IllegalArgumentException reportedWithTheFormat) {
      return null;
    }
  }

  private @Nullable ReferenceSystem system(Expression setting) {
    int errorsBefore = diagnostics.errorCount();
    String name = parameters.evaluator().text(setting);
    ReferenceSystem system = ReferenceSystems.parse(name).orElse(null);
    if (system == null && diagnostics.errorCount() == errorsBefore) {
      diagnostics.report(
          Code.BAD_OPTION,
          setting.span(),
          "unknown reference system " + Names.quote(name),
          "write an EPSG code such as \"EPSG:25832\", a definition in WKT or PROJ's words, or \"plane\"");
    }
    return system;
  }

  private void refuse(String setting, boolean pointless, String reason) {
    if (pointless && block.containsKey(setting)) {
      diagnostics.report(
          Code.BAD_OPTION,
          block.get(setting).span(),
          "`" + setting + "` does nothing here",
          reason);
    }
  }
}
