package org.pcst.runtime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.linear.Completion;
import org.pcst.runtime.internal.linear.Domain;
import org.pcst.runtime.internal.linear.ExactRow;
import org.pcst.runtime.math.Rational;

/** The part of the {@link Checker} that holds a tree to the side constraints. */
final class ConstraintCheck {
  private final Problem problem;
  private final Set<String> chosen;
  private final Collection<Edge> edges;
  private final ForestCheck forest;
  private final Map<Constraint.Own, ? extends Number> guess;
  private final Map<String, List<String>> neighbours = new HashMap<>();
  private final Map<Constraint.Variable, Integer> columns = new LinkedHashMap<>();
  private final List<Domain> domains = new ArrayList<>();
  private final BitSet ofTree = new BitSet();
  private final List<ExactRow> rows = new ArrayList<>();
  private final Map<Integer, Rational> goal = new LinkedHashMap<>();

  /** Takes nodes and edges that are known to be a forest. */
  ConstraintCheck(
      Problem problem,
      Set<String> chosen,
      Collection<Edge> edges,
      ForestCheck forest,
      Map<Constraint.Own, ? extends Number> guess) {
    this.problem = problem;
    this.chosen = chosen;
    this.edges = edges;
    this.forest = forest;
    this.guess = guess;
    for (Edge edge : edges) {
      neighbours.computeIfAbsent(edge.from(), unused -> new ArrayList<>()).add(edge.to());
      neighbours.computeIfAbsent(edge.to(), unused -> new ArrayList<>()).add(edge.from());
    }
    for (Constraint constraint : problem.constraints()) {
      Map<Integer, Rational> terms = new LinkedHashMap<>();
      constraint.terms().forEach((variable, value) -> terms.put(column(variable), value));
      rows.add(ExactRow.of(terms, constraint.lower(), constraint.upper()));
    }
    problem
        .goal()
        .ifPresent(
            own -> own.terms().forEach((variable, value) -> goal.put(column(variable), value)));
  }

  /** Adds what the tree breaks. */
  Checker.Completed judge(List<String> violations) {
    List<String> complaints = null;
    boolean decided = true;
    for (List<String> tops : choicesOfTops()) {
      Completion completion = new Completion(domains, rows, point(tops), ofTree);
      if (completion.state() == Completion.State.FOUND) {
        return completed(completion);
      }
      decided &= completion.state() == Completion.State.IMPOSSIBLE;
      complaints =
          complaints == null
              ? completion.complaints(rows, r -> problem.constraints().get(r).name())
              : complaints;
    }
    violations.addAll(
        decided
            ? requireNonNull(complaints)
            : List.of("the search for values of the constraints' own variables gave up"));
    return new Checker.Completed(decided, Map.of(), null);
  }

  private Checker.Completed completed(Completion completion) {
    Map<Integer, Rational> costs = new LinkedHashMap<>(goal);
    if (Backend.isMaximized(problem)) {
      costs.replaceAll((column, value) -> value.negate());
    }
    completion.minimize(costs);
    Rational[] point = completion.values();
    Map<Constraint.Own, Rational> values = new LinkedHashMap<>();
    columns.forEach(
        (variable, column) -> {
          if (variable instanceof Constraint.Own own) {
            values.put(own, point[column]);
          }
        });
    Rational terms = ExactRow.of(goal, Rational.ZERO, Rational.ZERO).activity(point);
    return new Checker.Completed(
        true,
        Collections.unmodifiableMap(values),
        problem.goal().map(own -> Precision.reported(terms.plus(own.constant()))).orElse(null));
  }

  /** Returns the nodes that the trees may grow from: first those that the edges lead away from. */
  private List<List<String>> choicesOfTops() {
    if (!problem.roots().isEmpty() || problem.hasOpenings() || !dependsOnDirection()) {
      return List.of(forest.tops);
    }
    Set<String> entered = edges.stream().map(Edge::to).collect(Collectors.toSet());
    boolean oneWay = problem.linksByEdge().detailed().anyMatch(Link::isOneWay);
    return chosen.stream()
        .sorted(Comparator.comparing(entered::contains))
        .filter(top -> !oneWay || forest.mayGrowFrom(top))
        .map(List::of)
        .toList();
  }

  private boolean dependsOnDirection() {
    return Stream.concat(
            problem.constraints().stream().map(Constraint::terms),
            problem.goal().map(Goal::terms).stream())
        .anyMatch(
            terms ->
                terms.entrySet().stream()
                    .anyMatch(
                        term ->
                            term.getKey() instanceof Constraint.OfArc arc
                                && !term.getValue()
                                    .equals(
                                        terms.get(new Constraint.OfArc(arc.to(), arc.from())))));
  }

  private int column(Constraint.Variable variable) {
    return columns.computeIfAbsent(
        variable,
        unused -> {
          ofTree.set(domains.size(), !(variable instanceof Constraint.Own));
          domains.add(
              variable instanceof Constraint.Own own
                  ? new Domain(own.lower(), own.upper(), own.integer())
                  : Domain.BINARY);
          return domains.size() - 1;
        });
  }

  private Rational[] point(List<String> tops) {
    Set<Constraint.Variable> used = new HashSet<>();
    tops.forEach(top -> used.add(new Constraint.OfNode(top)));
    Deque<String> open = new ArrayDeque<>(tops);
    while (!open.isEmpty()) {
      String node = open.remove();
      for (String next : neighbours.getOrDefault(node, List.of())) {
        if (used.add(new Constraint.OfNode(next))) {
          used.add(new Constraint.OfArc(node, next));
          open.add(next);
        }
      }
    }
    return columns.keySet().stream()
        .map(
            variable ->
                variable instanceof Constraint.Own own && guess.containsKey(own)
                    ? Rational.of(guess.get(own))
                    : Rational.of(used.contains(variable) ? 1 : 0))
        .toArray(Rational[]::new);
  }
}
