package org.pcst.runtime.internal.program;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.pcst.runtime.Backend;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.linear.Completion;
import org.pcst.runtime.internal.linear.Domain;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.math.Rational;

/** Whether a program's loss can fall for ever, provided that it has a solution at all. */
final class Boundedness {
  /** A column that runs away, or -1. */
  private final int runaway;

  private final boolean certain;

  private Boundedness(int runaway, boolean certain) {
    this.runaway = runaway;
    this.certain = certain;
  }

  /** Decides it. Where only lazy rows hold the loss up, they become ordinary ones. */
  static Boundedness of(Program program) {
    int[] suspects = Rays.suspects(program, program::bounds).toArray();
    if (suspects.length == 0) {
      return new Boundedness(-1, true);
    }
    BitSet lazy = program.lazyRows();
    Completion ray = Rays.find(program, program::bounds, row -> !lazy.get(row));
    if (ray.state() != Completion.State.IMPOSSIBLE && !lazy.isEmpty()) {
      lazy.clear();
      ray = Rays.find(program, program::bounds, row -> true);
    }
    Rational[] direction = ray.values();
    return switch (ray.state()) {
      case IMPOSSIBLE -> new Boundedness(-1, true);
      case UNDECIDED -> new Boundedness(suspects[0], false);
      case FOUND ->
          new Boundedness(
              Arrays.stream(suspects)
                  .filter(j -> direction[j].signum() != 0)
                  .findFirst()
                  .orElseThrow(),
              true);
    };
  }

  /** Returns whether the loss is sure to have a limit under these bounds, without the lazy rows. */
  static boolean holdsWithin(Program program, IntFunction<Domain> bounds) {
    return Rays.suspects(program, bounds).findAny().isEmpty()
        || Rays.find(program, bounds, row -> !program.lazyRows().get(row)).state()
            == Completion.State.IMPOSSIBLE;
  }

  boolean hasRay() {
    return runaway >= 0 && certain;
  }

  boolean mayHaveRay() {
    return runaway >= 0;
  }

  String note(Program program) {
    String column = program.columnName(runaway);
    Backend.Member stated = Backend.statedOf(program.data().problem()).members().get(column);
    String variable =
        stated == null
            ? program.families().spelling(runaway).orElse(column)
            : Names.subscripted(stated.family(), stated.index());
    return Outcome.UNBOUNDED
        + ": its objective improves without limit; give "
        + (certain ? variable : "its variables, such as " + variable + ",")
        + " a bound or a constraint";
  }
}
