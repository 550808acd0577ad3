package org.pcst.runtime;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.math.Rational;

/**
 * Judges a tree against a problem, exactly. It shares no code with the searches, and every answer
 * of theirs passes it before it is returned.
 */
public final class Checker {
  private record Totals(BigDecimal objective, BigDecimal spent, BigDecimal profit) {}

  /** What the side constraints and the goal make of a tree. */
  record Completed(
      boolean decided, Map<Constraint.Own, Rational> values, @Nullable BigDecimal goal) {
    static final Completed NOTHING = new Completed(true, Map.of(), null);
  }

  private final Problem problem;
  private final Set<String> chosen = new LinkedHashSet<>();
  private final List<String> violations = new ArrayList<>();

  private Checker(Problem problem) {
    this.problem = problem;
  }

  /**
   * Checks the tree made of these nodes, by name, and these edges, in either direction. If the
   * problem has no root, the tree may grow from any of its nodes. A tree that needs an opening
   * grows from the node that its edges lead away from, or else from the cheapest that keeps the
   * rules.
   */
  public static Verdict check(Problem problem, Collection<String> nodes, Collection<Edge> edges) {
    return check(problem, nodes, edges, Map.of());
  }

  /**
   * Checks a tree, given a guess for the constraints' own variables. The guess need not be exact,
   * and only shortens the search for values, which gives up on large integer systems.
   */
  public static Verdict check(
      Problem problem,
      Collection<String> nodes,
      Collection<Edge> edges,
      Map<Constraint.Own, ? extends Number> guess) {
    Checker checker = new Checker(problem);
    checker.checkNodes(nodes);
    List<Edge> inside = checker.inside(edges);
    ForestCheck forest = new ForestCheck(problem, checker.chosen, inside, checker.violations);
    List<Link> links = Arrays.stream(forest.used).filter(Objects::nonNull).toList();
    Totals totals = checker.totals(links, forest.openings);
    boolean isTree = checker.violations.isEmpty();
    problem
        .budget()
        .filter(budget -> totals.spent().compareTo(budget) > 0)
        .ifPresent(
            budget ->
                checker.violations.add(
                    "the network costs %s, beyond the budget of %s"
                        .formatted(Decimals.text(totals.spent()), Decimals.text(budget))));
    List<Coverage> coverage = checker.coverage();
    coverage.stream()
        .filter(one -> !one.isMet())
        .forEach(one -> checker.violations.add(one.toString()));
    Completed completed =
        isTree && Backend.hasAlgebra(problem)
            ? new ConstraintCheck(problem, checker.chosen, edges, forest, guess)
                .judge(checker.violations)
            : Completed.NOTHING;
    boolean rooted = !problem.roots().isEmpty() || problem.hasOpenings();
    List<String> roots =
        forest.tops.stream()
            .filter(top -> rooted)
            .sorted(Comparator.comparingInt(problem::indexOf))
            .toList();
    return new Verdict(checker.violations, totals, roots, links, coverage, completed);
  }

  private void checkNodes(Collection<String> nodes) {
    for (String node : nodes) {
      if (problem.indexOf(node) < 0) {
        violations.add("the problem has no node " + Names.quote(node));
      } else if (!chosen.add(node)) {
        violations.add("node " + Names.quote(node) + " is listed twice");
      }
    }
    if (nodes.isEmpty() && !problem.hasOpenings()) {
      violations.add("the tree has no node");
    }
    problem.roots().stream()
        .filter(root -> !chosen.contains(root))
        .forEach(root -> violations.add("the root " + Names.quote(root) + " is left out"));
    for (Node node : problem.nodes()) {
      if (node.isRequired() && !chosen.contains(node.name())) {
        violations.add("required node " + Names.quote(node.name()) + " is left out");
      }
      if (node.isForbidden() && chosen.contains(node.name())) {
        violations.add("node " + Names.quote(node.name()) + " is forbidden");
      }
    }
  }

  private List<Edge> inside(Collection<Edge> edges) {
    List<Edge> inside = new ArrayList<>();
    for (Edge edge : edges) {
      if (chosen.contains(edge.from()) && chosen.contains(edge.to())) {
        inside.add(edge);
      } else {
        violations.add(edge + " has an end outside the tree");
      }
    }
    return inside;
  }

