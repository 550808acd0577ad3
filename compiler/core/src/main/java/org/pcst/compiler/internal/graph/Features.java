package org.pcst.compiler.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.map.MapException;
import org.pcst.compiler.internal.map.Shape;
import org.pcst.compiler.internal.map.ShapeText;
import org.pcst.compiler.internal.map.crs.ReferenceSystem;
import org.pcst.compiler.internal.map.crs.ReferenceSystems;
import org.pcst.compiler.internal.map.file.Layer;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Name;

/**
 * The rows of a table with their shapes, in the table's own reference system.
 *
 * @param system null if nothing tells
 */
record Features(TableRows table, List<Feature> all, @Nullable ReferenceSystem system) {
  /** A row that the block keeps. */
  record Feature(TableRow row, @Nullable Shape shape) {}

  static Set<Shape.Kind> kindsOf(TableKind kind) {
    return switch (kind) {
      case EDGES -> Set.of(Shape.Kind.LINE);
      case CLUSTERS -> Set.of(Shape.Kind.AREA);
      case NODES, MEMBERS -> Set.of(Shape.Kind.POINT, Shape.Kind.AREA);
    };
  }

  /**
   * Drops a layer's features of other shapes, so that one file may hold both streets and houses.
   * Returns false after an error.
   */
  static boolean keepUsable(Layer layer, TableKind kind, Name path, Diagnostics diagnostics) {
    Set<Shape.Kind> usable = kindsOf(kind);
    List<Shape.Kind> present =
        IntStream.range(0, layer.size()).mapToObj(layer::kind).filter(Objects::nonNull).toList();
    if (!present.isEmpty() && present.stream().noneMatch(usable::contains)) {
      diagnostics.report(
          Code.MALFORMED_MAP,
          path.span(),
          "this map holds " + plural(present.get(0)) + ", and no " + wanted(kind),
          "`edges from` reads lines, `nodes from` points and polygons, and `clusters from` polygons");
      return false;
    }
    layer.keep(row -> layer.kind(row) == null || usable.contains(layer.kind(row)));
    return true;
  }

  /**
   * Returns the rows whose cell has a shape for another statement; none if no row has one for this.
   */
  static BitSet ofOtherShapes(TableRows table) {
    MapFields map = table.map();
    BitSet others = new BitSet();
    if (map.layer() != null
        || !map.hasShapes(table.table())
        || (table.kind() == TableKind.EDGES && !map.givesLines(table.table()))) {
      return others;
    }
    int column =
        table.field("geometry") == null
            ? map.impliedColumn(table.table())
            : table.columns().of(table.field("geometry"));
    ShapeText cells = new ShapeText();
    Set<Shape.Kind> usable = kindsOf(table.kind());
    boolean anyUsable = false;
    for (int row = 0; column >= 0 && row < table.table().rowCount(); row++) {
      Shape.Kind kind = cells.kindOf(table.table().cell(row, column));
      others.set(row, kind != null && !usable.contains(kind));
      anyUsable |= kind != null && usable.contains(kind);
    }
    return anyUsable ? others : new BitSet();
  }

  static Features of(TableRows table, Diagnostics diagnostics) {
    MapFields map = table.map();
    Layer layer = map.layer();
    ShapeText cells = new ShapeText();
    int column = map.impliedColumn(table.table());
    List<Feature> all = new ArrayList<>();
    if (map.hasShapes(table.table())) {
      table.forEach(
          row ->
              all.add(
                  new Feature(
                      row,
                      layer != null
                          ? layer.shape(row.index())
                          : parse(table, row, column, cells, diagnostics))));
    }
    ReferenceSystem own =
        layer != null
            ? layer.system()
            : cells.epsg() == 0
                ? null
                : ReferenceSystems.parse("EPSG:" + cells.epsg()).orElse(null);
    ReferenceSystem stated = map.stated();
    if (stated != null && own != null && own.isOnEarth() && !stated.isSameAs(own)) {
      diagnostics.report(
          Code.DOUBTFUL_MAP,
          table.line(),
          "the file says that it is in " + own.name() + ", and is read as " + stated.name(),
          "`crs` says what the coordinates are, and converts nothing; remove it unless the file is wrong");
    }
    ReferenceSystem named = stated != null ? stated : own;
    return new Features(
        table, all, named != null || map.isResult() ? named : guess(table, all, diagnostics));
  }

  private static @Nullable Shape parse(
      TableRows table, TableRow row, int implied, ShapeText cells, Diagnostics diagnostics) {
    Span where =
        row.has("geometry") ? row.spanOf("geometry") : table.table().cellSpan(row.index(), implied);
    try {
      Shape shape =
          cells.read(
              row.has("geometry")
                  ? row.text("geometry")
                  : table.table().cell(row.index(), implied));
      TableKind kind = table.map().kind();
      if (shape == null || kindsOf(kind).contains(shape.kind())) {
        return shape;
      }
      diagnostics.report(
          Code.BAD_CELL,
          where,
          "expected " + wanted(kind) + ", found " + plural(shape.kind()),
          "leave such rows out with `where`");
    } catch (MapException e) {
      diagnostics.report(Code.BAD_CELL, where, String.valueOf(e.getMessage()), e.hint());
    }
    return null;
  }

  /**
   * GeoJSON means degrees unless they cannot be. Other files do if they look it, with a warning.
   */
  private static @Nullable ReferenceSystem guess(
      TableRows table, List<Feature> all, Diagnostics diagnostics) {
    List<double[]> boxes =
        all.stream().map(Feature::shape).filter(Objects::nonNull).map(Shape::box).toList();
    if (boxes.isEmpty()) {
      return null;
    }
    double[] corners = boxes.stream().flatMapToDouble(Arrays::stream).toArray();
    Layer layer = table.map().layer();
    boolean byDefault = layer != null && layer.isDegreesByDefault();
    boolean degrees = byDefault ? Degrees.canBe(corners) : Degrees.seemToBe(corners);
    if (degrees != byDefault) {
      diagnostics.report(
          Code.DOUBTFUL_MAP,
          table.line(),
          degrees
              ? "the file names no reference system; its coordinates look like degrees, and are read so"
              : "the file names no reference system, and its coordinates are not degrees; they are read as a plane",
          degrees
              ? "confirm it between the braces with crs = \"EPSG:4326\", or else write crs = \"plane\""
              : "say which system between the braces, as in crs = \"EPSG:25832\", or write crs = \"plane\"");
    }
    return degrees ? ReferenceSystem.WGS84 : null;
  }

  private static String wanted(TableKind kind) {
    return kindsOf(kind).stream()
        .sorted()
        .map(Features::plural)
        .collect(Collectors.joining(" or "));
  }

  private static String plural(Shape.Kind kind) {
    return switch (kind) {
      case POINT -> "points";
      case LINE -> "lines";
      case AREA -> "polygons";
    };
  }
}
