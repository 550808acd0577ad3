package org.pcst.runtime;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The checked answer of one solve. Immutable. */
public final class Solution {
  private final Problem problem;
  private final String method;
  private final Status status;
  private final Stop stop;
  private final Progress outcome;
  private final List<String> nodes;
  private final List<Edge> edges;
  private final Checker.@Nullable Verdict verdict;
  private final List<Obstacle> obstacles;
  private final @Nullable Conflict conflict;
  private final Map<String, Number> statistics;
  private final List<String> notes;
  private final Backend.Details details;

  Solution(
      Problem problem,
      String method,
      Status status,
      Stop stop,
      Progress outcome,
      List<String> nodes,
      List<Edge> edges,
      Checker.@Nullable Verdict verdict,
      List<Obstacle> obstacles,
      @Nullable Conflict conflict,
      Map<String, Number> statistics,
      List<String> notes) {
    this.notes = List.copyOf(notes);
    this.problem = problem;
    this.method = method;
    this.status = status;
    this.stop = stop;
    this.outcome = outcome;
    this.nodes = List.copyOf(nodes);
    this.edges = List.copyOf(edges);
    this.verdict = verdict;
    this.obstacles = List.copyOf(obstacles);
    this.conflict = conflict;
    this.statistics = Collections.unmodifiableMap(new LinkedHashMap<>(statistics));
    details =
        new Backend.Details(
            problem.goal().isPresent(), Backend.isMaximized(problem), Map.of(), Map.of());
  }

  Solution(Solution tree, Backend.Details details) {
    this.details = details;
    problem = tree.problem;
    method = tree.method;
    status = tree.status;
    stop = tree.stop;
    outcome = tree.outcome;
    nodes = tree.nodes;
    edges = tree.edges;
    verdict = tree.verdict;
    obstacles = tree.obstacles;
    conflict = tree.conflict;
    statistics = tree.statistics;
    notes = tree.notes;
  }

  public Problem problem() {
    return problem;
  }

  /** Returns the name of the method that ran. */
  public String method() {
    return method;
  }

  public Status status() {
    return status;
  }

  public Stop stop() {
    return stop;
  }

  /** Returns the value of the tree, if there is one. */
  public Optional<BigDecimal> objective() {
    return outcome.objective();
  }

  /**
   * Returns whether {@link #objective()} and {@link #bound()} are those of a {@link Goal} or of a
   * formulation's own objective, rather than the problem's plain cost, net or profit.
   */
  public boolean hasOwnObjective() {
    return details.ownObjective();
  }

  /** Returns whether a higher {@link #objective()} is better. */
  public boolean isMaximized() {
    return details.maximized();
  }

  /**
   * Returns the values other than 0 of the model's own variables, by family. A relaxation has every
   * family of its formulation.
   */
  public Map<String, List<IndexedValue>> values() {
    return details.values();
  }

  /**
   * Returns one variable's value, as in {@code value("wide", "Mill", "Harbour")}.
   *
   * @throws IllegalArgumentException if {@link #values()} lacks the family
   */
  public BigDecimal value(String family, Object... index) {
    List<IndexedValue> members = values().get(family);
    if (members == null) {
      throw new IllegalArgumentException(
          "there is no variable " + family + "; the solution has " + values().keySet());
    }
    return members.stream()
        .filter(member -> member.index().equals(List.of(index)))
        .map(IndexedValue::value)
        .findFirst()
        .orElse(BigDecimal.ZERO);
  }

  /**
   * Returns a relaxation's dual values other than 0, by constraint: how fast the bound changes as
   * the right side of a row rises.
   */
  public Map<String, List<IndexedValue>> duals() {
    return details.duals();
  }

  /** Returns a value that no tree can beat: a lower bound, unless it {@link #isMaximized()}. */
  public Optional<BigDecimal> bound() {
    return outcome.bound();
  }

  /** Returns the relative distance between objective and bound, as {@link Progress#gap()} does. */
  public OptionalDouble gap() {
    return outcome.gap();
  }

  /** Returns the wall time from the loaded problem to the checked answer. */
  public Duration time() {
    return outcome.elapsed();
  }

  /**
   * Returns the names of the tree's nodes, in the problem's order. There are none if there is no
   * tree, or if the best network opens nothing; only then is there an {@link #objective()}.
   */
  public List<String> nodes() {
    return nodes;
  }

  /** Returns the tree's edges, depth first from each root and pointing away from it. */
  public List<Edge> edges() {
    return edges;
  }

  /** Returns the link that each of the {@link #edges()} uses. */
  public List<Link> links() {
    return verdict == null ? List.of() : verdict.links();
  }

  /** Returns the roots and the opened nodes, in the problem's order; none if there is no tree. */
  public List<String> roots() {
    return verdict == null ? List.of() : verdict.roots();
  }

  /** Returns what a budget counts, if there is a tree: edges, node costs and openings. */
  public Optional<BigDecimal> spent() {
    return Optional.ofNullable(verdict).map(Checker.Verdict::spent);
  }

  /** Returns the profits of the tree's nodes, if there is a tree. */
  public Optional<BigDecimal> profit() {
    return Optional.ofNullable(verdict).map(Checker.Verdict::profit);
  }

  /**
   * Returns what the tree collects: for each cluster's quotas, then for each quota on all nodes.
   */
  public List<Coverage> coverage() {
    return verdict == null ? List.of() : verdict.coverage();
  }

  /**
   * Returns what fails, if the problem is infeasible: each requirement and quota that is out of
   * reach, or else the rule of the {@link #conflict()} that a planner would change first.
   */
  public List<Obstacle> obstacles() {
    return obstacles;
  }

  /**
   * Returns the lines that cannot hold together, if the problem is infeasible. There are none if a
   * formulation's own rows are to blame.
   */
  public Optional<Conflict> conflict() {
    return Optional.ofNullable(conflict);
  }

  /** Returns the method's own counters. Their names may change between releases. */
  public Map<String, Number> statistics() {
    return statistics;
  }

  /** Returns what the method has to say about its answer, such as a fallback that it used. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the summary that {@code pcst solve} prints. */
  @Override
  public String toString() {
    return Backend.get().describe(this);
  }
}
