package org.pcst.compiler.internal.solution;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.method.MethodCall;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.report.RuleList;

/** Writes a tree in the output format of the 11th DIMACS Implementation Challenge. */
final class DimacsWriter {
  private DimacsWriter() {}

  static void write(Model model, Solution solution, Writer out) throws IOException {
    String value = Decimals.text(solution.objective().orElseThrow());
    String seconds = Decimals.text(BigDecimal.valueOf(solution.time().toMillis(), 3));
    String version = DimacsWriter.class.getPackage().getImplementationVersion();
    out.write("SECTION Comment\n");
    out.write(quoted("Name", model.problem().name()));
    out.write(problemClass(model).map(name -> quoted("Problem", name)).orElse(""));
    out.write(quoted("Program", "PCST"));
    out.write(quoted("Version", Objects.requireNonNullElse(version, "unpackaged")));
    out.write("End\n\n");

    out.write("SECTION Solutions\nSolution " + seconds + " " + value + "\nEnd\n\n");

    int threads = model.options().threads().orElse(Runtime.getRuntime().availableProcessors());
    out.write("SECTION Run\nThreads " + threads + "\nTime " + seconds + "\n");
    out.write(solution.bound().map(bound -> "Dual " + Decimals.text(bound) + "\n").orElse(""));
    out.write("Primal " + value + "\nEnd\n\n");

    out.write("SECTION Finalsolution\nVertices " + solution.nodes().size() + "\n");
    for (String node : solution.nodes()) {
      out.write("V " + SolName.write(node) + "\n");
    }
    out.write("Edges " + solution.edges().size() + "\n");
    // Under a reach the dearer of two links may be the one to build.
    boolean withCosts = hasParallelLinks(model.problem());
    for (Edge edge : solution.edges()) {
      out.write("E " + SolName.write(edge.from()) + " " + SolName.write(edge.to()));
      out.write((withCosts ? " " + Decimals.text(edge.cost()) : "") + "\n");
    }
    out.write("End\n");
  }

  /** Returns the challenge's name for the problem, if it is one of theirs. */
  private static Optional<String> problemClass(Model model) {
    Problem problem = model.problem();
    if (!problem.quotas().isEmpty()
        || problem.clusters().stream().anyMatch(cluster -> cluster.quota().isPresent())
        || Backend.hasAlgebra(problem)
        || !RuleList.of(problem).isEmpty()
        || (model.method() instanceof MethodCall.OfAlgebra call && call.algebra().isUsers())) {
      return Optional.empty();
    }
    boolean rooted = problem.root().isPresent();
    boolean prizes = problem.nodes().stream().anyMatch(node -> node.penalty().signum() > 0);
    boolean required =
        problem.nodes().stream()
            .anyMatch(
                node -> node.isRequired() && !problem.root().equals(Optional.of(node.name())));
    if (problem.objective() == Objective.MAXIMIZE_NET) {
      boolean freeEdges = problem.edges().stream().allMatch(edge -> edge.cost().signum() == 0);
      return freeEdges && !rooted && !prizes && !required ? Optional.of("MWCS") : Optional.empty();
    }
    if ((prizes && required)
        || problem.nodes().stream().anyMatch(node -> node.cost().signum() > 0)) {
      return Optional.empty();
    }
    return Optional.of(!prizes ? "SPG" : rooted ? "RPCST" : "PCSPG");
  }

  private static boolean hasParallelLinks(Problem problem) {
    return !problem.reaches().isEmpty()
        && IntStream.range(0, problem.edges().size())
            .anyMatch(edge -> Backend.linksOf(problem, edge).size() > 1);
  }

  private static String quoted(String key, String text) {
    return key + " \"" + Names.printable(text).replace('"', '\'') + "\"\n";
  }
}
