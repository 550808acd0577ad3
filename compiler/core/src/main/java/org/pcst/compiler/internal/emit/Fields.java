package org.pcst.compiler.internal.emit;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.pcst.compiler.internal.algebra.Algebra;
import org.pcst.compiler.internal.algebra.Definition;

/** The fields of an algebra's class: one for each param, table and family of variables. */
final class Fields {
  final JavaScope scope = new JavaScope();
  private final Map<Integer, String> families = new LinkedHashMap<>();
  private final Map<String, String> params = new HashMap<>();
  private final Map<Definition, String> tables = new HashMap<>();

  Fields(Algebra algebra) {
    algebra.families().forEach(family -> families.put(family.number(), scope.fresh(family.name())));
    algebra.parameters().forEach(name -> params.put(name, scope.fresh(name)));
    // Most sets are capitalized, as a field should not be.
    algebra
        .definitions()
        .forEach(
            table ->
                tables.put(
                    table,
                    scope.fresh(
                        table.name.substring(0, 1).toLowerCase(Locale.ROOT)
                            + table.name.substring(1))));
  }

  List<String> families() {
    return List.copyOf(families.values());
  }

  String of(Algebra.Family family) {
    return requireNonNull(families.get(family.number()));
  }

  String of(Definition table) {
    return requireNonNull(tables.get(table));
  }

  String ofParam(String name) {
    return requireNonNull(params.get(name));
  }
}
