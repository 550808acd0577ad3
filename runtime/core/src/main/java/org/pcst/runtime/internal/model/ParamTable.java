package org.pcst.runtime.internal.model;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.math.Rational;

/** The params of a compiled model. Its methods throw {@link IllegalArgumentException}. */
public record ParamTable(List<Entry> entries) {
  public static final ParamTable EMPTY = new ParamTable(List.of());

  /**
   * One param.
   *
   * @param formula null if it is text
   * @param fixedAt a place where it decides more than a number, or nothing
   */
  public record Entry(String name, @Nullable Formula formula, boolean percent, String fixedAt) {}

  /** Returns the value of each numeric param, where some are given and others follow from them. */
  public Map<String, Rational> values(Map<String, Rational> given) {
    Map<String, Rational> defaults = given.isEmpty() ? Map.of() : values(Map.of());
    given.forEach(
        (name, value) -> {
          Entry entry = entry(name);
          if (!value.isFinite()) {
            throw new IllegalArgumentException("param " + name + " cannot be " + value);
          }
          if (entry.formula() == null
              || (!entry.fixedAt().isEmpty() && !value.equals(defaults.get(name)))) {
            throw fixed(entry);
          }
        });
    Map<String, Rational> known = new HashMap<>(given);
    Map<String, Rational> values = new LinkedHashMap<>();
    entries.stream()
        .filter(entry -> entry.formula() != null)
        .forEach(entry -> values.put(entry.name(), valueOf(entry.name(), known)));
    return values;
  }

  /**
   * Reads a value as it follows {@code -D NAME=}: a number, a fraction, a percentage, true or
   * false.
   *
   * @param quotas the formulas in which a percentage means more than its fraction
   */
  public Rational parse(String name, String text, List<Formula> quotas) {
    Entry entry = entry(name);
    if (entry.formula() == null) {
      throw fixed(entry);
    }
    String digits =
        text.strip()
            .replaceFirst("\\s*%$", "")
            .replaceFirst("^true$", "1")
            .replaceFirst("^false$", "0");
    if (!digits.matches("-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?( */ *[1-9]\\d*)?")) {
      throw new IllegalArgumentException(
          "param " + name + " takes a number, not " + Names.quote(text));
    }
    Rational number =
        Stream.of(digits.split("/", -1))
            .map(part -> Rational.of(new BigDecimal(part.strip())))
            .reduce(Rational::dividedBy)
            .orElseThrow();
    boolean percent = text.strip().endsWith("%");
    if (percent != entry.percent() && number.signum() != 0 && reach(quotas, name)) {
      throw new IllegalArgumentException(
          percent
              ? "param " + name + " is a plain number in the model; write it without %"
              : "param " + name + " is a percentage in the model; write it with %");
    }
    return percent ? number.dividedBy(Rational.of(100)) : number;
  }

  private boolean reach(List<Formula> formulas, String param) {
    Set<String> seen = new HashSet<>();
    Deque<Formula> open = new ArrayDeque<>(formulas);
    while (!open.isEmpty()) {
      open.pop()
          .params()
          .filter(seen::add)
          .forEach(name -> open.push(requireNonNull(entry(name).formula())));
    }
    return seen.contains(param);
  }

  private Rational valueOf(String name, Map<String, Rational> known) {
    Rational value = known.get(name);
    if (value == null) {
      value = requireNonNull(entry(name).formula()).valueAt(other -> valueOf(other, known));
      known.put(name, value);
    }
    return value;
  }

  private Entry entry(String name) {
    return entries.stream()
        .filter(entry -> entry.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no param "
                        + Names.quote(name)
                        + (entries.isEmpty()
                            ? "; this class has none"
                            : entries.stream()
                                .map(Entry::name)
                                .collect(Collectors.joining(", ", "; the params are ", "")))));
  }

  private static IllegalArgumentException fixed(Entry entry) {
    return new IllegalArgumentException(
        "param "
            + entry.name()
            + (entry.formula() == null
                ? " is text"
                : " decides more than a number at " + entry.fixedAt())
            + ", so compile the model again to change it");
  }
}
