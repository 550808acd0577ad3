package org.pcst.runtime.internal.run;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.IndexedValue;
import org.pcst.runtime.math.Rational;

/**
 * What a program's solution says beyond its tree.
 *
 * @param own the values of the constraints' own variables, as a guess for the checker
 * @param objective the value, if the program has an objective of its own
 * @param values those of the program's families, if it names any
 */
public record Witness(
    Map<Constraint.Own, Rational> own,
    @Nullable BigDecimal objective,
    Map<String, List<IndexedValue>> values,
    Map<String, List<IndexedValue>> duals) {
  public static final Witness NONE = new Witness(Map.of(), null, Map.of(), Map.of());
}
