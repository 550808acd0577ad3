package org.pcst.compiler.internal.graph;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.data.KdTree;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.names.Value;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Keywords;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.runtime.Node;
import org.pcst.runtime.Reach;

/** Adds the edges of lines, tables and rules, once every node has its place. */
final class EdgeLines {
  private final GraphDraft draft;
  private final DeclaredData data;
  private final Parameters parameters;
  private final Diagnostics diagnostics;
  private final Distances distances;

  private final StatedLinks links;
  private final EdgeRows rows;

  /** The lines and rows that name a junction of a map, which may not be made yet. */
  private final List<Runnable> postponed = new ArrayList<>();

  private boolean makesJunctions;

  EdgeLines(
      GraphDraft draft,
      DeclaredData data,
      Parameters parameters,
      Distances distances,
      Diagnostics diagnostics) {
    this.draft = draft;
    this.data = data;
    this.parameters = parameters;
    this.diagnostics = diagnostics;
    this.distances = distances;
    links = new StatedLinks(draft, diagnostics);
    rows = new EdgeRows(draft, data, distances, links);
  }

  static boolean givesLines(TableRows table) {
    return table.map().givesLines(table.table());
  }

  /** Returns whether its rows' ends are nodes by name alone. */
  static boolean namesEnds(TableRows table) {
    return !givesLines(table) && !table.map().isResult();
  }

  static void declareJunctions(TableRows table, GraphDraft draft, Diagnostics diagnostics) {
    Spellings nodes = new Spellings("node", draft.names(), diagnostics);
    table.forEach(
        row -> {
          for (String end : isLoneNode(row) ? List.of("from") : List.of("from", "to")) {
            String name = row.name(end);
            if (!name.isEmpty() && !draft.names().contains(name)) {
              nodes.introduce(name, () -> row.spanOf(end));
              draft.declare(name, row.span());
            }
          }
        });
  }

  /** A result has such a row for a tree of one node, and may be read back as what is built. */
  private static boolean isLoneNode(TableRow row) {
    return !row.gives("to")
        && row.givesOnly("from")
        && (row.holds("existing") || row.holds("required"));
  }

  /**
   * Adds every link.
   *
   * @param settled whether the nodes have all their rules
   * @param progress hears the steps that take long on a large map
   */
  void addAll(
      ModelSyntax syntax, List<TableRows> tables, boolean settled, Consumer<String> progress) {
    Statement.EdgeSnap snap =
        syntax.single(Statement.EdgeSnap.class, "`edges snap`", diagnostics).orElse(null);
    List<TableRows> maps = tables.stream().filter(EdgeLines::givesLines).toList();
    makesJunctions = snap != null || !tables.stream().allMatch(EdgeLines::namesEnds);
    tables.stream().filter(EdgeLines::namesEnds).forEach(this::add);
    for (Statement statement : syntax.statements()) {
      if (statement instanceof Statement.EdgeLine line) {
        inTurn(line.from().text(), line.to().text(), () -> add(line));
      } else if (statement instanceof Statement.LinkLine line) {
        inTurn(line.from().text(), line.to().text(), () -> add(line));
      }
    }
    if (!maps.isEmpty()) {
      progress.accept("joining lines");
      addLines(maps, snap, settled, !syntax.all(Statement.EdgeRule.class).isEmpty());
    }
    if (!diagnostics.hasErrors()) {
      syntax.all(Statement.EdgeRule.class).forEach(this::add);
    }
    links.settle();
    Results results = new Results(draft, rows, diagnostics);
    tables.stream().filter(table -> table.map().isResult()).forEach(results::add);
    results.lay(
        snap == null
            ? null
            : (from, to) -> generated(snap.cost(), snap.data(), from, to, snap.span()));
    if (snap != null && !diagnostics.hasErrors()) {
      progress.accept("snapping nodes to lines");
      addSpurs(snap);
    }
    postponed.forEach(Runnable::run);
    links.settle();
  }

  private void inTurn(String from, String to, Runnable statement) {
    if (makesJunctions && (Junctions.isName(from) || Junctions.isName(to))) {
      postponed.add(statement);
    } else {
      statement.run();
    }
  }

  private void add(TableRows table) {
    Courses courses = table.map().hasShapes(table.table()) ? new Courses(table, draft) : null;
    table.forEach(
        row -> {
          String from = row.text("from");
          String to = row.text("to");
          if (!from.isEmpty() && !to.isEmpty()) {
            inTurn(from, to, () -> rows.add(table, row, from, to, courses));
          }
        });
  }

