package org.pcst.compiler.internal.source;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Decimals;

/** Reads the names and numbers that models and data files have in common. */
public final class Literals {
  private Literals() {}

  /** Returns a name in the one Unicode form in which names are compared. */
  public static String name(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x300) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** Returns a decimal number, or null if the text is not one that can be computed with. */
  public static @Nullable BigDecimal number(String text) {
    if (text.length() > InputLimits.NUMBER_DIGITS) {
      return null;
    }
    try {
      BigDecimal value = new BigDecimal(text);
      return value.signum() == 0 ? BigDecimal.ZERO : isComputable(value) ? value : null;
    } catch (NumberFormatException e) {
      return null;
    }
  }

  public static boolean isComputable(BigDecimal value) {
    return Math.abs(Decimals.digitsBeforePoint(value)) <= InputLimits.NUMBER_DIGITS;
  }

  /** Reports a number that a problem cannot hold. */
  public static void outOfRange(Diagnostics diagnostics, Span span, String what, BigDecimal value) {
    String hint =
        value.signum() < 0
            ? "numbers are not negative; for a loss, give the node a cost"
            : Decimals.isTooFine(value) ? "round it, or use a smaller unit" : "use a larger unit";
    String shown =
        Math.abs(Decimals.digitsBeforePoint(value)) > 20
            ? value.round(new MathContext(6)).stripTrailingZeros().toString()
            : Decimals.text(value.round(new MathContext(24)));
    diagnostics.report(
        Code.OUT_OF_RANGE, span, what + " " + shown + " is out of range: " + Decimals.RANGE, hint);
  }
}
