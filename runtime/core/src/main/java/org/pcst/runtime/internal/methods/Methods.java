package org.pcst.runtime.internal.methods;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Backend;
import org.pcst.runtime.CompiledModel;
import org.pcst.runtime.Conflict;
import org.pcst.runtime.DualMethod;
import org.pcst.runtime.ExternalFormulation;
import org.pcst.runtime.ExternalSolver;
import org.pcst.runtime.Formulation;
import org.pcst.runtime.Method;
import org.pcst.runtime.ModelParams;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Progress;
import org.pcst.runtime.Relaxation;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.Solver;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.conflict.ConflictSearch;
import org.pcst.runtime.internal.exact.ThesisProcedure;
import org.pcst.runtime.internal.heuristic.ForestPruner;
import org.pcst.runtime.internal.lagrangian.LagrangianSearch;
import org.pcst.runtime.internal.lagrangian.SpanningModel;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.internal.model.ModelData;
import org.pcst.runtime.internal.model.ModelMain;
import org.pcst.runtime.internal.network.Lowering;
import org.pcst.runtime.internal.network.Network;
import org.pcst.runtime.internal.network.Search;
import org.pcst.runtime.internal.program.SideConstraints;
import org.pcst.runtime.internal.report.Summary;
import org.pcst.runtime.internal.run.Limits;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.internal.run.Run;

/** Carries out each public method. */
public final class Methods extends Backend {
  @Override
  protected Solution auto(
      Problem problem,
      SolveOptions options,
      @Nullable Solver solver,
      Formulation.@Nullable Algebra side) {
    Problem restatable =
        side == null || Backend.originOf(problem).side() != null
            ? problem
            : Backend.withOrigin(
                problem,
                new Origin(
                    Backend.originOf(problem).places(), side, Backend.originOf(problem).params()));
    return solve(new Run(restatable, "auto", options), run -> AutoRun.search(run, solver, side));
  }

  @Override
  protected Solution branchAndCut(
      Problem problem,
      SolveOptions options,
      Solver solver,
      boolean inequalities,
      boolean reductions) {
    return solve(
        unconstrained(problem, "branch-and-cut", options),
        run -> {
          NetworkRun lowered = NetworkRun.reportingBounds(run);
          new ThesisProcedure(lowered.search, Engine.lazily(solver), inequalities, reductions)
              .solve();
          return lowered.outcome();
        });
  }

  @Override
  protected Solution hsp(Problem problem, SolveOptions options) {
    return solve(
        unconstrained(problem, "HSP", options),
        run -> {
          NetworkRun lowered = NetworkRun.reportingTrees(run);
          Network network = lowered.lowering.network();
          new ForestPruner(network, lowered.search)
              .spanAndPrune(edge -> (double) network.cost[edge]);
          return lowered.outcome(
              null, Objects.requireNonNullElse(run.limits().reached(), Stop.FINISHED));
        });
  }

  @Override
  protected Solution hspi(Problem problem, SolveOptions options) {
    return solve(
        unconstrained(problem, "HSPI", options),
        run -> {
          NetworkRun lowered = NetworkRun.reportingBounds(run);
          LagrangianSearch.hspi(lowered.lowering.network(), lowered.search);
          return lowered.outcome();
        });
  }

  @Override
  protected Solution lagrangian(
      Problem problem,
      SolveOptions options,
      String name,
      Relaxation relaxation,
      DualMethod method,
      Map<String, Double> constants,
      Solver solver) {
    return solve(
        unconstrained(problem, name, options),
        run -> {
          NetworkRun lowered = NetworkRun.silent(run);
          Lowering lowering = lowered.lowering;
          Search search = lowered.search;
          LagrangianSearch dual =
              new LagrangianSearch(
                  new SpanningModel(lowering.network(), lowering.writtenQuotas()),
                  relaxation,
                  search);
          dual.reportTo(
              bound ->
                  run.report(
                      lowering.objective(search.best()),
                      lowering.relaxedBound(bound, search.best())));
          Stop stop = dual.maximize(method, constants, Engine.lazily(solver));
          return lowered.outcome(lowering.relaxedBound(dual.bound(), search.best()), stop);
        });
  }