  private void addLines(
      List<TableRows> maps, Statement.@Nullable EdgeSnap snap, boolean settled, boolean generates) {
    LineLayers layers = new LineLayers(draft, diagnostics);
    maps.forEach(layers::add);
    if (diagnostics.hasErrors()) {
      return;
    }
    List<LineLayers.Cut> features =
        layers.cut(
            site -> snap != null && Snapping.isLoose(site),
            site -> snap != null && settled && needsNoSpur(site, snap));
    if (!features.isEmpty()) {
      rows.add(features, layers.chart(), generates);
    }
  }

  /** Returns whether a line through a node comes to the same as a spur of no length to it. */
  private boolean needsNoSpur(GraphDraft.Site site, Statement.EdgeSnap snap) {
    Node node = site.node;
    if (node.isLeaf()
        || node.isForbidden()
        || node.maxDegree().isPresent()
        || node.cost().signum() > 0) {
      return false;
    }
    LinkDraft spur = generated(snap.cost(), snap.data(), site, site, snap.span());
    List<BigDecimal> numbers =
        Stream.concat(Stream.of(spur.cost()), spur.traits().data().values().stream()).toList();
    if (numbers.stream().anyMatch(number -> number.signum() != 0)) {
      return false;
    }
    // Other params might have given it a spur.
    numbers.forEach(number -> draft.traces.fix(draft.traces.of(number), snap.span()));
    draft.traces.fix(site.formulas.get("cost"), snap.span());
    return true;
  }

  private void addSpurs(Statement.EdgeSnap snap) {
    Statement.Attribute.checkRepeats(snap.data(), diagnostics);
    Snapping.apply(snap.span(), draft, distances, diagnostics)
        .forEach(
            (site, start) -> {
              if (!diagnostics.hasErrors()) {
                draft
                    .links()
                    .addOfRule(generated(snap.cost(), snap.data(), start, site, snap.span()));
              }
            });
  }

  /** Warns of each existing or required link that slips past a reach which its twin is held to. */
  void warnOfBareTwins(List<Reach> reaches) {
    List<String> counted = reaches.stream().flatMap(reach -> reach.measure().stream()).toList();
    draft.links().parallels().forEach(twins -> counted.forEach(one -> warnIfBare(twins, one)));
  }

  /** Warns of a required ring with two junctions. With more, the model is infeasible. */
  void warnOfRequiredRings() {
    draft.links().parallels().forEach(this::warnIfRing);
  }

  private void warnIfRing(List<LinkDraft> twins) {
    List<LinkDraft> required =
        twins.stream()
            .filter(link -> link.traits().requiredAt() != null && link.isPlaced())
            .toList();
    if (required.size() < 2 || required.stream().allMatch(link -> link.bends().length == 0)) {
      return;
    }
    Corridor first = new Corridor(Piece.of(required.get(0)), draft.ground());
    required.stream()
        .filter(link -> !first.holds(link))
        .findFirst()
        .ifPresent(
            link ->
                diagnostics.report(
                    Code.PARALLEL_EDGE,
                    requireNonNull(link.traits().requiredAt()),
                    "this closes a ring of required lines, so only one way is built for "
                        + link.ends(),
                    "a tree has no ring; leave a part of it optional, or make it `existing`"));
  }

  private void warnIfBare(List<LinkDraft> twins, String measure) {
    LinkDraft measured =
        twins.stream().filter(link -> link.data(measure).signum() > 0).findFirst().orElse(null);
    if (measured == null) {
      return;
    }
    for (LinkDraft link : twins) {
      if (link.traits().isExistingOrRequired() && !link.traits().data().containsKey(measure)) {
        diagnostics.report(
            Code.PARALLEL_EDGE,
            link.span(),
            "%s is a second link beside that on %s, and has no %s for the reach to count"
                .formatted(link.ends(), measured.span().seenFrom(link.span()), measure),
            "if they are one link, give them the same cost and id; if not, give this its "
                + measure);
      }
    }
  }

  private void add(Statement.EdgeLine line) {
    GraphDraft.Site from = draft.resolve(line.from());
    GraphDraft.Site to = draft.resolve(line.to());
    BigDecimal cost = amount("cost", line.cost(), from, to, Map.of());
    if (from != null && to != null) {
      links.add(new LinkDraft(from, to, cost, LinkDraft.Traits.NONE, line.span()), cost, true);
    }
  }

