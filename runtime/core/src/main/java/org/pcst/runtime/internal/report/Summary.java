package org.pcst.runtime.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.pcst.runtime.Coverage;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Progress;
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
    boolean net = solution.problem().objective() == Objective.MAXIMIZE_NET;
    solution.objective().ifPresent(value -> line(text, net ? "net" : "cost", Decimals.text(value)));
    solution
        .bound()
        .ifPresent(
            bound -> line(text, "bound", Decimals.text(bound) + gap(solution.gap(), " (gap %s)")));
    line(text, "method", solution.method() + ", " + seconds(solution.time()));
    solution.notes().forEach(note -> line(text, "note", note));
    solution.obstacles().stream()
        .limit(MAX_LISTED)
        .forEach(obstacle -> line(text, "because", obstacle.message()));
    if (!solution.nodes().isEmpty()) {
      String only =
          solution.nodes().size() == 1
              ? ": " + Names.quote(solution.nodes().get(0)) + " alone"
              : "";
      line(
          text,
          "tree",
          solution.nodes().size() + " of " + solution.problem().nodes().size() + " nodes" + only);
      table(
          text,
          "quotas",
          solution.coverage().stream()
              .filter(one -> one.quota().isPresent())
              .map(Summary::cells)
              .toList());
      table(text, "edges", solution.edges().stream().map(Summary::cells).toList());
    }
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

  private static List<String> cells(Coverage coverage) {
    return List.of(
        coverage.cluster().map(Names::quote).orElse("(all nodes)"),
        Decimals.text(coverage.collected()) + " >= " + coverage.quota().orElseThrow());
  }

  private static List<String> cells(Edge edge) {
    return List.of(
        Names.quote(edge.from()) + " -- " + Names.quote(edge.to()), Decimals.text(edge.cost()));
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

  private static void line(StringBuilder text, String label, String value) {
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
