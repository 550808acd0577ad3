package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pcst.compiler.internal.names.Traces;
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
  private PairIndex firstByEnds = new PairIndex();

  /** By the position of the first link between two nodes: those of all, if there are several. */
  private final Map<Integer, List<Integer>> parallels = new TreeMap<>();

  /** By position: the cost that a link was stated with, before {@code existing} made it 0. */
  private final Map<Integer, BigDecimal> prices = new HashMap<>();

  /** The rules that have generated links. */
  private final Set<Span> rules = new HashSet<>();

  private final Traces traces;

  LinkSet(Traces traces, Diagnostics diagnostics) {
    this.traces = traces;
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

  /** Returns those that no rule has generated. */
  Stream<LinkDraft> stated() {
    return links.stream().filter(link -> !rules.contains(link.span()));
  }

  /** Adds a link that a rule made, with a warning if it undercuts one that was written down. */
  void addOfRule(LinkDraft link) {
    rules.add(link.span());
    for (int position : between(link)) {
      LinkDraft other = links.get(position);
      if (!diagnostics.hasErrors()
          && link.cost().compareTo(other.cost()) < 0
          && !rules.contains(other.span())
          && !other.isDrawn()
          && other.traits().requiredAt() == null
          && other.traits().forbiddenAt() == null) {
        diagnostics.report(
            Code.OVERRULED_EDGE,
            () ->
                new Diagnostic(
                    Code.OVERRULED_EDGE,
                    other.span(),
                    "this link plays no part: "
                        + link.span().seenFrom(other.span())
                        + " joins the same nodes for "
                        + Decimals.text(link.cost()),
                    "to close the way between them, write " + link.ends() + " forbidden"));
      }
    }
    addGenerated(link);
  }

  /** Puts several links in the place of each of some. */
  void replace(Map<LinkDraft, List<LinkDraft>> parts) {
    List<LinkDraft> before = List.copyOf(links);
    links.clear();
    firstByEnds = new PairIndex();
    parallels.clear();
    prices.clear();
    before.forEach(link -> parts.getOrDefault(link, List.of(link)).forEach(this::addGenerated));
  }

  /** Adds a link that may quietly repeat another. */
  void addGenerated(LinkDraft link) {
    add(link, false);
  }

  /** Returns the links between two nodes, in either direction. */
  List<LinkDraft> joining(GraphDraft.Site one, GraphDraft.Site other) {
    return between(one, other).stream().map(links::get).toList();
  }

  /** Returns whether some link joins the ends of this one, in a direction that it has. */
  boolean hasAlong(LinkDraft way) {
    return between(way).stream().anyMatch(position -> runAlong(links.get(position), way));
  }

  /**
   * Gives a statement's traits to the links between its ends: those that fit, or else all. One
   * about an arc bears on that direction alone, so it splits an edge into two arcs.
   */
  void refine(LinkDraft statement, Predicate<LinkDraft> fits) {
    List<Integer> all = List.copyOf(between(statement));
    (all.size() == 1 ? all : preferring(all, fits))
        .forEach(position -> refine(position, statement));
  }

  /** Refines the links that a statement with a cost describes, or adds it if there is none. */
  void refineOrAdd(LinkDraft statement, BigDecimal price) {
    List<Integer> matches =
        between(statement).stream()
            .filter(position -> matches(position, statement, price))
            .toList();
    if (matches.isEmpty()) {
      prices.put(links.size(), price);
      add(statement, !statement.isDrawn());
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
    traces.compare(prices.getOrDefault(position, link.cost()), price, statement.span());
    statement
        .traits()
        .data()
        .forEach(
            (measure, number) ->
                traces.compare(
                    link.traits().data().getOrDefault(measure, number), number, statement.span()));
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
      if (link.isPlain() && other.isPlain()) {
        LinkDraft cheaper = link.cost().compareTo(other.cost()) < 0 ? link : other;
        links.set(first, cheaper.withCost(traces.least(other.cost(), link.cost())));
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
    return between(ends.from(), ends.to());
  }

  private List<Integer> between(GraphDraft.Site one, GraphDraft.Site other) {
    int first = one == other ? -1 : firstByEnds.get(one.index, other.index);
    return first < 0 ? List.of() : parallels.getOrDefault(first, List.of(first));
  }

  static boolean runAlong(LinkDraft first, LinkDraft second) {
    return !first.traits().isOneWay()
        || !second.traits().isOneWay()
        || first.from() == second.from();
  }

  /**
   * Returns whether a second link is a row for the way back, or has an id or a shape of its own.
   */
  private static boolean isDeliberate(LinkDraft link, LinkDraft other) {
    String id = link.traits().id();
    return (link.from() != other.from() && link.cost().compareTo(other.cost()) == 0)
        || (id != null && other.traits().id() != null && !id.equals(other.traits().id()))
        || link.bends().length + other.bends().length > 0;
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
        || !mine.data().equals(theirs.data())
        || ((mine.forbiddenAt() == null) == (theirs.forbiddenAt() == null)
            && (mine.requiredAt() == null) == (theirs.requiredAt() == null)
            && isDeliberate(link, other))) {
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
