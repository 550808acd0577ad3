package org.pcst.compiler.internal.explain;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Node;
import org.pcst.runtime.Solution;
import org.pcst.runtime.Status;
import org.pcst.runtime.internal.report.ExitCode;

/**
 * The answer to a question.
 *
 * @param best the model's own solution
 * @param reversed the solution with the decision reversed, unless there was nothing to solve
 * @param status that of the reversed model
 * @param reason why there was nothing to solve, or else the empty string
 */
public record Explanation(
    Question question, Solution best, @Nullable Solution reversed, Status status, String reason) {

  /** What the model's own solution says of the node or the cluster. */
  enum Decision {
    ROOT,
    REQUIRED,
    FORBIDDEN,
    OPENED,
    CONNECTED,
    LEFT_OUT,
    QUOTA
  }

  /** Returns the decision. A node has none if there is no network. */
  static Optional<Decision> decisionOn(Question question, Solution best) {
    if (question.aboutCluster()) {
      return Optional.of(Decision.QUOTA);
    }
    Node node = best.problem().node(question.name());
    Decision decision;
    if (best.problem().roots().contains(node.name())) {
      decision = Decision.ROOT;
    } else if (node.isRequired() || node.isForbidden()) {
      decision = node.isRequired() ? Decision.REQUIRED : Decision.FORBIDDEN;
    } else if (best.roots().contains(node.name())) {
      decision = Decision.OPENED;
    } else {
      decision = best.nodes().contains(node.name()) ? Decision.CONNECTED : Decision.LEFT_OUT;
    }
    return best.objective().map(value -> decision);
  }

  /** A reversal that is proved impossible is an answer like any other. */
  public int exitCode() {
    return Math.max(
        ExitCode.of(best), status == Status.UNKNOWN ? ExitCode.NO_ANSWER : ExitCode.ANSWER);
  }

  Optional<Decision> decision() {
    return decisionOn(question, best);
  }

  /** Returns the solution to compare with the model's own, if it has a network. */
  Optional<Solution> network() {
    return Optional.ofNullable(reversed).filter(solution -> solution.objective().isPresent());
  }

  Optional<BigDecimal> objective() {
    return network().flatMap(Solution::objective);
  }

  Optional<BigDecimal> bound() {
    return Optional.ofNullable(reversed).flatMap(Solution::bound);
  }

  Optional<BigDecimal> difference() {
    return objective().flatMap(value -> best.objective().map(value::subtract));
  }
}
