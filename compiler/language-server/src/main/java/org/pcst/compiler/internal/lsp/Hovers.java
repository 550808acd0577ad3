package org.pcst.compiler.internal.lsp;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.method.Catalogue;
import org.pcst.compiler.internal.method.MethodCall;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.compiler.internal.typing.Library;
import org.pcst.runtime.Cluster;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.report.RuleList;
import org.pcst.runtime.internal.report.Summary;

/** What a name stands for. The answer is plain text, so that no name can become markup. */
final class Hovers {
  private static final List<String> VALUES = List.of("row", "degree", "distance");

  private Hovers() {}

  static Optional<Hover> at(Document document, Position position) {
    int offset = Places.offset(document.source(), position);
    return document
        .mentionAt(position)
        .flatMap(
            mention ->
                AlgebraHovers.describe(document.symbols(), mention)
                    .or(() -> describe(document, mention.symbol()))
                    .map(text -> hover(text, mention.span())))
        .or(() -> ofKeyword(document, offset))
        .or(
            () ->
                document
                    .symbols()
                    .lineAt(offset)
                    .flatMap(line -> ofChoice(document, line, offset)));
  }

  private static Optional<Hover> ofKeyword(Document document, int offset) {
    return WordHelp.wordAt(document.symbols(), offset)
        .flatMap(word -> WordHelp.on(word.text()).map(text -> hover(word, text)));
  }

  /** Explains a family of cuts, or an option that the line's method takes. */
  private static Optional<Hover> ofChoice(Document document, Statement statement, int offset) {
    if (statement instanceof Statement.CutsLine line && line.family().span().start() <= offset) {
      return AlgebraHelp.onCuts(line.family().text()).map(text -> hover(line.family(), text));
    }
    return statement instanceof Statement.Solve line
        ? line.settings().stream()
            .map(Statement.Setting::key)
            .filter(key -> key.span().start() <= offset && offset <= key.span().end())
            .findFirst()
            .flatMap(key -> ofOption(document, line, key))
        : Optional.empty();
  }

  private static Optional<Hover> ofOption(Document document, Statement.Solve line, Name key) {
    return document.symbols().around(line.span()).stream()
        .flatMap(model -> model.optionsOf(line).stream())
        .filter(option -> option.name().equalsIgnoreCase(key.text()))
        .findFirst()
        .map(option -> hover(key, OptionHelp.on(option)));
  }

  private static Hover hover(Name word, String meaning) {
    return hover(word + ": " + meaning, word.span());
  }

  private static Hover hover(String text, Span span) {
    return new Hover(new MarkupContent(MarkupKind.PLAINTEXT, text), Places.range(span));
  }

  private static Optional<String> describe(Document document, Symbol symbol) {
    Optional<String> described =
        switch (symbol.kind()) {
          case NODE -> document.lastProblem().flatMap(problem -> node(problem, symbol.name()));
          case CLUSTER ->
              document.lastProblem().flatMap(problem -> cluster(problem, symbol.name()));
          case DATA -> document.lastProblem().flatMap(problem -> data(document, problem, symbol));
          case METHOD -> method(document, symbol);
          case COLUMN ->
              Optional.ofNullable(symbol.place())
                  .map(header -> Path.of(header.source().name()).getFileName())
                  .map(file -> "column " + Names.quote(symbol.name()) + " of " + file);
          case BUILT_IN ->
              WordHelp.on(symbol.name())
                  .filter(unused -> VALUES.contains(symbol.name()))
                  .map(text -> symbol.name() + ": " + text);
          default -> Optional.empty();
        };
    return described.or(() -> document.symbols().declaration(symbol).map(Hovers::lineOf));
  }

  private static String lineOf(Span span) {
    Source source = span.source();
    return source
        .text()
        .substring(source.startOfLine(span.line()), source.endOfLineAt(span.start()))
        .strip();
  }

  private static Optional<String> node(Problem problem, String name) {
    String clusters =
        problem.clusters().stream()
            .filter(cluster -> cluster.members().contains(name))
            .map(
                cluster ->
                    Names.quote(cluster.name())
                        + weighted(cluster)
                            .map(
                                quota ->
                                    " with weight "
                                        + Decimals.text(quota.contributionOf(problem.node(name))))
                            .orElse(""))
            .collect(Collectors.joining(", "));
    return problem.indexOf(name) < 0
        ? Optional.empty()
        : Optional.of(
            problem.node(name)
                + (problem.roots().contains(name) ? "\na root" : "")
                + (clusters.isEmpty() ? "" : "\nin " + clusters));
  }

  private static Optional<String> cluster(Problem problem, String name) {
    return problem.clusters().stream()
        .filter(cluster -> cluster.name().equals(name))
        .findFirst()
        .map(
            cluster ->
                "cluster %s: %s nodes, %s, %s"
                    .formatted(
                        Names.quote(name),
                        cluster.members().size(),
                        total(problem, cluster),
                        cluster.quotas().isEmpty()
                            ? "no quota"
                            : cluster.quotas().stream()
                                .map(quota -> "quota " + quota)
                                .collect(Collectors.joining(", "))));
  }

  private static String total(Problem problem, Cluster cluster) {
    Quota counted = weighted(cluster).orElse(Quota.profit(0));
    return "total "
        + Summary.unit(counted).orElse("profit")
        + " "
        + Decimals.text(
            cluster.members().stream()
                .map(member -> counted.contributionOf(problem.node(member)))
                .reduce(BigDecimal.ZERO, BigDecimal::add));
  }

  private static Optional<Quota> weighted(Cluster cluster) {
    return cluster.quotas().stream().filter(quota -> quota.unit() == Quota.Unit.WEIGHT).findFirst();
  }

  private static Optional<String> data(Document document, Problem problem, Symbol symbol) {
    List<BigDecimal> given =
        Stream.concat(
                problem.nodes().stream().map(Node::data),
                RuleList.detailedLinks(problem).stream().map(Link::data))
            .flatMap(numbers -> Stream.ofNullable(numbers.get(symbol.name())))
            .toList();
    String total = Decimals.text(given.stream().reduce(BigDecimal.ZERO, BigDecimal::add));
    return document
        .symbols()
        .declaration(symbol)
        .map(place -> lineOf(place) + "\ngiven for " + given.size() + ", " + total + " in all");
  }

  private static Optional<String> method(Document document, Symbol symbol) {
    String name = symbol.name();
    Optional<String> description =
        document
            .symbols()
            .formulation(symbol)
            .map(Library::description)
            .or(
                () ->
                    Catalogue.methods().stream()
                        .filter(entry -> entry.name().equalsIgnoreCase(name))
                        .map(Catalogue.Entry::description)
                        .findFirst());
    return description.map(text -> name + ": " + text + size(document, symbol));
  }

  /** A library formulation that the model's own hides cannot be chosen, so it has no size here. */
  private static String size(Document document, Symbol method) {
    Span place = method.place();
    boolean hidden =
        place != null
            && Library.holds(place)
            && document.symbols().names(Symbol.Kind.METHOD).stream()
                .anyMatch(method.name()::equalsIgnoreCase);
    return !hidden
            && document.compileWith(method.name()).model().map(Model::method).orElse(null)
                instanceof MethodCall.OfAlgebra call
        ? "\nOn this model: " + call.size() + "."
        : "";
  }
}
