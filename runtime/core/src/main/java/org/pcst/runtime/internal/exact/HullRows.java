package org.pcst.runtime.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcst.runtime.internal.hull.HullCut;
import org.pcst.runtime.internal.hull.HullCuts;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.network.Search;

/** States {@link HullCuts} on the columns of an LP. */
final class HullRows {
  private static final double DOUBT = 0.002;

  /** Each row is scaled to about this right side, since the LP scales nothing. */
  private static final double SIDE = 4;

  private HullRows() {}

  static List<Row> separate(Columns columns, double[] point, boolean thorough, Search search) {
    double[] arcs = new double[columns.graph.arcCount];
    Arrays.setAll(arcs, arc -> Math.max(0, columns.onArc(point, arc)));
    List<Row> rows = new ArrayList<>();
    for (HullCut cut :
        new HullCuts(columns.network, columns.root, point, arcs, DOUBT)
            .separate(thorough, search::shouldStop)) {
      double unit = SIDE / Integer.highestOneBit(cut.side());
      Row.Builder row = new Row.Builder();
      for (int i = 0; i < cut.arcs().length; i++) {
        if (columns.ofArc[cut.arcs()[i]] >= 0) {
          row.add(columns.ofArc[cut.arcs()[i]], unit * cut.tolls()[i]);
        }
      }
      for (int i = 0; i < cut.members().length; i++) {
        if (cut.fees()[i] > 0) {
          row.add(cut.members()[i], unit * cut.fees()[i]);
        }
      }
      rows.add(row.atLeast(unit * cut.side()));
    }
    return rows;
  }
}
