package org.pcst.runtime;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** The ways to maximize a Lagrangian dual, from section 3.4 of the thesis. */
public enum DualMethod {
  /** Polyak's subgradient method. */
  SGA1(subgradient()),
  /** Deflected after Camerini, Fratta and Maffioli. */
  SGA2(deflected(1.5)),
  /** Bisects the angle with the last direction when that is obtuse. */
  SGA3(subgradient()),
  /** Adds a fixed share of the last direction, after Crowder. */
  SGA4(deflected(0.8)),
  /** Mixes the last two subgradients. */
  SGA5(deflected(0.7)),
  /** The average direction strategy of Sherali and Ulular. */
  SGA6(subgradient()),
  /** A memoryless quasi-Newton direction. */
  SGA7(subgradient()),
  /** Chooses its deflection by a quadratic fit, with the step scaled by the subgradient. */
  SGA8(subgradient()),
  /** Chooses its deflection by a quadratic fit, with the step scaled by the direction. */
  SGA9(subgradient()),
  /** The volume algorithm of Barahona and Anbil. */
  VA(Map.of("iterations", 2000.0, "step", 0.1, "patience", 20.0, "deflection", 0.1)),
  /** The variable target value method, with the volume algorithm's direction. */
  VTVM_VA(with(variableTarget(), "deflection", 0.8)),
  /** The variable target value method, with generalized Polyak-Kelley cuts. */
  VTVM_GPKC(variableTarget()),
  /** The exact dual, by cutting planes within a moving box. It needs an LP solver. */
  CUTTING_PLANE(
      Map.of(
          "iterations",
          (double) Integer.MAX_VALUE,
          "warmup",
          100.0,
          "box",
          1.0,
          "acceptance",
          0.01,
          "tolerance",
          1e-5));

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable map.
  private final Map<String, Double> constants;

  DualMethod(Map<String, Double> constants) {
    this.constants = Collections.unmodifiableMap(new TreeMap<>(constants));
  }

  /** Returns the constants that {@link Lagrangian#with} can change, at the thesis's values. */
  public Map<String, Double> constants() {
    return constants;
  }

  /** Returns the name as a model spells it. */
  public String spelling() {
    return this == CUTTING_PLANE ? "cutting-plane" : name().replace('_', '-');
  }

  private static Map<String, Double> subgradient() {
    return Map.of("iterations", 2000.0, "step", 2.0, "patience", 5.0);
  }

  private static Map<String, Double> deflected(double deflection) {
    return with(subgradient(), "deflection", deflection);
  }

  private static Map<String, Double> variableTarget() {
    return Map.of(
        "iterations",
        2000.0,
        "warmup",
        50.0,
        "step",
        0.8,
        "patience",
        20.0,
        "innerIterations",
        75.0,
        "acceptance",
        0.15,
        "tolerance",
        0.1);
  }

  private static Map<String, Double> with(
      Map<String, Double> constants, String name, double value) {
    Map<String, Double> all = new HashMap<>(constants);
    all.put(name, value);
    return all;
  }
}
