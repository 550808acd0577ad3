package ilog.cplex;

import ilog.concert.IloAddable;
import ilog.concert.IloConstraint;
import ilog.concert.IloException;
import ilog.concert.IloIntVar;
import ilog.concert.IloNumExpr;
import ilog.concert.IloNumVar;
import ilog.concert.IloNumVarType;
import ilog.concert.IloObjective;
import ilog.concert.IloRange;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Cancellation;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.Solver;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.Watchdog;
import org.pcst.runtime.internal.cplex.CplexLocator;
import org.pcst.runtime.internal.linear.Matrix;
import org.pcst.runtime.internal.lp.CutLoop;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.internal.lp.MipResult;
import org.pcst.runtime.internal.lp.MipTask;
import org.pcst.runtime.internal.run.Limits;

/** Solves on CPLEX's Callable Library where that is installed, and on SCIP elsewhere. */
public class IloCplex extends IloCplexModeler {
  /** A class of constants, not an enum. */
  public static final class Status {
    public static final Status Unknown = new Status();
    public static final Status Feasible = new Status();
    public static final Status Optimal = new Status();
    public static final Status Infeasible = new Status();
    public static final Status Unbounded = new Status();
    public static final Status InfeasibleOrUnbounded = new Status();

    private Status() {}
  }

  /** Why a solve ended: a class of constants, not an enum. */
  public static final class CplexStatus {
    public static final CplexStatus Unknown = new CplexStatus();
    public static final CplexStatus Optimal = new CplexStatus();
    public static final CplexStatus OptimalTol = new CplexStatus();
    public static final CplexStatus Infeasible = new CplexStatus();
    public static final CplexStatus SolLim = new CplexStatus();
    public static final CplexStatus AbortTimeLim = new CplexStatus();
    public static final CplexStatus AbortDetTimeLim = new CplexStatus();
    public static final CplexStatus AbortUser = new CplexStatus();

    private CplexStatus() {}
  }

  /** Thrown for a variable that the model does not hold. */
  public static class UnknownObjectException extends IloException {
    private static final long serialVersionUID = 1L;

    UnknownObjectException() {
      super("CPLEX Error: object is unknown to IloCplex");
    }
  }

  /** A parameter that is a long whole number. */
  public static final class LongParam {}

  /** A parameter that is a whole number. */
  public static final class IntParam {}

  /** A parameter that is a real number. */
  public static final class DoubleParam {}

  /** The parameters. */
  public static final class Param {
    public static final IntParam RandomSeed = new IntParam();
    public static final IntParam Threads = new IntParam();

    private Param() {}

    /** Those of the MIP search. */
    public static final class MIP {
      private MIP() {}

      /** Its limits. */
      public static final class Limits {
        public static final LongParam Solutions = new LongParam();

        private Limits() {}
      }

      /** Its tolerances. */
      public static final class Tolerances {
        public static final DoubleParam MIPGap = new DoubleParam();
        public static final DoubleParam Integrality = new DoubleParam();

        private Tolerances() {}
      }
    }
  }

  /** How a user cut is kept. */
  public static final class CutManagement {
    public static final int UseCutPurge = 1;

    private CutManagement() {}
  }

  /** Stops a solve from another thread. */
  public static class Aborter {
    private volatile boolean aborted;

    public void abort() {
      aborted = true;
    }

    public void clear() {
      aborted = false;
    }

    public boolean isAborted() {
      return aborted;
    }
  }

  /** Holds the generic callback's types. */
  public abstract static class Callback {
    private Callback() {}

    /** A generic callback. */
    public interface Function {
      void invoke(Context context) throws IloException;
    }

    /** Where it was called. */
    public abstract static class Context {
      /** The places. */
      public static final class Id {
        public static final long Candidate = 0x20;
        public static final long Relaxation = 0x40;

        private Id() {}
      }

      public abstract IloCplex getCplex();

      public abstract boolean inRelaxation();

      public abstract boolean isCandidatePoint() throws IloException;

      public abstract double[] getCandidatePoint(IloNumVar[] variables) throws IloException;

      public abstract double[] getRelaxationPoint(IloNumVar[] variables) throws IloException;

      public abstract void rejectCandidate(IloRange row) throws IloException;

      public abstract void addUserCut(IloRange row, int management, boolean local)
          throws IloException;
    }
  }

