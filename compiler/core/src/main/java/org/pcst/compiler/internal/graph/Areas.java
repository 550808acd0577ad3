package org.pcst.compiler.internal.graph;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcst.compiler.internal.map.Points;
import org.pcst.compiler.internal.map.Shape;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;

/** Finds the nodes inside the polygons of a table of clusters. */
final class Areas {
  private Areas() {}

  /**
   * Returns by row the nodes in its polygon; nothing for a table without shapes. Junctions that
   * count for nothing are left out, unless there are no other nodes to count.
   */
  static Map<Integer, List<GraphDraft.Site>> members(
      TableRows table, GraphDraft draft, Diagnostics diagnostics) {
    if (!table.map().hasShapes(table.table())) {
      return Map.of();
    }
    Ground ground = draft.ground();
    Features layer = ground.features(table);
    List<GraphDraft.Site> placed =
        draft.sites().stream().filter(site -> site.node.position().isPresent()).toList();
    placed.stream()
        .limit(1)
        .forEach(site -> ground.settleFor(layer, site.node.position().orElseThrow()));
    boolean onlyJunctions =
        placed.stream().allMatch(site -> site.isJunction || draft.roots().containsKey(site));
    List<GraphDraft.Site> sites =
        placed.stream()
            .filter(site -> onlyJunctions || !site.isJunction || site.isValuable())
            .toList();
    Points points =
        new Points(sites.stream().map(site -> site.node.position().orElseThrow()).toList());
    Map<Integer, List<GraphDraft.Site>> members = new HashMap<>();
    for (Features.Feature feature : layer.all()) {
      Shape shape = feature.shape();
      if (shape == null || shape.kind() != Shape.Kind.AREA) {
        diagnostics.report(
            Code.DOUBTFUL_MAP,
            feature.row().span(),
            "this row has no whole polygon, so no node lies in it",
            "use a map that holds all of it, or leave it out with `where`");
        continue;
      }
      List<List<double[]>> polygons =
          shape.polygons().stream()
              .map(
                  rings ->
                      rings.stream()
                          .map(
                              ring ->
                                  requireNonNullElse(
                                      ground.bring(ring, layer, feature.row()), new double[0]))
                          .toList())
              .toList();
      if (!diagnostics.hasErrors()) {
        members.put(
            feature.row().index(),
            Arrays.stream(points.inside(polygons)).mapToObj(sites::get).toList());
      }
    }
    if (!members.isEmpty() && members.values().stream().allMatch(List::isEmpty)) {
      diagnostics.report(
          Code.DOUBTFUL_MAP,
          table.line(),
          "no node lies in any of these polygons",
          sites.isEmpty()
              ? "the nodes need positions"
              : "check that each file's reference system is right, and that longitudes come first");
    }
    return members;
  }
}
