package org.pcst.runtime;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a method found, before it is checked.
 *
 * @param nodes none if there is no tree
 * @param obstacle why no tree exists, if that is proved
 */
record Outcome(
    List<String> nodes,
    List<Edge> edges,
    @Nullable BigDecimal bound,
    Stop stop,
    Map<String, Number> statistics,
    @Nullable String obstacle) {
  static Outcome infeasible(String obstacle, Map<String, Number> statistics) {
    return new Outcome(List.of(), List.of(), null, Stop.FINISHED, statistics, obstacle);
  }
}
