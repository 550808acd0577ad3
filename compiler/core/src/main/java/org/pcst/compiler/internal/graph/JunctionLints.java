package org.pcst.compiler.internal.graph;

import java.util.List;
import java.util.Locale;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Statement;

/** Warns where a line about all nodes takes in the junctions that a map's lines have made. */
final class JunctionLints {
  /** What suits a junction as well as a site. */
  private static final List<String> HARMLESS = List.of("cost", "maxDegree", "at");

  private JunctionLints() {}

  static void check(ModelSyntax syntax, GraphDraft draft, Diagnostics diagnostics) {
    long junctions = draft.sites().stream().filter(site -> site.isJunction).count();
    if (junctions == 0 || junctions + draft.roots().size() >= draft.sites().size()) {
      return;
    }
    String all = String.format(Locale.ROOT, "the %,d junctions of the map's lines too", junctions);
    for (Statement.QuotaLine quota : syntax.all(Statement.QuotaLine.class)) {
      if (quota.countsNodes()) {
        diagnostics.report(
            Code.DOUBTFUL_MAP,
            quota.span(),
            "this quota counts " + all,
            "to count sites alone, give their table profit = 1, and drop the word `nodes`");
      }
    }
    syntax.all(Statement.EachNode.class).stream()
        .flatMap(each -> each.attributes().stream())
        .filter(
            attribute ->
                !HARMLESS.contains(attribute.keyword().text())
                    && reachesJunctions(attribute, draft))
        .forEach(
            attribute ->
                diagnostics.report(
                    Code.DOUBTFUL_MAP,
                    attribute.keyword().span(),
                    "`each node` gives this to " + all,
                    "for sites alone, set it between their table's braces: "
                        + attribute.keyword()
                        + " = ..."));
  }

  /** A penalty that is a multiple of the profit leaves a junction as it was. */
  private static boolean reachesJunctions(Statement.Attribute attribute, GraphDraft draft) {
    return attribute.values().isEmpty()
        || attribute.keyword().text().equals("opening")
        || draft.sites().stream().anyMatch(site -> site.isJunction && site.isValuable());
  }
}
