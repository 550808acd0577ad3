package org.pcst.runtime.internal.program;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.linear.Domain;
import org.pcst.runtime.internal.linear.ExactRow;
import org.pcst.runtime.internal.linear.Matrix;
import org.pcst.runtime.internal.linear.Row;
import org.pcst.runtime.internal.linear.RowScaler;
import org.pcst.runtime.math.Rational;

/**
 * A program as a solver is given it: in numbers of middling size, and rounded outwards, so that it
 * keeps every solution and may gain some. Rows of small whole numbers pass unchanged.
 */
public final class Scaling {
  /** A column that stays in written units this far from its ideal ones defeats the tolerances. */
  private static final double HOPELESS_UNIT = 0x1p20;

  final Matrix matrix = new Matrix();

  /** The rows that a search is given on demand. A relaxation has them among the others. */
  final Matrix lazy = new Matrix();

  /** By column: what the solver's 1 stands for. */
  final double[] units;

  final boolean keepsUnits;
  final boolean relaxed;

  final BitSet binary;
  final Boundedness boundedness;

  private final Program program;

  /** By row of the matrix: the program's, or -1 for a cut. */
  private final IntList origins = new IntList();

  private final IntList lazyOrigins = new IntList();

  private final Domain[] bounds;
  private final RowScaler scaler;
  private final boolean unitsSuit;

  private Scaling(Program program, boolean relaxed, boolean keepsUnits) {
    this.program = program;
    this.relaxed = relaxed;
    this.keepsUnits = keepsUnits;
    boundedness = Boundedness.of(program);
    binary = program.binaryColumns();
    bounds = program.impliedBounds(binary);
    units = ColumnUnits.of(program.matrix(), bounds, binary);
    unitsSuit =
        !keepsUnits
            || Arrays.stream(units)
                .allMatch(unit -> unit < HOPELESS_UNIT && unit > 1 / HOPELESS_UNIT);
    if (keepsUnits) {
      Arrays.fill(units, 1);
    }
    scaler = new RowScaler(this::domain, !relaxed);
    Matrix written = program.matrix();
    boolean dropsFar =
        !relaxed
            && !keepsUnits
            && IntStream.range(0, units.length)
                .anyMatch(j -> isFar(bounds[j].lower(), j) || isFar(bounds[j].upper(), j))
            && Boundedness.holdsWithin(program, this::withoutFarBounds);
    for (int j = 0; j < units.length; j++) {
      // A bound that a row implies would take that row's dual value.
      addColumn(
          written, j, relaxed ? program.bounds(j) : dropsFar ? withoutFarBounds(j) : bounds[j]);
      lazy.addColumn(0, 0, false);
    }
    for (int r = 0; r < written.rowCount(); r++) {
      if (!copy(written, r)) {
        add(relaxed ? program.writtenRow(r) : program.heldRow(r), r);
      }
    }
  }

  public static Scaling of(Program program, boolean relaxed) {
    return new Scaling(program, relaxed, false);
  }

  /** Scales rows only, for a caller who reads the variables and the objective from the solver. */
  public static Scaling inWrittenUnits(Program program, boolean relaxed) {
    return new Scaling(program, relaxed, true);
  }

  /** Returns false if some row's numbers lie so far apart that the solver's bound means nothing. */
  boolean isReliable() {
    return unitsSuit && scaler.isReliable();
  }

  String rowName(int row) {
    return row >= origins.size() || origins.get(row) < 0
        ? "cut." + row
        : program.rowName(origins.get(row));
  }

  String lazyRowName(int row) {
    return program.rowName(lazyOrigins.get(row));
  }

  /** Returns an exact solution in the solver's units. */
  double[] scaled(Rational[] point) {
    return IntStream.range(0, units.length)
        .mapToDouble(j -> point[j].doubleValue() / units[j])
        .toArray();
  }

  /** Turns the duals of the matrix's rows, as they stand there, into those of the program's. */
  double[] writtenDuals(double[] duals) {
    Matrix written = program.matrix();
    double[] result = new double[written.rowCount()];
    for (int r = 0; r < origins.size(); r++) {
      int origin = origins.get(r);
      int entry = largestEntry(r);
      if (origin < 0 || entry < 0) {
        continue;
      }
      int column = matrix.columns.get(entry);
      for (int own = written.starts.get(origin); own < written.starts.get(origin + 1); own++) {
        if (written.columns.get(own) == column) {
          result[origin] +=
              duals[r] * matrix.values.get(entry) / (written.values.get(own) * units[column]);
        }
      }
    }
    return result;
  }

