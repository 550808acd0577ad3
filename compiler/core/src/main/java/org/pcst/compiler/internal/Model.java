package org.pcst.compiler.internal;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pcst.compiler.internal.graph.Geography;
import org.pcst.compiler.internal.method.MethodCall;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Conflict;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.internal.model.Rule;
import org.pcst.runtime.internal.report.ConflictText;

/**
 * A checked model, ready to be solved or emitted.
 *
 * @param parameters the value of each param, as text
 * @param tuning can change nothing unless the model was {@linkplain ModelCompiler#loadForJava
 *     loaded for Java}
 * @param places where each {@link Rule} is stated
 */
public record Model(
    Source source,
    Problem problem,
    MethodCall method,
    SolveOptions options,
    Map<String, String> parameters,
    Map<String, Span> places,
    Geography geography,
    List<Diagnostic> warnings,
    Supplier<Tuning> tuning) {
  /** The summary lists more, one to a line. */
  private static final int MAX_PARTNERS = 10;

  /** Returns each warning as one line. It has no folder, so that it is the same on any machine. */
  public List<String> warningLines() {
    return warnings.stream()
        .map(one -> one.span().withoutFolder() + ": " + one.code().id() + ": " + one.message())
        .toList();
  }

  /** Returns what fails in an infeasible solution, and then the rest of its conflict, by line. */
  public List<Diagnostic> explain(Solution solution) {
    Diagnostics failures = new Diagnostics();
    for (Obstacle obstacle : solution.obstacles()) {
      failures.report(Code.INFEASIBLE, spanOf(obstacle), obstacle.message(), remedy(obstacle));
    }
    Set<Span> shown = solution.obstacles().stream().map(this::spanOf).collect(Collectors.toSet());
    List<Obstacle> partners =
        solution.conflict().filter(Conflict::isSmallest).stream()
            .flatMap(conflict -> ConflictText.inOrder(conflict).stream())
            .filter(rule -> !shown.contains(spanOf(rule)))
            .toList();
    return Stream.concat(
            failures.sorted().stream(),
            partners.stream()
                .limit(MAX_PARTNERS)
                .map(
                    rule ->
                        new Diagnostic(
                            Code.IN_CONFLICT,
                            spanOf(rule),
                            "part of the conflict: " + rule.message(),
                            concession(rule))))
        .toList();
  }

  private Span spanOf(Obstacle rule) {
    return Rule.of(rule).placeIn(places).orElse(source.span(0, 0));
  }

  private static String concession(Obstacle rule) {
    return switch (rule.kind()) {
      case REQUIRED_NODE, REQUIRED_LINK -> "make it optional";
      case QUOTA -> "lower the quota";
      case CONSTRAINT -> "loosen the constraint";
      default -> remedy(rule);
    };
  }

  private static String remedy(Obstacle obstacle) {
    return switch (obstacle.kind()) {
      case REQUIRED_NODE -> "add an edge that reaches it, or do not require it";
      case QUOTA -> "lower the quota, or add edges that reach more of its nodes";
      case REQUIRED_LINK -> remedyOfRequiredLink(obstacle.message());
      case FORBIDDEN -> "allow it, or add a way around it";
      case ONE_WAY -> "an arc points away from the root; turn it round, or make it an edge";
      case LEAF -> "let it relay, or add a way around it";
      case MAX_DEGREE -> "allow more links there, or add a way around it";
      case REACH -> "allow a longer reach, or add a root or an opening";
      case BUDGET -> "raise the budget, or ask for less";
      case CONSTRAINT -> "each quota and required node is within reach, so loosen the constraints";
    };
  }

  private static String remedyOfRequiredLink(String message) {
    if (message.endsWith("would join two roots")) {
      return "each tree has one root; drop a root, or require fewer links between them";
    }
    return message.endsWith("closes a cycle of required links")
        ? "a tree has no cycle; leave one of its links optional"
        : "add edges that reach it, or require fewer links";
  }
}
