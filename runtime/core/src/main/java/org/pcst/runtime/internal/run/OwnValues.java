package org.pcst.runtime.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Checker;
import org.pcst.runtime.IndexedValue;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.math.Rational;

/** Gathers the values that the checker found for a problem's own variables into families. */
final class OwnValues {
  private OwnValues() {}

  static Map<String, List<IndexedValue>> of(Problem problem, Checker.Verdict verdict) {
    Map<String, Rational> byName = new LinkedHashMap<>();
    verdict.values().forEach((own, value) -> byName.put(own.name(), value));
    Map<String, List<IndexedValue>> families = new LinkedHashMap<>();
    Backend.statedOf(problem)
        .members()
        .forEach((name, member) -> add(families, member, byName.remove(name)));
    // One that a caller made is a family by itself.
    byName.forEach((name, value) -> add(families, new Backend.Member(name, List.of()), value));
    families.replaceAll((name, members) -> List.copyOf(members));
    return Collections.unmodifiableMap(families);
  }

  private static void add(
      Map<String, List<IndexedValue>> families, Backend.Member member, @Nullable Rational value) {
    List<IndexedValue> family =
        families.computeIfAbsent(member.family(), unused -> new ArrayList<>());
    if (value != null && value.signum() != 0) {
      family.add(new IndexedValue(member.index(), Precision.reported(value)));
    }
  }
}
