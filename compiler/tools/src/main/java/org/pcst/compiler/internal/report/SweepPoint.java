package org.pcst.compiler.internal.report;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pcst.compiler.internal.study.Replay;
import org.pcst.compiler.internal.study.RunRecord;
import org.pcst.runtime.Solution;

/**
 * One run of a sweep.
 *
 * @param number its position among the runs
 * @param curve the model and the method, as far as those tell the runs apart
 * @param sites how many sites are connected, if the run has a map
 * @param map the number of that map, or -1
 * @param figures its cards, which need the model as the map does
 */
record SweepPoint(
    int number,
    RunRecord run,
    String curve,
    Optional<BigDecimal> spent,
    Optional<BigDecimal> profit,
    Optional<BigDecimal> sites,
    int map,
    List<Map<String, String>> figures) {

  /** Returns a point from its record alone. */
  static SweepPoint of(int number, RunRecord run, String curve) {
    return new SweepPoint(
        number,
        run,
        curve,
        run.number("spent"),
        run.number("profit"),
        Optional.empty(),
        -1,
        List.of());
  }

  SweepPoint with(Replay.Plan plan, Maps maps) throws IOException {
    Solution solution = plan.solution();
    Sites all = new Sites(plan.model());
    return new SweepPoint(
        number,
        run,
        curve,
        solution.spent(),
        solution.profit(),
        Optional.of(BigDecimal.valueOf(all.countIn(solution))),
        maps.add(plan.model(), solution, all),
        Figures.of(plan.model(), solution, all));
  }

  Optional<BigDecimal> objective() {
    return run.number("objective");
  }

  Optional<BigDecimal> nodes() {
    return objective().map(value -> BigDecimal.valueOf(run.nodeCount()));
  }

  String title() {
    return run.sweep().replaceFirst("=", " = ") + (curve.isEmpty() ? "" : ", " + curve);
  }

  String certainty() {
    if (!run.outcome().equals("feasible")) {
      return run.outcome().equals("optimal") ? "proved best" : run.outcome();
    }
    return run.number("gap")
        .filter(gap -> gap.compareTo(BigDecimal.ONE) < 0)
        .map(gap -> "within " + Numbers.gap(gap.doubleValue()))
        .orElse("not proved");
  }
}
