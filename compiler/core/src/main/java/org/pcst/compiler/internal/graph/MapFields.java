package org.pcst.compiler.internal.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Name;

/** What a table's block says about shapes, and the map file that gives them. */
final class MapFields {
  static final List<String> SETTINGS =
      List.of("geometry", "layer", "crs", "tolerance", "crossings");

  private final Map<String, Expression> settings = new HashMap<>();

  /** Takes its settings out of a block's fields. */
  MapFields(
      TableKind kind,
      Name path,
      Map<String, Expression> fields,
      Parameters parameters,
      Diagnostics diagnostics) {
    for (String setting : SETTINGS) {
      if (fields.containsKey(setting) && !setting.equals("geometry")) {
        settings.put(setting, fields.remove(setting));
      }
    }
  }

  /** Returns whether the file is a map, which only {@link #read} can read. */
  boolean isMapFile() {
    return false;
  }

  /**
   * Returns a row for each feature, or null after an error.
   *
   * @param wanted the names of the columns that the block may read
   */
  @Nullable Table read(SourceFiles files, Set<String> wanted) {
    return null;
  }

  /** Returns whether the rows' shapes stand in for a usual field, so that no column must or may. */
  boolean supplies(String field, Table table) {
    return false;
  }
}
