package org.pcst.runtime.internal.report;

import java.util.Comparator;
import java.util.List;
import org.pcst.runtime.Conflict;
import org.pcst.runtime.Obstacle;

/** A conflict in words. */
public final class ConflictText {
  private ConflictText() {}

  /** Returns what is known of the lines, as a sentence without its capital and full stop. */
  public static String heading(Conflict conflict) {
    long lines =
        conflict.rules().stream()
            .map(rule -> rule.place().isPresent() ? lineOf(rule) : rule)
            .distinct()
            .count();
    String noun =
        conflict.rules().stream().allMatch(rule -> rule.place().isPresent()) ? "line" : "rule";
    if (lines == 1) {
      return "this " + noun + " cannot be met, whatever the others say";
    }
    return "these %s %ss cannot hold together; %s"
        .formatted(
            Long.toString(lines),
            noun,
            conflict.isSmallest()
                ? "drop any one, and the rest of them can be met"
                : "the search was cut short, so the set is not proved smallest");
  }

  /** Returns the rules by file and line. Those without a place come first. */
  public static List<Obstacle> inOrder(Conflict conflict) {
    return conflict.rules().stream()
        .sorted(Comparator.comparing(ConflictText::fileOf).thenComparingInt(ConflictText::numberOf))
        .toList();
  }

  /** Returns a rule's {@code file:line}, or the empty string. */
  public static String lineOf(Obstacle rule) {
    return rule.place().map(ConflictText::beforeColon).orElse("");
  }

  static String fileOf(Obstacle rule) {
    return beforeColon(lineOf(rule));
  }

  static int numberOf(Obstacle rule) {
    String line = lineOf(rule);
    return line.isEmpty() ? 0 : Integer.parseInt(line.substring(line.lastIndexOf(':') + 1));
  }

  private static String beforeColon(String text) {
    return text.substring(0, Math.max(0, text.lastIndexOf(':')));
  }
}
