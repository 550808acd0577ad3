package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.Scale;

/**
 * Distances and thirds have nine places, which is too many for a large total. Such a family of
 * numbers is rounded to six, with a warning, before the problem would be refused.
 */
final class Coarsening {
  /** A number, and whether it was measured on a map, whose last places nobody chose. */
  private record Amount(BigDecimal value, Span span, boolean measured) {}

  private final GraphDraft draft;
  private final List<LinkDraft> links;
  private final Diagnostics diagnostics;

  private Coarsening(GraphDraft draft, Diagnostics diagnostics) {
    this.draft = draft;
    links = draft.links().all();
    this.diagnostics = diagnostics;
  }

  /**
   * Fits the numbers of the objective, and apart from them the profits that are not among those,
   * and each kind of data.
   */
  static void apply(
      GraphDraft draft, DeclaredData data, Objective objective, Diagnostics diagnostics) {
    Coarsening fit = new Coarsening(draft, diagnostics);
    if (fit.links.stream().anyMatch(link -> isFine(link.cost()))
        || draft.sites().stream()
            .map(site -> site.node)
            .anyMatch(
                node ->
                    isFine(node.cost())
                        || isFine(node.penalty())
                        || isFine(node.profit())
                        || isFine(opening(node)))) {
      fit.costs(objective == Objective.MAXIMIZE_NET);
      if (fit.warnsOf("the profits", () -> fit.ofNodes(node -> Stream.of(node.profit())))) {
        fit.change(node -> node.withProfit(Precision.coarsened(node.profit())));
      }
    }
    data.of(DeclaredData.Owner.NODES).forEach(fit::nodeData);
    data.of(DeclaredData.Owner.EDGES).forEach(fit::linkData);
  }

  private void costs(boolean net) {
    if (warnsOf(
        net ? "the costs, penalties and profits" : "the costs and penalties",
        () ->
            Stream.concat(
                ofLinks(LinkDraft::cost),
                ofNodes(
                    node ->
                        Stream.of(
                            node.cost(),
                            node.penalty(),
                            opening(node),
                            net ? node.profit() : BigDecimal.ZERO))))) {
      links.replaceAll(link -> link.withCost(Precision.coarsened(link.cost())));
      change(
          node ->
              node.withCost(Precision.coarsened(node.cost()))
                  .withPenalty(Precision.coarsened(node.penalty()))
                  .withProfit(net ? Precision.coarsened(node.profit()) : node.profit()));
      change(node -> node.opening().map(Precision::coarsened).map(node::withOpening).orElse(node));
    }
  }

  private void nodeData(String measure) {
    if (warnsOf("the " + measure, () -> ofNodes(node -> Stream.of(node.data(measure))))) {
      change(node -> node.withData(measure, Precision.coarsened(node.data(measure))));
    }
  }

  private void linkData(String measure) {
    if (warnsOf("the " + measure, () -> ofLinks(link -> link.data(measure)))) {
      links.replaceAll(
          link ->
              link.with(
                  LinkDraft.Traits.NONE.withData(
                      Map.of(measure, Precision.coarsened(link.data(measure))))));
    }
  }

  private Stream<Amount> ofLinks(Function<LinkDraft, BigDecimal> number) {
    return links.stream().map(link -> new Amount(number.apply(link), link.span(), link.isDrawn()));
  }

  private static BigDecimal opening(Node node) {
    return node.opening().orElse(BigDecimal.ZERO);
  }

  /** Returns whether a family must be rounded, and warns if so. */
  private boolean warnsOf(String name, Supplier<Stream<Amount>> family) {
    Amount fine = family.get().filter(amount -> isFine(amount.value())).findFirst().orElse(null);
    if (fine == null) {
      return false;
    }
    Scale scale = Scale.of(family.get().map(Amount::value));
    if (fine.measured()) {
      return !scale.fits();
    }
    if (Precision.shouldCoarsen(scale)) {
      warn(name, scale, fine.span(), diagnostics);
    }
    return Precision.shouldCoarsen(scale);
  }

  static void warn(String name, Scale family, Span where, Diagnostics diagnostics) {
    diagnostics.report(
        Code.ROUNDED_NUMBER,
        where,
        name
            + " add up to too much for "
            + family.places()
            + " decimal places, and are rounded to "
            + Precision.COARSE_PLACES,
        "round them yourself to choose how");
  }

  private Stream<Amount> ofNodes(Function<Node, Stream<BigDecimal>> numbers) {
    return draft.sites().stream()
        .flatMap(
            site ->
                numbers.apply(site.node).map(value -> new Amount(value, site.declaredAt, false)));
  }

  private void change(UnaryOperator<Node> change) {
    draft.sites().forEach(site -> site.node = change.apply(site.node));
  }

  private static boolean isFine(BigDecimal amount) {
    return amount.scale() > Precision.COARSE_PLACES;
  }
}
