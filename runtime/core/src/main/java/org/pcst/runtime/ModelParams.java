package org.pcst.runtime;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.math.Rational;

/**
 * The values of a compiled model's params. Immutable. A percentage is its fraction: 0.6 for 60%. A
 * param that is not set has its formula from the model, and so follows those that are.
 */
public final class ModelParams {
  final Map<String, Rational> given;
  private final CompiledModel model;

  ModelParams(CompiledModel model, Map<String, Rational> given) {
    this.model = model;
    this.given = given;
  }

  /**
   * Returns a copy with one param set.
   *
   * @throws IllegalArgumentException if there is no such param, or it decides more than numbers
   */
  public ModelParams with(String name, Number value) {
    Map<String, Rational> more = new LinkedHashMap<>(given);
    more.put(name, Rational.of(value));
    model.data().values(more);
    return new ModelParams(model, more);
  }

  /** Does the same for a value as it follows {@code -D NAME=}, such as {@code 60%}. */
  public ModelParams with(String name, String text) {
    return with(name, model.data().parse(name, text));
  }

  /** Returns the value of a numeric param, which must exist. */
  public Rational get(String name) {
    Rational value = model.data().values(given).get(name);
    if (value == null) {
      throw new IllegalArgumentException("there is no numeric param " + Names.quote(name));
    }
    return value;
  }

  @Override
  public String toString() {
    return model.data().values(given).toString();
  }

  Problem restate(Problem problem) {
    return model.restated(problem, this);
  }

  boolean belongsTo(CompiledModel other) {
    return model.equals(other);
  }
}