  @Override
  protected Solution formulation(Problem problem, SolveOptions options, Plan plan) {
    return solve(
        new Run(problem, plan.name(), options),
        run ->
            LastDigits.settle(
                run,
                FormulationRun.search(run, plan),
                tree -> FormulationRun.allows(run.problem(), plan, tree)));
  }

  @Override
  protected Function<SolveOptions, Solution> load(
      Problem problem, Plan plan, ExternalSolver solver) {
    Function<Run, Outcome> loaded = FormulationRun.load(problem, plan, solver);
    // The caller may have added rows that a tree from elsewhere would break.
    return options ->
        solve(
            new Run(problem, plan.name(), options),
            run -> LastDigits.settle(run, loaded.apply(run), tree -> false));
  }

  @Override
  protected Solution driven(
      Problem problem,
      SolveOptions options,
      String name,
      boolean relaxed,
      ExternalFormulation.Driver driver,
      Formulation.@Nullable Algebra screening,
      boolean freeRoot) {
    Refusals.refuseRules(problem, name);
    return solve(
        new Run(problem, name, options),
        run ->
            LastDigits.settle(
                run,
                Screen.around(
                    run,
                    screening,
                    Solver.HIGHS,
                    freeRoot,
                    fixings -> DrivenRun.search(run, driver, relaxed, fixings)),
                tree -> false));
  }

  @Override
  protected Problem restate(Problem problem) {
    Formulation.Algebra side = Backend.originOf(problem).side();
    return side == null
        ? problem
        : Backend.withStated(
            problem, SideConstraints.statedBy(side, problem, new Limits(SolveOptions.defaults())));
  }

  @Override
  protected Compiled read(InputStream in) throws IOException {
    return ModelData.read(in);
  }

  @Override
  protected int runMain(
      Supplier<Compiled> data,
      CompiledModel model,
      Function<ModelParams, Method> method,
      SolveOptions options,
      List<String> arguments) {
    return new ModelMain(() -> ((ModelData) data.get()).warnings(), model, method, options)
        .run(arguments);
  }

  @Override
  protected String describe(Solution solution) {
    return Summary.of(solution);
  }

  @Override
  protected String describe(Progress progress) {
    return Summary.of(progress);
  }

  /** Searches only if the required nodes and the quotas are within reach, and checks the result. */
  private static Solution solve(Run run, Function<Run, Outcome> search) {
    List<Obstacle> obstacles = Obstacles.of(run.problem());
    if (!obstacles.isEmpty()) {
      return run.infeasible(obstacles, new ConflictSearch(run, Methods::prove).find().orElse(null));
    }
    Outcome outcome = search.apply(run);
    if (outcome.obstacle() == null) {
      return run.conclude(outcome);
    }
    ConflictSearch culprits = new ConflictSearch(run, Methods::prove);
    Optional<Conflict> conflict =
        run.method().equals("auto") || culprits.confirms() ? culprits.find() : Optional.empty();
    return conflict
        .map(lines -> run.infeasible(List.of(culprits.blame()), lines))
        .orElseGet(() -> run.conclude(outcome));
  }

  private static Outcome prove(Problem problem, SolveOptions options) {
    if (!Obstacles.of(problem).isEmpty()) {
      return Outcome.infeasible("the rules", Map.of());
    }
    Run run = new Run(problem, "auto", options);
    Outcome last = AutoRun.search(run, null, null);
    return last.obstacle() == null ? run.merged(last) : last;
  }

  private static Run unconstrained(Problem problem, String method, SolveOptions options) {
    if (!problem.constraints().isEmpty()) {
      throw new SolverException(
          method
              + " cannot honour the side constraint "
              + problem.constraints().get(0).name()
              + "; solve with auto or with a formulation");
    }
    Refusals.refuseLimits(problem, method);
    return new Run(problem, method, options);
  }
}
