package org.pcst.runtime.internal.program;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.linear.Completion;
import org.pcst.runtime.internal.linear.Domain;
import org.pcst.runtime.internal.linear.ExactRow;
import org.pcst.runtime.math.Rational;

/** Looks, exactly, for a direction in which a program's loss falls for ever. */
final class Rays {
  private final Program program;
  private final BitSet bounded = new BitSet();
  private final List<Domain> directions = new ArrayList<>();

  private Rays(Program program, IntFunction<Domain> bounds) {
    this.program = program;
    for (int j = 0; j < program.matrix().columnCount(); j++) {
      Domain given = bounds.apply(j);
      bounded.set(j, given.lower().isFinite() && given.upper().isFinite());
      directions.add(new Domain(homogeneous(given.lower()), homogeneous(given.upper()), false));
    }
  }

  /** Returns the columns that lower the loss as they move towards an infinite bound. */
  static IntStream suspects(Program program, IntFunction<Domain> bounds) {
    return program
        .loss()
        .columns()
        .filter(
            j -> {
              boolean falling = requireNonNull(program.loss().terms().get(j)).signum() > 0;
              return !(falling ? bounds.apply(j).lower() : bounds.apply(j).upper()).isFinite();
            });
  }

  /** Searches among some of the rows. The values of a completion that is found are a ray. */
  static Completion find(Program program, IntFunction<Domain> bounds, IntPredicate rows) {
    return new Rays(program, bounds).among(rows);
  }

  private Completion among(IntPredicate wanted) {
    List<ExactRow> rows = new ArrayList<>();
    for (int r = 0; r < program.matrix().rowCount(); r++) {
      ExactRow row = program.writtenRow(r);
      if (wanted.test(r) && !Arrays.stream(row.columns).allMatch(bounded::get)) {
        rows.add(
            new ExactRow(row.columns, row.values, homogeneous(row.lower), homogeneous(row.upper)));
      }
    }
    rows.add(ExactRow.of(program.loss().terms(), Rational.NEGATIVE_INFINITY, Rational.of(-1)));
    Rational[] origin = new Rational[directions.size()];
    Arrays.fill(origin, Rational.ZERO);
    return new Completion(directions, rows, origin, bounded);
  }

  private static Rational homogeneous(Rational limit) {
    return limit.isFinite() ? Rational.ZERO : limit;
  }
}