  /** Returns a solver's values in written units, with the binary ones rounded. */
  Rational[] point(double[] values) {
    Rational[] point = new Rational[units.length];
    Arrays.setAll(
        point,
        j ->
            binary.get(j)
                ? Rational.of(Math.round(values[j]))
                : Precision.guess(
                    Math.abs(values[j]) < Precision.NOISE ? 0 : values[j] * units[j]));
    return point;
  }

  void addCut(ExactRow cut) {
    add(cut, -1);
  }

  private int largestEntry(int row) {
    return IntStream.range(matrix.starts.get(row), matrix.starts.get(row + 1))
        .reduce((a, b) -> Math.abs(matrix.values.get(a)) < Math.abs(matrix.values.get(b)) ? b : a)
        .orElse(-1);
  }

  private boolean isLazy(int origin) {
    Matrix written = program.matrix();
    return !relaxed
        && origin >= 0
        && program.lazyRows().get(origin)
        && written.starts.get(origin + 1) > written.starts.get(origin);
  }

  /**
   * Solvers go wrong on a bound far beyond a column's values. The referee still holds them to it.
   */
  private Domain withoutFarBounds(int j) {
    Rational lower = bounds[j].lower();
    Rational upper = bounds[j].upper();
    return new Domain(
        lower.signum() < 0 && isFar(lower, j) ? Rational.NEGATIVE_INFINITY : lower,
        upper.signum() > 0 && isFar(upper, j) ? Rational.INFINITY : upper,
        false);
  }

  private boolean isFar(Rational bound, int j) {
    return bound.isFinite() && Math.abs(bound.doubleValue()) > Precision.MAX_COST * units[j];
  }

  private void addColumn(Matrix written, int j, Domain given) {
    Domain domain = new Domain(given.lower(), given.upper(), written.integer.get(j) && !relaxed);
    if (domain.isEmpty()) {
      matrix.endRow('G', 1);
      origins.add(-1);
    }
    matrix.addColumn(lowest(domain, j), highest(domain, j), domain.integer());
  }

  private double lowest(Domain domain, int j) {
    return Precision.roundedDown(domain.lower()) / units[j];
  }

  private double highest(Domain domain, int j) {
    return Precision.roundedUp(domain.upper().max(domain.lower())) / units[j];
  }

  private boolean copy(Matrix written, int r) {
    int start = written.starts.get(r);
    int end = written.starts.get(r + 1);
    boolean plain = program.isWhole(r) && Precision.isPlain(written.sides.get(r));
    for (int entry = start; entry < end && plain; entry++) {
      plain =
          Precision.isPlain(written.values.get(entry)) && units[written.columns.get(entry)] == 1;
    }
    if (plain) {
      Matrix target = isLazy(r) ? lazy : matrix;
      for (int entry = start; entry < end; entry++) {
        target.addTerm(written.columns.get(entry), written.values.get(entry));
      }
      target.endRow(written.senses.charAt(r), written.sides.get(r));
      (isLazy(r) ? lazyOrigins : origins).add(r);
    }
    return plain;
  }

  private void add(ExactRow written, int origin) {
    Rational[] values = new Rational[written.columns.length];
    Arrays.setAll(
        values, i -> written.values[i].times(Precision.exactly(units[written.columns[i]])));
    for (Row row :
        scaler.scale(new ExactRow(written.columns, values, written.lower, written.upper))) {
      (isLazy(origin) ? lazy : matrix).add(row);
      (isLazy(origin) ? lazyOrigins : origins).add(origin);
    }
    matrix.hasRoundedRows = scaler.hasRounded();
  }

  private Domain domain(int j) {
    Domain implied = new Domain(bounds[j].lower(), bounds[j].upper(), matrix.integer.get(j));
    return new Domain(
        Precision.exactly(lowest(implied, j)),
        Precision.exactly(highest(implied, j)),
        implied.integer());
  }
}
