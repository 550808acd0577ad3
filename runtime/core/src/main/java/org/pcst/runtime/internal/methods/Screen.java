package org.pcst.runtime.internal.methods;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Formulation;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solver;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.lagrangian.LagrangianSearch;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.internal.model.Flags;
import org.pcst.runtime.internal.program.Program;
import org.pcst.runtime.internal.program.ReducedCostFixing;
import org.pcst.runtime.internal.run.Limits;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.internal.run.Run;
import org.pcst.runtime.mip.Arc;
import org.pcst.runtime.mip.Fixings;
import org.pcst.runtime.mip.Instance;

/**
 * Reduced-cost fixing before a formulation (section 6.6.4 of the thesis): HSPI gives a tree, and a
 * screening LP says which variables no tree as good can change.
 */
final class Screen {
  private final Run run;
  private final Map<String, Number> statistics = new LinkedHashMap<>();

  private Screen(Run run) {
    this.run = run;
  }

  /**
   * Solves with the fixings of a screening formulation, if there is one. A formulation may forbid
   * HSPI's tree, so if it ends worse than that tree, it is solved again without them.
   */
  static Outcome around(
      Run run,
      Formulation.@Nullable Algebra screening,
      Solver solver,
      boolean freeRoot,
      Function<Fixings, Outcome> solve) {
    if (screening == null) {
      return solve.apply(Fixings.NONE);
    }
    Optional<String> limit = Refusals.firstLimit(run.problem());
    if (limit.isPresent()) {
      return skipped(solve, "cannot honour " + limit.get());
    }
    // Like a formulation's own rows, side constraints are left to the second solve.
    Problem unconstrained = Backend.withConstraints(run.problem(), List.of());
    Duration left = Flags.duration(run.limits().secondsLeft());
    NetworkRun lowered =
        NetworkRun.silent(new Run(unconstrained, run.method(), run.options().withTimeLimit(left)));
    LagrangianSearch.hspi(lowered.lowering.network(), lowered.search);
    if (!lowered.search.hasTree()) {
      return skipped(solve, "found no tree");
    }
    BigDecimal known = lowered.lowering.objective(lowered.search.best());
    Screen screen = new Screen(run);
    Outcome outcome = solve.apply(screen.fixings(screening, Engine.of(solver), freeRoot, known));
    int sense = run.problem().objective().isMaximized() ? -1 : 1;
    boolean beyond =
        outcome.obstacle() != null
            || (outcome.bound() != null && sense * outcome.bound().compareTo(known) > 0)
            || (!outcome.hasTree() && outcome.bound() == null && outcome.stop() == Stop.FINISHED);
    return beyond ? solve.apply(Fixings.NONE) : outcome.after(screen.statistics);
  }

  static Outcome skipped(Function<Fixings, Outcome> solve, String reason) {
    return solve.apply(Fixings.NONE).noting("reduce was skipped, because HSPI " + reason);
  }

  private Fixings fixings(
      Formulation.Algebra screening, Engine engine, boolean freeRoot, BigDecimal known) {
    Instance data = Instance.of(run.problem(), freeRoot);
    Program program = new Program(data, run.limits());
    try {
      screening.build(program);
      program.keepRules();
    } catch (Limits.Reached stopped) {
      return Fixings.NONE;
    }
    int[] fixed = ReducedCostFixing.of(run, program, engine, known);
    Map<Integer, Integer> nodes = new HashMap<>();
    Map<Arc, Integer> arcs = new HashMap<>();
    for (int position = 0; position < fixed.length; position++) {
      if (fixed[position] >= 0 && position < data.nodes().length) {
        nodes.put(data.nodes()[position], fixed[position]);
      } else if (fixed[position] >= 0) {
        arcs.put(data.arcs().get(position - data.nodes().length), fixed[position]);
      }
    }
    statistics.put(
        "arcsRemovedPercent",
        Decimals.percent(Collections.frequency(arcs.values(), 0), data.arcs().size()));
    statistics.put(
        "nodesRemovedPercent",
        Decimals.percent(Collections.frequency(nodes.values(), 0), data.nodes().length));
    statistics.put(
        "nodesFixedPercent",
        Decimals.percent(Collections.frequency(nodes.values(), 1), data.nodes().length));
    return new Fixings(nodes, arcs);
  }
}
