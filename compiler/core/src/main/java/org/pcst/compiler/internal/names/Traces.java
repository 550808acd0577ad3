package org.pcst.compiler.internal.names;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.internal.model.Formula;
import org.pcst.runtime.internal.model.Operator;

/**
 * How numbers follow from params, for a generated class. A number's formula goes with the identity
 * of its {@link BigDecimal}, which passes unchanged from a line to a link. A param that decides
 * anything but such a number is <em>fixed</em>. Unless the params start with formulas, all this is
 * idle.
 */
public final class Traces {
  private final IdentityHashMap<BigDecimal, Formula> formulas = new IdentityHashMap<>();
  private final Map<String, Span> fixed = new HashMap<>();

  /** Returns a copy of a number that carries a formula, if there is one. */
  public BigDecimal carrying(BigDecimal number, @Nullable Formula formula) {
    if (formula == null) {
      return number;
    }
    BigDecimal copy = new BigDecimal(number.unscaledValue(), number.scale());
    formulas.put(copy, formula);
    return copy;
  }

  public @Nullable Formula of(BigDecimal number) {
    return formulas.isEmpty() ? null : formulas.get(number);
  }

  public Value valueOf(BigDecimal number) {
    return Value.plain(number).following(of(number));
  }

  /** Returns the lesser of two numbers, whichever that is for other params. */
  public BigDecimal least(BigDecimal first, BigDecimal second) {
    return carrying(
        first.min(second), Value.formulaOf(Operator.MIN, valueOf(first), valueOf(second)));
  }

  /** Notes that something other than a number depends on a formula. */
  public void fix(@Nullable Formula formula, Span where) {
    if (formula != null) {
      formula.params().forEach(name -> fixed.putIfAbsent(name, where));
    }
  }

  /** Notes that it matters whether two numbers are equal. */
  public void compare(BigDecimal first, BigDecimal second, Span where) {
    if (!Objects.equals(of(first), of(second))) {
      fix(of(first), where);
      fix(of(second), where);
    }
  }

  Optional<Span> fixedAt(String param) {
    return Optional.ofNullable(fixed.get(param));
  }
}
