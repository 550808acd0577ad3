package org.pcst.compiler.internal.graph;

import java.util.HashMap;
import java.util.Map;
import org.pcst.compiler.internal.map.crs.ReferenceSystem;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.runtime.Position;
import org.pcst.runtime.internal.Names;

/** Gives nodes the positions that maps and tables have for them, and warns where two disagree. */
final class NodePlaces {
  /** On the Earth, a conversion between systems may move a point by this many metres. */
  private static final double CONVERSION = 0.1;

  private record Given(TableRows table, Position position) {}

  private final Ground ground;
  private final Diagnostics diagnostics;
  private final Map<GraphDraft.Site, Given> given = new HashMap<>();

  NodePlaces(Ground ground, Diagnostics diagnostics) {
    this.ground = ground;
    this.diagnostics = diagnostics;
  }

  /** The last one counts. {@link NodeTables} has already compared two that come from {@code at}. */
  void put(GraphDraft.Site site, Position position, TableRows table, TableRow row) {
    site.place(position);
    Given before = given.put(site, new Given(table, position));
    if (before != null
        && before.table() != table
        && (before.table().field("at") == null || table.field("at") == null)
        && !areOne(before.position(), position)) {
      diagnostics.report(
          Code.OVERWRITTEN_VALUE,
          "at",
          row.span(),
          "this replaces the position that %s has from the table on %s"
              .formatted(Names.quote(site.node.name()), before.table().line().seenFrom(row.span())),
          "if they are two places, tell their names apart, as in id = \"b-\" + row; if one, keep one of the two rows");
    }
  }

  private boolean areOne(Position one, Position other) {
    ReferenceSystem system = ground.system();
    return ground
        .chart(one)
        .areWithin(system != null && system.isOnEarth() ? CONVERSION : 0, one, other);
  }
}
