package org.pcst.runtime;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;

/** The further numbers of a node or a link: an immutable map, in order and without zeros. */
final class Measures {
  private Measures() {}

  static Map<String, BigDecimal> with(Map<String, BigDecimal> data, String measure, Number amount) {
    BigDecimal value = Decimals.amount(amount);
    Map<String, BigDecimal> more = new TreeMap<>(data);
    more.compute(requireNonNull(measure), (name, old) -> value.signum() == 0 ? null : value);
    // Most have one number, and there may be millions.
    return more.size() <= 1 ? Map.copyOf(more) : Collections.unmodifiableMap(more);
  }

  /** Returns them as the end of a line in a model. */
  static String text(Map<String, BigDecimal> data) {
    return data.entrySet().stream()
        .map(entry -> " " + Names.quote(entry.getKey()) + " " + Decimals.text(entry.getValue()))
        .collect(Collectors.joining());
  }
}