  private void add(Statement.LinkLine line) {
    GraphDraft.Site from = draft.resolve(line.from());
    GraphDraft.Site to = draft.resolve(line.to());
    Statement.Attribute.checkRepeats(line.attributes(), diagnostics);
    Map<String, Span> words = new HashMap<>();
    line.attributes().forEach(one -> words.put(one.keyword().text(), one.keyword().span()));
    Map<String, BigDecimal> numbers = numbers(line.attributes(), from, to);
    BigDecimal cost = numbers.remove("cost");
    if (from != null && to != null) {
      LinkDraft.Traits traits =
          new LinkDraft.Traits(
              line.oneWay() ? line.span() : null,
              words.get("required"),
              words.get("forbidden"),
              words.containsKey("existing"),
              null,
              Map.copyOf(numbers));
      links.add(
          new LinkDraft(from, to, requireNonNullElse(cost, BigDecimal.ZERO), traits, line.span()),
          cost,
          true);
    }
  }

  private void add(Statement.EdgeRule rule) {
    Statement.Attribute.checkRepeats(rule.data(), diagnostics);
    List<GraphDraft.Site> sites = List.copyOf(draft.sites());
    int n = sites.size();
    int neighbours =
        rule.nearest() == null
            ? n
            : parameters.evaluator().whole(rule.nearest(), "the number of neighbours", 0).orElse(0);
    if (Math.min((long) n * neighbours, (long) n * (n - 1) / 2) > InputLimits.EDGES) {
      InputLimits.report(
          diagnostics,
          rule.span(),
          "edges",
          InputLimits.EDGES,
          "join each node to a few: edges nearest 8 cost distance");
      return;
    }
    int errorsBefore = diagnostics.errorCount();
    KdTree.Pairs join =
        (first, second) -> {
          if (diagnostics.errorCount() == errorsBefore) {
            draft
                .links()
                .addOfRule(
                    generated(
                        rule.cost(),
                        rule.data(),
                        sites.get(first),
                        sites.get(second),
                        rule.span()));
          }
        };
    if (rule.nearest() == null || neighbours >= n - 1) {
      IntStream.range(0, n)
          .forEach(
              first -> IntStream.range(first + 1, n).forEach(second -> join.accept(first, second)));
    } else if (sites.stream()
        .allMatch(site -> distances.arePlaced(site, sites.get(0), rule.span()))) {
      new KdTree(sites.stream().map(site -> site.node.position().orElseThrow()).toList())
          .neighbourhood(neighbours, join);
    }
  }

  private LinkDraft generated(
      Expression cost,
      List<Statement.Attribute> numbers,
      GraphDraft.Site from,
      GraphDraft.Site to,
      Span rule) {
    LinkDraft.Traits traits = LinkDraft.Traits.NONE;
    if (!numbers.isEmpty()) {
      traits = traits.withData(numbers(numbers, from, to));
    }
    return new LinkDraft(from, to, amount("cost", cost, from, to, traits.data()), traits, rule);
  }

  /** Returns a line's data and its cost, which may use them wherever it stands. */
  private Map<String, BigDecimal> numbers(
      List<Statement.Attribute> attributes,
      GraphDraft.@Nullable Site from,
      GraphDraft.@Nullable Site to) {
    Map<String, BigDecimal> numbers = new HashMap<>();
    Expression cost = null;
    for (Statement.Attribute attribute : attributes) {
      Name word = attribute.keyword();
      if (word.text().equals("cost")) {
        cost = attribute.values().get(0);
      } else if (!attribute.values().isEmpty()
          && data.check(word, DeclaredData.Owner.EDGES, Keywords.OF_EDGES)) {
        numbers.put(word.text(), amount(word.text(), attribute.values().get(0), from, to, numbers));
      }
    }
    if (cost != null) {
      numbers.put("cost", amount("cost", cost, from, to, numbers));
    }
    return numbers;
  }

  /** A name is a param, else one of the link's numbers so far, else its {@code distance}. */
  private BigDecimal amount(
      String what,
      Expression amount,
      GraphDraft.@Nullable Site from,
      GraphDraft.@Nullable Site to,
      Map<String, BigDecimal> own) {
    boolean isCost = what.equals("cost");
    return parameters
        .about(
            () -> from == null || to == null ? "" : subject(from, to) + (isCost ? "" : " " + what),
            name -> {
              if (parameters.names().contains(name.name())) {
                return Optional.empty();
              }
              if (own.containsKey(name.name()) || !name.name().equals("distance")) {
                return Optional.ofNullable(own.get(name.name())).map(draft.traces::valueOf);
              }
              return Optional.of(
                  from != null && to != null
                      ? distances.between(from, to, name.span())
                      : Value.plain(BigDecimal.ONE));
            })
        .amount(amount, isCost ? "the cost" : what);
  }

  /** The same for both directions. */
  static String subject(GraphDraft.Site from, GraphDraft.Site to) {
    String first = from.node.name();
    String second = to.node.name();
    return first.compareTo(second) < 0 ? first + " -- " + second : second + " -- " + first;
  }
}
