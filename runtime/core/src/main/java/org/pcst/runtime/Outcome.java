package org.pcst.runtime;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.network.Tree;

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
    List<String> notes,
    @Nullable String obstacle) {
  static Outcome infeasible(String obstacle, Map<String, Number> statistics) {
    return new Outcome(List.of(), List.of(), null, Stop.FINISHED, statistics, List.of(), obstacle);
  }

  /** Returns a search's tree and its bound. */
  static Outcome of(Lowering lowering, Search search) {
    return of(lowering, search, lowering.objective(search.bound()), search.stop());
  }

  static Outcome of(Lowering lowering, Search search, @Nullable BigDecimal bound, Stop stop) {
    Tree tree = search.bestTree();
    return new Outcome(
        lowering.nodes(tree),
        lowering.edges(tree),
        bound,
        stop,
        search.statistics(),
        search.notes(),
        null);
  }
}
