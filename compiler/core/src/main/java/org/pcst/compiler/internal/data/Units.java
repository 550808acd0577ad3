package org.pcst.compiler.internal.data;

import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The currencies and units that may stand beside a number or in a header. None of them multiplies,
 * as {@code k} or {@code million} would.
 */
final class Units {
  private static final Pattern SYMBOL =
      Pattern.compile("(?:US|AU?|CA?|NZ|HK|SG?|NT|MX|R|RD|CN|JP|E)?\\p{Sc}");
  private static final Pattern BRACKETS = Pattern.compile("^[(\\[]|[)\\]]$");
  private static final Pattern RULE = Pattern.compile("[-+:]*+|\\[-]");
  private static final Set<String> MONEY_WORDS =
      Set.of(
          "eur", "usd", "gbp", "chf", "kr", "kr.", "zł", "kč", "ft", "lei", "rs", "rs.", "rp",
          "ksh", "fcfa", "cfa", "dt", "fr.", "руб.", "円", "元", "원");
  private static final Set<String> DEGREES = Set.of("°", "deg", "degrees", "dd");
  private static final Set<String> MEASURES =
      Set.of(
          "m", "km", "mi", "ft", "metres", "meters", "miles", "feet", "m2", "m²", "km2", "km²",
          "ha", "kg", "kW", "MW", "kVA", "kWh", "MWh", "GWh", "kWh/a", "MWh/a");

  /** Loaded only when a table has three capitals where a unit may be. */
  private static final class Codes {
    static final Set<String> ISO_4217 =
        Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toUnmodifiableSet());
  }

  private Units() {}

  static boolean isMoney(String unit) {
    return !unit.isEmpty()
        && !MEASURES.contains(unit)
        && (MONEY_WORDS.contains(unit.toLowerCase(Locale.ROOT))
            || SYMBOL.matcher(unit).matches()
            || (unit.length() == 3
                && unit.chars().allMatch(Character::isUpperCase)
                && Codes.ISO_4217.contains(unit)));
  }

  static boolean isMeasure(String unit) {
    return MEASURES.contains(unit) || isDegrees(unit);
  }

  static boolean isDegrees(String unit) {
    return DEGREES.contains(unit.toLowerCase(Locale.ROOT));
  }

  /** Returns whether a header's word is a unit. Headers come in any letter case. */
  static boolean isUnit(String word) {
    return isMoney(word) || isDegrees(word) || MEASURES.stream().anyMatch(word::equalsIgnoreCase);
  }

  /** Returns the rows without a first one that only gives the columns' units, or rules them off. */
  static List<Table.Line> withoutRowOfUnits(List<Table.Line> rows) {
    if (rows.size() < 2) {
      return rows;
    }
    String[] cells = rows.get(0).cells();
    String[] below = rows.get(1).cells();
    for (int c = 0; c < cells.length; c++) {
      boolean unit =
          c < below.length
              && isUnit(BRACKETS.matcher(cells[c]).replaceAll(""))
              && cells.length > 1
              && Table.isNumber(below[c]);
      if (!unit && !RULE.matcher(cells[c]).matches()) {
        return rows;
      }
    }
    return rows.subList(1, rows.size());
  }

  /** Returns whether a comma before three digits of this currency can only group thousands. */
  static boolean groupsByCommas(String prefix) {
    return Set.of("$", "US$", "£", "¥", "₹").contains(prefix);
  }
}
