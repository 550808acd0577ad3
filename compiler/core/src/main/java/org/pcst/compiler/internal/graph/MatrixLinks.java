package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.data.Matrix;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.runtime.internal.Names;

/** Makes one link of a matrix's two cells for a pair of nodes, and warns of doubtful cells. */
final class MatrixLinks {
  private final TableRows rows;
  private final Table table;
  private final Matrix matrix;
  private final Diagnostics diagnostics;
  private final Diagnostics unheard = new Diagnostics();

  MatrixLinks(TableRows rows, Matrix matrix, Diagnostics diagnostics) {
    this.rows = rows;
    this.matrix = matrix;
    this.diagnostics = diagnostics;
    table = rows.table();
  }

  /** Adds to the rows that {@code where} drops each one that only repeats its mirror image. */
  void dropRepeats(BitSet dropped) {
    BitSet uneven = new BitSet();
    BitSet free = new BitSet();
    for (int link = 0; link < table.rowCount(); link++) {
      int mirror = rows.field("oneWay") == null ? matrix.mirror(link) : -1;
      if (!dropped.get(link) && mirror >= 0 && !dropped.get(mirror)) {
        (isSame(link, mirror) ? dropped : uneven).set(link);
      }
      if (!dropped.get(link) && rows.field("where") == null && cell(link).startsWith("0")) {
        BigDecimal number = number(link);
        free.set(link, number != null && number.signum() == 0);
      }
    }
    if (!free.isEmpty()) {
      warn(
          free,
          "this 0 is read as a link",
          "if it means no link, write where = cost > 0; if not, where = cost >= 0");
    } else if (!uneven.isEmpty()) {
      int link = uneven.nextSetBit(0);
      warn(
          uneven,
          "from %s to %s is %s, and the way back is %s"
              .formatted(
                  Names.quote(table.cell(link, Matrix.FROM)),
                  Names.quote(table.cell(link, Matrix.TO)),
                  cell(link),
                  cell(matrix.mirror(link))),
          "both are read as edges; for arcs write oneWay = true, or keep one half: where = from < to");
    }
  }

  private boolean isSame(int link, int mirror) {
    if (cell(link).equals(cell(mirror))) {
      return true;
    }
    BigDecimal there = number(link);
    BigDecimal back = number(mirror);
    return there != null && back != null && there.compareTo(back) == 0;
  }

  private String cell(int link) {
    return table.cell(link, Matrix.COST);
  }

  private @Nullable BigDecimal number(int link) {
    return table.number(link, Matrix.COST, unheard);
  }

  private void warn(BitSet links, String message, String hint) {
    diagnostics.report(
        Code.DOUBTFUL_MATRIX,
        table.rowSpan(links.nextSetBit(0)),
        message + Diagnostics.andMore(links.cardinality() - 1),
        hint);
  }
}
