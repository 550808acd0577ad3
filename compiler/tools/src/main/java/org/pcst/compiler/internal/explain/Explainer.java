package org.pcst.compiler.internal.explain;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.explain.Explanation.Decision;
import org.pcst.compiler.internal.method.SideRows;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Checker;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Obstacle.Kind;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.Status;
import org.pcst.runtime.Stop;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.conflict.Variant;
import org.pcst.runtime.internal.model.Rule;
import org.pcst.runtime.internal.report.RuleList;

/**
 * Solves a model with one decision reversed, as if that line had been edited. A node's own {@code
 * root}, {@code required} or {@code forbidden} gives way, so the answer is what that line costs.
 * All other rules hold.
 */
public final class Explainer {
  private final Model model;
  private final Problem problem;
  private final Solution best;
  private final Function<Problem, Solution> solver;

  /** Takes the model's own solution, and what solves a changed problem by the same method. */
  public Explainer(Model model, Solution best, Function<Problem, Solution> solver) {
    this.model = model;
    this.best = best;
    this.solver = solver;
    problem = model.problem();
  }

  /** Throws SolverException if the changed model cannot be stated or solved. */
  public Explanation answer(Question question) {
    Decision decision = Explanation.decisionOn(question, best).orElse(null);
    if (decision == null) {
      boolean infeasible = best.status() == Status.INFEASIBLE;
      return unsolved(
          question,
          infeasible ? Status.INFEASIBLE : Status.UNKNOWN,
          infeasible ? "the model is infeasible" : "no network was found for the model");
    }
    return switch (decision) {
      case QUOTA -> withoutQuota(question);
      case LEFT_OUT, FORBIDDEN -> solved(question, changed(problem, question, Node::required));
      default -> withoutNode(question);
    };
  }

  private Explanation withoutQuota(Question question) {
    if (problem.demands().stream()
        .noneMatch(demand -> demand.cluster().equals(Optional.of(question.name())))) {
      return new Explanation(question, best, best, best.status(), "it has no quota");
    }
    return solved(
        question,
        new Variant(problem).keepingQuotas((cluster, quota) -> !question.name().equals(cluster)));
  }

  private Explanation withoutNode(Question question) {
    String name = question.name();
    if (problem.roots().equals(List.of(name)) && !problem.hasOpenings()) {
      return unsolved(question, Status.INFEASIBLE, "there is no other root and no opening");
    }
    String junction = model.geography().roadside().get(name);
    Problem passable =
        junction == null ? problem : new Bypass(name, junction).addTo(new Variant(problem).build());
    for (Link link : RuleList.detailedLinks(passable)) {
      if (link.isRequired() && (link.from().equals(name) || link.to().equals(name))) {
        String place =
            Rule.of(Kind.REQUIRED_LINK, link)
                .placeIn(model.places())
                .map(span -> " (" + span.withoutFolder() + ")")
                .orElse("");
        return unsolved(
            question,
            Status.INFEASIBLE,
            Names.ends(link.from(), link.to(), link.isOneWay()) + " is required" + place);
      }
    }
    return solved(question, changed(passable, question, Node::forbidden).withoutRoot(name));
  }

  private static Variant changed(
      Problem original, Question question, UnaryOperator<Node> reversal) {
    return new Variant(original)
        .changingNodes(
            node ->
                node.name().equals(question.name())
                    ? reversal.apply(Variant.keeping(node, kind -> !isDecision(kind)))
                    : node);
  }

  private Explanation solved(Question question, Variant variant) {
    Solution reversed = solver.apply(stated(question, variant));
    // The model's own network is as good an answer without the quota as any that was found.
    if (question.aboutCluster()
        && !best.hasOwnObjective()
        && reversed.status() != Status.OPTIMAL
        && isWorse(reversed)) {
      reversed = withNetworkOfBest(reversed);
    }
    return new Explanation(question, best, reversed, reversed.status(), "");
  }

  private Problem stated(Question question, Variant variant) {
    Diagnostics faults = new Diagnostics();
    Problem changed;
    try {
      changed = SideRows.addTo(variant.build(), model.method(), faults);
    } catch (IllegalArgumentException e) {
      throw new SolverException(String.valueOf(e.getMessage()));
    }
    if (changed == null) {
      Diagnostic first = faults.sorted().get(0);
      throw new SolverException(first.span() + ": " + first.message());
    }
    Backend.Origin origin = Backend.originOf(problem);
    // No line states the reversed decision.
    Predicate<Obstacle> isReversal =
        rule ->
            !question.aboutCluster()
                && isDecision(rule.kind())
                && rule.node().equals(Optional.of(question.name()));
    return Backend.withOrigin(
        changed,
        new Backend.Origin(
            rule -> isReversal.test(rule) ? Optional.empty() : origin.places().apply(rule),
            origin.side()));
  }

  private boolean isWorse(Solution reversed) {
    int sense = best.isMaximized() ? -1 : 1;
    return best.objective()
        .filter(
            own -> reversed.objective().map(other -> sense * other.compareTo(own) > 0).orElse(true))
        .isPresent();
  }

  private Solution withNetworkOfBest(Solution reversed) {
    Checker.Verdict verdict = Checker.check(reversed.problem(), best.nodes(), best.edges());
    if (!verdict.isFeasible() || reversed.status() == Status.INFEASIBLE) {
      return reversed;
    }
    BigDecimal bound = reversed.bound().orElse(null);
    boolean proved = bound != null && bound.compareTo(verdict.objective()) == 0;
    return Backend.solution(
        reversed.problem(),
        reversed.method(),
        proved ? Status.OPTIMAL : Status.FEASIBLE,
        proved ? Stop.FINISHED : reversed.stop(),
        Backend.progress(reversed.time(), verdict.objective(), bound),
        best.nodes(),
        best.edges(),
        verdict,
        List.of(),
        null,
        reversed.statistics(),
        reversed.notes());
  }

  private Explanation unsolved(Question question, Status status, String reason) {
    return new Explanation(question, best, null, status, reason);
  }

  private static boolean isDecision(Kind kind) {
    return kind == Kind.REQUIRED_NODE || kind == Kind.FORBIDDEN;
  }
}
