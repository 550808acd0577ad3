package org.pcst.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Scale;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Fixings;

/**
 * The seam between this package and the solvers behind it, which it finds as a service and never
 * names. <strong>Not API:</strong> it is public only so that they can implement it, and may change
 * in any release.
 */
public abstract class Backend {
  /** How a {@link Formulation} is configured. It runs on the external solver if there is one. */
  public record Plan(
      String name,
      Formulation.Algebra algebra,
      Formulation.@Nullable Algebra screening,
      Solver solver,
      @Nullable Callable<? extends ExternalSolver> external,
      boolean relaxed,
      boolean freeRoot,
      long variables,
      long rows,
      long nonZeros) {}

  /** The data of a generated class. Each method throws for a param that cannot be set so. */
  public interface Compiled {
    /** Returns the problem, without its algebra, where some params have these values. */
    Problem problem(Map<String, Rational> given);

    /** Returns the value of every numeric param. */
    Map<String, Rational> values(Map<String, Rational> given);

    Rational parse(String param, String text);
  }

  /**
   * What a problem remembers of the model that it was made from.
   *
   * @param places gives a rule's {@code file:line:column}
   * @param side states the side constraints, on this graph or a changed one
   * @param params those of a generated class that made it
   */
  public record Origin(
      Function<Obstacle, Optional<String>> places,
      Formulation.@Nullable Algebra side,
      @Nullable ModelParams params) {
    static final Origin UNKNOWN = new Origin(rule -> Optional.empty(), null);

    public Origin(Function<Obstacle, Optional<String>> places, Formulation.@Nullable Algebra side) {
      this(places, side, null);
    }
  }

  /** A variable as its model names it. */
  public record Member(String family, List<Object> index) {}

  /**
   * What a model's algebra says about a problem under any method.
   *
   * @param members by the name of each own variable
   */
  public record Stated(List<Constraint> rows, @Nullable Goal goal, Map<String, Member> members) {
    public static final Stated NOTHING = new Stated(List.of(), null, Map.of());
  }

  /** What a {@link Solution} says beyond its tree. */
  public record Details(
      boolean ownObjective,
      boolean maximized,
      Map<String, List<IndexedValue>> values,
      Map<String, List<IndexedValue>> duals) {}

  /** For the implementation. */
  protected Backend() {}

  protected abstract Solution auto(
      Problem problem,
      SolveOptions options,
      @Nullable Solver solver,
      Formulation.@Nullable Algebra side);

  protected abstract Solution branchAndCut(
      Problem problem,
      SolveOptions options,
      Solver solver,
      boolean inequalities,
      boolean reductions);

  protected abstract Solution hsp(Problem problem, SolveOptions options);

  protected abstract Solution hspi(Problem problem, SolveOptions options);

  protected abstract Solution lagrangian(
      Problem problem,
      SolveOptions options,
      String name,
      Relaxation relaxation,
      DualMethod method,
      Map<String, Double> constants,
      Solver solver);

  protected abstract Solution formulation(Problem problem, SolveOptions options, Plan plan);

  /** Builds a formulation into a solver, and returns what solves it there. */
  protected abstract Function<SolveOptions, Solution> load(
      Problem problem, Plan plan, ExternalSolver solver);

  protected abstract Solution driven(
      Problem problem,
      SolveOptions options,
      String name,
      boolean relaxed,
      ExternalFormulation.Driver driver,
      Formulation.@Nullable Algebra screening,
      boolean freeRoot);

  /** Returns a problem with what the algebra of its origin states for it. */
  protected abstract Problem restate(Problem problem);

  protected abstract Compiled read(InputStream in) throws IOException;

  /** Runs the {@code main} of a generated class, and returns its exit code. */
  protected abstract int runMain(
      Supplier<Compiled> data,
      CompiledModel model,
      Function<ModelParams, Method> method,
      SolveOptions options,
      List<String> arguments);

  protected abstract String describe(Solution solution);

  protected abstract String describe(Progress progress);

  public static Graph graphOf(Problem problem) {
    return problem.graph();
  }

  /** Returns a problem with these constraints in place of its own, and without a goal. */
  public static Problem withConstraints(Problem problem, List<Constraint> rows) {
    return new Problem(
        problem, new Problem.Extras(Stated.NOTHING, List.copyOf(rows), null), problem.origin());
  }

