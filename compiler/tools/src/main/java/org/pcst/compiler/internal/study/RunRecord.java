package org.pcst.compiler.internal.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Source;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Solution;
import org.pcst.runtime.internal.report.ExitCode;
import org.pcst.runtime.internal.report.SolutionJson;
import org.pcst.runtime.internal.report.Summary;

/** One run's result: the line of {@code solve --json}, and what identifies the run. */
public final class RunRecord {
  /** Raise it, and go on reading the earlier ones, if a field's meaning changes. */
  static final int FORMAT = 1;

  private final String line;
  private final Map<String, Object> fields;

  private final int nodeCount;

  private RunRecord(String line, Map<String, Object> fields, int nodeCount) {
    this.nodeCount = nodeCount;
    this.line = line;
    this.fields = fields;
    fields.keySet().removeAll(List.of("roots", "nodes", "edges", "clusters", "quotas"));
  }

  /** Reads a line. Throws if it is not a run, or is one of a later format. */
  public static RunRecord parse(String line) throws IOException {
    Map<String, Object> fields;
    try {
      fields = Json.read(line);
    } catch (IOException e) {
      throw new IOException("it is not JSON", e);
    }
    if (!(fields.get("format") instanceof Integer format)
        || !(fields.get("fingerprint") instanceof String)) {
      throw new IOException("it is not a run of a study");
    }
    if (format > FORMAT) {
      throw new IOException("a newer PCST wrote it, in format " + format);
    }
    return new RunRecord(
        line, fields, fields.get("nodes") instanceof List<?> nodes ? nodes.size() : 0);
  }

  static RunRecord of(Task task, Solution solution, Model model) {
    // A relaxation's values and duals would fill a study's file.
    Solution bare =
        Backend.withDetails(
            solution,
            new Backend.Details(
                solution.hasOwnObjective(), solution.isMaximized(), Map.of(), Map.of()));
    return of(
        task,
        SolutionJson.of(solution.objective().isPresent() ? solution : bare, model.warningLines()),
        Summary.spelling(solution.problem().objective()),
        Map.of());
  }

  /** Returns the result of a run that failed, crashed or hung. */
  public static RunRecord failure(Task task, String reason) {
    return of(task, SolutionJson.ofFailure(Source.baseName(task.file()), reason), "", Map.of());
  }

  /** Returns the result of a run whose method does not take the model. */
  static RunRecord refusal(Task task, String method, String reason) {
    return of(
        task,
        SolutionJson.ofFailure(Source.baseName(task.file()), reason),
        "",
        Map.of("refusedBy", method));
  }

  private static RunRecord of(Task task, String solved, String goal, Map<String, String> more) {
    Map<String, Object> identity = new LinkedHashMap<>();
    identity.put("format", FORMAT);
    identity.put("fingerprint", task.fingerprint());
    identity.put("file", task.file());
    identity.put("flags", new TreeMap<>(task.flags()));
    identity.put("params", new TreeMap<>(task.parameters()));
    identity.put("sweep", task.sweep());
    identity.put("goal", goal);
    identity.put("host", Host.NAME);
    identity.putAll(more);
    try {
      return parse(
          solved.substring(0, solved.length() - 1) + "," + Json.write(identity).substring(1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns this run under its model's present path, so that a moved study's runs still match. */
  public RunRecord ofFile(String file) {
    Map<String, Object> moved = new LinkedHashMap<>(fields);
    moved.put("file", file);
    return new RunRecord(line, moved, nodeCount);
  }

  public String line() {
    return line;
  }

  public String fingerprint() {
    return text("fingerprint");
  }

  public String model() {
    return Source.baseName(text("file"));
  }

  public String sweep() {
    return text("sweep");
  }

  /** Returns the swept param's value as it was written, or the empty string. */
  public String sweptValue() {
    return sweep().replaceAll(".*=", "");
  }

  /** Returns that value without its percent sign, if it is a number. */
  public Optional<BigDecimal> sweptNumber() {
    return Optional.ofNullable(Literals.number(sweptValue().replace("%", "")));
  }

  /** Returns what the runs on one problem have in common. */
  public String instance() {
    return text("file") + "\n" + Json.strings(fields.get("params"));
  }

  /** Returns the method as it was asked for, or else as the model chose it. */
  public String method() {
    Map<String, String> flags = Json.strings(fields.get("flags"));
    return flags.getOrDefault("with", text(isRefused() ? "refusedBy" : "method"))
        + (flags.containsKey("on") ? " on " + flags.get("on") : "")
        + (flags.containsKey("relaxed") ? " relaxed" : "");
  }

  public boolean isRefused() {
    return fields.containsKey("refusedBy");
  }

  /** Returns the status, or for a run with an error {@code refused} or {@code failed}. */
  public String outcome() {
    return isRefused() ? "refused" : text("error").isEmpty() ? text("status") : "failed";
  }

  /** Returns the error, or what makes the model infeasible, or the empty string. */
  public String reason() {
    return fields.get("obstacles") instanceof List<?> obstacles && !obstacles.isEmpty()
        ? Json.strings(obstacles.get(0)).getOrDefault("message", "")
        : text("error");
  }

  /** Returns a field, or the empty string if it is null. */
  public String text(String field) {
    return Objects.toString(fields.get(field), "");
  }

  public Optional<BigDecimal> number(String field) {
    return Optional.ofNullable(Literals.number(text(field)));
  }

  public double seconds() {
    return number("seconds").map(BigDecimal::doubleValue).orElse(0.0);
  }

  /** Returns the model's objective, unless the run gave no result. */
  public Optional<Objective> goal() {
    return Stream.of(Objective.values())
        .filter(goal -> Summary.spelling(goal).equals(text("goal")))
        .findFirst();
  }

  public boolean maximizes() {
    return hasOwnObjective()
        ? text("ownObjective").equals("maximize")
        : goal().filter(Objective::isMaximized).isPresent();
  }

  public boolean hasOwnObjective() {
    return !text("ownObjective").isEmpty();
  }

  /** Returns whether the run proved its answer, or proved it to be within the gap asked for. */
  public boolean isProved() {
    return List.of("optimal", "infeasible").contains(text("status"))
        || (text("status").equals("feasible") && text("stop").equals("gap"));
  }

  /** Returns the task that was run. */
  Task task() {
    return new Task(
        text("file"),
        Json.strings(fields.get("flags")),
        Json.strings(fields.get("params")),
        sweep(),
        fingerprint());
  }

  /** Returns how many nodes the network has. */
  public int nodeCount() {
    return nodeCount;
  }

  public boolean isInterrupted() {
    return text("stop").equals("interrupted");
  }

  public int exitCode() {
    return switch (text("status")) {
      case "infeasible" -> ExitCode.INFEASIBLE;
      case "unknown" -> ExitCode.NO_ANSWER;
      default -> ExitCode.ANSWER;
    };
  }

  /** Looked up on first use. */
  private static final class Host {
    static final String NAME = name();

    private static String name() {
      try {
        Path kernel = Path.of("/proc/sys/kernel/hostname");
        return Files.isReadable(kernel)
            ? Files.readAllLines(kernel).get(0)
            : InetAddress.getLocalHost().getHostName();
      } catch (IOException e) {
        return "unknown";
      }
    }
  }
}
