package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.pcst.compiler.internal.data.GraphFile;
import org.pcst.compiler.internal.names.Value;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;

/** Adds the nodes and edges of an {@code .stp} or {@code .gr} file to a draft. */
final class GraphImporter {
  private GraphImporter() {}

  static void add(GraphFile file, GraphDraft draft, Diagnostics diagnostics) {
    GraphDraft.Site[] sites = new GraphDraft.Site[file.nodeCount() + 1];
    for (int v = 1; v < sites.length; v++) {
      sites[v] = draft.declare(Integer.toString(v), file.header());
    }
    for (GraphFile.Link link : file.links()) {
      sites[link.from()].hasStatedLink = true;
      sites[link.to()].hasStatedLink = true;
      LinkDraft.Traits traits =
          link.oneWay() ? LinkDraft.Traits.oneWay(link.span()) : LinkDraft.Traits.NONE;
      draft
          .links()
          .add(
              new LinkDraft(
                  sites[link.from()], sites[link.to()], link.cost(), traits, link.span()));
    }
    for (GraphFile.Point point : file.points()) {
      sites[point.node()].place(point.position());
      sites[point.node()].flattenedAt = point.flattened() ? point.span() : null;
    }
    Map<GraphFile.Mark.Kind, Map<Integer, Span>> seen = new EnumMap<>(GraphFile.Mark.Kind.class);
    for (GraphFile.Mark mark : file.marks()) {
      Span earlier =
          mark.kind() == GraphFile.Mark.Kind.REQUIRED
              ? null
              : seen.computeIfAbsent(mark.kind(), kind -> new HashMap<>())
                  .put(mark.node(), mark.span());
      if (earlier == null) {
        apply(mark, sites[mark.node()]);
      } else {
        diagnostics.duplicate(
            nameOf(mark.kind()) + " of node " + mark.node(), mark.span(), earlier);
      }
    }
  }

  private static void apply(GraphFile.Mark mark, GraphDraft.Site site) {
    BigDecimal value = mark.value();
    switch (mark.kind()) {
      case REQUIRED -> site.require(mark.span());
      case PENALTY -> site.set("penalty", value, mark.span());
      case WEIGHT, PROFIT ->
          site.set(value.signum() < 0 ? "cost" : "profit", value.abs(), mark.span());
      case COST -> site.set("cost", value, mark.span());
      case MAX_DEGREE ->
          site.limitDegree(Value.plain(BigDecimal.valueOf(value.intValue())), mark.span());
    }
  }

  private static String nameOf(GraphFile.Mark.Kind kind) {
    return switch (kind) {
      case COST -> "the weight";
      case MAX_DEGREE -> "the maximum degree";
      default -> "the prize";
    };
  }
}
