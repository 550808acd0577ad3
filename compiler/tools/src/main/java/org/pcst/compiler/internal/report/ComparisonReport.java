package org.pcst.compiler.internal.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcst.compiler.internal.study.Comparison;
import org.pcst.compiler.internal.study.Means;

/** The page for a comparison of methods: its profiles and its tables. */
public final class ComparisonReport {
  private ComparisonReport() {}

  public static void write(Comparison comparison, Path file) throws IOException {
    Map<String, Object> values = values(comparison, true);
    values.put("title", "Comparison");
    Page.write(file, "comparison.vm", values);
  }

  /** Returns what the {@code methods} macro needs. */
  static Map<String, Object> values(Comparison comparison, boolean withProfiles) {
    Means means = comparison.means();
    return new HashMap<>(
        Map.of(
            "profiles",
            withProfiles ? Profiles.of(comparison) : List.of(),
            "caption",
            means.caption(),
            "means",
            Page.cells(means.table()),
            "runs",
            Page.cells(comparison.runs())));
  }
}
