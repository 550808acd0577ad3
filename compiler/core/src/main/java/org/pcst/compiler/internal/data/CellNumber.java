package org.pcst.compiler.internal.data;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.compiler.internal.source.Literals;

/**
 * What a cell means with a decimal point and with a decimal comma; null where it is no number.
 *
 * @param unit the currency or unit beside the digits, or nothing
 */
record CellNumber(@Nullable BigDecimal withPoint, @Nullable BigDecimal withComma, String unit) {
  private static final CellNumber NONE = new CellNumber(null, null, "");
  private static final Pattern POINT = pattern("\\.", ",");
  private static final Pattern COMMA = pattern(",", "\\.");

  /** Accountants write a loss in brackets, or with its sign at the end. */
  private static final Pattern LOSS = Pattern.compile("^(?:\\(([\\d.,]+)\\)|([\\d.,]+)-)$");

  /** Beside a currency, a dash is 0. */
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "(?<lead>[-+(]?) ?(?<before>[\\p{L}\\p{Sc}]*(?:(?<=\\p{L})\\.)?) *(?<sign>[-(]?)"
              + "(?<digits>[\\d.,](?:[\\d.,' \u2019]*\\d)?|-)(?<close>\\)?)"
              + "(?<gap> *)(?<after>[^\\d ()][^ ()]*)?(?<end>\\)?)");

  static CellNumber of(String cell) {
    if (cell.isEmpty() || cell.length() > InputLimits.NUMBER_DIGITS) {
      return NONE;
    }
    if (isDigits(cell, 0, cell.length())) {
      BigDecimal whole = Literals.number(cell);
      return new CellNumber(whole, whole, "");
    }
    if (isPlainFraction(cell)) {
      return new CellNumber(Literals.number(cell), null, "");
    }
    String text = plain(cell);
    String signed =
        text.endsWith(")") || text.endsWith("-") ? LOSS.matcher(text).replaceFirst("-$1$2") : text;
    CellNumber bare = new CellNumber(read(POINT, signed), read(COMMA, signed), "");
    return bare.isNumber() ? bare : withUnit(text);
  }

  boolean isNumber() {
    return withPoint != null || withComma != null;
  }

  /** Gives spaces, minus signs and the full-width forms of ASCII their usual spelling. */
  private static String plain(String cell) {
    char[] text = cell.toCharArray();
    for (int i = 0; i < text.length; i++) {
      if (text[i] == '\u2212') {
        text[i] = '-';
      } else if (text[i] >= '\uFF01' && text[i] <= '\uFF5E') {
        text[i] = (char) (text[i] - '\uFF01' + '!');
      } else if (Character.isSpaceChar(text[i])) {
        text[i] = ' ';
      }
    }
    return new String(text);
  }

  private static CellNumber withUnit(String text) {
    Matcher parts = WITH_UNIT.matcher(text);
    if (!parts.matches()) {
      return NONE;
    }
    String before = parts.group("before");
    String after = Objects.requireNonNullElse(parts.group("after"), "");
    String unit = before + after;
    String sign = parts.group("lead") + parts.group("sign");
    boolean bracketed = sign.equals("(");
    boolean money = Units.isMoney(unit);
    // 5m may be five million.
    boolean measure =
        before.isEmpty()
            && Units.isMeasure(after)
            && !(after.equals("m") && parts.group("gap").isEmpty());
    if (before.isEmpty() == after.isEmpty()
        || (parts.group("close") + parts.group("end")).length() != (bracketed ? 1 : 0)
        || !(money || measure)) {
      return NONE;
    }
    String digits = money && parts.group("digits").equals("-") ? "0" : parts.group("digits");
    String number = (bracketed ? "-" : sign) + digits;
    BigDecimal withPoint = read(POINT, number);
    boolean grouped = withPoint != null && digits.contains(",") && Units.groupsByCommas(before);
    return new CellNumber(withPoint, grouped ? null : read(COMMA, number), unit);
  }

  /** Returns whether it is a number both ways, and not the same one: {@code 1,234}. */
  boolean isAmbiguous() {
    return withPoint != null && withComma != null && withPoint.compareTo(withComma) != 0;
  }

  /** Recognizes {@code -79.38}, whose point cannot group thousands, without a regex. */
  private static boolean isPlainFraction(String text) {
    int point = text.indexOf('.');
    int first = text.startsWith("-") ? 1 : 0;
    return point > first
        && (text.length() - point != 4 || point - first > 3 || text.charAt(first) == '0')
        && isDigits(text, first, point)
        && isDigits(text, point + 1, text.length());
  }

  private static boolean isDigits(String text, int from, int to) {
    for (int i = from; i < to; i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  private static Pattern pattern(String decimal, String thousands) {
    // India groups by two digits above the thousands.
    String grouped =
        "[1-9]\\d{0,2}(?<group>["
            + thousands
            + "'\u2019 ])(?:(?:\\d{3}\\k<group>)*|(?<=,)(?:\\d{2},)+)\\d{3}";
    return Pattern.compile(
        "(?<sign>[+-]?)(?<whole>"
            + grouped
            + "|\\d*)(?:"
            + decimal
            + "(?<fraction>\\d*))?(?<exponent>[eE][+-]?\\d+)?(?<percent> ?%)?");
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
