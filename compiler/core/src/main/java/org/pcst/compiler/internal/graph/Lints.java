package org.pcst.compiler.internal.graph;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.NearNames;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;
import org.pcst.runtime.Reach;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.model.Rule;

/** Warns where a valid model is probably not what was meant. */
public final class Lints {
  /** Each isolated node is compared with every name, so only the first few are. */
  private static final int MAX_ISOLATED = 20;

  private Lints() {}

  public static void unusedProfits(Problem problem, GraphDraft draft, Diagnostics diagnostics) {
    if (problem.objective().isMaximized()
        || draft.areProfitsRead()
        || problem.demands().stream()
            .anyMatch(demand -> demand.quota().unit() == Quota.Unit.PROFIT)) {
      return;
    }
    for (GraphDraft.Site site : draft.sites()) {
      if (site.profitAt != null && site.node.profit().signum() > 0) {
        diagnostics.report(
            Code.UNUSED_PROFITS,
            site.profitAt,
            "no quota or objective uses the profits",
            "add a quota or `maximize net`, or write `penalty` for what leaving a node out costs");
        return;
      }
    }
  }

  /**
   * Warns of rules that change nothing.
   *
   * @param hasAlgebra whether the model has constraints of its own, which may use anything
   */
  public static void idleRules(
      Problem problem, LoadedGraph graph, boolean hasAlgebra, Diagnostics diagnostics) {
    if (problem.objective() == Objective.MAXIMIZE_PROFIT && !hasAlgebra) {
      profitAlone(problem, graph, diagnostics);
    }
    for (Reach reach : problem.reaches()) {
      String measure = reach.measure().orElse(null);
      if (measure != null
          && graph.draft().links().all().stream()
              .allMatch(link -> link.data(measure).signum() == 0)) {
        diagnostics.report(
            Code.IDLE_RULE,
            graph.places().of(Rule.of(reach)).orElseThrow(),
            "no link has any " + measure + ", so this reach limits nothing",
            "give them on `edge` lines, or as a field of the table");
      }
    }
    graph.draft().roots().keySet().stream()
        .flatMap(root -> Stream.ofNullable(root.line))
        .flatMap(line -> line.attributes().stream().map(Statement.Attribute::keyword))
        .filter(word -> word.text().equals("opening"))
        .forEach(
            word ->
                diagnostics.report(
                    Code.IDLE_RULE,
                    word.span(),
                    "a root is always open, and pays no opening",
                    "write `cost` for what it always pays, or drop its `root` line"));
  }

  private static void profitAlone(Problem problem, LoadedGraph graph, Diagnostics diagnostics) {
    graph.draft().sites().stream()
        .filter(site -> site.node.penalty().signum() > 0)
        .flatMap(site -> Stream.ofNullable(site.penaltyAt))
        .findFirst()
        .ifPresent(
            where ->
                diagnostics.report(
                    Code.IDLE_RULE,
                    where,
                    "penalties play no part under `maximize profit`",
                    "add them to the profits, or write `maximize net`"));
    Span goal = graph.places().of(Rule.OBJECTIVE).orElseThrow();
    if (problem.nodes().stream().allMatch(node -> node.profit().signum() == 0)) {
      diagnostics.report(
          Code.IDLE_RULE, goal, "no node has a profit to maximize", "give nodes a `profit`");
    } else if (Stream.of(
            Obstacle.Kind.BUDGET, Obstacle.Kind.REACH, Obstacle.Kind.MAX_DEGREE, Obstacle.Kind.LEAF)
        .allMatch(kind -> graph.places().of(Rule.of(kind)).isEmpty())) {
      diagnostics.report(
          Code.UNLIMITED_PROFIT,
          goal,
          "nothing limits the network, so it takes every profit at any cost",
          "add a `budget`, or write `maximize net`");
    }
  }

  /** Algebra has one variable for each direction between two nodes, and sees the cheapest link. */
  public static void hiddenParallels(LoadedGraph graph, Diagnostics diagnostics) {
    for (String measure : graph.data().readOfLinks) {
      graph.draft().links().parallels().forEach(twins -> warnIfHidden(twins, measure, diagnostics));
    }
  }

  private static void warnIfHidden(List<LinkDraft> twins, String measure, Diagnostics diagnostics) {
    List<LinkDraft> open =
        twins.stream()
            .filter(link -> link.traits().forbiddenAt() == null)
            .sorted(Comparator.comparing(LinkDraft::cost))
            .toList();
    for (int i = 1; i < open.size(); i++) {
      LinkDraft link = open.get(i);
      open.subList(0, i).stream()
          .filter(seen -> LinkSet.runAlong(seen, link))
          .findFirst()
          .filter(seen -> seen.data(measure).compareTo(link.data(measure)) != 0)
          .ifPresent(
              seen ->
                  diagnostics.report(
                      Code.PARALLEL_EDGE,
                      link.span(),
                      "algebra sees the %s of the link on %s, and never this one's"
                          .formatted(measure, seen.span().seenFrom(link.span())),
                      "to choose between the two in a constraint, put a node on this one"));
    }
  }

  public static void isolatedNodes(GraphDraft draft, Diagnostics diagnostics) {
    misspelt(draft)
        .forEach(
            (site, near) ->
                diagnostics.report(
                    Code.ISOLATED_NODE,
                    site.declaredAt,
                    "node "
                        + Names.quote(site.node.name())
                        + " has no edges, and its name is close to "
                        + Names.quote(near),
                    "if they are one place, spell them alike"));
  }

  /** Returns nodes without links, each with a linked node's name that is close to its own. */
  static Map<GraphDraft.Site, String> misspelt(GraphDraft draft) {
    List<GraphDraft.Site> isolated =
        draft.sites().stream()
            .filter(site -> !site.hasEdge && site.node.name().chars().anyMatch(Character::isLetter))
            .limit(MAX_ISOLATED)
            .toList();
    // On a map it is places that link nodes, not names.
    if (isolated.isEmpty() || draft.sites().stream().anyMatch(site -> site.isJunction)) {
      return Map.of();
    }
    List<String> joined =
        draft.sites().stream().filter(site -> site.hasEdge).map(site -> site.node.name()).toList();
    Map<GraphDraft.Site, String> misspelt = new LinkedHashMap<>();
    isolated.forEach(
        site ->
            NearNames.nearest(site.node.name(), joined)
                .ifPresent(near -> misspelt.put(site, near)));
    return misspelt;
  }
}