  private final Matrix matrix = new Matrix();
  private final Map<IloRange, Integer> rowNumbers = new HashMap<>();
  private Linear objective = new Linear();
  private int sense = 1;
  private SolveOptions options = SolveOptions.defaults().withGap(1e-4);
  private Callback.@Nullable Function callback;
  private long contexts;
  private Status status = Status.Unknown;
  private double @Nullable [] point;
  private double @Nullable [] start;
  private double[] duals = new double[0];
  private double bound;
  private CplexStatus reason = CplexStatus.Unknown;
  private @Nullable Aborter aborter;
  private long solutionLimit = Long.MAX_VALUE;

  /** The columns that a row, the objective or {@link #add} has brought into the model. */
  private final BitSet extracted = new BitSet();

  public IloCplex() throws IloException {}

  public IloIntVar boolVar(String name) throws IloException {
    return new Linear.Column(matrix.addColumn(0, 1, true), name);
  }

  public IloNumVar numVar(double lower, double upper, IloNumVarType type, String name)
      throws IloException {
    return new Linear.Column(
        matrix.addColumn(
            lower <= -1e20 ? Double.NEGATIVE_INFINITY : lower,
            upper >= 1e20 ? Double.POSITIVE_INFINITY : upper,
            type == IloNumVarType.Int),
        name);
  }

  public IloAddable add(IloAddable object) throws IloException {
    if (object instanceof Linear.Range range) {
      return addRange(range);
    }
    extracted.set(((Linear.Column) object).index());
    return object;
  }

  /** Holds the row from the start, which gives the same solutions. */
  public IloConstraint addLazyConstraint(IloConstraint constraint) throws IloException {
    requireMip();
    return addRange((Linear.Range) constraint);
  }

  /** Keeps the last start only, and takes the variables that it leaves out for 0. */
  public int addMIPStart(IloNumVar[] variables, double[] values) throws IloException {
    requireMip();
    int[] columns = columnsOf(variables);
    start = new double[matrix.columnCount()];
    for (int i = 0; i < columns.length; i++) {
      start[columns[i]] = values[i];
    }
    return 0;
  }

  public boolean isMIP() {
    return !matrix.integer.isEmpty();
  }

  public IloRange addLe(IloNumExpr expression, double side, String name) throws IloException {
    return addRange(((Linear) expression).compare(-1, side, false));
  }

  public IloRange addGe(IloNumExpr expression, double side, String name) throws IloException {
    return addGe(expression, side);
  }

  public IloRange addGe(IloNumExpr expression, double side) throws IloException {
    return addRange(((Linear) expression).compare(1, side, false));
  }

  public IloRange addEq(IloNumExpr expression, double side, String name) throws IloException {
    return addRange(((Linear) expression).compare(1, side, true));
  }

  public IloObjective addMinimize(IloNumExpr expression) throws IloException {
    IloObjective handle =
        replacement -> {
          objective = (Linear) replacement;
          objective.terms.keySet().forEach(extracted::set);
        };
    handle.setExpr(expression);
    return handle;
  }

  public IloObjective addMaximize(IloNumExpr expression) throws IloException {
    sense = -1;
    return addMinimize(expression);
  }

  public void setOut(java.io.@Nullable OutputStream log) {}

  public void setParam(IntParam parameter, int value) throws IloException {
    if (value > 2_100_000_000) {
      throw new IloException("CPLEX Error  1015: Parameter value too big.");
    }
    options = parameter == Param.Threads ? options.withThreads(value) : options.withSeed(value);
  }

  public void setParam(LongParam parameter, long value) throws IloException {
    solutionLimit = value;
  }

  public void setParam(DoubleParam parameter, double value) throws IloException {
    options = parameter == Param.MIP.Tolerances.MIPGap ? options.withGap(value) : options;
  }

  public Aborter use(Aborter replacement) throws IloException {
    aborter = replacement;
    return replacement;
  }

  public @Nullable Aborter getAborter() {
    return aborter;
  }

  public void remove(Aborter removed) throws IloException {
    aborter = removed.equals(aborter) ? null : aborter;
  }

  public void use(Callback.Function function, long where) throws IloException {
    callback = function;
    contexts = where;
  }

