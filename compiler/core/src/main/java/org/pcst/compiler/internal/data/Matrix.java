package org.pcst.compiler.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.internal.Names;

/** A table with names along the top and down the side, as one row for each cell that is filled. */
public final class Matrix {
  public static final int FROM = 0;
  public static final int TO = 1;
  public static final int COST = 2;

  private static final BitSet ONLY_COST = BitSet.valueOf(new long[] {1 << COST});
  private static final BitSet NO_COLUMN = new BitSet();
  private static final Pattern NOT_IN_R_NAMES = Pattern.compile("[^\\p{L}\\p{N}._]");

  private final Table grid;
  private final Diagnostics diagnostics;

  /** The column with the names, or -1 if rows and columns go by number. */
  private final int side;

  private final List<String> rowNames;
  private final List<String> columnNames;
  private final List<Table.Line> links = new ArrayList<>();

  /** For each link, the earlier one in the other direction, or -1. */
  private int[] mirrors = {};

  private Matrix(Table grid, Diagnostics diagnostics) {
    this.grid = grid;
    this.diagnostics = diagnostics;
    int columns = grid.header().size();
    side =
        grid.hasHeader()
            ? IntStream.range(0, columns).filter(c -> !grid.isEmpty(c)).findFirst().orElse(0)
            : -1;
    rowNames =
        IntStream.range(0, grid.rowCount())
            .mapToObj(row -> side < 0 ? Integer.toString(row + 1) : grid.cell(row, side))
            .toList();
    columnNames = IntStream.range(0, columns).mapToObj(this::columnName).toList();
  }

  /** Returns the matrix, or null after an error. */
  public static @Nullable Matrix of(Table grid, Diagnostics diagnostics) {
    int errorsBefore = diagnostics.errorCount();
    Matrix matrix = new Matrix(grid, diagnostics);
    matrix.unfold();
    return diagnostics.errorCount() > errorsBefore ? null : matrix;
  }

  /** Returns a table with the columns from, to and cost. The diagonal is left out. */
  public Table links() {
    Table.Format format = new Table.Format(grid.format().delimiter(), grid.format().decimal(), 0);
    return new Table(
        grid.headerSpan().source(),
        grid.headerSpan(),
        format,
        List.of("from", "to", "cost"),
        links);
  }

  /** Returns the earlier link between the same two nodes, or -1. */
  public int mirror(int link) {
    return mirrors[link];
  }

  /** R turns {@code Le Kef} into {@code Le.Kef} and 7 into {@code X7}, but only along the top. */
  private String columnName(int column) {
    if (side < 0) {
      return Integer.toString(column + 1);
    }
    String name = grid.header().get(column);
    int row = column - side - 1;
    String own = row >= 0 && row < rowNames.size() ? rowNames.get(row) : "";
    if (own.isEmpty()) {
      return name;
    }
    String inR =
        (Character.isLetter(own.charAt(0)) ? "" : "X")
            + NOT_IN_R_NAMES.matcher(own).replaceAll(".");
    return name.equals(inR) && grid.header().size() - side - 1 == rowNames.size() ? own : name;
  }

  private void unfold() {
    Map<String, Integer> rowOf = positions(rowNames, 0, true);
    Map<String, Integer> columnOf = positions(columnNames, side + 1, false);
    long cells = IntStream.range(0, grid.rowCount()).mapToLong(row -> filled(row).count()).sum();
    if (cells > 2L * InputLimits.EDGES) {
      InputLimits.report(
          diagnostics,
          grid.headerSpan(),
          "edges",
          InputLimits.EDGES,
          "empty the cells of the links that are too dear to matter");
      return;
    }
    if (cells == 0 && grid.rowCount() > 1) {
      diagnostics.report(
          Code.DOUBTFUL_MATRIX,
          grid.headerSpan(),
          "this matrix has no cell off its diagonal, and makes no edge",
          "if its cells are not told apart, name the `delimiter` or the `header`");
    }
    mirrors = new int[(int) cells];
    int[][] columnsOfRow = new int[grid.rowCount()][];
    int[] firstLink = new int[grid.rowCount()];
    for (int row = 0; row < grid.rowCount(); row++) {
      columnsOfRow[row] = filled(row).toArray();
      firstLink[row] = links.size();
      List<Span> places = grid.cellSpans(row);
      int backColumn = columnOf.getOrDefault(rowNames.get(row), -1);
      for (int column : columnsOfRow[row]) {
        int backRow = rowOf.getOrDefault(columnNames.get(column), row);
        int back = backRow < row ? Arrays.binarySearch(columnsOfRow[backRow], backColumn) : -1;
        mirrors[links.size()] = back < 0 ? -1 : firstLink[backRow] + back;
        // Between blanks, a gap has no place of its own.
        int place = places.size() < grid.length(row) ? written(row, column) : column;
        add(row, column, places.get(Math.min(place, places.size() - 1)));
      }
    }
  }

  private int written(int row, int beforeColumn) {
    return (int)
        IntStream.range(0, beforeColumn)
            .filter(column -> !grid.cell(row, column).isEmpty())
            .count();
  }

  private IntStream filled(int row) {
    return IntStream.range(side + 1, grid.length(row))
        .filter(column -> !grid.cell(row, column).isEmpty())
        .filter(column -> !columnNames.get(column).equals(rowNames.get(row)));
  }

  private void add(int row, int column, Span place) {
    String[] cells = {rowNames.get(row), columnNames.get(column), grid.cell(row, column)};
    if (cells[FROM].isEmpty() || cells[TO].isEmpty()) {
      diagnostics.report(
          Code.BAD_CELL,
          place,
          "this cell's " + (cells[FROM].isEmpty() ? "row" : "column") + " has no name",
          "a matrix has names along the top and down the side");
    }
    Table.Stored inGrid = grid.stored(row);
    Table.Stored stored =
        inGrid == null
            ? null
            : new Table.Stored(
                atCost(inGrid.numbers().get(column)),
                atCost(inGrid.merged().get(column)),
                inGrid.hidden());
    links.add(new Table.Line(cells, place.start(), place.end(), stored));
  }

  private static BitSet atCost(boolean set) {
    return set ? ONLY_COST : NO_COLUMN;
  }

  private Map<String, Integer> positions(List<String> names, int from, boolean ofRows) {
    Map<String, Integer> positions = new HashMap<>();
    for (int i = from; i < names.size(); i++) {
      if (!names.get(i).isEmpty() && positions.putIfAbsent(names.get(i), i) != null) {
        diagnostics.report(
            Code.DUPLICATE,
            ofRows ? grid.cellSpan(i, side) : grid.headerSpan(),
            "two " + (ofRows ? "rows" : "columns") + " are called " + Names.quote(names.get(i)),
            "rename one");
      }
    }
    return positions;
  }
}
