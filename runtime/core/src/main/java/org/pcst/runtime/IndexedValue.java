package org.pcst.runtime;

import java.math.BigDecimal;
import java.util.List;

/**
 * The value of one variable of a family, or the dual value of one row.
 *
 * @param index a {@code String} for each node or quota, and an {@code Integer} for each number
 */
public record IndexedValue(List<Object> index, BigDecimal value) {
  public IndexedValue {
    index = List.copyOf(index);
  }
}
