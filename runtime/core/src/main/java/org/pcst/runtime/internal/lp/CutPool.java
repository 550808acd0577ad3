package org.pcst.runtime.internal.lp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.linear.Row;

/**
 * The rows of a linear program: some that stay, then cuts, which go once they have long been idle.
 */
public final class CutPool {
  private final List<Row> rows = new ArrayList<>();
  private final IntList ages = new IntList();
  private final int permanent;

  /** Starts with the rows that stay, and adds them to the program. */
  public CutPool(LinearProgram program, List<Row> permanentRows) {
    permanent = permanentRows.size();
    add(program, permanentRows);
  }

  /** Returns all rows, in the program's order. */
  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  public List<Row> cuts() {
    return rows().subList(permanent, rows.size());
  }

  public void add(LinearProgram program, List<Row> cuts) {
    program.addRows(cuts);
    rows.addAll(cuts);
    cuts.forEach(cut -> ages.add(0));
  }

  /**
   * Counts one more round against each cut that is idle, by its position, and forgives the others.
   */
  public void age(IntPredicate isIdle) {
    for (int r = permanent; r < rows.size(); r++) {
      ages.set(r, isIdle.test(r) ? ages.get(r) + 1 : 0);
    }
  }

  /** Exchanges all cuts for others. */
  public void replace(LinearProgram program, List<Row> cuts) {
    if (!cuts.equals(cuts())) {
      program.deleteRows(IntStream.range(permanent, rows.size()).toArray());
      rows.subList(permanent, rows.size()).clear();
      ages.truncate(permanent);
      add(program, cuts);
    }
  }

  /** Drops the cuts that have been idle for this many rounds, if there are more than a few. */
  public void drop(LinearProgram program, int age, int few) {
    int[] old = IntStream.range(permanent, rows.size()).filter(r -> ages.get(r) >= age).toArray();
    if (old.length <= few) {
      return;
    }
    program.deleteRows(old);
    int kept = permanent;
    for (int r = permanent; r < rows.size(); r++) {
      if (ages.get(r) < age) {
        rows.set(kept, rows.get(r));
        ages.set(kept++, ages.get(r));
      }
    }
    rows.subList(kept, rows.size()).clear();
    ages.truncate(kept);
  }
}
