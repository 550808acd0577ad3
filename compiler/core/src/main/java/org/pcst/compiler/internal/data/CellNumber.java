package org.pcst.compiler.internal.data;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.compiler.internal.source.Literals;

/** What a cell means with a decimal point and with a decimal comma; null where it is no number. */
record CellNumber(@Nullable BigDecimal withPoint, @Nullable BigDecimal withComma) {
  private static final Pattern POINT = pattern("\\.", ",");
  private static final Pattern COMMA = pattern(",", "\\.");

  static CellNumber of(String cell) {
    if (isDigits(cell)) {
      BigDecimal whole = Literals.number(cell);
      return new CellNumber(whole, whole);
    }
    if (isPlainFraction(cell)) {
      return new CellNumber(Literals.number(cell), null);
    }
    String text = cell.length() > InputLimits.NUMBER_DIGITS ? "" : cell.replace('\u2212', '-');
    return new CellNumber(read(POINT, text), read(COMMA, text));
  }

  /** Returns whether it is a number both ways, and not the same one: {@code 1,234}. */
  boolean isAmbiguous() {
    return withPoint != null && withComma != null && withPoint.compareTo(withComma) != 0;
  }

  /** Recognizes {@code -79.38}, whose point cannot group thousands, without a regex. */
  private static boolean isPlainFraction(String text) {
    int point = text.indexOf('.');
    return point > 0
        && text.length() - point != 4
        && isDigits(text.substring(text.startsWith("-") ? 1 : 0, point))
        && isDigits(text.substring(point + 1));
  }

  private static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  private static Pattern pattern(String decimal, String thousands) {
    String grouped =
        "[1-9]\\d{0,2}(?<group>[" + thousands + "'\u2019\\p{Zs}])\\d{3}(?:\\k<group>\\d{3})*";
    return Pattern.compile(
        "(?<sign>[+-]?)(?<whole>"
            + grouped
            + "|\\d*)(?:"
            + decimal
            + "(?<fraction>\\d*))?(?<exponent>[eE][+-]?\\d+)?(?<percent>\\p{Zs}?%)?");
  }

  private static @Nullable BigDecimal read(Pattern convention, String text) {
    Matcher parts = convention.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    String whole =
        parts.group("group") == null
            ? parts.group("whole")
            : parts.group("whole").replace(parts.group("group"), "");
    BigDecimal value =
        Literals.number(
            parts.group("sign")
                + whole
                + "."
                + Objects.requireNonNullElse(parts.group("fraction"), "")
                + Objects.requireNonNullElse(parts.group("exponent"), ""));
    return value != null && parts.group("percent") != null ? value.movePointLeft(2) : value;
  }
}
