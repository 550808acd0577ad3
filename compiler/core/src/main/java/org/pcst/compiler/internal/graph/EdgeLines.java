package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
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
import org.pcst.runtime.Reach;

/** Adds the edges of lines, tables and rules, once every node has its place. */
final class EdgeLines {
  /** An existing or required link with the cost that its line or row states. */
  private record Priced(LinkDraft link, BigDecimal price) {}

  /**
   * Of two that match, the one that says more declares the link. A result gives an existing link
   * the cost 0, so such a row waits for the one that makes the link so.
   */
  private static final Comparator<Priced> DECLARING_FIRST =
      Comparator.<Priced, Boolean>comparing(one -> one.price().signum() == 0)
          .thenComparing(one -> one.link().traits().existing())
          .thenComparing(one -> !one.link().traits().isOneWay())
          .thenComparing(one -> one.link().traits().id() == null)
          .thenComparing(one -> one.link().traits().data().isEmpty());

  private final GraphDraft draft;
  private final DeclaredData data;
  private final Parameters parameters;
  private final Diagnostics diagnostics;
  private final Distances distances;

  /** What the lines and rows without a cost say of links that come from elsewhere. */
  private final List<LinkDraft> refinements = new ArrayList<>();

  /** They wait until every link that they might match is known. */
  private final List<Priced> priced = new ArrayList<>();

  EdgeLines(GraphDraft draft, DeclaredData data, Parameters parameters, Diagnostics diagnostics) {
    this.draft = draft;
    this.data = data;
    this.parameters = parameters;
    this.diagnostics = diagnostics;
    distances = new Distances(draft, diagnostics);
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

  void addAll(ModelSyntax syntax, List<TableRows> tables) {
    List<String> measures = data.of(DeclaredData.Owner.EDGES);
    tables.forEach(table -> table.forEach(row -> add(row, measures)));
    for (Statement statement : syntax.statements()) {
      if (statement instanceof Statement.EdgeLine line) {
        add(line);
      } else if (statement instanceof Statement.LinkLine line) {
        add(line);
      }
    }
    if (!diagnostics.hasErrors()) {
      syntax.all(Statement.EdgeRule.class).forEach(this::add);
    }
    priced.sort(DECLARING_FIRST);
    priced.forEach(one -> draft.links().refineOrAdd(one.link(), one.price()));
    refine();
  }

  /** Warns of each existing or required link that slips past a reach which its twin is held to. */
  void warnOfBareTwins(List<Reach> reaches) {
    List<String> counted = reaches.stream().flatMap(reach -> reach.measure().stream()).toList();
    draft.links().parallels().forEach(twins -> counted.forEach(one -> warnIfBare(twins, one)));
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
      draft.links().add(new LinkDraft(from, to, cost, LinkDraft.Traits.NONE, line.span()));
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
      addOrRefine(from, to, cost, traits, line.span());
    }
  }

  private void add(TableRow row, List<String> measures) {
    String fromName = row.text("from");
    String toName = row.text("to");
    if (fromName.isEmpty() || toName.isEmpty()) {
      return;
    }
    Span span = row.span();
    GraphDraft.Site from = draft.declare(fromName, span);
    GraphDraft.Site to = draft.declare(toName, span);
    row.about(subject(from, to));
    row.measure(() -> distances.between(from, to, span));
    LinkDraft.Traits traits = traits(row, measures);
    boolean needsCost = !traits.existing() && traits.forbiddenAt() == null;
    BigDecimal cost =
        !row.has("cost")
            ? null
            : needsCost || row.gives("cost") ? row.amount("cost", false) : BigDecimal.ZERO;
    addOrRefine(from, to, cost, traits, span);
  }

  private static LinkDraft.Traits traits(TableRow row, List<String> measures) {
    LinkDraft.Traits traits =
        new LinkDraft.Traits(
            row.holds("oneWay") ? row.span() : null,
            row.holds("required") ? row.span() : null,
            row.holds("forbidden") ? row.span() : null,
            row.holds("existing"),
            row.gives("id") ? row.text("id") : null,
            row.amounts(measures));
    return traits.isPlain() ? LinkDraft.Traits.NONE : traits;
  }

  private void addOrRefine(
      GraphDraft.Site from,
      GraphDraft.Site to,
      @Nullable BigDecimal cost,
      LinkDraft.Traits traits,
      Span span) {
    LinkDraft link = new LinkDraft(from, to, cost == null ? BigDecimal.ZERO : cost, traits, span);
    if (from == to) {
      draft.links().add(link);
    } else if (cost == null) {
      refinements.add(link);
    } else if (traits.isExistingOrRequired()) {
      priced.add(new Priced(link, cost));
    } else {
      draft.links().add(link);
    }
  }

  /** What {@code existing} declares comes first, so that the order of the lines plays no part. */
  private void refine() {
    LinkSet links = draft.links();
    boolean allKnown = !diagnostics.hasErrors();
    for (boolean oneWay : List.of(false, true)) {
      for (LinkDraft line : refinements) {
        if (line.traits().existing()
            && line.traits().isOneWay() == oneWay
            && !links.hasAlong(line)) {
          links.addGenerated(line);
        }
      }
    }
    for (LinkDraft line : refinements) {
      if (links.hasAlong(line)) {
        links.refine(line);
      } else if (allKnown) {
        diagnostics.report(
            Code.UNKNOWN_EDGE,
            line.span(),
            "there is no " + line.ends() + " to refine",
            "without a cost, only `existing` declares a link; give it a cost, or correct its ends");
      }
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
            generate(rule, sites.get(first), sites.get(second));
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

  private void generate(Statement.EdgeRule rule, GraphDraft.Site from, GraphDraft.Site to) {
    LinkDraft.Traits traits = LinkDraft.Traits.NONE;
    if (!rule.data().isEmpty()) {
      traits = traits.withData(numbers(rule.data(), from, to));
    }
    BigDecimal cost = amount("cost", rule.cost(), from, to, traits.data());
    draft.links().addGenerated(new LinkDraft(from, to, cost, traits, rule.span()));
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
                return Optional.ofNullable(own.get(name.name())).map(Value::plain);
              }
              return Optional.of(
                  from != null && to != null
                      ? distances.between(from, to, name.span())
                      : Value.plain(BigDecimal.ONE));
            })
        .amount(amount, isCost ? "the cost" : what);
  }

  /** The same for both directions. */
  private static String subject(GraphDraft.Site from, GraphDraft.Site to) {
    String first = from.node.name();
    String second = to.node.name();
    return first.compareTo(second) < 0 ? first + " -- " + second : second + " -- " + first;
  }
}
