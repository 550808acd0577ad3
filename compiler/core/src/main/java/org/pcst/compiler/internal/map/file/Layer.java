package org.pcst.compiler.internal.map.file;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.pcst.compiler.internal.data.Records;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.map.MapException;
import org.pcst.compiler.internal.map.Shape;
import org.pcst.compiler.internal.map.crs.ReferenceSystem;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.compiler.internal.source.Span;

/** The features of a map, as a reader collects them. */
public final class Layer {
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final List<String[]> rows = new ArrayList<>();
  private final List<Supplier<@Nullable Shape>> shapes = new ArrayList<>();
  private final List<Shape.@Nullable Kind> kinds = new ArrayList<>();
  private long characters;

  /** What the file says of its reference system. */
  @Nullable ReferenceSystem system;

  /** Whether its format means WGS 84 where it says nothing. */
  boolean degreesByDefault;

  boolean hasShapes = true;
  String credit = "";

  /** In OpenStreetMap: the tag that a statement goes by, and the features that lack it. */
  String usualTag = "";

  final BitSet unusual = new BitSet();

  /** Returns a column's position, and adds it if it is new. */
  int column(String name) {
    return columns.computeIfAbsent(name, unused -> columns.size());
  }

  void add(String[] cells, @Nullable Geometry geometry) throws MapException {
    Shape shape = Shape.of(geometry);
    add(cells, shape == null ? null : shape.kind(), () -> shape);
  }

  /** Adds a feature whose shape is made only if its row is kept. A null cell is empty. */
  void add(String[] cells, Shape.@Nullable Kind kind, Supplier<@Nullable Shape> shape)
      throws MapException {
    for (int c = 0; c < cells.length; c++) {
      cells[c] = requireNonNullElse(cells[c], "");
      characters += cells[c].length() + 1;
    }
    rows.add(cells);
    kinds.add(kind);
    shapes.add(shape);
    if (rows.size() > InputLimits.EDGES || characters > InputLimits.FILE_BYTES) {
      throw MapFile.tooLarge();
    }
  }

  /** Drops the other features. */
  public void keep(IntPredicate wanted) {
    int kept = 0;
    for (int row = 0; row < rows.size(); row++) {
      if (wanted.test(row)) {
        rows.set(kept, rows.get(row));
        shapes.set(kept, shapes.get(row));
        unusual.set(kept, unusual.get(row));
        kinds.set(kept++, kinds.get(row));
      }
    }
    for (List<?> list : List.of(rows, shapes, kinds)) {
      list.subList(kept, list.size()).clear();
    }
  }

  /** Gives each feature a value in a further column. */
  public void addColumn(String name, IntFunction<String> valueOfRow) {
    int column = column(name);
    for (int row = 0; row < rows.size(); row++) {
      String[] cells = Arrays.copyOf(rows.get(row), columns.size());
      Arrays.fill(cells, rows.get(row).length, cells.length, "");
      cells[column] = valueOfRow.apply(row);
      rows.set(row, cells);
    }
  }

  public boolean hasColumn(String name) {
    return columns.keySet().stream().anyMatch(name::equalsIgnoreCase);
  }

  public Table table(String file, Span namedAt) {
    Records records = new Records(file, "feature", namedAt);
    rows.forEach(records::add);
    return records.under(List.copyOf(columns.keySet()), '.');
  }

  public int size() {
    return rows.size();
  }

  /** Returns false for a table of attributes alone. */
  public boolean hasShapes() {
    return hasShapes;
  }

  public Shape.@Nullable Kind kind(int row) {
    return kinds.get(row);
  }

  public @Nullable Shape shape(int row) {
    return shapes.get(row).get();
  }

  public @Nullable ReferenceSystem system() {
    return system;
  }

  public boolean isDegreesByDefault() {
    return degreesByDefault;
  }

  /** Returns the tag that a statement goes by without a {@code where}, or nothing. */
  public String usualTag() {
    return usualTag;
  }

  public boolean lacksUsualTag(int row) {
    return unusual.get(row);
  }

  /** Returns what must stand beside a picture of it, or nothing. */
  public String credit() {
    return credit;
  }

  /** Returns a stored number as a cell. */
  static String cell(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : "";
  }
}
