package org.pcst.runtime.internal.program;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Checker;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Problem;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.Solver;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.linear.Completion;
import org.pcst.runtime.internal.linear.ExactRow;
import org.pcst.runtime.internal.lp.Engine;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.internal.run.Run;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Arc;
import org.pcst.runtime.mip.Cut;
import org.pcst.runtime.mip.Fixings;
import org.pcst.runtime.mip.Instance;
import org.pcst.runtime.mip.Mip;

/** Judges a given tree by a formulation's rows, with the same exact test as the checker's. */
public final class FixedTree {
  private final List<ExactRow> rows;
  private final Completion completion;

  private FixedTree(Program program, Fixings tree) {
    Rational[] point = new Rational[program.matrix().columnCount()];
    Arrays.fill(point, Rational.ZERO);
    BitSet fixed = new BitSet();
    for (Cut<Mip.Variable> fixing : program.tree().fix(tree)) {
      fixed.set(fixing.variable(0).column());
      point[fixing.variable(0).column()] = Rational.of((long) fixing.lower());
    }
    rows = IntStream.range(0, program.matrix().rowCount()).mapToObj(program::heldRow).toList();
    completion = new Completion(program.domains(), rows, point, fixed);
  }

  /**
   * Returns a solution with this tree, directed as its edges are, if one is found without a solver.
   */
  public static Rational @Nullable [] pointOf(
      Program program, List<String> nodes, List<Edge> edges) {
    Instance data = program.data();
    Fixings tree = fixings(data, nodes, edges);
    if (!data.rooted()) {
      edges.forEach(
          edge -> tree.arcs().put(new Arc(data.node(edge.from()), data.node(edge.to())), 1));
    }
    Completion completion = new FixedTree(program, tree).completion;
    if (completion.state() != Completion.State.FOUND) {
      return null;
    }
    completion.minimize(program.loss().terms());
    return completion.values();
  }

  /** Solves for the other variables of a program, with this tree. It adds rows to the program. */
  public static Outcome best(Program program, List<String> nodes, List<Edge> edges) {
    program.tree().fix(fixings(program.data(), nodes, edges)).forEach(program::add);
    Run run = new Run(program.data().problem(), "the formulation", SolveOptions.defaults());
    return new ProgramSolver(
            run,
            program,
            Scaling.of(program, false),
            ProgramEngine.embedded(Engine.of(Solver.SCIP)))
        .integer();
  }

  /** Returns a sentence for each way in which no solution of the program has this tree. */
  public static List<String> violations(Program program, List<String> nodes, List<Edge> edges) {
    program.keepRules();
    FixedTree tree = new FixedTree(program, fixings(program.data(), nodes, edges));
    if (tree.completion.state() != Completion.State.UNDECIDED) {
      return tree.completion.complaints(tree.rows, program::rowName);
    }
    Outcome outcome = best(program, nodes, edges);
    if (!outcome.hasTree() && outcome.obstacle() == null) {
      throw new SolverException(
          "cannot tell whether values of the other variables exist: " + Bounds.IMPRECISE);
    }
    return !outcome.hasTree()
        ? List.of("no values of the other variables satisfy the constraints")
        : List.of();
  }

  /** Without a root the tree's direction is open, so only the arcs outside it are fixed. */
  private static Fixings fixings(Instance data, List<String> nodes, List<Edge> edges) {
    Map<Integer, Integer> ofNodes = new HashMap<>();
    Arrays.stream(data.nodes()).forEach(v -> ofNodes.put(v, v == data.root() ? 1 : 0));
    nodes.forEach(node -> ofNodes.put(data.node(node), 1));
    Problem problem = data.problem();
    List<String> starts =
        data.rooted() && data.root() == problem.nodes().size()
            ? Checker.check(problem, nodes, edges).roots()
            : List.of();
    Graph tree =
        new Graph(
            problem.nodes().size() + 1,
            IntStream.concat(
                    edges.stream().mapToInt(edge -> data.node(edge.from())),
                    starts.stream().mapToInt(start -> data.root()))
                .toArray(),
            Stream.concat(edges.stream().map(Edge::to), starts.stream())
                .mapToInt(data::node)
                .toArray());
    Map<Arc, Integer> ofArcs = new HashMap<>();
    data.arcs().stream()
        .filter(arc -> data.rooted() || arc.from() != data.root())
        .forEach(arc -> ofArcs.put(arc, 0));
    int[] depth = data.rooted() ? tree.hopsFrom(data.root()) : new int[0];
    for (int arc = 0; arc < tree.arcCount; arc++) {
      Arc used = new Arc(tree.tail(arc), tree.head[arc]);
      if (!data.rooted()) {
        ofArcs.remove(used);
      } else if (depth[used.from()] < depth[used.to()]) {
        ofArcs.put(used, 1);
      }
    }
    return new Fixings(ofNodes, ofArcs);
  }
}
