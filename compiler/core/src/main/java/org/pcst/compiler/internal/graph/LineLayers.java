package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.map.Chart;
import org.pcst.compiler.internal.map.Lines;
import org.pcst.compiler.internal.map.Noder;
import org.pcst.compiler.internal.map.Shape;
import org.pcst.compiler.internal.map.file.Layer;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Position;

/** Cuts the lines of all maps into pieces where they meet one another, or a node. */
final class LineLayers {

  /** A feature's row, and the pieces of all its lines. */
  record Cut(TableRows table, TableRow row, List<Piece> pieces) {}

  private final GraphDraft draft;
  private final Ground ground;
  private final Diagnostics diagnostics;
  private final List<double[]> courses = new ArrayList<>();

  /** By line. */
  private final List<Cut> features = new ArrayList<>();

  LineLayers(GraphDraft draft, Diagnostics diagnostics) {
    this.draft = draft;
    ground = draft.ground();
    this.diagnostics = diagnostics;
  }

  void add(TableRows table) {
    Features layer = ground.features(table);
    int shapeless = 0;
    Span first = null;
    for (Features.Feature feature : layer.all()) {
      Cut cut = new Cut(table, feature.row(), new ArrayList<>());
      for (double[] own : feature.shape() == null ? List.<double[]>of() : feature.shape().lines()) {
        double[] course = ground.bring(own, layer, feature.row());
        course = course == null ? new double[0] : Shape.withoutRepeats(course);
        if (course.length >= 4) {
          courses.add(course);
          features.add(cut);
        }
      }
      // An extract of OpenStreetMap has the ways that only touch its edge.
      if (feature.shape() == null && !isExtract(table)) {
        first = shapeless++ == 0 ? feature.row().span() : first;
      }
    }
    if (first != null && !diagnostics.hasErrors()) {
      diagnostics.report(
          Code.DOUBTFUL_MAP,
          first,
          "this row has no line, and makes no edge"
              + (shapeless > 1 ? "; nor do " + (shapeless - 1) + " more" : ""),
          "draw it, or leave it out with `where`");
    }
  }

  /**
   * Returns each feature's pieces.
   *
   * @param snaps which nodes a spur will join, if they lie beside a line and not on it
   * @param passable which of those a line may pass through
   */
  List<Cut> cut(Predicate<GraphDraft.Site> snaps, Predicate<GraphDraft.Site> passable) {
    if (courses.isEmpty()) {
      return List.of();
    }
    Lines lines = new Lines(courses, chart());
    Noder noder = new Noder(lines);
    double usual = ground.usualTolerance(lines);
    double widest = 0;
    for (int line = 0; line < courses.size(); line++) {
      MapFields map = features.get(line).table().map();
      widest = Math.max(widest, map.tolerance().orElse(usual));
      noder.joinEnds(line, map.tolerance().orElse(usual));
      if (map.joinsCrossings()) {
        noder.joinCrossings(line);
      }
    }
    Map<GraphDraft.Site, Lines.Spot> standing = new LinkedHashMap<>();
    for (GraphDraft.Site site : draft.sites()) {
      Position at = site.node.position().orElse(null);
      if (at != null && at.geographic() == ground.isGeographic()) {
        double near = snaps.test(site) ? Lines.GRAIN : Math.max(Lines.GRAIN, widest);
        if (lines.pass(at, near) && (!snaps.test(site) || passable.test(site))) {
          standing.put(site, noder.pin(at, near));
        }
      }
    }
    List<List<Noder.Cut>> cuts = noder.cuts();
    GraphDraft.@Nullable Site[] junctions = new GraphDraft.Site[noder.places().size()];
    standing.forEach(
        (site, spot) -> stand(site, junctions, noder.junctionAt(spot), snaps.test(site)));
    for (int line = 0; line < cuts.size(); line++) {
      Cut feature = features.get(line);
      Noder.Cut before = null;
      GraphDraft.Site from = null;
      for (Noder.Cut cut : cuts.get(line)) {
        GraphDraft.Site to = junctions[cut.junction()];
        if (to == null) {
          to =
              Junctions.make(
                  draft,
                  ground.position(noder.places().get(cut.junction()), 0),
                  feature.row().span());
          junctions[cut.junction()] = to;
        }
        if (from != null && before != null) {
          addPiece(feature, new Piece(from, to, lines.between(before.spot(), cut.spot())));
        }
        before = cut;
        from = to;
      }
    }
    return IntStream.range(0, features.size())
        .filter(line -> line == 0 || features.get(line).pieces() != features.get(line - 1).pieces())
        .mapToObj(features::get)
        .toList();
  }

  Chart chart() {
    return ground.chart(ground.position(courses.get(0), 0));
  }

  /** Of several nodes at one junction the first is it, and the others join it for nothing. */
  private void stand(
      GraphDraft.Site site, GraphDraft.@Nullable Site[] junctions, int junction, boolean snaps) {
    GraphDraft.Site first = junctions[junction];
    if (first == null) {
      junctions[junction] = site;
      site.savesSpur = snaps;
    } else if (!snaps) {
      draft
          .links()
          .addGenerated(
              new LinkDraft(first, site, BigDecimal.ZERO, LinkDraft.Traits.NONE, site.declaredAt));
    }
  }

  /** A loop gets a junction half way round, since houses may stand along it. */
  private void addPiece(Cut feature, Piece piece) {
    double[] bends = piece.bends();
    if (piece.from() != piece.to()) {
      feature.pieces().add(piece);
    } else if (bends.length >= 4) {
      int middle = bends.length / 4;
      GraphDraft.Site turn =
          Junctions.make(draft, ground.position(bends, middle), feature.row().span());
      feature.pieces().add(new Piece(piece.from(), turn, Arrays.copyOf(bends, 2 * middle)));
      feature
          .pieces()
          .add(
              new Piece(turn, piece.to(), Arrays.copyOfRange(bends, 2 * middle + 2, bends.length)));
    }
  }

  private static boolean isExtract(TableRows table) {
    Layer layer = table.map().layer();
    return layer != null && !layer.credit().isEmpty();
  }
}