  public boolean solve() throws IloException {
    double[] cost = new double[matrix.columnCount()];
    objective.terms.forEach((column, value) -> cost[column] = sense * value);
    Cancellation cancellation = new Cancellation();
    Set<Double> solutions = ConcurrentHashMap.newKeySet();
    BooleanSupplier mustStop =
        () -> (aborter != null && aborter.isAborted()) || solutions.size() >= solutionLimit;
    MipTask task =
        new MipTask(
            matrix,
            cost,
            sense * objective.constant,
            callback == null ? null : new CallbackBridge(this, callback, contexts, cost.length),
            options,
            new Limits(options.withCancellation(cancellation)),
            (best, least) -> {
              if (Math.abs(best) < 1e19) {
                solutions.add(best);
              }
            },
            start == null ? null : Arrays.copyOf(start, cost.length));
    Engine engine = Engine.of(CplexLocator.isAvailable() ? Solver.CPLEX : Solver.SCIP);
    Watchdog watchdog = new Watchdog(mustStop, cancellation::cancel);
    try (watchdog) {
      CutLoop relaxation = new CutLoop(task);
      MipResult result = isMIP() ? engine.solve(task) : relaxation.run(engine);
      point =
          !isMIP() && result.state == MipResult.State.FINISHED ? relaxation.point() : result.values;
      duals = relaxation.duals();
      bound = sense * result.bound;
      status =
          switch (result.state) {
            case FINISHED -> Status.Optimal;
            case INFEASIBLE -> Status.Infeasible;
            case STOPPED -> point == null ? Status.Unknown : Status.Feasible;
          };
      reason =
          switch (result.state) {
            case FINISHED ->
                options.gap() > 0 && isMIP() ? CplexStatus.OptimalTol : CplexStatus.Optimal;
            case INFEASIBLE -> CplexStatus.Infeasible;
            case STOPPED ->
                solutions.size() >= solutionLimit ? CplexStatus.SolLim : CplexStatus.AbortUser;
          };
      return point != null;
    } catch (SolverException e) {
      throw new IloException(String.valueOf(e.getMessage()));
    }
  }

  public Status getStatus() throws IloException {
    return status;
  }

  public CplexStatus getCplexStatus() throws IloException {
    return reason;
  }

  public double getObjValue() throws IloException {
    double[] values = solution();
    return objective.constant
        + objective.terms.entrySet().stream()
            .mapToDouble(term -> term.getValue() * values[term.getKey()])
            .sum();
  }

  public double getBestObjValue() throws IloException {
    return bound;
  }

  public double[] getValues(IloNumVar[] variables) throws IloException {
    return select(solution(), variables);
  }

  public double getValue(IloNumVar variable) throws IloException {
    return getValues(new IloNumVar[] {variable})[0];
  }

  public double[] getDuals(IloRange[] ranges) throws IloException {
    if (isMIP()) {
      throw new IloException("CPLEX Error  1017: Not available for mixed-integer problems.");
    }
    solution();
    double[] result = new double[ranges.length];
    for (int i = 0; i < ranges.length; i++) {
      Integer row = rowNumbers.get(ranges[i]);
      if (row == null) {
        throw new UnknownObjectException();
      }
      result[i] = sense * ((Linear.Range) ranges[i]).sign() * duals[row];
    }
    return result;
  }

  public void end() {
    point = null;
  }

  double[] select(double[] values, IloNumVar[] variables) throws IloException {
    return Arrays.stream(columnsOf(variables)).mapToDouble(column -> values[column]).toArray();
  }

  private int[] columnsOf(IloNumVar[] variables) throws IloException {
    int[] columns =
        Arrays.stream(variables).mapToInt(variable -> ((Linear.Column) variable).index()).toArray();
    if (!Arrays.stream(columns).allMatch(extracted::get)) {
      throw new UnknownObjectException();
    }
    return columns;
  }

  private void requireMip() throws IloException {
    if (!isMIP()) {
      throw new IloException("CPLEX Error  3003: Not a mixed-integer problem.");
    }
  }

  private IloRange addRange(Linear.Range range) {
    Arrays.stream(range.row().columns).forEach(extracted::set);
    rowNumbers.put(range, matrix.rowCount());
    matrix.add(range.row());
    return range;
  }

  private double[] solution() throws IloException {
    if (point == null) {
      throw new IloException("CPLEX Error  1217: No solution exists.");
    }
    return point;
  }
}
