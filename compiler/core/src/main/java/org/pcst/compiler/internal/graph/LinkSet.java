package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.graph.PairIndex;

/** The links gathered so far. Of parallel ones that say only a cost, the cheapest is kept. */
final class LinkSet {
  private final Diagnostics diagnostics;
  private final List<LinkDraft> links = new ArrayList<>();
  private final PairIndex firstByEnds = new PairIndex();

  /** By the position of the first link between two nodes: those of all, if there are several. */
  private final Map<Integer, List<Integer>> parallels = new TreeMap<>();

  /** By position: the cost that a link was stated with, before {@code existing} made it 0. */
  private final Map<Integer, BigDecimal> prices = new HashMap<>();

  LinkSet(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  List<LinkDraft> all() {
    return links;
  }

  /** Returns each set of links that have the same two ends. */
  Stream<List<LinkDraft>> parallels() {
    return parallels.values().stream().map(all -> all.stream().map(links::get).toList());
  }

  /** Returns by node how many others a link that is not forbidden joins it to. */
  int[] degrees(int nodeCount) {
    int[] degrees = new int[nodeCount];
    PairIndex counted = new PairIndex();
    for (LinkDraft link : links) {
      if (link.traits().forbiddenAt() == null
          && counted.putIfAbsent(link.from().index, link.to().index, 0) < 0) {
        degrees[link.from().index]++;
        degrees[link.to().index]++;
      }
    }
    return degrees;
  }

  /** Adds a link, with a warning if it is a self-loop or a parallel one makes it pointless. */
  void add(LinkDraft link) {
    add(link, true);
  }

  /** Adds a link that a rule made, which may quietly repeat another. */
  void addGenerated(LinkDraft link) {
    add(link, false);
  }

  /** Returns whether some link joins the ends of this one, in a direction that it has. */
  boolean hasAlong(LinkDraft way) {
    return between(way).stream().anyMatch(position -> runAlong(links.get(position), way));
  }

  /**
   * Gives a statement's traits to every link between its ends. One about an arc bears on that
   * direction alone, so it splits an edge into two arcs.
   */
  void refine(LinkDraft statement) {
    List.copyOf(between(statement)).forEach(position -> refine(position, statement));
  }

  /** Refines the links that a statement with a cost describes, or adds it if there is none. */
  void refineOrAdd(LinkDraft statement, BigDecimal price) {
    List<Integer> matches =
        between(statement).stream()
            .filter(position -> matches(position, statement, price))
            .toList();
    if (matches.isEmpty()) {
      prices.put(links.size(), price);
      add(statement);
      return;
    }
    matches =
        preferring(matches, link -> Objects.equals(link.traits().id(), statement.traits().id()));
    matches = preferring(matches, link -> link.traits().forbiddenAt() == null);
    matches =
        preferring(matches, link -> !link.traits().isOneWay() || link.from() == statement.from());
    for (int position : matches) {
      prices.putIfAbsent(position, price);
      refine(position, statement);
    }
  }

  private boolean matches(int position, LinkDraft statement, BigDecimal price) {
    LinkDraft link = links.get(position);
    return (link.cost().compareTo(price) == 0
            || prices.getOrDefault(position, link.cost()).compareTo(price) == 0)
        && runAlong(link, statement)
        && link.traits().agreesWith(statement.traits());
  }

  private List<Integer> preferring(List<Integer> positions, Predicate<LinkDraft> better) {
    List<Integer> best = positions.stream().filter(one -> better.test(links.get(one))).toList();
    return best.isEmpty() ? positions : best;
  }

  private void refine(int position, LinkDraft statement) {
    Span oneWayAt = statement.traits().oneWayAt();
    LinkDraft link = links.get(position);
    if (oneWayAt != null && !link.traits().isOneWay()) {
      link = link.from() == statement.from() ? link : link.reversed();
      links.set(position, link.with(statement.traits()));
      addGenerated(link.reversed().with(LinkDraft.Traits.oneWay(oneWayAt)));
    } else if (runAlong(link, statement)) {
      links.set(position, link.with(statement.traits()));
    }
  }

  private void add(LinkDraft link, boolean written) {
    if (link.from() == link.to()) {
      reportLoop(link);
      return;
    }
    link.from().hasEdge = true;
    link.to().hasEdge = true;
    int first = firstByEnds.putIfAbsent(link.from().index, link.to().index, links.size());
    if (first >= 0) {
      LinkDraft other = links.get(first);
      if (written) {
        warnIfParallel(link, other);
      }
      if (link.traits().isPlain() && other.traits().isPlain()) {
        links.set(first, link.cost().compareTo(other.cost()) < 0 ? link : other);
        return;
      }
      parallels.computeIfAbsent(first, unused -> new ArrayList<>(List.of(first))).add(links.size());
    }
    links.add(link);
    if (links.size() == InputLimits.EDGES + 1) {
      InputLimits.report(
          diagnostics, link.span(), "edges", InputLimits.EDGES, "leave out the longest edges");
    }
  }

  private List<Integer> between(LinkDraft ends) {
    int first = ends.from() == ends.to() ? -1 : firstByEnds.get(ends.from().index, ends.to().index);
    return first < 0 ? List.of() : parallels.getOrDefault(first, List.of(first));
  }

  private static boolean runAlong(LinkDraft first, LinkDraft second) {
    return !first.traits().isOneWay()
        || !second.traits().isOneWay()
        || first.from() == second.from();
  }

  private void reportLoop(LinkDraft link) {
    boolean required = link.traits().requiredAt() != null;
    diagnostics.report(
        required ? Code.CONTRADICTION : Code.SELF_LOOP,
        link.span(),
        "this edge joins "
            + Names.quote(link.from().node.name())
            + (required ? " to itself, so no tree can hold it" : " to itself, and is ignored"),
        "remove it, or correct one end");
  }

  /** Another direction, other data, or an existing link beside a candidate draws no warning. */
  private void warnIfParallel(LinkDraft link, LinkDraft other) {
    LinkDraft.Traits mine = link.traits();
    LinkDraft.Traits theirs = other.traits();
    if (!runAlong(link, other)
        || mine.isOneWay() != theirs.isOneWay()
        || mine.existing() != theirs.existing()
        || !mine.data().equals(theirs.data())) {
      return;
    }
    diagnostics.report(
        Code.PARALLEL_EDGE,
        () ->
            new Diagnostic(
                Code.PARALLEL_EDGE,
                link.span(),
                Names.quote(link.from().node.name())
                    + " and "
                    + Names.quote(link.to().node.name())
                    + " are already joined on "
                    + other.span().seenFrom(link.span()),
                (mine.forbiddenAt() == null) != (theirs.forbiddenAt() == null)
                    ? "only one of the two is forbidden; a line without a cost forbids both"
                    : (mine.requiredAt() == null) != (theirs.requiredAt() == null)
                        ? "only the required one counts"
                        : "only the cheapest counts, at "
                            + Decimals.text(link.cost().min(other.cost()))));
  }
}