  private Totals totals(List<Link> links, BigDecimal openings) {
    BigDecimal spent = links.stream().map(Link::cost).reduce(openings, BigDecimal::add);
    BigDecimal penalties = BigDecimal.ZERO;
    BigDecimal profit = BigDecimal.ZERO;
    for (Node node : problem.nodes()) {
      if (chosen.contains(node.name())) {
        spent = spent.add(node.cost());
        profit = profit.add(node.profit());
      } else {
        penalties = penalties.add(node.penalty());
      }
    }
    BigDecimal objective =
        switch (problem.objective()) {
          case MINIMIZE_COST -> spent.add(penalties);
          case MAXIMIZE_NET -> profit.subtract(spent).subtract(penalties);
          case MAXIMIZE_PROFIT -> profit;
        };
    return new Totals(Decimals.normal(objective), Decimals.normal(spent), Decimals.normal(profit));
  }

  private List<Coverage> coverage() {
    List<Coverage> coverage = new ArrayList<>();
    for (Cluster cluster : problem.clusters()) {
      if (cluster.quotas().isEmpty()) {
        coverage.add(collect(cluster.name(), cluster.members(), null));
      }
      cluster
          .quotas()
          .forEach(quota -> coverage.add(collect(cluster.name(), cluster.members(), quota)));
    }
    for (Quota quota : problem.quotas()) {
      coverage.add(collect(null, chosen, quota));
    }
    return coverage;
  }

  private Coverage collect(
      @Nullable String cluster, Collection<String> members, @Nullable Quota quota) {
    BigDecimal collected = BigDecimal.ZERO;
    for (String member : members) {
      if (chosen.contains(member)) {
        Node node = problem.node(member);
        collected = collected.add(quota == null ? node.profit() : quota.contributionOf(node));
      }
    }
    return new Coverage(cluster, quota, collected);
  }

  /** The outcome of a check. */
  public static final class Verdict {
    private final List<String> violations;
    private final Totals totals;
    private final List<String> roots;
    private final List<Link> links;
    private final List<Coverage> coverage;

    private final Completed completed;

    private Verdict(
        List<String> violations,
        Totals totals,
        List<String> roots,
        List<Link> links,
        List<Coverage> coverage,
        Completed completed) {
      this.completed = completed;
      this.violations = List.copyOf(violations);
      this.totals = totals;
      this.roots = roots;
      this.links = links;
      this.coverage = List.copyOf(coverage);
    }

    public boolean isFeasible() {
      return violations.isEmpty();
    }

    /**
     * Returns false if values for the constraints' own variables were neither found nor ruled out.
     */
    public boolean isDecided() {
      return completed.decided();
    }

    /** Returns one sentence for each rule that the tree breaks. */
    public List<String> violations() {
      return violations;
    }

    /**
     * Returns the tree's value. That of a {@link Goal} is taken at {@link #values()}, whose whole
     * numbers keep the constraints but need not be the best.
     */
    public BigDecimal objective() {
      return Objects.requireNonNullElse(completed.goal(), totals.objective());
    }

    /** Returns the tree's plain cost, net or profit, whether or not the problem has a goal. */
    public BigDecimal plainObjective() {
      return totals.objective();
    }

    /** Returns values of the own variables with which the tree keeps the constraints. */
    public Map<Constraint.Own, Rational> values() {
      return completed.values();
    }

    /** Returns what a budget counts: edges, node costs and openings. */
    public BigDecimal spent() {
      return totals.spent();
    }

    public BigDecimal profit() {
      return totals.profit();
    }

    /** Returns the roots and the opened nodes, in the problem's order. */
    public List<String> roots() {
      return roots;
    }

    /** Returns the link that each edge uses, leaving out the edges that the problem lacks. */
    public List<Link> links() {
      return links;
    }

    /**
     * Returns an entry for each quota of each cluster, at least one, then for each on all nodes.
     */
    public List<Coverage> coverage() {
      return coverage;
    }
  }
}
