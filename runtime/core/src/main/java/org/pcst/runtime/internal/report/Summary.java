package org.pcst.runtime.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.pcst.runtime.Conflict;
import org.pcst.runtime.Coverage;
import org.pcst.runtime.Edge;
import org.pcst.runtime.IndexedValue;
import org.pcst.runtime.Link;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Progress;
import org.pcst.runtime.Quota;
import org.pcst.runtime.Solution;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;

/** The readable form of solutions and progress. */
public final class Summary {
  /** Longer lists would push the result off the screen; the JSON form has everything. */
  private static final int MAX_LISTED = 30;

  private Summary() {}

  public static String of(Solution solution) {
    StringBuilder text = new StringBuilder();
    text.append(Names.printable(solution.problem().name()))
        .append(": ")
        .append(spelling(solution.status()));
    if (solution.stop() != Stop.FINISHED) {
      text.append(" (stopped: ").append(spelling(solution.stop())).append(')');
    }
    text.append('\n');
    String goal = noun(solution);
    solution.objective().ifPresent(value -> line(text, goal, Decimals.text(value)));
    solution
        .bound()
        .ifPresent(
            bound -> line(text, "bound", Decimals.text(bound) + gap(solution.gap(), " (gap %s)")));
    line(text, "method", solution.method() + ", " + seconds(solution.time()));
    solution.notes().forEach(note -> line(text, "note", note));
    solution.obstacles().stream()
        .limit(MAX_LISTED)
        .forEach(obstacle -> line(text, "because", obstacle.message()));
    solution.conflict().ifPresent(conflict -> conflict(text, conflict));
    if (solution.objective().isPresent()) {
      network(text, solution);
    }
    numbers(text, "values", solution.values());
    numbers(text, "duals", solution.duals());
    return text.toString();
  }

  public static String of(Progress progress) {
    return seconds(progress.elapsed()) + "  " + standing(progress);
  }

  static String standing(Progress progress) {
    return "best "
        + progress.objective().map(Decimals::text).orElse("none")
        + "  bound "
        + progress.bound().map(Decimals::text).orElse("none")
        + gap(progress.gap(), "  gap %s");
  }

  /** Returns a constant as the outputs spell it, such as {@code time-limit}. */
  public static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns what a solution's objective is called. */
  public static String noun(Solution solution) {
    return solution.hasOwnObjective() ? "value" : noun(solution.problem().objective());
  }

  /** Returns what an objective's value is called. */
  public static String noun(Objective objective) {
    return switch (objective) {
      case MINIMIZE_COST -> "cost";
      case MAXIMIZE_NET -> "net";
      case MAXIMIZE_PROFIT -> "profit";
    };
  }

  /** Returns what a quota counts, unless that is profit. */
  public static Optional<String> unit(Quota quota) {
    return switch (quota.unit()) {
      case NODES -> Optional.of("nodes");
      case WEIGHT -> Optional.of("weight");
      case PROFIT, DATA -> quota.measure();
    };
  }

  /** Appends the lines of a conflict, under what is known of them. */
  public static void conflict(StringBuilder text, Conflict conflict) {
    line(text, "conflict", ConflictText.heading(conflict));
    table(
        text,
        "",
        ConflictText.inOrder(conflict).stream()
            .map(rule -> List.of(Names.printable(ConflictText.lineOf(rule)), rule.message()))
            .toList());
  }

  private static void network(StringBuilder text, Solution solution) {
    Problem problem = solution.problem();
    if (problem.budget().isPresent() || problem.objective() == Objective.MAXIMIZE_PROFIT) {
      line(
          text,
          "spent",
          Decimals.text(solution.spent().orElseThrow())
              + problem.budget().map(budget -> " of " + Decimals.text(budget)).orElse(""));
    }
    boolean forest = RuleList.allowsForest(problem);
    List<String> nodes = solution.nodes();
    String only =
        nodes.isEmpty()
            ? ": nothing is opened"
            : nodes.size() == 1 ? ": " + Names.quote(nodes.get(0)) + " alone" : "";
    line(
        text,
        forest ? "forest" : "tree",
        nodes.size() + " of " + problem.nodes().size() + " nodes" + only);
    if (forest) {
      Set<String> given = new HashSet<>(problem.roots());
      table(
          text,
          "roots",
          solution.roots().stream()
              .map(
                  root ->
                      List.of(
                          Names.quote(root),
                          given.contains(root)
                              ? "given"
                              : "opened for "
                                  + Decimals.text(problem.node(root).opening().orElseThrow())))
              .toList());
    }
    table(
        text,
        "quotas",
        solution.coverage().stream()
            .filter(one -> one.quota().isPresent())
            .map(Summary::cells)
            .toList());
    table(
        text,
        "edges",
        IntStream.range(0, solution.edges().size())
            .mapToObj(i -> cells(solution.edges().get(i), solution.links().get(i)))
            .toList());
  }

  private static void numbers(
      StringBuilder text, String title, Map<String, List<IndexedValue>> families) {
    List<List<String>> rows = new ArrayList<>();
    // A large family must not push the others off the screen.
    int most = Math.max(3, MAX_LISTED / Math.max(1, families.size()) - 1);
    families.forEach(
        (name, members) -> {
          members.stream()
              .limit(most)
              .forEach(
                  one ->
                      rows.add(
                          List.of(
                              Names.subscripted(name, one.index()), Decimals.text(one.value()))));
          if (members.size() > most) {
            rows.add(
                List.of(name + "[...]", members.size() - most + " more; --json lists them all"));
          }
        });
    table(text, title, rows);
  }

  private static List<String> cells(Coverage coverage) {
    return List.of(
        coverage.cluster().map(Names::quote).orElse("(all nodes)"),
        Decimals.text(coverage.collected()) + " >= " + coverage.quota().orElseThrow());
  }

  private static List<String> cells(Edge edge, Link link) {
    return List.of(
        Names.quote(edge.from()) + (link.isOneWay() ? " -> " : " -- ") + Names.quote(edge.to()),
        (link.isExisting() ? "existing" : Decimals.text(edge.cost()))
            + link.id().map(id -> "  (" + Names.printable(id) + ")").orElse(""));
  }

  private static void table(StringBuilder text, String title, List<List<String>> rows) {
    List<List<String>> shown = rows.subList(0, Math.min(MAX_LISTED, rows.size()));
    int width = shown.stream().mapToInt(row -> row.get(0).length()).max().orElse(0);
    for (int i = 0; i < shown.size(); i++) {
      List<String> row = shown.get(i);
      line(
          text,
          i == 0 ? title : "",
          row.get(0) + " ".repeat(width + 2 - row.get(0).length()) + row.get(1));
    }
    if (rows.size() > shown.size()) {
      line(text, "", "... and " + (rows.size() - shown.size()) + " more; --json lists them all");
    }
  }

  /** Appends one line under a heading, with a label of up to eight letters. */
  public static void line(StringBuilder text, String label, String value) {
    text.append("  ")
        .append(label)
        .append(" ".repeat(9 - label.length()))
        .append(value)
        .append('\n');
  }

  private static String gap(OptionalDouble gap, String pattern) {
    return gap.isEmpty() ? "" : pattern.replace("%s", percent(gap.getAsDouble()));
  }

  /** Returns a fraction in percent, to three digits. */
  public static String percent(double fraction) {
    return Decimals.text(BigDecimal.valueOf(100 * fraction).round(new MathContext(3))) + "%";
  }

  public static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).toPlainString() + " s";
  }
}
