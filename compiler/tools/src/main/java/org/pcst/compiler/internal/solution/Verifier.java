package org.pcst.compiler.internal.solution;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.algebra.Interpreter;
import org.pcst.compiler.internal.method.MethodCall;
import org.pcst.compiler.internal.typing.Library;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Checker;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Formulation;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.Scale;
import org.pcst.runtime.internal.program.DirectedCuts;
import org.pcst.runtime.internal.program.FixedTree;
import org.pcst.runtime.internal.program.Program;
import org.pcst.runtime.internal.report.RuleList;
import org.pcst.runtime.internal.run.Limits;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.mip.Instance;

/** Judges a claimed tree against a model, its own constraints included. */
public final class Verifier {
  /** The objective of the claimed tree, and one sentence for each rule that it breaks. */
  public record Result(BigDecimal objective, List<String> violations) {}

  private Verifier() {}

  public static Result verify(Model model, Claim claim) {
    Problem problem = model.problem();
    LinkChoice choice = new LinkChoice(problem, claim.joins());
    List<String> nodes = nodesOf(claim, problem);
    List<Edge> edges = choice.asStated();
    Checker.Verdict verdict = Checker.check(problem, nodes, edges);
    List<Edge> used = verdict.isFeasible() ? edges : choice.asUsed(verdict);
    if (!used.equals(edges)) {
      edges = used;
      verdict = Checker.check(problem, nodes, edges);
    }
    List<String> violations = new ArrayList<>(verdict.violations());
    if (!verdict.isDecided() && violations.size() == 1) {
      // A solver's guess may settle what the checker's search could not.
      violations = new ArrayList<>(brokenRows(problem, DirectedCuts::build, nodes, edges));
    }
    if (violations.isEmpty()
        && model.method() instanceof MethodCall.OfAlgebra call
        && Library.usersRows(call.algebra()).size() > call.algebra().sideOnly().rows().size()) {
      violations.addAll(brokenRows(problem, Interpreter.naming(call.algebra()), nodes, edges));
    }
    BigDecimal objective =
        violations.isEmpty() ? valueOf(model, nodes, edges, verdict) : verdict.objective();
    BigDecimal stated = claim.value();
    Scale scale =
        problem.objective() == Objective.MAXIMIZE_PROFIT
            ? Backend.profitScale(problem)
            : Backend.costScale(problem);
    if (stated != null
        && !Precision.agrees(stated, objective, BigDecimal.ONE.movePointLeft(scale.places()))) {
      violations.add(
          "the file states the value "
              + Decimals.text(stated)
              + ", and the tree has "
              + Decimals.text(objective));
    }
    return new Result(objective, violations);
  }

  /** A list of edges cannot name a tree of one node. */
  private static List<String> nodesOf(Claim claim, Problem problem) {
    if (RuleList.allowsForest(problem)) {
      return claim.listsNodes()
          ? claim.nodes()
          : Stream.concat(claim.nodes().stream(), problem.roots().stream()).distinct().toList();
    }
    return !claim.nodes().isEmpty()
        ? claim.nodes()
        : Stream.concat(
                problem.roots().stream(),
                problem.nodes().stream().filter(Node::isRequired).map(Node::name))
            .limit(1)
            .toList();
  }

  /** A formulation's own rows, and side constraints on its variables, are not the problem's. */
  private static List<String> brokenRows(
      Problem problem, Formulation.Algebra algebra, List<String> nodes, List<Edge> edges) {
    return FixedTree.violations(programOf(problem, algebra), nodes, edges);
  }

  /**
   * An own objective is taken at the best values that the other variables can have with the tree.
   */
  private static BigDecimal valueOf(
      Model model, List<String> nodes, List<Edge> edges, Checker.Verdict verdict) {
    Problem problem = model.problem();
    Formulation.Algebra algebra =
        model.method() instanceof MethodCall.OfAlgebra call && call.algebra().isUsers()
            ? Interpreter.of(call.algebra())
            : problem.goal().isPresent() ? DirectedCuts::build : null;
    Program program = algebra == null ? null : programOf(problem, algebra);
    if (program == null || !program.hasOwnObjective()) {
      return verdict.objective();
    }
    Outcome best = FixedTree.best(program, nodes, edges);
    BigDecimal value = best.witness().objective();
    if (value == null) {
      throw new SolverException(
          "the model's own objective has no value for this tree"
              + best.notes().stream().map(note -> ": " + note).collect(Collectors.joining()));
    }
    return value;
  }

  private static Program programOf(Problem problem, Formulation.Algebra algebra) {
    return Program.of(algebra, Instance.of(problem, true), new Limits(SolveOptions.defaults()));
  }
}
