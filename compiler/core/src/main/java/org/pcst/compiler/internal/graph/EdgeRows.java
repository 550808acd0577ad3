package org.pcst.compiler.internal.graph;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.map.Chart;
import org.pcst.compiler.internal.names.Value;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.internal.Precision;

/** Turns the rows of tables, and the features of maps, into links. */
final class EdgeRows {
  private final GraphDraft draft;
  private final List<String> measures;
  private final Distances distances;
  private final StatedLinks links;

  EdgeRows(GraphDraft draft, DeclaredData data, Distances distances, StatedLinks links) {
    this.draft = draft;
    measures = data.of(DeclaredData.Owner.EDGES);
    this.distances = distances;
    this.links = links;
  }

  /**
   * Adds a row that names its ends.
   *
   * @param courses null for a table without shapes
   */
  void add(
      TableRows table, TableRow row, String fromName, String toName, @Nullable Courses courses) {
    Span span = row.span();
    GraphDraft.Site from = draft.declare(fromName, span);
    GraphDraft.Site to = draft.declare(toName, span);
    OptionalDouble drawn = courses == null ? OptionalDouble.empty() : courses.length(row);
    Supplier<Value> length =
        () ->
            drawn.isPresent()
                ? distances.of(drawn.getAsDouble())
                : distances.between(from, to, span);
    row.about(EdgeLines.subject(from, to));
    row.measure(length);
    LinkDraft.Traits traits = traits(row, row.gives("id") ? row.text("id") : null);
    BigDecimal cost =
        cost(row, traits, courses != null && table.map().pricesByLength(table.table()), length);
    double[] bends = courses == null ? LinkDraft.STRAIGHT : courses.bends(row);
    links.add(
        new LinkDraft(from, to, requireNonNullElse(cost, BigDecimal.ZERO), traits, span, bends),
        cost,
        true);
  }

  /**
   * Adds the pieces of features. Each is priced as a whole, and they share that by length.
   *
   * @param generates whether a rule will add links, which a layer without a cost may refine
   */
  void add(List<LineLayers.Cut> features, Chart chart, boolean generates) {
    Map<TableRows, Boolean> byLength = new HashMap<>();
    if (!generates) {
      streetsWithoutCost(features).ifPresent(table -> byLength.put(table, true));
    }
    for (LineLayers.Cut feature : features) {
      TableRow row = feature.row();
      TableRows table = feature.table();
      Value length =
          distances.of(
              feature.pieces().stream().mapToDouble(piece -> chart.length(piece.course())).sum());
      row.about("line " + (row.index() + 1));
      row.measure(() -> length);
      LinkDraft.Traits traits = traits(row, id(table, row));
      BigDecimal cost =
          cost(
              row,
              traits,
              byLength.computeIfAbsent(table, one -> one.map().pricesByLength(one.table())),
              () -> length);
      // The price of an existing line is shared out too, to be matched against a link's.
      LinkDraft.Traits unbuilt =
          traits.existing() ? LinkDraft.Traits.NONE.withData(traits.data()) : traits;
      for (LinkDraft piece :
          Piece.share(
              requireNonNullElse(cost, BigDecimal.ZERO),
              unbuilt,
              row.span(),
              feature.pieces(),
              chart,
              draft.traces)) {
        links.add(
            traits.existing() ? piece.withTraits(traits.withData(piece.traits().data())) : piece,
            cost == null ? null : piece.cost(),
            false);
      }
    }
  }

  /** Where no layer has a cost, returns the first that has nothing to refine and is no closure. */
  private Optional<TableRows> streetsWithoutCost(List<LineLayers.Cut> features) {
    List<TableRows> layers = features.stream().map(LineLayers.Cut::table).distinct().toList();
    if (layers.stream().anyMatch(layer -> layer.map().prices(layer.table()))) {
      return Optional.empty();
    }
    return layers.stream()
        .filter(layer -> !layer.map().saysOfAll("forbidden") && !layer.map().saysOfAll("existing"))
        .filter(layer -> !liesOnLinks(layer, features))
        .min(Comparator.comparing(layer -> layer.map().saysOfAll("required")));
  }

  private boolean liesOnLinks(TableRows layer, List<LineLayers.Cut> features) {
    return features.stream()
        .filter(feature -> feature.table() == layer)
        .flatMap(feature -> feature.pieces().stream())
        .noneMatch(piece -> draft.links().joining(piece.from(), piece.to()).isEmpty());
  }

  /** Returns the link that a row of a result states, between the nodes that its ends are now. */
  LinkDraft ofResult(TableRows table, TableRow row, Piece piece, Chart chart) {
    Supplier<Value> length = () -> distances.of(chart.length(piece.course()));
    row.about(EdgeLines.subject(piece.from(), piece.to()));
    row.measure(length);
    LinkDraft.Traits traits = traits(row, id(table, row));
    BigDecimal cost = requireNonNullElse(cost(row, traits, false, length), BigDecimal.ZERO);
    return new LinkDraft(piece.from(), piece.to(), cost, traits, row.span(), piece.bends());
  }

  /** A map's feature keeps the id that it has, unless the block names another. */
  private static @Nullable String id(TableRows rows, TableRow row) {
    if (row.has("id")) {
      return row.gives("id") ? row.text("id") : null;
    }
    Table table = rows.table();
    int column =
        table.column("id") >= 0 || rows.map().isResult() ? table.column("id") : table.column("fid");
    return column < 0 || table.cell(row.index(), column).isEmpty()
        ? null
        : table.cell(row.index(), column);
  }

  private static @Nullable BigDecimal cost(
      TableRow row, LinkDraft.Traits traits, boolean byLength, Supplier<Value> length) {
    if (!row.has("cost")) {
      return byLength ? Precision.rounded(length.get().number()) : null;
    }
    boolean needsCost = !traits.existing() && traits.forbiddenAt() == null;
    return needsCost || row.gives("cost") ? row.amount("cost", false) : BigDecimal.ZERO;
  }

  private LinkDraft.Traits traits(TableRow row, @Nullable String id) {
    LinkDraft.Traits traits =
        new LinkDraft.Traits(
            row.holds("oneWay") ? row.span() : null,
            row.holds("required") ? row.span() : null,
            row.holds("forbidden") ? row.span() : null,
            row.holds("existing"),
            id,
            row.amounts(measures));
    return traits.isPlain() ? LinkDraft.Traits.NONE : traits;
  }
}
