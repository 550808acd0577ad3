package org.pcst.compiler.internal.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.Model;
import org.pcst.runtime.Solution;

/** The maps of one page. A column of data that several have in common is stored once. */
final class Maps {
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final List<Map<String, Integer>> plans = new ArrayList<>();
  private final Map<String, String> legend = new LinkedHashMap<>();
  private final Set<String> remarks = new LinkedHashSet<>();
  private final Set<String> credits = new LinkedHashSet<>();

  /** The first map's layout, which later ones keep so that their nodes do not jump. */
  private @Nullable Placement layout;

  /** Adds a map, and returns its number. */
  int add(Model model, Solution solution, Sites sites) throws IOException {
    Placement placement =
        layout != null && layout.fits(model.problem()) ? layout : new Placement(solution);
    layout = placement;
    MapData map = new MapData(model, solution, sites, placement);
    Map<String, Integer> plan = new LinkedHashMap<>();
    for (Map.Entry<String, Object> column : map.columns().entrySet()) {
      plan.put(
          column.getKey(),
          columns.computeIfAbsent(Page.json(column.getValue()).text(), text -> columns.size()));
    }
    plans.add(plan);
    legend.putAll(map.legend());
    remarks.addAll(map.remarks());
    credits.addAll(model.geography().credits());
    return plans.size() - 1;
  }

  /** Returns what the {@code map} macro needs. */
  Map<String, Object> values() throws IOException {
    return Map.of(
        "legend",
        Page.entries(legend),
        "remarks",
        String.join(" ", remarks),
        "credits",
        String.join("; ", credits.stream().sorted().toList()),
        "maps",
        new Page.Markup(
            "{\"plans\":"
                + Page.json(plans).text()
                + ",\"columns\":["
                + String.join(",", columns.keySet())
                + "]}"));
  }
}
