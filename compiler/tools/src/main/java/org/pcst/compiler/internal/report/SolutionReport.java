package org.pcst.compiler.internal.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcst.compiler.internal.Model;
import org.pcst.runtime.Conflict;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Progress;
import org.pcst.runtime.Solution;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.report.ConflictText;
import org.pcst.runtime.internal.report.RuleList;
import org.pcst.runtime.internal.report.Summary;
import org.pcst.runtime.internal.run.Outcome;

/** The page for one solve. It leads with what a customer asks, and folds the solver's part away. */
public final class SolutionReport {
  /** More would only lengthen the page; the JSON has them all. */
  private static final int MAX_ROWS = 1000;

  private SolutionReport() {}

  public static void write(Model model, Solution solution, List<Progress> history, Path file)
      throws IOException {
    Sites sites = new Sites(model);
    Breakdown breakdown = new Breakdown(solution, model.geography());
    SolverDetails details = new SolverDetails(solution);
    Maps maps = new Maps();
    maps.add(model, solution, sites);
    Map<String, Object> values = new HashMap<>(maps.values());
    values.put("title", solution.problem().name());
    values.put("status", Summary.spelling(solution.status()));
    values.put("verdict", verdict(solution));
    values.put("figures", Figures.of(model, solution, sites));
    values.put("obstacles", rows(solution.obstacles()));
    values.put("conflictHeading", solution.conflict().map(SolutionReport::heading).orElse(""));
    values.put("conflict", rows(solution.conflict().map(ConflictText::inOrder).orElse(List.of())));
    values.put("warnings", model.warningLines());
    values.put("costs", breakdown.costs());
    values.put("quotas", breakdown.quotas());
    values.put("parameters", Page.entries(model.parameters()));
    values.put("variables", variables(solution));
    values.put("rules", String.join(", ", RuleList.of(solution.problem())));
    values.put("notes", solution.notes());
    values.put("history", details.history(history).layOut());
    values.put("statistics", details.statistics());
    values.put("script", Page.script("plan", "viewport", "drawing", "map", "lists", "solution"));
    Page.write(file, "solution.vm", values);
  }

  private static String verdict(Solution solution) {
    String found =
        switch (solution.status()) {
          case OPTIMAL -> "This network meets every quota and rule, and is proved to be the best.";
          case FEASIBLE ->
              "This network meets every quota and rule, and is not proved to be the best.";
          case BOUND -> "The method gave a bound, and no network.";
          case INFEASIBLE -> "No network can meet the model.";
          case UNKNOWN ->
              solution.notes().stream().anyMatch(note -> note.startsWith(Outcome.UNBOUNDED))
                  ? "The objective has no limit, so no network is the best."
                  : "The method found neither a network nor a bound.";
        };
    return found
        + switch (solution.stop()) {
          case FINISHED -> "";
          case GAP -> " The search stopped once it was as close as was asked for.";
          case TIME_LIMIT -> " The search stopped at its time limit.";
          case ITERATION_LIMIT -> " The search stopped at its limit on iterations.";
          case INTERRUPTED -> " The search was interrupted.";
        };
  }

  private static List<Map<String, String>> variables(Solution solution) {
    List<Map<String, String>> rows = new ArrayList<>();
    solution
        .values()
        .forEach(
            (family, members) -> {
              members.stream()
                  .limit(MAX_ROWS)
                  .forEach(
                      one ->
                          rows.add(
                              Page.entry(
                                  Names.subscripted(family, one.index()),
                                  Decimals.text(one.value()))));
              if (members.size() > MAX_ROWS) {
                rows.add(
                    Page.entry(
                        family, "and " + Numbers.count(members.size() - MAX_ROWS) + " more"));
              }
            });
    return rows;
  }

  private static String heading(Conflict conflict) {
    String text = ConflictText.heading(conflict);
    return Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".";
  }

  private static List<Map<String, String>> rows(List<Obstacle> rules) {
    List<Map<String, String>> rows = new ArrayList<>();
    rules.stream()
        .limit(MAX_ROWS)
        .forEach(rule -> rows.add(Page.entry(ConflictText.lineOf(rule), rule.message())));
    if (rules.size() > MAX_ROWS) {
      rows.add(Page.entry("", "and " + Numbers.count(rules.size() - MAX_ROWS) + " more"));
    }
    return rows;
  }
}
