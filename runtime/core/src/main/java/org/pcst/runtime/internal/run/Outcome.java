package org.pcst.runtime.internal.run;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Stop;
import org.pcst.runtime.math.Rational;

/**
 * What a method found, before it is checked.
 *
 * @param hasTree whether there is a tree, which with openings may have no node
 * @param values those of the constraints' own variables that go with the tree
 * @param obstacle why no tree exists, if that is proved
 */
public record Outcome(
    boolean hasTree,
    List<String> nodes,
    List<Edge> edges,
    Map<Constraint.Own, Rational> values,
    @Nullable BigDecimal bound,
    Stop stop,
    Map<String, Number> statistics,
    List<String> notes,
    @Nullable String obstacle) {

  /** Returns the outcome of a proof that no tree satisfies some constraints. */
  public static Outcome infeasible(String constraints, Map<String, Number> statistics) {
    return new Outcome(
        false,
        List.of(),
        List.of(),
        Map.of(),
        null,
        Stop.FINISHED,
        statistics,
        List.of(),
        "no tree meets the quotas together with " + constraints);
  }

  public static Outcome withoutTree(
      @Nullable BigDecimal bound, Stop stop, Map<String, Number> statistics, List<String> notes) {
    return new Outcome(false, List.of(), List.of(), Map.of(), bound, stop, statistics, notes, null);
  }

  /** Returns a copy with some statistics before its own. */
  public Outcome after(Map<String, Number> earlier) {
    Map<String, Number> all = new LinkedHashMap<>(earlier);
    all.putAll(statistics);
    return new Outcome(hasTree, nodes, edges, values, bound, stop, all, notes, obstacle);
  }
}
