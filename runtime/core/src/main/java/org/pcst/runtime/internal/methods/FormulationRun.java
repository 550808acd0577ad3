package org.pcst.runtime.internal.methods;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Checker;
import org.pcst.runtime.ExternalSolver;
import org.pcst.runtime.Problem;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.internal.program.ExternalEngine;
import org.pcst.runtime.internal.program.FixedTree;
import org.pcst.runtime.internal.program.Foreign;
import org.pcst.runtime.internal.program.Program;
import org.pcst.runtime.internal.program.ProgramEngine;
import org.pcst.runtime.internal.program.ProgramSolver;
import org.pcst.runtime.internal.program.Scaling;
import org.pcst.runtime.internal.program.Size;
import org.pcst.runtime.internal.run.Limits;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.internal.run.Run;
import org.pcst.runtime.mip.Fixings;
import org.pcst.runtime.mip.Instance;

/** Builds a formulation's program, and solves it on an embedded solver or the caller's. */
final class FormulationRun {
  private FormulationRun() {}

  static Outcome search(Run run, Backend.Plan plan) {
    new Size(plan.variables(), plan.rows(), plan.nonZeros())
        .withRulesOf(run.problem())
        .requireRoom(plan.name(), plan.solver());
    Function<Fixings, Outcome> solve = fixings -> search(run, plan, fixings);
    try {
      // No line of the library's changes the objective.
      if (plan.screening() != null
          && (run.hasOwnObjective()
              || (plan.freeRoot() && build(run.problem(), plan, run.limits()).hasOwnObjective()))) {
        return Screen.skipped(solve, "cannot honour the model's own objective");
      }
    } catch (Limits.Reached stopped) {
      return notStarted(run);
    }
    return Screen.around(run, plan.screening(), plan.solver(), plan.freeRoot(), solve);
  }

  /** Builds into the caller's solver now, and returns what solves there later. */
  static Function<Run, Outcome> load(Problem problem, Backend.Plan plan, ExternalSolver solver) {
    Program program = build(problem, plan, new Limits(SolveOptions.defaults()));
    Scaling scaling = Scaling.inWrittenUnits(program, plan.relaxed());
    ExternalEngine engine = new ExternalEngine(solver, program, scaling, plan.relaxed());
    engine.load();
    return run -> solve(run, plan, program, scaling, engine);
  }

  /** Returns whether the formulation's rows allow a tree that was found elsewhere. */
  static boolean allows(Problem problem, Backend.Plan plan, Outcome tree) {
    Program program = build(problem, plan, new Limits(SolveOptions.defaults()));
    return FixedTree.pointOf(program, tree.nodes(), tree.edges()) != null;
  }

  static Outcome notStarted(Run run) {
    return Outcome.withoutTree(
        null,
        Objects.requireNonNullElse(run.limits().reached(), Stop.TIME_LIMIT),
        Map.of(),
        List.of());
  }

  static Outcome search(Run run, Backend.Plan plan, Fixings fixings) {
    Program program;
    try {
      program = build(run.problem(), plan, run.limits());
      program.tree().fix(fixings).forEach(program::add);
    } catch (Limits.Reached stopped) {
      return notStarted(run);
    }
    Scaling scaling = Scaling.of(program, plan.relaxed());
    Callable<? extends ExternalSolver> opener = plan.external();
    if (opener == null) {
      return solve(run, plan, program, scaling, ProgramEngine.embedded(Engine.of(plan.solver())));
    }
    ExternalSolver solver = Foreign.call(opener);
    try {
      return solve(
          run,
          plan,
          program,
          scaling,
          new ExternalEngine(solver, program, scaling, plan.relaxed()));
    } finally {
      solver.end();
    }
  }

  private static Program build(Problem problem, Backend.Plan plan, Limits limits) {
    Instance data = Instance.of(problem, plan.freeRoot());
    return plan.relaxed()
        ? Program.withDuals(plan.algebra(), data, limits)
        : Program.of(plan.algebra(), data, limits);
  }

  private static Outcome solve(
      Run run, Backend.Plan plan, Program program, Scaling scaling, ProgramEngine engine) {
    Map<String, Number> statistics = new LinkedHashMap<>();
    statistics.put("variables", program.matrix().columnCount());
    statistics.put("rows", program.matrix().rowCount());
    statistics.put("nonZeros", program.matrix().nonZeroCount());
    statistics.put("buildSeconds", run.limits().elapsed().toMillis() / 1000.0);
    ProgramSolver solver = new ProgramSolver(run, program, scaling, engine);
    if (!plan.relaxed() && (run.options().start().isPresent() || run.hasOwnObjective())) {
      Stream.concat(run.start().stream(), run.keptTree().stream())
          .filter(tree -> Checker.check(run.problem(), tree.nodes(), tree.edges()).isFeasible())
          .forEach(solver::startFrom);
    }
    return (plan.relaxed() ? solver.relaxation() : solver.integer()).after(statistics);
  }
}
