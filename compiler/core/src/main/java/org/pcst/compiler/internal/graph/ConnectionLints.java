package org.pcst.compiler.internal.graph;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.map.Chart;
import org.pcst.compiler.internal.map.Lines;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.graph.UnionFind;

/** Warns of nodes that count for something, and that no network can reach. */
final class ConnectionLints {
  private static final int NAMES_SHOWN = 3;

  private final GraphDraft draft;
  private final Ground ground;
  private final Diagnostics diagnostics;

  ConnectionLints(GraphDraft draft, Diagnostics diagnostics) {
    this.draft = draft;
    ground = draft.ground();
    this.diagnostics = diagnostics;
  }

  /**
   * Warns of those without any link.
   *
   * @param candidates the nodes that the model's own lines and tables name
   */
  void unlinked(List<GraphDraft.Site> candidates, List<TableRows> tables, boolean snaps) {
    List<GraphDraft.Site> lost =
        candidates.stream()
            .filter(site -> !site.hasEdge && site.isValuable() && !isStart(site))
            .toList();
    if (lost.isEmpty()
        || draft.links().all().isEmpty()
        || Lints.misspelt(draft).keySet().containsAll(lost)) {
      return;
    }
    GraphDraft.Site first = lost.get(0);
    boolean placed = first.node.position().isPresent();
    boolean onLines = draft.sites().stream().anyMatch(site -> site.isJunction);
    diagnostics.report(
        Code.UNREACHABLE_NODES,
        first.declaredAt,
        "no link reaches "
            + listed(lost)
            + ", though "
            + (lost.size() == 1 ? "it has" : "each has")
            + " a profit, a penalty or data",
        !placed && (snaps || onLines)
            ? cureForNoPosition(first, tables)
            : placed && onLines
                ? "join such nodes to the nearest line: edges snap cost distance"
                : "check that the edges spell the name alike; if it is meant, leave the node out or make it `forbidden`");
  }

  private static String cureForNoPosition(GraphDraft.Site site, List<TableRows> tables) {
    for (TableRows rows : tables) {
      Table table = rows.table();
      if (table.rowCount() > 0 && table.rowSpan(0).source() == site.declaredAt.source()) {
        if (rows.field("at") != null || rows.map().hasShapes(table)) {
          return "its row has no position; fill that in, or leave the row out with `where`";
        }
        Optional<String> column = rows.map().unreadShapes(table);
        if (column.isPresent()) {
          return "its position is read only if the block names it: geometry = " + column.get();
        }
      }
    }
    return "give it a position, with `at`";
  }

  /** Warns of those that have links, but none that lead to a root. */
  void inPieces() {
    List<GraphDraft.Site> sites = List.copyOf(draft.sites());
    UnionFind pieces = new UnionFind(sites.size());
    draft.links().all().forEach(link -> pieces.union(link.from().index, link.to().index));
    BitSet served = new BitSet();
    sites.stream().filter(this::isStart).forEach(site -> served.set(pieces.find(site.index)));
    int[] sizes = new int[sites.size()];
    sites.stream().filter(site -> site.hasEdge).forEach(site -> sizes[pieces.find(site.index)]++);
    boolean rooted = !served.isEmpty();
    if (!rooted) {
      IntStream.range(0, sizes.length)
          .reduce((a, b) -> sizes[b] > sizes[a] ? b : a)
          .ifPresent(served::set);
    }
    Predicate<GraphDraft.Site> isServed = site -> served.get(pieces.find(site.index));
    List<GraphDraft.Site> lost =
        sites.stream()
            .filter(site -> site.hasEdge && (site.isValuable() || site.node.isRequired()))
            .filter(isServed.negate())
            .toList();
    if (lost.isEmpty()) {
      return;
    }
    GraphDraft.Site loneRoot =
        draft.roots().keySet().stream().filter(site -> !site.hasEdge).findFirst().orElse(null);
    if (loneRoot != null && sites.stream().noneMatch(site -> site.hasEdge && isServed.test(site))) {
      diagnostics.report(
          Code.UNREACHABLE_NODES,
          requireNonNull(draft.roots().get(loneRoot)),
          "the root " + Names.quote(loneRoot.node.name()) + " has no link",
          "spell it as the data does; beside a map's lines it needs a position, and `edges snap`");
      return;
    }
    Set<Integer> cutOff =
        lost.stream().map(site -> pieces.find(site.index)).collect(Collectors.toSet());
    diagnostics.report(
        Code.UNREACHABLE_NODES,
        lost.get(0).declaredAt,
        String.format(
            Locale.ROOT,
            "the network is in %,d pieces, and none leads from %s to %s",
            Arrays.stream(sizes).filter(size -> size > 0).count(),
            rooted ? "a root" : "the largest",
            listed(lost)),
        sites.stream().anyMatch(site -> site.isJunction)
            ? narrowestGap(isServed, site -> cutOff.contains(pieces.find(site.index)))
            : "add the links that are missing, or check that both ends of each are spelt alike");
  }

  private String narrowestGap(
      Predicate<GraphDraft.Site> isServed, Predicate<GraphDraft.Site> isCutOff) {
    List<Piece> served = streets(isServed);
    List<Piece> cutOff = streets(isCutOff);
    if (served.isEmpty() || cutOff.isEmpty()) {
      return "add the lines that are missing";
    }
    Chart chart = ground.chart(served.get(0).from().node.position().orElseThrow());
    Lines.Gap gap =
        new Lines(served.stream().map(Piece::course).toList(), chart)
            .gapTo(new Lines(cutOff.stream().map(Piece::course).toList(), chart));
    String place = Junctions.coordinates(gap.place()).replace("/", ", ");
    return gap.crosses()
        ? "lines cross without meeting at ("
            + place
            + "); if there are no bridges, write crossings = true, or else drop stray lines with `where`"
        : String.format(
            Locale.ROOT,
            "the narrowest gap is %s m, at (%s); raise `tolerance`, add the missing lines, or drop stray ones with `where`",
            new BigDecimal(gap.metres(), new MathContext(3, RoundingMode.CEILING))
                .stripTrailingZeros()
                .toPlainString(),
            place);
  }

  private List<Piece> streets(Predicate<GraphDraft.Site> within) {
    return draft
        .links()
        .stated()
        .filter(
            link ->
                within.test(link.from())
                    && Stream.of(link.from(), link.to())
                        .allMatch(
                            site ->
                                site.node
                                    .position()
                                    .filter(at -> at.geographic() == ground.isGeographic())
                                    .isPresent()))
        .map(Piece::of)
        .toList();
  }

  private boolean isStart(GraphDraft.Site site) {
    return draft.roots().containsKey(site) || site.node.opening().isPresent();
  }

  private static String listed(List<GraphDraft.Site> sites) {
    String names =
        sites.stream()
            .limit(NAMES_SHOWN)
            .map(site -> Names.quote(site.node.name()))
            .collect(Collectors.joining(", "));
    return sites.size() > NAMES_SHOWN
        ? String.format(Locale.ROOT, "%s and %,d more", names, sites.size() - NAMES_SHOWN)
        : names;
  }
}
