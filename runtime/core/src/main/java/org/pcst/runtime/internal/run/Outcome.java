package org.pcst.runtime.internal.run;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Stop;

/**
 * What a method found, before it is checked.
 *
 * @param hasTree whether there is a tree, which with openings may have no node
 * @param obstacle why no tree exists, if that is proved
 */
public record Outcome(
    boolean hasTree,
    List<String> nodes,
    List<Edge> edges,
    Witness witness,
    @Nullable BigDecimal bound,
    Stop stop,
    Map<String, Number> statistics,
    List<String> notes,
    @Nullable String obstacle) {

  /** How the note on an unbounded program starts. */
  public static final String UNBOUNDED = "the program is unbounded";

  /** Returns the outcome of a proof that no tree satisfies some constraints. */
  public static Outcome infeasible(String constraints, Map<String, Number> statistics) {
    return new Outcome(
        false,
        List.of(),
        List.of(),
        Witness.NONE,
        null,
        Stop.FINISHED,
        statistics,
        List.of(),
        "no tree meets the quotas together with " + constraints);
  }

  public static Outcome withoutTree(
      @Nullable BigDecimal bound, Stop stop, Map<String, Number> statistics, List<String> notes) {
    return new Outcome(
        false, List.of(), List.of(), Witness.NONE, bound, stop, statistics, notes, null);
  }

  /** Returns a copy with some statistics before its own. */
  public Outcome after(Map<String, Number> earlier) {
    Map<String, Number> all = new LinkedHashMap<>(earlier);
    all.putAll(statistics);
    return new Outcome(hasTree, nodes, edges, witness, bound, stop, all, notes, obstacle);
  }

  public Outcome with(Witness other) {
    return new Outcome(hasTree, nodes, edges, other, bound, stop, statistics, notes, obstacle);
  }

  /** Returns a copy with a note before its own. */
  public Outcome noting(String note) {
    List<String> all = Stream.concat(Stream.of(note), notes.stream()).toList();
    return new Outcome(hasTree, nodes, edges, witness, bound, stop, statistics, all, obstacle);
  }

  public Outcome withoutBound() {
    return new Outcome(hasTree, nodes, edges, witness, null, stop, statistics, notes, obstacle);
  }

  public boolean isUnbounded() {
    return notes.stream().anyMatch(note -> note.contains(UNBOUNDED));
  }
}
