package org.pcst.compiler.internal.data;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.runtime.internal.Decimals;

/** Writes a workbook's cells as text. A number keeps every digit that its format hides. */
final class CellTexts {
  /** The digits that a spreadsheet shows; those beyond are noise of binary arithmetic. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final int LAST_DAY = 2_958_465;
  private static final int SECONDS_A_DAY = 86_400;
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*]");
  private static final Pattern SPACER = Pattern.compile("[_*].");
  private static final Pattern DATE_PART = Pattern.compile("(?i)[dmyhs]");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private enum Style {
    PLAIN,
    /** 0.4 shows as 40%. */
    SHARE,
    /** 40 shows as 40%. */
    PERCENT_SIGN,
    /** 2 shows as 002. */
    PADDED,
    DATE
  }

  private final boolean countsFrom1904;
  private final Map<String, Style> styles = new HashMap<>();

  CellTexts(boolean countsFrom1904) {
    this.countsFrom1904 = countsFrom1904;
  }

  String of(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      return Literals.isComputable(number) ? number(cell, number) : number.toString();
    }
    if (cell.getValue() instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    String text =
        cell.getValue() == null ? requireNonNullElse(cell.getRawValue(), "") : cell.getText();
    return Dialect.clean(text.contains("_x") ? unescaped(text) : text);
  }

  private static String unescaped(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  private String number(Cell cell, BigDecimal stored) {
    BigDecimal value = stored.scale() == 0 ? stored : stored.round(SHOWN);
    String format = requireNonNullElse(cell.getDataFormatString(), "");
    Style style =
        format.isEmpty()
            ? builtIn(requireNonNullElse(cell.getDataFormatId(), 0))
            : styles.computeIfAbsent(format, CellTexts::style);
    String digits = Decimals.text(value);
    return switch (style) {
      case PLAIN -> digits;
      case SHARE -> Decimals.text(value.movePointRight(2)) + "%";
      case PERCENT_SIGN -> digits + "%";
      case PADDED ->
          digits.chars().allMatch(Character::isDigit)
              ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
              : digits;
      case DATE ->
          value.signum() < 0 || value.doubleValue() > LAST_DAY ? digits : date(value.doubleValue());
    };
  }

  /** The dates of East Asian editions have a number and no format of their own. */
  private static Style builtIn(int id) {
    return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? Style.DATE : Style.PLAIN;
  }

  private static Style style(String format) {
    String codes = LITERAL.matcher(format).replaceAll("");
    if (codes.contains("%")) {
      return Style.SHARE;
    } else if (SPACER.matcher(format).replaceAll("").contains("%")) {
      return Style.PERCENT_SIGN;
    } else if (format.matches("00+")) {
      return Style.PADDED;
    }
    // Some programs leave the letters of a currency unquoted, but a date has no place for digits.
    boolean hasDigits =
        codes.replaceAll("s\\.0+", "").matches("(?is).*(?:[0#?]|general|standard).*");
    return !hasDigits && DATE_PART.matcher(codes).find() ? Style.DATE : Style.PLAIN;
  }

  private String date(double days) {
    // Spreadsheets count 29 February 1900, which never was.
    LocalDate origin =
        countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 61 ? 31 : 30);
    LocalDateTime moment = origin.atStartOfDay().plusSeconds(Math.round(days * SECONDS_A_DAY));
    LocalTime time = moment.toLocalTime();
    if (days < 1) {
      return time.toString();
    }
    return moment.toLocalDate() + (time.equals(LocalTime.MIDNIGHT) ? "" : " " + time);
  }
}