  /** Returns a problem with one more model's algebra. A goal that it has already stays. */
  public static Problem withStated(Problem problem, Stated more) {
    Problem.Extras extras = problem.extras();
    Stated known = extras.stated();
    Map<String, Member> members = new LinkedHashMap<>(known.members());
    members.putAll(more.members());
    Stated both =
        new Stated(
            Stream.concat(known.rows().stream(), more.rows().stream()).distinct().toList(),
            known.goal() == null ? more.goal() : known.goal(),
            members);
    return new Problem(
        problem, new Problem.Extras(both, extras.added(), extras.goal()), problem.origin());
  }

  public static Stated statedOf(Problem problem) {
    return problem.extras().stated();
  }

  /** Returns whether a problem has side constraints or a goal. */
  public static boolean hasAlgebra(Problem problem) {
    return !problem.constraints().isEmpty() || problem.goal().isPresent();
  }

  public static boolean isMaximized(Problem problem) {
    return problem.goal().map(Goal::isMaximized).orElse(problem.objective().isMaximized());
  }

  public static Problem withOrigin(Problem problem, Origin origin) {
    return new Problem(problem, problem.extras(), origin);
  }

  public static Origin originOf(Problem problem) {
    return problem.origin();
  }

  /** Returns whether an edge, by its position, is one link without rules or data. */
  public static boolean isPlain(Problem problem, int edge) {
    return problem.linksByEdge().isPlain(edge);
  }

  public static List<Link> forbiddenLinks(Problem problem) {
    return problem.linksByEdge().forbidden;
  }

  /** Returns the links of an edge that are not forbidden. */
  public static List<Link> linksOf(Problem problem, int edge) {
    return problem.linksByEdge().of(edge);
  }

  /**
   * Returns the links of an edge that a tree may leave one end by, cheapest first. There are
   * several only if the dearer ones are shorter for a reach.
   */
  public static List<Link> linksLeaving(Problem problem, int edge, String end) {
    return problem.linksByEdge().leaving(edge, end);
  }

  /** Returns the scale of every cost and penalty, and of the profits if net is maximized. */
  public static Scale costScale(Problem problem) {
    return problem.costScale();
  }

  public static Scale profitScale(Problem problem) {
    return problem.profitScale();
  }

  public static Progress progress(
      Duration elapsed, @Nullable BigDecimal objective, @Nullable BigDecimal bound) {
    return new Progress(elapsed, objective, bound);
  }

  /**
   * Returns an obstacle. Its subject is a node's name, a demand, a link, a reach or a constraint.
   */
  public static Obstacle obstacle(String message, Obstacle.Kind kind, @Nullable Object subject) {
    return new Obstacle(message, kind, subject, null);
  }

  /** Returns an obstacle with the place where a problem's model states its rule. */
  public static Obstacle located(Obstacle obstacle, Problem problem) {
    return obstacle.at(problem.origin().places().apply(obstacle).orElse(null));
  }

  public static Conflict conflict(List<Obstacle> rules, boolean smallest) {
    return new Conflict(rules, smallest);
  }

  public static ExternalFormulation.Session session(
      Problem problem, SolveOptions options, Fixings fixings, BooleanSupplier stopped) {
    return new ExternalFormulation.Session(problem, options, fixings, stopped);
  }

  public static Solution solution(
      Problem problem,
      String method,
      Status status,
      Stop stop,
      Progress end,
      List<String> nodes,
      List<Edge> edges,
      Checker.@Nullable Verdict verdict,
      List<Obstacle> obstacles,
      @Nullable Conflict conflict,
      Map<String, Number> statistics,
      List<String> notes) {
    return new Solution(
        problem,
        method,
        status,
        stop,
        end,
        nodes,
        edges,
        verdict,
        obstacles,
        conflict,
        statistics,
        notes);
  }

  public static Solution withDetails(Solution solution, Details details) {
    return new Solution(solution, details);
  }

  static Backend get() {
    return Holder.INSTANCE.orElseThrow(
        () ->
            new SolverException(
                "the runtime's META-INF/services are missing; a merged jar must keep them"));
  }

  /** Looked up on first use. */
  private static final class Holder {
    static final Optional<Backend> INSTANCE =
        ServiceLoader.load(Backend.class, Backend.class.getClassLoader()).findFirst();
  }
}
